package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// Most of a state is what the scenario has set up: its books, closures and the variables that they capture.
// That lasts as long as the case does, and little of it changes. So a search makes it static, as package variables are.
//
// The program can't tell, since only addresses change. Nor do states that differ come to hash alike. But states
// that differ only in which pinned object plays which part, or in one that has died, are no longer taken for one.
// So the submission's objects stay free to move: the nodes of a queue lock change hands all the time.

// PinSetup pins the scenario's objects, if the case has started a client and they aren't pinned yet. Objects move.
func (m *Machine) PinSetup() {
	isClient := func(g *goroutine) bool { return g.client }
	if m.Heap.Floor() != 0 || m.halted || !slices.ContainsFunc(m.goroutines.all[1:], isClient) {
		return
	}
	m.Heap.Pin(m.scenarioVariables, m.roots, func(site uint32) bool {
		return site == code.MachineSite || site == code.TextSite || m.Program.Sites[site].Scenario && !m.Program.Sites[site].Grows
	})
	m.Effects.Moved = true
}

func (m *Machine) scenarioVariables(visit func(*Cell)) {
	for _, g := range m.goroutines.all {
		for depth, f := range g.frames {
			if f.fn.Origin != code.Scenario {
				continue
			}
			for _, register := range g.liveCells(depth) {
				visit(&g.stack[f.base+register])
			}
		}
	}
}
