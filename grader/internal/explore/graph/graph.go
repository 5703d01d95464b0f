// Package graph holds the states that a search has visited and the steps between
// them, and finds fair cycles and short routes there. It holds no state's
// contents: a state is had again by replaying the way to it.
package graph

import (
	"encoding/binary"
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
)

// Graph numbers its states from 0, in the order of their discovery.
type Graph struct {
	nodes    []node
	edges    []Edge
	index    table
	statuses interned[[]machine.Status]
	effects  interned[Effect]
}

type node struct {
	// parent and via are how it was first reached, which is a shortest way.
	parent   int32
	via      Edge
	statuses int32
	// Its edges are edges[first:][:count].
	first, count int32
}

// Nowhere is where an edge leads that ends the program.
const Nowhere = -1

// Edge is a step.
type Edge struct {
	To                int32
	Goroutine, Choice uint16
	effect            int32
}

// Effect is what a step did, as far as verdicts depend on it.
type Effect struct {
	Returns []machine.Returned
	// Claims are the assertions that failed, and any crash.
	Claims []schedule.Claim
	Fair   reduce.FairChoice
	// Stopped lists the timers that it stopped, which counts as their turn.
	Stopped []int
	// Release marks the release of a client from check.Settle.
	Release bool
	// Ticked marks a move of the idle clock.
	Ticked bool
	Deeds  machine.Deeds
	// Counted marks a step that changes a counter which the search ignores, and
	// Finite one of a loop that is known to end, although its states look alike.
	Counted, Finite bool
	// Stride holds any further moves that the edge stands for.
	Stride []schedule.Move
}

// interned numbers values by a key.
type interned[T any] struct {
	values []T
	ids    map[string]int32
	key    []byte
}

// id numbers the value whose key has been built, making it only if it is new.
func (t *interned[T]) id(value func() T) int32 {
	id, known := t.ids[string(t.key)]
	if !known {
		id = int32(len(t.values))
		t.values = append(t.values, value())
		t.ids[string(t.key)] = id
	}
	t.key = t.key[:0]
	return id
}

// New makes an empty graph.
func New() *Graph {
	g := &Graph{}
	g.statuses.ids = map[string]int32{}
	g.effects = interned[Effect]{ids: map[string]int32{}, values: []Effect{{}}}
	return g
}

func flags(all ...bool) (b byte) {
	for i, set := range all {
		if set {
			b |= 1 << i
		}
	}
	return b
}

// Len is the number of states.
func (g *Graph) Len() int { return len(g.nodes) }

// Find gives the number of the state with a hash. If that is new, Add must follow.
func (g *Graph) Find(hash uint64) (state int32, isNew bool) { return g.index.add(hash) }

// Is reports whether a state has a hash.
func (g *Graph) Is(state int32, hash uint64) bool { return g.index.find(hash).next == state+1 }

// Add records the state that Find has found to be new, and the step that led to it.
func (g *Graph) Add(from int32, via Edge, statuses []machine.Status) {
	for _, s := range statuses {
		g.statuses.key = append(g.statuses.key, byte(s.Activity)<<4|flags(s.Waiting, s.Daemon, s.Client, s.Withheld), byte(s.Call), byte(s.Call>>8))
	}
	via.To = int32(len(g.nodes))
	g.nodes = append(roomFor(g.nodes, 1), node{parent: from, via: via, statuses: g.statuses.id(func() []machine.Status { return slices.Clone(statuses) })})
}

// NewEdge makes an edge that leads nowhere yet.
func (g *Graph) NewEdge(move reduce.Move, e *Effect) Edge {
	return Edge{To: Nowhere, Goroutine: uint16(move.Goroutine), Choice: uint16(move.Choice), effect: g.effectID(e)}
}

