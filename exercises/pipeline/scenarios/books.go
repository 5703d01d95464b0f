package scenarios

import (
	"context"
	"fmt"
	"slices"

	"example.com/synclab/exercises/pipeline"
	"example.com/synclab/grader/check"
)

// Books is one stage and what is known of it.
type Books struct {
	ctx    context.Context
	cancel context.CancelFunc
	ins    []chan int
	out    <-chan int
	gain   int // what the stage adds to each item

	due       []int // the results of the items offered, until they are received
	open      int   // the inputs that are not closed
	cancelled bool
	closed    bool // the output has been seen to be closed
}

var (
	mayWait    = check.Call{}
	mustFinish = check.Call{Progress: "progress"}
)

func open(inputs, room int) *Books {
	b := &Books{open: inputs}
	b.ctx, b.cancel = context.WithCancel(context.Background())
	for range inputs {
		b.ins = append(b.ins, make(chan int, room))
	}
	return b
}

// Map starts a Map that adds 100 to each item, on an input with room for so many.
// Each call of f first runs during, if that is not nil.
func Map(workers, room int, during func()) *Books { return open(1, room).startMap(workers, during) }

func (b *Books) startMap(workers int, during func()) *Books {
	b.gain = 100
	f := func(item int) int {
		if during != nil {
			check.Callback(during)
		}
		return item + 100
	}
	check.Setup(func() { b.out = pipeline.Map(b.ctx, b.ins[0], workers, f) })
	return b
}

// Merge starts a Merge of inputs that each have room for so many items.
func Merge(inputs, room int) *Books { return open(inputs, room).startMerge() }

func (b *Books) startMerge() *Books {
	var ins []<-chan int
	for _, in := range b.ins {
		ins = append(ins, in)
	}
	check.Setup(func() { b.out = pipeline.Merge(b.ctx, ins...) })
	return b
}

// Send offers items to an input.
func (b *Books) Send(input int, items ...int) {
	in := b.ins[input]
	for _, item := range items {
		b.due = append(b.due, item+b.gain)
		mayWait.Do(func() { in <- item })
	}
}

// Close closes an input.
func (b *Books) Close(input int) {
	in := b.ins[input]
	b.open--
	mustFinish.Do(func() { close(in) })
}

// Producer starts a client that sends the items to an input, and then closes it.
func (b *Books) Producer(input int, items ...int) {
	check.Go(fmt.Sprintf("producer %d", input+1), func() {
		b.Send(input, items...)
		b.Close(input)
	})
}

// Cancel cancels the context.
func (b *Books) Cancel() {
	b.cancelled = true
	mustFinish.Do(func() { b.cancel() })
}

// Consumer starts a client that receives until the output is closed.
func (b *Books) Consumer() {
	check.Go("consumer", func() {
		for b.receive() {
		}
	})
}

// receive reports whether it has got a result that was due.
func (b *Books) receive() bool {
	var result int
	var ok bool
	mayWait.Do(func() { result, ok = <-b.out })
	if !ok {
		b.closed = true
		if !b.cancelled && (b.open > 0 || len(b.due) > 0) {
			check.Failf("delivery", "the output is closed too soon: %s", b.unfinished())
		}
		return false
	}
	at := slices.Index(b.due, result)
	if at < 0 {
		b.closed = true // nobody is receiving any more, so nothing more can be asked
		blame := "delivery"
		if b.cancelled {
			blame = "cancellation"
		}
		check.Failf(blame, "%d has come out, but is the result of no item, or has come out before", result)
		b.Cancel()
		return false
	}
	b.due = slices.Delete(b.due, at, at+1)
	return true
}

func (b *Books) unfinished() string {
	if len(b.due) > 0 {
		return fmt.Sprintf("the result %d has not come out", b.due[0])
	}
	return "an input is still open"
}

// Audit waits until nothing more can happen, and checks that a consumer has had
// all that it should.
func (b *Books) Audit() {
	check.NoSpin("no-busy-wait")
	switch {
	case b.closed:
		check.NoLeak("no-leak")
	case b.cancelled:
		check.Failf("cancellation", "the output is never closed, though the context is cancelled")
	case len(b.due) > 0:
		check.Failf("progress", "the result %d never comes out, though its item was offered", b.due[0])
	case b.open == 0:
		check.Failf("progress", "the output is never closed, though every input is, and all results have come out")
	}
}

// Abandon cancels with nobody receiving. Only when all should be over does it look at the output.
func (b *Books) Abandon() {
	b.Cancel()
	check.NoLeak("no-leak")
	b.Consumer()
	b.Audit()
}
