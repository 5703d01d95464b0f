package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
)

// filter says which edges a cycle may use.
type filter func(from int32, e edge) bool

// component is a set of states that a run can stay among for ever.
type component struct {
	states []int32
	keep   filter // the edges that it uses, if they stay inside
	moves  []bool // by goroutine
	// closed says that no step at all leads out, and progress that a call returns inside.
	closed, progress, counted bool
}

// cycles finds fair cycles by refining strongly connected components (Emerson
// and Lei, 1987). Fairness is strong: a goroutine that keeps being able to move
// does move, which is also what Mutex promises; and a case of a select that
// keeps being ready when it runs is taken.
type cycles struct {
	*graph
	// settlers makes a client in Settle one that must move in the end.
	settlers bool
	visit    func(component)

	group, order, low []int32 // by state, less offset
	offset, groups    int32
}

// findCycles visits each largest fair component of states, which must be in ascending order.
func (g *graph) findCycles(states []int32, keep filter, settlers bool, visit func(component)) {
	if len(states) == 0 {
		return
	}
	c := &cycles{graph: g, settlers: settlers, visit: visit, offset: states[0]}
	n := len(g.nodes) - int(c.offset)
	c.group, c.order, c.low = make([]int32, n), make([]int32, n), make([]int32, n)
	c.split(states, keep)
}

func (c *cycles) mark(states []int32) int32 {
	c.groups++
	for _, state := range states {
		c.group[state-c.offset], c.order[state-c.offset] = c.groups, 0
	}
	return c.groups
}

func (c *cycles) in(group, state int32) bool {
	return state >= c.offset && c.group[state-c.offset] == group
}

// split finds strongly connected components (Tarjan, 1972), without recursion.
func (c *cycles) split(states []int32, keep filter) {
	type call struct {
		state, edge int32
		loops       bool
	}
	group, count := c.mark(states), int32(0)
	var calls []call
	var stack []int32
	var found [][]int32
	enter := func(state int32) {
		count++
		c.order[state-c.offset], c.low[state-c.offset] = count, count
		calls, stack = append(calls, call{state: state}), append(stack, state)
	}
	for _, root := range states {
		if c.in(group, root) {
			enter(root)
		}
		for len(calls) > 0 {
			top := &calls[len(calls)-1]
			state, low := top.state, &c.low[top.state-c.offset]
			if out := c.out(state); int(top.edge) < len(out) {
				e := out[top.edge]
				top.edge++
				switch {
				case !c.in(group, e.to) || !keep(state, e):
				case c.order[e.to-c.offset] == 0:
					enter(e.to)
				default:
					*low, top.loops = min(*low, c.order[e.to-c.offset]), true
				}
				continue
			}
			loops := top.loops
			if calls = calls[:len(calls)-1]; *low < c.order[state-c.offset] {
				parent := &c.low[calls[len(calls)-1].state-c.offset]
				*parent = min(*parent, *low)
				continue
			}
			start := len(stack) - 1
			for stack[start] != state {
				start--
			}
			for _, member := range stack[start:] {
				c.group[member-c.offset] = 0
			}
			if loops || start < len(stack)-1 {
				found = append(found, slices.Clone(stack[start:]))
			}
			stack = stack[:start]
		}
	}
	for _, members := range found {
		c.refine(members, keep)
	}
}

func (c *cycles) obliged(status machine.Status) bool {
	return status.Activity == machine.Ready || c.settlers && status.Activity == machine.Settling
}

// choice names one goroutine's select.
type choice struct {
	goroutine uint16
	site      uint32
}

// refine takes out of a component what a fair run can't keep coming back to.
func (c *cycles) refine(states []int32, keep filter) {
	group := c.mark(states)
	found := component{states: states, keep: keep, closed: true, moves: make([]bool, len(c.view(states[0])))}
	var taken map[choice]uint64
	for _, state := range states {
		for _, e := range c.out(state) {
			if !c.in(group, e.to) {
				found.closed = false
			} else if keep(state, e) {
				for int(e.goroutine) >= len(found.moves) {
					found.moves = append(found.moves, false)
				}
				did := c.effect(e)
				found.moves[e.goroutine] = true
				found.progress, found.counted = found.progress || len(did.returns) > 0, found.counted || did.counted
				if did.fair.Site != 0 {
					if taken == nil {
						taken = map[choice]uint64{}
					}
					taken[choice{e.goroutine, did.fair.Site}] |= 1 << did.fair.Taken
				}
			}
		}
	}
	fair := slices.DeleteFunc(slices.Clone(states), func(state int32) bool {
		for id, status := range c.view(state) {
			if c.obliged(status) && (id >= len(found.moves) || !found.moves[id]) {
				return true
			}
		}
		return false
	})
	passesOver := func(e edge) bool {
		made := c.effect(e).fair
		return made.Offered&^taken[choice{e.goroutine, made.Site}] != 0
	}
	switch {
	case len(fair) < len(states):
		c.split(fair, keep)
	case taken != nil && slices.ContainsFunc(states, func(state int32) bool {
		return slices.ContainsFunc(c.out(state), func(e edge) bool { return c.in(group, e.to) && keep(state, e) && passesOver(e) })
	}):
		c.split(states, func(from int32, e edge) bool { return keep(from, e) && !passesOver(e) })
	default:
		c.visit(found)
	}
}
