//synclab:for Pull Pull2

package iter

import (
	"runtime"
	"synclab/vm"
)

// A coroutine runs a sequence on a goroutine that takes turns with its caller.
type coroutine struct {
	body            func()
	turn            chan struct{}
	stopped, ended  bool
	returned, ready bool
	running         bool // it is the sequence's turn
	failure         any
}

func (c *coroutine) run() {
	vm.Daemon()
	defer func() {
		c.failure, c.ended = recover(), true
		c.turn <- struct{}{}
	}()
	c.body()
	c.returned = true
}

// yield gives the turn back, and reports whether more is wanted.
func (c *coroutine) yield() bool {
	if !c.stopped && !c.ended {
		if !c.running {
			panic("iter.Pull: yield called again before next")
		}
		c.ready = true
		c.turn <- struct{}{}
		<-c.turn
	}
	return !c.stopped && !c.ended
}

// resume reports whether the sequence yielded. Its panic or Goexit becomes the caller's.
func (c *coroutine) resume() bool {
	c.ready = false // a write even after the end, so that unordered calls race
	if c.ended || c.stopped && c.turn == nil {
		return false
	}
	if c.running {
		panic("iter.Pull: next called again before yield")
	}
	c.running = true
	if c.turn == nil {
		c.turn = make(chan struct{})
		go c.run()
	} else {
		c.turn <- struct{}{}
	}
	<-c.turn
	c.running = false
	if c.failure != nil {
		panic(c.failure)
	}
	if c.ended && !c.returned {
		runtime.Goexit()
	}
	return c.ready
}

func Pull[V any](seq Seq[V]) (next func() (V, bool), stop func()) {
	var latest V
	c := new(coroutine)
	c.body = func() {
		seq(func(v V) bool {
			latest = v
			return c.yield()
		})
	}
	next = func() (none V, ok bool) {
		if c.resume() {
			return latest, true
		}
		return none, false
	}
	return next, func() {
		c.stopped = true
		c.resume()
	}
}

type pair[K, V any] struct {
	k K
	v V
}

func Pull2[K, V any](seq Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	nextPair, stop := Pull(func(yield func(pair[K, V]) bool) {
		seq(func(k K, v V) bool { return yield(pair[K, V]{k, v}) })
	})
	return func() (K, V, bool) {
		p, ok := nextPair()
		return p.k, p.v, ok
	}, stop
}
