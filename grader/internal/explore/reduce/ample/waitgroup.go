package ample

import (
	"math"

	"example.com/synclab/grader/internal/explore/machine"
)

// Nearly every program ends its goroutines with one WaitGroup, so its operations had better commute.
// They do under these conditions, as long as no count is ever negative, or leaves zero before a Wait has returned:
//
//   - Done commutes with Done, and Wait with Wait.
//   - Done commutes with Wait if no one but the waiter may Add. Otherwise the order decides whether Wait sees the group reused.
//   - Add commutes with Done if no one else may Wait, and the count covers all the Dones that the others may make.
//
// A goroutine in Wait stays there for as long as the count exceeds the Dones that others may make.

// addForGroup adds the goroutines that conflict with one's use of a WaitGroup.
func (x *closure) addForGroup(id int, use machine.Use) {
	may := func(mode machine.Mode) nodeSet { return x.futures.mayUse(use.Resource, mode) }
	x.addAt(may(machine.Adds))
	switch p := x.members[id]; {
	case use.Mode == machine.Dones:
		if may(machine.Adds).has(p.node) || x.anyOther(id, may(machine.Adds)) {
			x.addAt(may(machine.Joins))
		}
	case use.Mode == machine.Joins && x.anyOther(id, may(machine.Adds)):
		x.addAt(may(machine.Dones))
	case use.Mode == machine.Adds:
		x.addAt(may(machine.Joins))
		counted := p.first < p.last && x.awaits[p.first] == use // it is at the Add, so the count is known
		if !counted || x.anyOther(id, may(machine.Joins)) || x.donesOutside(use.Resource) > int(p.count) {
			x.addAt(may(machine.Dones))
		}
	}
}

// parksInWait reports whether a member's next step does nothing but park in Wait.
func (x *closure) parksInWait(p member) bool {
	return p.first < p.last && x.awaits[p.first].Mode == machine.Joins && p.count > 0 && !x.futures.misused
}

// addForParking adds the goroutines that conflict with such a step. In other states a step from
// the same node goes on past the Wait. All that it does there is still to come, once the goroutine is woken.
func (x *closure) addForParking(id int, use machine.Use) {
	x.addAt(x.futures.mayUse(use.Resource, x.futures.opposed(use.Resource, use.Mode)))
	x.addAt(x.futures.mayUse(0, machine.Disturbs))
	x.addForGroup(id, use)
}

func (x *closure) anyOther(id int, nodes nodeSet) bool {
	for other, p := range x.members {
		if other != id && p.standing != gone && nodes.has(p.node) {
			return true
		}
	}
	return false
}

// addForWaiters adds one goroutine that could help to end a member's Wait, if those outside could end it.
func (x *closure) addForWaiters() {
	for _, id := range x.order {
		p := x.members[id]
		if p.standing != waiting || p.first == p.last || x.awaits[p.first].Mode != machine.Joins {
			continue
		}
		group := x.awaits[p.first].Resource
		if x.donesOutside(group) < int(p.count) && !x.futures.misused {
			continue
		}
		helpers := x.futures.mayUse(group, machine.Dones|machine.Adds)
		for other, q := range x.members {
			if !x.inside[other] && q.standing != gone && helpers.has(q.node) {
				x.add(other)
				return
			}
		}
	}
}

// donesOutside bounds the Dones that the goroutines outside the set may make.
func (x *closure) donesOutside(group machine.Resource) (dones int) {
	some, many := x.futures.mayUse(group, machine.Dones), x.futures.mayDoneMany(group)
	*x.futures.work += int64(len(x.members))
	for id, p := range x.members {
		switch {
		case x.inside[id] || p.standing == gone:
		case many.has(p.node):
			return math.MaxInt
		case some.has(p.node):
			dones++
		}
	}
	return dones
}

// mayDoneMany gives the nodes whose future may have more than one Done: it has one after another, or starts a goroutine that has one.
func (f *futures) mayDoneMany(group machine.Resource) nodeSet {
	many, known := f.manyDones[group]
	if known {
		return many
	}
	var sources []node
	some := f.mayUse(group, machine.Dones)
	for n, facts := range f.nodes {
		if !some.has(node(n)) {
			continue
		}
		for _, e := range facts.before {
			if e.starts || f.uses[nodeUse{e.from, group}]&machine.Dones != 0 {
				sources = append(sources, e.from)
			}
		}
	}
	*f.work += int64(len(f.nodes))
	many = f.leadingTo(sources)
	f.manyDones[group] = many
	return many
}
