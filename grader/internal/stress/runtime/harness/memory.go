package harness

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
)

const (
	maxStack = 16 << 20
	// garbageAllowance is how far the heap grows between collections, at the least.
	garbageAllowance = 4 << 20
	// Allocation is endless when the live heap is beyond maxHeap and has grown
	// at this many collections in a row. One large table is not endless.
	maxHeap      = 32 << 20
	steadyGrowth = 4
	// maxHelpers bounds the goroutines that pile up while no call returns.
	maxHelpers = 3000
)

var heap = struct {
	sample       []metrics.Sample
	live, growth int
	collected    int // bytes looked at, which have yet to be charged as work
}{sample: []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}}

// limitMemory leaves collection to the monitor, because a goroutine that waits
// for the collector would pass for one that is blocked.
func limitMemory() {
	debug.SetMaxStack(maxStack)
	debug.SetGCPercent(-1)
}

func heapSize() int {
	metrics.Read(heap.sample)
	return int(heap.sample[0].Value.Uint64())
}

// collect frees the garbage if there is enough of it, and reports whether it did.
func collect() bool {
	size := heapSize()
	if size < heap.live+max(garbageAllowance, heap.live/2) {
		return false
	}
	heap.collected += size
	runtime.GC()
	before := heap.live
	heap.live = heapSize()
	if heap.growth++; heap.live < before+garbageAllowance/4 {
		heap.growth = 0
	}
	return true
}

// checkMemory also tells the parent, now and then, that work is being done.
func (r *run) checkMemory() {
	heartbeat(r.work)
	if !collect() || r.fatal {
		return
	}
	busiest := r.busiest()
	limit, growth := maxHeap, steadyGrowth
	if busiest != nil && slices.Contains(progress.convicted, busiest.loop) {
		limit, growth = 3*garbageAllowance, 2
	}
	if heap.live >= limit && heap.growth >= growth {
		r.overrun("memory")
	}
}

// checkHelpers is for the end of a window, when every goroutine that is not parked is blocked.
func (r *run) checkHelpers() {
	// A test may start any number, and no call of its own ever returns.
	if !r.test && min(r.started-r.startedBefore, runtime.NumGoroutine()-len(r.parked)) > maxHelpers && !r.fatal {
		r.overrun("goroutines")
	}
}

// busiest returns the client that has done most since a call last returned, if any has moved.
func (r *run) busiest() *goroutine {
	var busiest *goroutine
	for _, g := range r.clients {
		if g.call != nil && g.epoch == r.epoch && (busiest == nil || g.epochWork > busiest.epochWork) {
			busiest = g
		}
	}
	return busiest
}

func (r *run) overrun(kind string) {
	if r.test {
		r.drop("the test needs more memory than stress allows")
		r.fatal = true
		return
	}
	if g := r.busiest(); g != nil {
		g.spinning = true
		if g.loop != 0 && !slices.Contains(progress.convicted, g.loop) {
			progress.convicted = append(progress.convicted, g.loop)
		}
	}
	r.givenUp = true
	r.report(every, kind, "", true)
}
