// Package scenarios holds the visible scenarios of pipeline.
package scenarios

import (
	"fmt"

	"example.com/synclab/grader/check"
)

// OneItem passes an item through each function.
func OneItem() {
	check.Small("Map, 1 worker, 1 item", func() { Flow(Map(1, 0, nil), []int{1}) })
	check.Small("Merge, 1 input, 1 item", func() { Flow(Merge(1, 0), []int{1}) })
}

// Flows has every item taken, and nothing cancelled.
func Flows() {
	check.Small("Map, 2 workers, 3 items", func() { Flow(Map(2, 0, nil), []int{1, 0, 1}) })
	check.Small("Map, 2 workers, no items", func() { Flow(Map(2, 0, nil), nil) })
	check.Small("Merge, 2 inputs, 3 items", func() { Flow(Merge(2, 0), []int{1, 0}, []int{2}) })
	check.Small("Merge, no inputs", func() { Flow(Merge(0, 0)) })
	check.Small("Map, 2 workers, an input that is closed already", func() { Flow(closed(1).startMap(2, nil)) })
	check.Small("Merge, 2 inputs that are closed already", func() { Flow(closed(2).startMerge()) })
}

func closed(inputs int) *Books {
	b := open(inputs, 0)
	for input := range inputs {
		b.Close(input)
	}
	return b
}

// Flow has a producer send each list of items, and a consumer take the results.
func Flow(b *Books, items ...[]int) {
	for input, list := range items {
		b.Producer(input, list...)
	}
	b.Consumer()
	b.Audit()
}

// Trickles has inputs that stay open with nothing to give.
func Trickles() {
	check.Small("Map, 2 workers, an item now and then", func() { Trickle(Map(2, 1, nil)) })
	check.Small("Merge, 2 inputs, an item now and then", func() { Trickle(Merge(2, 1)) })
}

// Trickle sends an item to each input, the last first, and then closes each. It
// waits for a standstill after every step. The inputs must have room for an item.
func Trickle(b *Books) {
	b.Consumer()
	b.Audit()
	for input := len(b.ins) - 1; input >= 0; input-- {
		b.Send(input, input+1)
		b.Audit()
	}
	for input := range b.ins {
		b.Close(input)
		b.Audit()
	}
}

// Parallel holds up every call of f.
func Parallel() {
	check.Small("Map, 1 worker, a slow f", func() { HoldUp(1) })
	check.Small("Map, 2 workers, a slow f", func() { HoldUp(2) })
}

// HoldUp offers one more item than there are workers, and counts the calls of f that begin.
func HoldUp(workers int) {
	var gate check.Gate
	busy := 0
	b := Map(workers, workers+1, func() {
		busy++
		if busy == workers+1 {
			check.Failf("parallel", "%d calls of f are under way at once, though workers is %d", busy, workers)
		}
		gate.Wait()
		busy--
	})
	for item := range workers + 1 {
		b.Send(0, item)
	}
	b.Consumer()
	check.NoSpin("no-busy-wait")
	if busy < workers {
		check.Failf("parallel", "only %d of %d workers are in f, though items are waiting", busy, workers)
	}
	gate.Open()
	b.Audit()
}

// Cancels has the context cancelled at any moment.
func Cancels() {
	for items := range 3 {
		check.Small(fmt.Sprintf("Map, 2 workers, cancelled with %d sent and no consumer", items), func() {
			b := Map(2, items, nil)
			b.Send(0, []int{1, 2}[:items]...)
			b.Abandon()
		})
	}
	check.Small("Merge, 2 inputs, cancelled with 1 sent and no consumer", func() {
		b := Merge(2, 1)
		b.Send(0, 1)
		b.Abandon()
	})
	check.Small("Map, 2 workers, cancelled while 2 items flow", func() { Interrupt(Map(2, 0, nil), 1, 2) })
	check.Small("Map, 2 workers, a context that is cancelled already", func() { Flow(cancelled(1).startMap(2, nil)) })
	check.Small("Merge, 2 inputs, a context that is cancelled already", func() { Flow(cancelled(2).startMerge()) })
	check.Large("Map, 2 workers, cancelled with 40 sent and no consumer", func() { Flood(Map(2, 40, nil)) })
}

func cancelled(inputs int) *Books {
	b := open(inputs, 0)
	b.Cancel()
	return b
}

// Interrupt cancels while items flow through the first input.
func Interrupt(b *Books, items ...int) {
	b.Producer(0, items...)
	b.Consumer()
	b.Cancel()
	b.Audit()
}

// Flood fills every input, so that a small buffer can't hide a leak, and then cancels.
func Flood(b *Books) {
	for input, in := range b.ins {
		for item := range cap(in) {
			b.Send(input, item)
		}
	}
	check.NoSpin("no-busy-wait")
	b.Abandon()
}
