//synclab:for GOMAXPROCS NumCPU

package runtime

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// processors is a small machine's count: more than one, with few enough workers to search.
const processors = 4

// maxProcs is what the program has set, or 0. It limits no schedule, since Go preempts goroutines.
var maxProcs int

func NumCPU() int {
	vm.Partial("the number of processors is taken to be four")
	return processors
}

func GOMAXPROCS(n int) int {
	sim.Begin()
	previous := maxProcs
	if n > 0 {
		maxProcs = n
	}
	sim.End()
	switch {
	case previous > 0:
		return previous
	case n > 0: // callers keep this result only to restore it
		return processors
	}
	return NumCPU()
}
