package search

import (
	"encoding/binary"
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
)

// graph is the states visited and the steps between them. It holds no state's
// contents: a state is had again by replaying the way to it.
type graph struct {
	nodes   []node
	edges   []edge
	index   table
	views   interned[[]machine.Status]
	effects interned[effect]
}

type node struct {
	// parent and via are how it was first reached, which is a shortest way.
	parent int32
	via    edge
	view   int32
	// Its edges are edges[first:][:count]. first is -1 until they are known.
	first, count int32
}

// nowhere is where an edge leads that ends the program.
const nowhere = -1

type edge struct {
	to                int32
	goroutine, choice uint16
	effect            int32
}

// effect is what a step did, as far as verdicts depend on it.
type effect struct {
	returns []machine.Return
	claims  []Claim // the assertions that failed, and any crash
	fair    machine.FairChoice
	release bool // of a client in Settle
	// counted marks a step that adds to a growing counter, and bounded one of a
	// loop that is known to end by counting, although its states look alike.
	counted, bounded bool
	stride           stride // the further moves that the edge stands for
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
		if t.ids == nil {
			t.ids = map[string]int32{}
		}
		id = int32(len(t.values))
		t.values, t.ids[string(t.key)] = append(t.values, value()), id
	}
	t.key = t.key[:0]
	return id
}

func flags(all ...bool) (b byte) {
	for i, set := range all {
		if set {
			b |= 1 << i
		}
	}
	return b
}

func (g *graph) viewID(statuses []machine.Status) int32 {
	for _, s := range statuses {
		g.views.key = append(g.views.key, byte(s.Activity)<<2|flags(s.Waiting, s.Daemon), byte(s.Call), byte(s.Call>>8))
	}
	return g.views.id(func() []machine.Status { return slices.Clone(statuses) })
}

func (g *graph) effectID(e *effect) int32 {
	if len(e.returns) == 0 && e.claims == nil && e.fair.Site == 0 && !e.release && !e.counted && len(g.effects.values) > 0 {
		return 0
	}
	key := append(g.effects.key, flags(e.release, e.counted, e.bounded), e.fair.Taken)
	for _, n := range [...]uint64{uint64(e.fair.Site), e.fair.Offered, uint64(e.stride.before), uint64(e.stride.turn), uint64(e.stride.after), uint64(len(e.returns))} {
		key = binary.AppendUvarint(key, n)
	}
	for _, r := range e.returns {
		key = binary.AppendUvarint(key, uint64(r.Goroutine)<<16|uint64(r.Call))
	}
	for _, claim := range e.claims {
		key = append(append(append(key, claim.Property...), 0), claim.Kind...)
	}
	g.effects.key = key
	return g.effects.id(func() effect {
		kept := *e
		kept.returns = slices.Clone(e.returns)
		return kept
	})
}

func (g *graph) view(state int32) []machine.Status { return g.views.values[g.nodes[state].view] }

func (g *graph) effect(e edge) *effect { return &g.effects.values[e.effect] }

func (g *graph) out(state int32) []edge {
	n := &g.nodes[state]
	return g.edges[max(n.first, 0):][:n.count]
}

// status is Done for a goroutine that doesn't exist yet.
func (g *graph) status(state int32, id int) machine.Status {
	if view := g.view(state); id < len(view) {
		return view[id]
	}
	return machine.Status{}
}

func (g *graph) moves(edges []edge) (moves []Move) {
	for _, e := range edges {
		moves = append(moves, g.effect(e).stride.moves(Move{Goroutine: int32(e.goroutine), Choice: uint32(e.choice)})...)
	}
	return moves
}

// firstWay is the way by which a state was first reached.
func (g *graph) firstWay(state int32) (way []edge) {
	for ; state != 0; state = g.nodes[state].parent {
		way = append(way, g.nodes[state].via)
	}
	slices.Reverse(way)
	return way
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
	if added = s.next == 0; added {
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
