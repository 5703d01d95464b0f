package cli

import (
	"os"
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
	ballast = make([]byte, ballastSize)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softLimit + int64(len(ballast)))
	}
}
