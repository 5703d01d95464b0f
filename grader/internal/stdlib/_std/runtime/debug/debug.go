// Package debug accepts the settings that programs make in passing. None affects the machine.
package debug

import (
	"strconv"
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

func SetGCPercent(percent int) int     { return 100 }
func SetMemoryLimit(limit int64) int64 { return 1<<63 - 1 }
func SetTraceback(level string)        {}
func FreeOSMemory()                    {}
func PrintStack()                      {}

// Stack has only its first line. That depends on a random number, which changes nothing
// in a run, but makes a proof take the text as unknown: it may be passed on, but not looked at.
func Stack() []byte {
	id := uint64(sim.Self()+1) + vm.Random(0)*0
	return []byte("goroutine " + strconv.Itoa(int(id)) + " [running]:\n")
}