func (g *Graph) effectID(e *Effect) int32 {
	if len(e.Returns)+len(e.Claims)+len(e.Stopped)+len(e.Stride) == 0 && e.Fair.Site == 0 && !e.Release && !e.Counted && !e.Ticked && e.Deeds == (machine.Deeds{}) {
		return 0
	}
	unique := 0
	if e.Stride != nil {
		unique = len(g.effects.values)
	}
	key := append(g.effects.key, flags(e.Release, e.Counted, e.Finite, e.Ticked, e.Deeds.Acted), e.Fair.Taken)
	for _, n := range [...]uint64{uint64(e.Fair.Site), e.Fair.Offered, uint64(unique), uint64(len(e.Returns)), uint64(len(e.Stopped)), e.Deeds.Worked, e.Deeds.Polled} {
		key = binary.AppendUvarint(key, n)
	}
	for _, r := range e.Returns {
		key = binary.AppendUvarint(key, uint64(r.Goroutine)<<16|uint64(r.Call))
	}
	for _, id := range e.Stopped {
		key = binary.AppendUvarint(key, uint64(id))
	}
	for _, claim := range e.Claims {
		key = append(append(append(key, claim.Property...), 0), claim.Kind...)
	}
	g.effects.key = key
	return g.effects.id(func() Effect {
		kept := *e
		kept.Returns = slices.Clone(e.Returns)
		kept.Stopped = slices.Clone(e.Stopped)
		kept.Stride = slices.Clip(e.Stride)
		return kept
	})
}

// Extend adds edges to those that leave a state.
func (g *Graph) Extend(state int32, edges []Edge) {
	first := len(g.edges)
	g.edges = append(append(roomFor(g.edges, len(edges)), g.Out(state)...), edges...)
	g.nodes[state].first = int32(first)
	g.nodes[state].count = int32(len(g.edges) - first)
}

// Statuses gives those of a state's goroutines.
func (g *Graph) Statuses(state int32) []machine.Status {
	return g.statuses.values[g.nodes[state].statuses]
}

// AllStatuses gives each list of statuses that some state has.
func (g *Graph) AllStatuses() [][]machine.Status { return g.statuses.values }

// Status is Done for a goroutine that doesn't exist yet.
func (g *Graph) Status(state int32, id int) machine.Status {
	if statuses := g.Statuses(state); id < len(statuses) {
		return statuses[id]
	}
	return machine.Status{}
}

// Effect gives what an edge's step did.
func (g *Graph) Effect(e Edge) *Effect { return &g.effects.values[e.effect] }

// Out gives the edges that leave a state.
func (g *Graph) Out(state int32) []Edge {
	n := &g.nodes[state]
	return g.edges[n.first:][:n.count]
}

// FirstWay is the way by which a state was first reached.
func (g *Graph) FirstWay(state int32) []Edge {
	_, way := g.WayFrom(state, func(int32) bool { return false })
	return way
}

// WayFrom gives the end of FirstWay, from the last state on it that is a start, or else from the first.
func (g *Graph) WayFrom(state int32, isStart func(int32) bool) (start int32, way []Edge) {
	for start = state; start != 0 && !isStart(start); start = g.nodes[start].parent {
		way = append(way, g.nodes[start].via)
	}
	slices.Reverse(way)
	return start, way
}

// roomFor makes room for n more by doubling. Append grows a long slice by a quarter, and so copies it five times over.
func roomFor[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return slices.Grow(s, len(s)+n)
}

// table maps the hashes of states to their numbers. Two states are taken to be
// one if all 64 bits agree: among a million, the odds of a mistake are 3 in 10⁸.
type table struct {
	slots []slot
	count int
}

type slot struct {
	hash uint64
	next int32 // the state's number plus one
}

// add gives the number of a hash, which is the next one if it is new.
func (t *table) add(hash uint64) (state int32, added bool) {
	if 2*t.count >= len(t.slots) {
		old := t.slots
		t.slots = make([]slot, max(64, 4*len(old)))
		for _, s := range old {
			if s.next != 0 {
				*t.find(s.hash) = s
			}
		}
	}
	s := t.find(hash)
	added = s.next == 0
	if added {
		t.count++
		*s = slot{hash, int32(t.count)}
	}
	return s.next - 1, added
}

func (t *table) find(hash uint64) *slot {
	for i := hash; ; i++ {
		if s := &t.slots[i&uint64(len(t.slots)-1)]; s.next == 0 || s.hash == hash {
			return s
		}
	}
}
