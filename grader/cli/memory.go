package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// ballast is never touched, and so never resident. It spaces out the collections
// of a typical grade, which keeps a few megabytes and would spend a sixth of its time on them.
var ballast []byte

// tuneCollector suits the garbage collector to grading, for the whole process.
func tuneCollector() {
	const (
		ballastSize = 32 << 20
		// softLimit keeps the worst grades, such as a crowd in endless recursion, within a grading machine's 768 MB.
		softLimit = 460 << 20
	)
	percent := debug.SetGCPercent(-1) // one collection, below, is enough for both allocations
	ballast = make([]byte, ballastSize)
	preferHugePages(ballastSize) // the heap grows by that much before the next collection
	debug.SetGCPercent(percent)
	runtime.GC()
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softLimit + int64(len(ballast)))
	}
}
