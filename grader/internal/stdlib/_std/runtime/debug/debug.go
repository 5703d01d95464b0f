// Package debug accepts the settings that programs make in passing. None affects the machine.
package debug

import "runtime"

func SetGCPercent(percent int) int { return 100 }
func FreeOSMemory()                {}
func PrintStack()                  {}

func Stack() []byte {
	runtime.Stack(nil, false) // which says that the search is partial
	return nil
}
