//synclab:for RWMutex

package sync

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// RWMutex lets writers compete for w. Its holder shuts the door on new readers
// and waits for those inside; on leaving it lets in all who came meanwhile.
type RWMutex struct {
	w       Mutex
	shut    bool
	inside  int
	readers sim.Queue
	writer  sim.Queue
}

func (rw *RWMutex) RLock() {
	sim.Begin()
	if rw.shut {
		rw.readers.Sleep() // Unlock counts us in
	} else {
		rw.inside++
	}
	sim.End()
}

func (rw *RWMutex) TryRLock() bool {
	sim.Begin()
	ok := vm.Observes() && !rw.shut
	if ok {
		rw.inside++
	}
	sim.End()
	return ok
}

func (rw *RWMutex) RUnlock() {
	sim.Begin()
	if rw.inside == 0 {
		vm.Fatal("sync: RUnlock of unlocked RWMutex")
	}
	rw.inside--
	if rw.inside == 0 {
		rw.writer.WakeOne()
	}
	sim.End()
}

func (rw *RWMutex) Lock() {
	rw.w.Lock()
	sim.Begin()
	rw.shut = true
	if rw.inside > 0 {
		rw.writer.Sleep()
	}
	sim.End()
}

func (rw *RWMutex) TryLock() bool {
	if !rw.w.TryLock() {
		return false
	}
	sim.Begin()
	ok := vm.Observes() && rw.inside == 0
	rw.shut = ok
	sim.End()
	if !ok {
		rw.w.Unlock()
	}
	return ok
}

func (rw *RWMutex) Unlock() {
	sim.Begin()
	if !rw.shut {
		vm.Fatal("sync: Unlock of unlocked RWMutex")
	}
	rw.shut = false
	rw.inside += rw.readers.Len()
	rw.readers.WakeAll()
	sim.End()
	rw.w.Unlock()
}

func (rw *RWMutex) RLocker() Locker { return (*rlocker)(rw) }

type rlocker RWMutex

func (r *rlocker) Lock()   { (*RWMutex)(r).RLock() }
func (r *rlocker) Unlock() { (*RWMutex)(r).RUnlock() }
