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
