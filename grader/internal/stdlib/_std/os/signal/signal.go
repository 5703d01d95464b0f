// Package signal lets a signal that a program has asked for come at any time, or never. A test gets none.
package signal

import (
	"os"
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// A relay is a goroutine that sends one signal to one channel, again and again.
type relay struct {
	to     chan<- os.Signal
	signal os.Signal
	stop   chan struct{} // unbuffered, so that nothing is sent once Stop has returned
}

var (
	relays    []*relay
	signalled bool
)

func init() {
	vm.Signalled = func() bool {
		sim.Begin()
		came := signalled
		sim.End()
		return came
	}
}

func Notify(c chan<- os.Signal, sig ...os.Signal) {
	if c == nil {
		panic("os/signal: Notify using nil channel")
	}
	if !vm.Demo() {
		return
	}
	if len(sig) == 0 {
		sig = []os.Signal{os.Interrupt}
	}
	for _, s := range sig {
		if s != os.Kill { // which can't be caught
			r := &relay{c, s, make(chan struct{})}
			sim.Begin()
			relays = append(relays, r)
			sim.End()
			vm.Go("os/signal", r.run)
		}
	}
}

func (r *relay) run() {
	vm.Daemon()
	sim.Begin()
	comes := sim.Choose(2) == 0
	signalled = signalled || comes
	sim.End()
	if !comes {
		withhold(r)
		return
	}
	sim.Note("a signal comes")
	for {
		select {
		case r.to <- r.signal:
		case <-r.stop:
			return
		}
	}
}

// withhold is where a relay waits on a run in which its signal never comes. The machine knows it by name.
func withhold(r *relay) { <-r.stop }

func stopRelays(matches func(*relay) bool) {
	var kept, stopped []*relay
	sim.Begin()
	for _, r := range relays {
		if matches(r) {
			stopped = append(stopped, r)
		} else {
			kept = append(kept, r)
		}
	}
	relays = kept
	sim.End()
	for _, r := range stopped {
		r.stop <- struct{}{}
	}
}

func Stop(c chan<- os.Signal) { stopRelays(func(r *relay) bool { return r.to == c }) }
func Ignore(sig ...os.Signal) { Reset(sig...) }

func Reset(sig ...os.Signal) {
	stopRelays(func(r *relay) bool {
		for _, s := range sig {
			if s == r.signal {
				return true
			}
		}
		return len(sig) == 0
	})
}
