package prim

import "example.com/synclab/grader/internal/stress/runtime/sim"

// Counts says how many costly operations a goroutine has made. Each count stops
// at 8, so that a loop leaves the search finite.
type Counts struct {
	// FutexCalls counts [FutexWait] and [FutexWake].
	FutexCalls int
	// LightFences counts acquire and release fences.
	LightFences int
	// FullFences counts full fences.
	FullFences int
}

const maxCount = 8

// Count runs f, and returns what the calling goroutine did meanwhile. It is for
// scenarios: leave it off a rubric's allow list. Calls of it don't nest.
func Count(f func()) Counts {
	self, counts := Self(), new(Counts)
	self.countInto(counts)
	defer self.countInto(nil)
	f()
	return *counts
}

func (t Thread) countInto(counts *Counts) {
	sim.Begin()
	c := t.open()
	c.counts = counts
	c.close()
	sim.End()
}

// charge adds to t's counts, if it is inside Count.
func (t Thread) charge(cost Counts) {
	if c := t.find(); c != nil && c.counts != nil {
		n := c.counts
		n.FutexCalls = min(n.FutexCalls+cost.FutexCalls, maxCount)
		n.LightFences = min(n.LightFences+cost.LightFences, maxCount)
		n.FullFences = min(n.FullFences+cost.FullFences, maxCount)
	}
}
