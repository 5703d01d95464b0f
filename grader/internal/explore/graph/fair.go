package graph

import (
	"maps"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
)

// Filter says which edges a cycle may use.
type Filter func(e Edge) bool

// Component is a set of states that a fair run can stay among for ever.
type Component struct {
	States []int32
	// Moving tells who moves in it, by goroutine.
	Moving []bool
	// Closed says that no step at all leads out, Progress that a call returns
	// inside, and Counted that some step inside has that mark.
	Closed, Progress, Counted bool
	// Ticking says that the idle clock moves inside, and Deeds what a demo's goroutines do.
	Ticking bool
	Deeds   machine.Deeds

	unfair bool
	keep   Filter // the edges that it uses, if they stay inside
}

// Cycles is a search for fair cycles, which refines strongly connected components
// (Emerson and Lei, 1987). Fairness is strong: a goroutine that keeps being able
// to move does move, which is also what Mutex promises; and a case of a select
// that keeps being ready when it runs is taken.
type Cycles struct {
	// States are those that a cycle may pass through, in ascending order, and Keep says which edges.
	States []int32
	Keep   Filter
	// Settlers makes a client in check.Settle, or one that waits for the idle clock, one that must move in the end.
	Settlers bool
	// Unfair takes any cycle, fair or not.
	Unfair bool
	// Visit is given each largest fair component.
	Visit func(*Component)
	// Meter is charged for the work, which stops if it is spent.
	Meter *budget.Meter
}

type cycleSearch struct {
	*Graph
	Cycles
	group, order, low []int32 // by state, less offset
	offset, groups    int32
}

// FindCycles makes a search for fair cycles.
func (g *Graph) FindCycles(request Cycles) {
	if len(request.States) == 0 {
		return
	}
	c := &cycleSearch{Graph: g, Cycles: request, offset: request.States[0]}
	n := len(g.nodes) - int(c.offset)
	c.group, c.order, c.low = make([]int32, n), make([]int32, n), make([]int32, n)
	c.split(request.States, request.Keep)
}

// mark puts some states in a new group.
func (c *cycleSearch) mark(states []int32) int32 {
	const stateWork = 8
	c.Meter.Charge(stateWork * int64(len(states)))
	c.groups++
	for _, state := range states {
		c.group[state-c.offset] = c.groups
		c.order[state-c.offset] = 0
	}
	return c.groups
}

func (c *cycleSearch) in(group, state int32) bool {
	return state >= c.offset && c.group[state-c.offset] == group
}

func (c *cycleSearch) split(states []int32, keep Filter) {
	for _, members := range c.components(states, keep) {
		if !c.Meter.Spent() {
			c.refine(members, keep)
		}
	}
}

// components finds the strongly connected components that have a cycle (Tarjan, 1972), without recursion.
func (c *cycleSearch) components(states []int32, keep Filter) (found [][]int32) {
	type call struct {
		state, edge int32
		loops       bool
	}
	group, count := c.mark(states), int32(0)
	var calls []call
	var stack []int32
	enter := func(state int32) {
		count++
		c.order[state-c.offset], c.low[state-c.offset] = count, count
		calls = append(calls, call{state: state})
		stack = append(stack, state)
	}
	for _, root := range states {
		if c.in(group, root) {
			enter(root)
		}
		for len(calls) > 0 {
			top := &calls[len(calls)-1]
			state, low := top.state, &c.low[top.state-c.offset]
			if out := c.Out(state); int(top.edge) < len(out) {
				e := out[top.edge]
				top.edge++
				switch {
				case !c.in(group, e.To) || !keep(e):
				case c.order[e.To-c.offset] == 0:
					enter(e.To)
				default:
					*low = min(*low, c.order[e.To-c.offset])
					top.loops = true
				}
				continue
			}
			loops := top.loops
			calls = calls[:len(calls)-1]
			if *low < c.order[state-c.offset] {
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
	return found
}

// obliged reports whether a goroutine must move, if it keeps having this status.
func obliged(status machine.Status, settlers bool) bool {
	return status.Activity == machine.Ready || status.Activity == machine.Early || settlers && (status.Activity == machine.Settling || status.Activity == machine.Sleeping)
}

// choice names one goroutine's select.
type choice struct {
	goroutine uint16
	site      uint32
}

func (c *Component) move(id int) {
	for id >= len(c.Moving) {
		c.Moving = append(c.Moving, false)
	}
	c.Moving[id] = true
}

func (c *Component) moves(id int) bool { return id < len(c.Moving) && c.Moving[id] }

// refine takes out of a component what a fair run can't keep coming back to.
func (c *cycleSearch) refine(states []int32, keep Filter) {
	group := c.mark(states)
	found := &Component{States: states, keep: keep, Closed: true, unfair: c.Unfair}
	taken, offered := map[choice]uint64{}, map[choice]uint64{}
	for _, state := range states {
		for _, e := range c.Out(state) {
			found.Closed = found.Closed && c.in(group, e.To)
			if !c.in(group, e.To) || !keep(e) {
				continue
			}
			did := c.Effect(e)
			found.move(int(e.Goroutine))
			for _, id := range did.Stopped {
				found.move(id)
			}
			found.Progress = found.Progress || len(did.Returns) > 0
			found.Counted = found.Counted || did.Counted
			found.Ticking = found.Ticking || did.Ticked
			found.Deeds.Add(did.Deeds)
			if did.Fair.Site != 0 {
				taken[choice{e.Goroutine, did.Fair.Site}] |= 1 << did.Fair.Taken
				offered[choice{e.Goroutine, did.Fair.Site}] |= did.Fair.Offered
			}
		}
	}
	fair := slices.DeleteFunc(slices.Clone(states), func(state int32) bool {
		for id, status := range c.Statuses(state) {
			if obliged(status, c.Settlers) && !found.moves(id) {
				return true
			}
		}
		return false
	})
	switch {
	case c.Unfair:
		c.Visit(found)
	case len(fair) < len(states):
		c.split(fair, keep)
	case !maps.Equal(taken, offered):
		c.split(states, func(e Edge) bool {
			made := c.Effect(e).Fair
			return keep(e) && made.Offered&^taken[choice{e.Goroutine, made.Site}] == 0
		})
	default:
		c.Visit(found)
	}
}
