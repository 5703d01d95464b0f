package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// gauge collects the comparisons of counters in one turn of a loop.
type gauge struct {
	gauging bool
	gaps    []gap
	// spans holds the differences between counters. They bear no tag, so they are known by value.
	spans []uint64
}

// measure notes a comparison, if either side is a counter or a difference of two.
func (g *gauge) measure(in *code.Instr, a, b Cell) {
	if (a.X|b.X)&code.Counter != 0 || slices.Contains(g.spans, a.N) || slices.Contains(g.spans, b.N) {
		g.gaps = append(g.gaps, gap{in.ID, int64(a.N - b.N)})
	}
}

// gap is the distance between the two sides of a comparison.
type gap struct {
	instr    uint32
	distance int64
}

// leap skips over one goroutine's counting loop, whose turn has move.Turn steps.
// That is how a limit of a billion tries is reached.
func (m *Machine) leap(move Move) *Result {
	id := int(move.Goroutine)
	skipped, _ := m.SkipTurns(func() bool {
		for range move.Turn {
			if m.halted || m.activity(m.goroutines[id]) != Ready || len(m.Step(Move{Goroutine: move.Goroutine}).Returns) > 0 {
				return false
			}
		}
		return true
	})
	m.result.Skipped = skipped
	return &m.result
}

// SkipTurns runs two turns of a loop, unless turn returns false. It reports
// whether the loop is nearing a limit: a comparison of counters that will come
// out differently. If so, and the loop only counts, it also skips the turns that
// must go the same way, by moving each counter on to just before that.
func (m *Machine) SkipTurns(turn func() bool) (skipped int64, nearing bool) {
	const farthest = 1 << 40 // turns; a limit beyond that is none
	var gaps [2][]gap
	var before *Snapshot
	for i := range gaps {
		before, m.gauge = m.Save(nil), gauge{gauging: true}
		whole := turn()
		if gaps[i], m.gauge = m.gaps, (gauge{}); !whole || m.halted {
			return 0, false
		}
		m.collect() // so that each object has the same address after both turns
	}
	turns := turnsToGo(gaps[0], gaps[1])
	if turns == 0 || turns >= farthest {
		return 0, false
	}
	if turns -= 2; turns > 0 && m.extrapolate(before, uint64(turns)) {
		return turns, true
	}
	return 0, true
}

// turnsToGo is how many more turns close the first gap that is closing, or 0.
func turnsToGo(first, second []gap) (turns int64) {
	if !slices.EqualFunc(first, second, func(a, b gap) bool { return a.instr == b.instr }) {
		return 0
	}
	for i, now := range second {
		if change := first[i].distance - now.distance; change != 0 && now.distance/change >= 0 && (turns == 0 || now.distance/change < turns) {
			turns = max(1, now.distance/change)
		}
	}
	return turns
}

// extrapolate repeats the change since a snapshot, if nothing but counters has changed.
func (m *Machine) extrapolate(before *Snapshot, turns uint64) bool {
	if len(before.heap) != len(m.heap)-m.static || len(before.changed) != len(m.dirty) || len(before.goroutines) != len(m.goroutines) {
		return false
	}
	type change struct {
		cell *Cell
		by   uint64
	}
	var changes []change
	steady := true
	compare := func(now *Cell, was Cell) {
		switch {
		case now.N == was.N && now.R == was.R, now.X == code.Inert:
		case now.X&code.Counter != 0:
			changes = append(changes, change{now, now.N - was.N})
		default:
			steady = false
		}
	}
	for i, was := range before.heap {
		compare(&m.heap[m.static+i], was)
	}
	for i, was := range before.changed {
		compare(&m.heap[m.dirty[i]], was)
	}
	for id, old := range before.goroutines {
		if old.state == done && m.goroutines[id].state == done {
			continue
		}
		g := m.own(id)
		if g.place() != old.place() {
			return false
		}
		for depth, f := range g.frames {
			for _, register := range g.liveCells(depth) {
				compare(&g.stack[f.base+register], old.stack[f.base+register])
			}
		}
	}
	if !steady {
		return false
	}
	for _, c := range changes {
		c.cell.N += turns * c.by
	}
	m.clock += int64(turns) * (m.clock - before.clock)
	return true
}
