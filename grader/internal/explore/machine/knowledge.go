package machine

import (
	"maps"
	"math/bits"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// Knowledge is what a search has learned about a program. It decides where
// steps end and which states count as one, so a schedule means something only
// together with the knowledge that it was found under.
type Knowledge struct {
	// Cautious ends a step before every plain access that follows its operation.
	Cautious bool
	// Unreduced makes every plain access a visible operation, and merges no
	// operations. It is the yardstick that the reductions are tested against.
	Unreduced bool
	// Anchored keeps the value of the largest of each family of growing counters, besides their order.
	Anchored bool

	written, racy []bool            // by class
	growing       []bool            // by family
	related       map[uint32]uint32 // growing counters that are compared: a union-find forest
	watching      bool              // some call's waiting is observed
}

// NewKnowledge knows nothing yet.
func NewKnowledge(program *code.Program) *Knowledge {
	return &Knowledge{
		written: make([]bool, program.Classes),
		racy:    make([]bool, program.Classes),
		growing: make([]bool, min(program.Families, familyMask+1)),
		related: map[uint32]uint32{},
	}
}

// Clone makes an independent copy.
func (k *Knowledge) Clone() *Knowledge {
	c := *k
	c.written, c.racy, c.growing, c.related = slices.Clone(k.written), slices.Clone(k.racy), slices.Clone(k.growing), maps.Clone(k.related)
	return &c
}

// Growing reports whether any counter is taken to grow without end.
func (k *Knowledge) Growing() bool { return slices.Contains(k.growing, true) }

// LearnRace makes the variable of a racing access visible from now on, and
// reports whether that is news.
func (k *Knowledge) LearnRace(a Access) bool {
	if a.OnData() {
		return false
	}
	news := !k.racy[a.class]
	k.racy[a.class], k.written[a.class] = true, true
	return news
}

// LearnGrowth takes each counter that has been hashed with about so many
// values, up to 150, to grow without end. It reports whether that is news.
func (m *Machine) LearnGrowth(values int) bool {
	// Each value sets one of 64 bits, so n of them set about 64(1 - (63/64)ⁿ).
	unset := 64.0
	for range values {
		unset *= 63.0 / 64
	}
	news := false
	for family, seen := range m.seen {
		if float64(bits.OnesCount64(^seen)) <= unset && !m.Knowledge.growing[family] {
			m.Knowledge.growing[family], news = true, true
		}
	}
	return news
}

// A counter's tag holds its family, which is the addition that first made it,
// and above that a group that tells apart the variables of one family.
const (
	familyMask = 1<<16 - 1
	groupMask  = 1<<14 - 1
)

func (k *Knowledge) grows(tag uint32) bool { return k.growing[tag&familyMask] }

func (k *Knowledge) root(tag uint32) uint32 {
	for len(k.related) > 0 {
		parent, ok := k.related[tag]
		if !ok {
			break
		}
		tag = parent
	}
	return tag
}

// compared notes that the distance between two counters matters.
func (m *Machine) compared(a, b uint32) {
	k := m.Knowledge
	if a == code.Inert || b == code.Inert || !k.grows(a) || !k.grows(b) {
		return
	}
	if a, b = k.root(a), k.root(b); a != b {
		k.related[a], m.Learned = b, true
	}
}

// count gives the tag for a + b or a - b.
func (m *Machine) count(a, b Cell, subtract bool, fresh uint32) uint32 {
	tag := code.Counter | fresh
	switch {
	case a.X&b.X&code.Counter != 0 && subtract:
		if m.compared(a.X, b.X); m.gauging {
			m.spans = append(m.spans, a.N-b.N)
		}
		return 0
	case a.X&code.Counter != 0 && a.X != code.Inert:
		tag = a.X
	case b.X&code.Counter != 0 && b.X != code.Inert:
		tag = b.X
	}
	if m.Knowledge.grows(tag) {
		m.result.Counted = true
	}
	return tag
}
