//synclab:for Timed Clock

package vm

// Timed is set if the program can read the clock.
var Timed bool

// Clock is Now for a program that can read the clock. For others time stands still, and states repeat.
func Clock() int64 {
	if Timed {
		return Now()
	}
	return 0
}
