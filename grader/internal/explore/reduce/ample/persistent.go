package ample

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
)

// Persistent: only a set of goroutines is moved whose next steps commute with all that the others
// can do before one of the set has moved (Godefroid, 1996; built as Valmari's stubborn sets are).
//
// Argument: in any run from here, the first step by one of the set can be made first instead. So every
// final state is still reached. A step that is put off stays possible, and is made in the end provided that
// every cycle has a state in which all goroutines move, which the search sees to. Two accesses that race
// don't commute, so whenever one is in the set, so is the other's goroutine.
//
// The set starts with one goroutine. For each member that can move it takes in all whose future conflicts
// with that member's step, and for each that is blocked all whose future could free it.
//
// A select commutes as a send or a receive does if its other cases only wait for a close. One that has parked and
// is then woken by that close could as well have come after it, and may then take that case whatever else is ready.
// Likewise a sender whose channel is closed. That is not so once the idle clock has moved, and the machine then says so.
//
// Condition: the futures are complete. They are those that the search has seen. Suppose that others could do
// something that it hasn't seen. Up to the first such action their steps commute with the set's, so they
// can still be made after it, and the search does see that action: or at least that a goroutine awaits it.

// conflicts is what doesn't commute with a node's step.
type conflicts struct {
	// nodes have something in their future that conflicts in any state.
	nodes nodeSet
	// groups holds the uses of WaitGroups, whose conflicts depend on the state.
	groups []machine.Use
}

const (
	anyMode    = machine.Disturbs - 1
	groupModes = machine.Adds | machine.Dones | machine.Joins
)

// opposed gives the modes of a later use of a resource that don't commute with a use that is possible now.
func (f *futures) opposed(resource machine.Resource, mode machine.Mode) machine.Mode {
	switch mode {
	case machine.ReadsOwn, machine.WritesOwn: // others can get at it only by way of this goroutine
		return 0
	case machine.Reads:
		return anyMode &^ (machine.Reads | machine.ReadsOwn | machine.Joins)
	case machine.Tallies: // the sum is the same in any order, even if it wraps
		return anyMode &^ machine.Tallies
	case machine.Unlocks: // no one can lock it first; an unlock that is fatal counts as a write
		return anyMode &^ (machine.Locks | machine.Unlocks)
	case machine.Sends, machine.Closes: // whichever of the two comes first, the receiver gets the same
		return anyMode &^ machine.Receives
	case machine.Receives, machine.Watches:
		opposed := anyMode
		if mode == machine.Receives {
			opposed &^= machine.Sends | machine.Closes
		}
		if len(f.mayUse(resource, machine.Sends|machine.Writes)) == 0 { // receivers compete only for values
			opposed &^= machine.Receives | machine.Watches
		}
		return opposed
	case machine.Adds, machine.Dones, machine.Joins:
		if !f.misused {
			return anyMode &^ groupModes
		}
	}
	return anyMode
}

// freeing gives the modes of use that can end a wait.
func freeing(mode machine.Mode) machine.Mode {
	switch mode {
	case machine.Locks:
		return machine.Unlocks | machine.Writes | machine.WritesOwn
	case machine.Sends:
		return machine.Receives | machine.Watches | machine.Closes | machine.Writes
	case machine.Receives, machine.Watches:
		return machine.Sends | machine.Closes | machine.Writes
	case machine.Joins:
		return machine.Writes // and enough Dones
	}
	return anyMode &^ (machine.Reads | machine.ReadsOwn)
}

func (f *futures) conflictsOf(n node) conflicts {
	found, known := f.conflicting[n]
	if known {
		return found
	}
	var direct []node
	for _, resource := range f.nodes[n].resources {
		var opposed machine.Mode
		for mode, modes := machine.Mode(1), f.uses[nodeUse{n, resource}]; mode <= modes; mode <<= 1 {
			if modes&mode != 0 {
				opposed |= f.opposed(resource, mode)
			}
			if modes&mode&groupModes != 0 {
				found.groups = append(found.groups, machine.Use{Resource: resource, Mode: mode})
			}
		}
		direct = append(direct, f.direct(machine.Use{Resource: resource, Mode: opposed})...)
	}
	found.nodes = f.leadingTo(append(direct, f.direct(machine.Use{Mode: machine.Disturbs})...))
	f.conflicting[n] = found
	return found
}

// closure is a persistent set as it is built.
type closure struct {
	*situation
	futures *futures
	inside  []bool
	order   []int // its members, as they came in
	movers  []int // those that are to be moved
}

func (x *closure) add(id int) {
	p := x.members[id]
	if x.inside[id] || p.standing == gone {
		return
	}
	x.inside[id] = true
	x.order = append(x.order, id)
	// A goroutine's twin is moved in its place.
	if p.twin != 0 {
		id = int(p.twin)
	}
	if p.standing == enabled && !slices.Contains(x.movers, id) {
		x.movers = append(x.movers, id)
	}
}

func (x *closure) addAt(nodes nodeSet) {
	if len(nodes) == 0 {
		return
	}
	*x.futures.work += int64(len(x.members)) / 2
	for id, p := range x.members {
		if nodes.has(p.node) {
			x.add(id)
		}
	}
}

func (x *closure) addAll() {
	for id := range x.members {
		x.add(id)
	}
}

// takeIn adds the goroutines that one member calls for.
func (x *closure) takeIn(id int) {
	switch p := x.members[id]; {
	case p.standing == held, p.standing == enabled && x.futures.nodes[p.node].disturbs:
		x.addAll()
	case p.standing == enabled && x.parksInWait(p):
		x.addForParking(id, x.awaits[p.first])
	case p.standing == enabled:
		found := x.futures.conflictsOf(p.node)
		x.addAt(found.nodes)
		for _, use := range found.groups {
			x.addForGroup(id, use)
		}
	default:
		for _, use := range x.awaits[p.first:p.last] {
			x.addAt(x.futures.mayUse(use.Resource, freeing(use.Mode)))
		}
	}
}

// close builds the persistent set round a goroutine, and gives those of it that are to be moved. It gives up at enough of them.
func (c *Chooser) close(s *situation, seed, enough int) []int {
	x := closure{situation: s, futures: &c.futures, inside: make([]bool, len(s.members))}
	x.add(seed)
	for next := 0; next < len(x.order) && len(x.movers) < enough; {
		x.takeIn(x.order[next])
		next++
		if next == len(x.order) { // the more members there are, the fewer others can end a Wait
			x.addForWaiters()
		}
	}
	return x.movers
}

// smallestSet tries the persistent sets round the first few goroutines that can move.
func (c *Chooser) smallestSet(s *situation, movers []int) (seed int, ample, rest []int) {
	const mostSeeds = 32
	seed, ample = -1, movers
	for _, id := range movers[:min(len(movers), mostSeeds)] {
		if set := c.close(s, id, len(ample)); len(set) < len(ample) {
			seed, ample = id, set
		}
		if len(ample) == 1 {
			break
		}
	}
	slices.Sort(ample)
	return seed, ample, slices.DeleteFunc(slices.Clone(movers), func(id int) bool { return slices.Contains(ample, id) })
}
