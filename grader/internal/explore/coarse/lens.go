package coarse

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
)

// How a hash treats a counter. Any greater family is one whose members are compared by their order.
const (
	exact = iota
	ignored
	deadlines
)

// lens is the machine.View that a profile has settled on.
type lens struct {
	family []uint32        // by instruction
	logs   map[uint32]bool // the sites whose objects are left out
	ranked []member        // of the hash under way
}

// member is a counter whose order matters.
type member struct {
	family uint32
	index  int32
	value  int64
}

// Blurs reports whether the view leaves out any counter or object.
func (p *Profile) Blurs() bool {
	return len(p.logs) > 0 || slices.ContainsFunc(p.family, func(family uint32) bool { return family != exact })
}

// Refocus settles the view on all that has been seen so far, and reports whether it has changed.
func (p *Profile) Refocus() bool {
	family, logs := p.families(), map[uint32]bool{}
	for site, g := range p.objects {
		// A slice that is appended to doubles, so a log has had a few sizes, and a buffer or a table no more than it needs.
		const fewestSizes, smallest = 5, 256
		if bits.OnesCount64(g.sizes) >= fewestSizes && g.largest >= smallest {
			logs[site] = true
		}
	}
	changed := !maps.Equal(logs, p.logs)
	for id := range p.family {
		changed = changed || p.counters[id].kept && min(family[id], deadlines) != min(p.family[id], deadlines)
	}
	p.family, p.logs = family, logs
	return changed
}

// families decides how each counter is treated.
func (p *Profile) families() []uint32 {
	p.spread(func(l link) bool { // what an index is computed from is used too
		from := &p.counters[l.from]
		news := l.kind != compared && p.counters[l.to].used && !from.used
		from.used = from.used || news
		return news
	})
	family := make([]uint32, len(p.counters))
	for id := range p.counters {
		if c := &p.counters[id]; c.values() >= many || c.values() >= several && !c.used {
			family[id] = ignored
		}
	}
	p.spread(func(l link) bool {
		a, b := family[l.from], family[l.to]
		joint := max(a, b)
		if l.kind == compared {
			joint = max(joint, deadlines+l.from)
		}
		if a == exact || b == exact || l.kind == derived || a == joint && b == joint {
			return false
		}
		family[l.from], family[l.to] = joint, joint
		return true
	})
	return family
}

// spread applies a rule to every link until nothing changes. Each rule only raises values, so their order doesn't matter.
func (p *Profile) spread(rule func(link) (changed bool)) {
	for changed := true; changed; {
		changed = false
		for l := range p.links {
			changed = rule(l) || changed
		}
	}
}

// Number implements machine.View.
func (p *Profile) Number(c machine.Cell) machine.Cell {
	family := uint32(ignored)
	if c.X == machine.DeadlineTag {
		family = deadlines
	} else if instr, ok := counterOf(c); ok {
		p.counters[instr].kept = true
		family = p.family[instr]
	}
	switch family {
	case exact:
		return machine.Cell{N: c.N}
	case ignored:
		return machine.Cell{X: code.Tag}
	}
	p.ranked = append(p.ranked, member{family, int32(len(p.ranked)), int64(c.N)})
	return machine.Cell{N: 1, X: code.Tag}
}

// Hides implements machine.View.
func (p *Profile) Hides(site uint32, size int) bool {
	if p.objects[site] == nil {
		p.objects[site] = &growth{}
	}
	g := p.objects[site]
	g.sizes |= 1 << (code.Mix(uint64(size), 0) & 63)
	g.largest = max(g.largest, size)
	return p.logs[site]
}

// Sum implements machine.View. It hashes the order of each family's values, and how close they are if they are close.
func (p *Profile) Sum() (sum uint64) {
	const far = 3
	slices.SortFunc(p.ranked, func(a, b member) int { return cmp.Or(cmp.Compare(a.family, b.family), cmp.Compare(a.value, b.value)) })
	rank := uint64(0)
	for i, c := range p.ranked {
		if i == 0 || p.ranked[i-1].family != c.family {
			rank = 0
		} else {
			rank += min(uint64(c.value-p.ranked[i-1].value), far)
		}
		sum += code.Mix(uint64(c.index), rank)
	}
	p.ranked = p.ranked[:0]
	return sum
}
