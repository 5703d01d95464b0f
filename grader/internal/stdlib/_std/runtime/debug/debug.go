// Package debug accepts the settings that programs make in passing. None affects the machine.
package debug

func SetGCPercent(percent int) int { return 100 }
func FreeOSMemory()                {}
func PrintStack()                  {}
func Stack() []byte                { return nil }
