//go:build race

package harness

import (
	"runtime"
	"unsafe"
)

func hideSync()        { runtime.RaceDisable() }
func showSync()        { runtime.RaceEnable() }
func raceReports() int { return runtime.RaceErrors() }

// publish makes all that the caller has done happen before any later observe of the same word.
func publish(word *int) { runtime.RaceReleaseMerge(unsafe.Pointer(word)) }
func observe(word *int) { runtime.RaceAcquire(unsafe.Pointer(word)) }

// publishAll is publish on behalf of every goroutine, even one that is blocked or has
// ended. The race detector orders all that has happened before a finalizer, so it runs one.
func publishAll(word *int) {
	var done hiddenLock
	done.lock()
	// A pointer keeps the object out of the blocks that small ones share, whose finalizers may never run.
	runtime.SetFinalizer(new(*int), func(**int) {
		publish(word)
		done.unlock()
	})
	runtime.GC()
	done.lock()
}
