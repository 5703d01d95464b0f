package prim

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// actor returns a function that runs its argument on one other goroutine, and waits for it.
func actor(t *testing.T) func(func()) {
	work, done := make(chan func()), make(chan struct{})
	t.Cleanup(func() { close(work) })
	go func() {
		for f := range work {
			f()
			done <- struct{}{}
		}
	}()
	return func(f func()) {
		work <- f
		<-done
	}
}

// excludes checks a lock on a plain counter, which also lets -race judge its ordering.
func excludes(t *testing.T, lock, unlock func()) {
	t.Helper()
	const goroutines, rounds = 4, 50
	count := 0
	var all sync.WaitGroup
	for range goroutines {
		all.Go(func() {
			for range rounds {
				lock()
				seen := count
				runtime.Gosched()
				count = seen + 1
				unlock()
			}
		})
	}
	all.Wait()
	if count != goroutines*rounds {
		t.Errorf("the count is %d, want %d", count, goroutines*rounds)
	}
}

func TestStoreConditional(t *testing.T) {
	other := actor(t)
	var w Word
	outcomes := map[bool]int{}
	for i := range 200 {
		before := w.LoadLinked()
		other(func() { w.LoadLinked() })
		stored := w.StoreConditional(i + 1)
		outcomes[stored]++
		if got := w.Load(); stored && got != i+1 || !stored && got != before {
			t.Fatalf("the word went from %d to %d, and StoreConditional(%d) returned %t", before, got, i+1, stored)
		}
		if w.StoreConditional(-1) {
			t.Fatal("a link served twice")
		}
		same := w.LoadLinked()
		other(func() { w.Store(same) })
		if w.StoreConditional(-1) {
			t.Fatal("a link outlived a store of the same value")
		}
	}
	if outcomes[true] == 0 || outcomes[false] == 0 {
		t.Errorf("want both success and spurious failure, got %v", outcomes)
	}
}

func TestWordMakesALock(t *testing.T) {
	var w Word
	excludes(t, func() {
		for w.LoadLinked() != 0 || !w.StoreConditional(1) {
			runtime.Gosched()
		}
	}, func() { w.Store(0) })
}

func TestMaskIsOneBit(t *testing.T) {
	cpu := BootCPU(0)
	if !cpu.DisableInterrupts() || cpu.DisableInterrupts() || cpu.InterruptsEnabled() {
		t.Error("want interrupts on before the first DisableInterrupts, and off after it")
	}
	cpu.EnableInterrupts()
	if !cpu.InterruptsEnabled() {
		t.Error("one EnableInterrupts left interrupts off")
	}
	excludes(t, func() { cpu.DisableInterrupts() }, cpu.EnableInterrupts)
}

func TestPriorityOutlastsTheMask(t *testing.T) {
	cpu, self := BootCPU(0), Self()
	cpu.DisableInterrupts()
	self.SetPriority(7)
	cpu.EnableInterrupts()
	actor(t)(func() {
		if theirs, own := self.Priority(), Self().Priority(); theirs != 7 || own != 0 {
			t.Errorf("the priorities are %d and %d, want 7 and 0", theirs, own)
		}
	})
	self.SetPriority(0)
	sim.Begin()
	defer sim.End()
	if self.find() != nil {
		t.Error("a blank record was kept")
	}
}

func TestUnparkIsLostWithoutSetPark(t *testing.T) {
	for _, announce := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			var thread Thread
			var returned atomic.Bool
			proceed := make(chan struct{})
			go func() {
				if thread = Self(); announce {
					SetPark()
				}
				<-proceed
				Park()
				returned.Store(true)
			}()
			synctest.Wait()
			Unpark(thread)
			close(proceed)
			synctest.Wait()
			if returned.Load() != announce {
				t.Errorf("with SetPark %t, an early Unpark let Park return: %t", announce, returned.Load())
			}
			Unpark(thread)
			synctest.Wait()
			if !returned.Load() {
				t.Error("Unpark left the goroutine parked")
			}
		})
	}
}

func TestFutex(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var word, other atomic.Int32
		FutexWait(&word, 1) // returns at once
		woken := make(chan int, 3)
		for id := range 3 {
			go func() {
				FutexWait(&word, 0)
				woken <- id
			}()
			synctest.Wait()
		}
		if n := FutexWake(&other, 3); n != 0 {
			t.Errorf("a wake on another word woke %d", n)
		}
		if n, id := FutexWake(&word, 1), <-woken; n != 1 || id != 0 {
			t.Errorf("woke %d, with sleeper %d first; want 1, sleeper 0", n, id)
		}
		if n := FutexWake(&word, 9); n != 2 {
			t.Errorf("woke %d of the last 2", n)
		}
	})
}

func TestCount(t *testing.T) {
	var word atomic.Int32
	m, other := BootMemory(), actor(t)
	got := Count(func() {
		for range 20 {
			FutexWake(&word, 1)
		}
		m.AcquireFence()
		m.ReleaseFence()
		m.FullFence()
		other(m.FullFence)
	})
	if want := (Counts{FutexCalls: maxCount, LightFences: 2, FullFences: 1}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestMisusePanicsAndLeavesTheRestUsable(t *testing.T) {
	for name, misuse := range map[string]func(){
		"zero Thread":       func() { Unpark(Thread{}) },
		"negative priority": func() { Self().SetPriority(-1) },
		"unbooted CPU":      func() { new(CPU).DisableInterrupts() },
		"CPU number":        func() { BootCPU(256) },
		"unbooted Memory":   func() { new(Memory).FullFence() },
		"zero WeakWord":     func() { new(WeakWord).Load() },
		"nil Word":          func() { (*Word)(nil).Load() },
		"nil futex":         func() { FutexWait(nil, 0) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if _, explained := recover().(string); !explained {
					t.Error("want a panic with a message")
				}
				new(Word).Load() // hangs if the panic came in mid-operation
			}()
			misuse()
		})
	}
}
