package graph

import (
	"cmp"
	"container/heap"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
)

// Guide follows a route with a count of its own. It gives the count after an
// edge, or -1 if the edge is barred, and whether the route ends with that edge.
type Guide func(count int, from int32, e Edge) (after int, arrived bool)

// Route is a request for a way through the graph.
type Route struct {
	From  int32
	Guide Guide
	// Tidy asks for the fewest switches between goroutines. Such a route is given up if it is far to seek.
	Tidy  bool
	Meter *budget.Meter

	after *Edge // the step that led to From, if that matters
}

// position is a place on a route.
type position struct {
	state, count int32
	last         int32 // the goroutine that moved last
}

// candidate is the end of a partial route.
type candidate struct {
	position
	cost, previous int
	via            Edge
	arrived        bool
}

// frontier is a heap of indexes into all, the cheapest and then the oldest first.
type frontier struct {
	all  []candidate
	open []int
}

func (f *frontier) Len() int      { return len(f.open) }
func (f *frontier) Swap(i, j int) { f.open[i], f.open[j] = f.open[j], f.open[i] }
func (f *frontier) Push(x any)    { f.open = append(f.open, x.(int)) }

func (f *frontier) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(f.all[f.open[i]].cost, f.all[f.open[j]].cost), cmp.Compare(f.open[i], f.open[j])) < 0
}

func (f *frontier) Pop() any {
	last := f.open[len(f.open)-1]
	f.open = f.open[:len(f.open)-1]
	return last
}

// FindRoute finds the shortest way that a guide accepts (Dijkstra, 1959), or nil.
func (g *Graph) FindRoute(r Route) (way []Edge) {
	const (
		switchCost    = 16     // steps that a reader would rather follow than one more switch
		farthest      = 40_000 // candidates for a tidy route
		candidateWork = 40
	)
	start := position{state: r.From, last: -1}
	if r.after != nil && r.Tidy {
		start.last = int32(r.after.Goroutine)
	}
	f := &frontier{all: []candidate{{position: start}}, open: []int{0}}
	cheapest := map[position]int{}
	for f.Len() > 0 && (!r.Tidy || len(f.all) < farthest) && !r.Meter.Spent() {
		at := heap.Pop(f).(int)
		here := f.all[at]
		r.Meter.Charge(candidateWork)
		if here.arrived {
			for ; at != 0; at = f.all[at].previous {
				way = append(way, f.all[at].via)
			}
			slices.Reverse(way)
			return way
		}
		for _, e := range g.Out(here.state) {
			count, arrived := r.Guide(int(here.count), here.state, e)
			there := candidate{position{e.To, int32(count), -1}, here.cost + 1, at, e, arrived}
			if r.Tidy {
				there.last = int32(e.Goroutine)
			}
			if there.last != here.last {
				there.cost += switchCost
			}
			if known, ok := cheapest[there.position]; count < 0 || !arrived && (e.To == Nowhere || ok && known <= there.cost) {
				continue
			}
			cheapest[there.position] = there.cost
			f.all = append(f.all, there)
			heap.Push(f, len(f.all)-1)
		}
	}
	return nil
}
