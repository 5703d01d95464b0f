package search

import (
	"cmp"
	"container/heap"
	"maps"
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// guide follows a route with a count of its own. It gives the count after an
// edge, or -1 if the edge is barred, and whether the route ends with that edge.
type guide func(count int, from int32, e edge) (after int, arrived bool)

// stop is a place on a route.
type stop struct {
	state, count int32
	last         int32 // the goroutine that moved last
}

// outset is where routes from the first state begin.
var outset = stop{last: -1}

type lead struct {
	stop
	cost, previous int
	via            edge
	arrived        bool
}

// leads is a heap of indexes into all, the cheapest and then the oldest first.
type leads struct {
	all  []lead
	open []int
}

func (l *leads) Len() int      { return len(l.open) }
func (l *leads) Swap(i, j int) { l.open[i], l.open[j] = l.open[j], l.open[i] }
func (l *leads) Push(x any)    { l.open = append(l.open, x.(int)) }

func (l *leads) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(l.all[l.open[i]].cost, l.all[l.open[j]].cost), cmp.Compare(l.open[i], l.open[j])) < 0
}

func (l *leads) Pop() any {
	last := l.open[len(l.open)-1]
	l.open = l.open[:len(l.open)-1]
	return last
}

// route finds the shortest way that a guide accepts, or nil. A tidy route has
// the fewest switches between goroutines, and is given up if it is far to seek.
func (g *graph) route(from stop, tidy bool, next guide) (way []edge) {
	const switchCost, farthest = 16, 60_000
	l := &leads{all: []lead{{stop: from}}, open: []int{0}}
	cheapest := map[stop]int{}
	for l.Len() > 0 && (!tidy || len(l.all) < farthest) {
		at := heap.Pop(l).(int)
		here := l.all[at]
		if here.arrived {
			for ; at != 0; at = l.all[at].previous {
				way = append(way, l.all[at].via)
			}
			slices.Reverse(way)
			return way
		}
		for _, e := range g.out(here.state) {
			count, arrived := next(int(here.count), here.state, e)
			there := lead{stop{e.to, int32(count), -1}, here.cost + 1, at, e, arrived}
			if tidy {
				if there.last = int32(e.goroutine); there.last != here.last {
					there.cost += switchCost
				}
			}
			if known, ok := cheapest[there.stop]; count < 0 || !arrived && (e.to == nowhere || ok && known <= there.cost) {
				continue
			}
			cheapest[there.stop], l.all = there.cost, append(l.all, there)
			heap.Push(l, len(l.all)-1)
		}
	}
	return nil
}

func (s *Exhaustive) witness(claim Claim, way []edge) *Witness {
	return &Witness{
		Property: claim.Property, Kind: claim.Kind, Path: s.moves(way),
		Knowledge: s.knowledge.Clone(), Tentative: s.knowledge.Growing(),
	}
}

// ways gives a tidy way to a state, and then the first, which is sure to be a
// real run even where states that differ were taken for one.
func (s *Exhaustive) ways(state int32) (all [][]edge) {
	if state != 0 {
		if tidy := s.route(outset, true, func(_ int, _ int32, e edge) (int, bool) { return 0, e.to == state }); tidy != nil {
			all = append(all, tidy)
		}
	}
	return append(all, s.firstWay(state))
}

func (s *Exhaustive) raceWitnesses(state int32, racers [2]Move, onData bool) (all []*Witness) {
	for _, way := range s.ways(state) {
		w := s.witness(Claim{finding.RaceFree, finding.Race}, way)
		w.Racers, w.OnData = racers, onData
		all = append(all, w)
	}
	return all
}

// witnesses turns each suspect into schedules.
func (s *Exhaustive) witnesses() (all []*Witness) {
	order := func(a, b Claim) int { return cmp.Or(cmp.Compare(a.Property, b.Property), cmp.Compare(a.Kind, b.Kind)) }
	for _, claim := range slices.SortedFunc(maps.Keys(s.suspects), order) {
		for _, where := range s.suspects[claim] {
			var ways [][]edge
			var loop []Move
			if where.last != nil {
				ways = s.waysToFail(claim, where)
			} else {
				ways = s.ways(where.state)
			}
			if where.cycle != nil {
				loop = s.moves(s.loop(where))
			}
			for _, way := range ways {
				w := s.witness(claim, way)
				w.Loop, w.Victim = loop, where.victim
				all = append(all, w)
			}
		}
	}
	return all
}

func (s *Exhaustive) waysToFail(claim Claim, where suspect) (all [][]edge) {
	fails := func(_ int, _ int32, e edge) (int, bool) { return 0, slices.Contains(s.effect(e).claims, claim) }
	if tidy := s.route(outset, true, fails); tidy != nil {
		all = append(all, tidy)
	}
	return append(all, append(s.firstWay(where.state), *where.last))
}

// duties is what a loop must do to be fair, and what it has done.
type duties struct {
	owed, moved    map[uint16]bool
	offered, taken map[choice]uint64
	progress       bool // a call has yet to return
}

func (d *duties) outstanding() bool {
	for id := range d.owed {
		if !d.moved[id] {
			return true
		}
	}
	for c, offered := range d.offered {
		if offered&^d.taken[c] != 0 {
			return true
		}
	}
	return d.progress
}

func (d *duties) helps(e edge, did *effect) bool {
	c := choice{e.goroutine, did.fair.Site}
	return d.owed[e.goroutine] && !d.moved[e.goroutine] || d.progress && len(did.returns) > 0 ||
		(d.offered[c]&^d.taken[c])>>did.fair.Taken&1 != 0
}

// loop builds a short fair cycle through a suspect's state: it does the nearest
// duty until none is left, goes back, and does any that the way back has added.
func (s *Exhaustive) loop(where suspect) (cycle []edge) {
	inside := map[int32]bool{}
	for _, state := range where.cycle.states {
		inside[state] = true
	}
	d := duties{map[uint16]bool{}, map[uint16]bool{}, map[choice]uint64{}, map[choice]uint64{}, where.cycle.progress}
	arrive := func(state int32) {
		for id, status := range s.view(state) {
			moves := id < len(where.cycle.moves) && where.cycle.moves[id]
			if moves && (status.Activity == machine.Ready || status.Activity == machine.Settling || id == where.victim) {
				d.owed[uint16(id)] = true
			}
		}
	}
	const tidyLoops = 2000 // states, so that no route is given up
	at, last := where.state, int32(-1)
	for arrive(at); d.outstanding() || at != where.state; {
		homeward := !d.outstanding()
		onward := func(_ int, from int32, e edge) (int, bool) {
			if !inside[e.to] || !where.cycle.keep(from, e) {
				return -1, false
			}
			return 0, homeward && e.to == where.state || !homeward && d.helps(e, s.effect(e))
		}
		way := s.route(stop{state: at, last: last}, len(inside) < tidyLoops, onward)
		if way == nil {
			break // Confirm will refuse what there is
		}
		for _, e := range way {
			did := s.effect(e)
			d.moved[e.goroutine], d.progress = true, d.progress && len(did.returns) == 0
			if c := (choice{e.goroutine, did.fair.Site}); c.site != 0 {
				d.offered[c], d.taken[c] = d.offered[c]|did.fair.Offered, d.taken[c]|1<<did.fair.Taken
			}
			at, last = e.to, int32(e.goroutine)
			arrive(at)
		}
		cycle = append(cycle, way...)
	}
	return cycle
}
