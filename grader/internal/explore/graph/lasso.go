package graph

import (
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
)

// duties is what a cycle must do to be fair, and what it has done.
type duties struct {
	owed, moved    map[int]bool
	offered, taken map[choice]uint64
	progress       bool // a call has yet to return
	tick           bool // the idle clock has yet to move
	unfair         bool // nothing is owed to a select's cases
}

func (d *duties) outstanding() bool {
	for id := range d.owed {
		if !d.moved[id] {
			return true
		}
	}
	for c, offered := range d.offered {
		if offered&^d.taken[c] != 0 {
			return true
		}
	}
	return d.progress || d.tick
}

func (d *duties) owes(id int) bool { return d.owed[id] && !d.moved[id] }

func (d *duties) helps(e Edge, did *Effect) bool {
	c := choice{e.Goroutine, did.Fair.Site}
	return d.owes(int(e.Goroutine)) || slices.ContainsFunc(did.Stopped, d.owes) || d.progress && len(did.Returns) > 0 || d.tick && did.Ticked ||
		(d.offered[c]&^d.taken[c])>>did.Fair.Taken&1 != 0
}

func (d *duties) discharge(e Edge, did *Effect) {
	d.moved[int(e.Goroutine)] = true
	for _, id := range did.Stopped {
		d.moved[id] = true
	}
	d.progress = d.progress && len(did.Returns) == 0
	d.tick = d.tick && !did.Ticked
	if c := (choice{e.Goroutine, did.Fair.Site}); c.site != 0 && !d.unfair {
		d.offered[c] |= did.Fair.Offered
		d.taken[c] |= 1 << did.Fair.Taken
	}
}

// FindLoop builds a short fair cycle through a state of a component, in which the victim moves if it
// can. It does the nearest duty until none is left, goes back, and does any that the way back has added.
func (g *Graph) FindLoop(c *Component, through int32, victim int, meter *budget.Meter) (cycle []Edge) {
	const tidyLoops = 2000 // states, so few that no route is given up
	inside := map[int32]bool{}
	for _, state := range c.States {
		inside[state] = true
	}
	meter.Charge(int64(len(c.States)))
	d := duties{map[int]bool{}, map[int]bool{}, map[choice]uint64{}, map[choice]uint64{}, c.Progress, c.Ticking, c.unfair}
	route := Route{Tidy: len(inside) < tidyLoops, Meter: meter}
	arrive := func(state int32) {
		route.From = state
		for id, status := range g.Statuses(state) {
			if c.moves(id) && (obliged(status, true) && !c.unfair || id == victim) {
				d.owed[id] = true
			}
		}
	}
	for arrive(through); d.outstanding() || route.From != through; {
		homeward := !d.outstanding()
		route.Guide = func(_ int, _ int32, e Edge) (int, bool) {
			if !inside[e.To] || !c.keep(e) {
				return -1, false
			}
			return 0, homeward && e.To == through || !homeward && d.helps(e, g.Effect(e))
		}
		way := g.FindRoute(route)
		if way == nil {
			return nil
		}
		for _, e := range way {
			d.discharge(e, g.Effect(e))
			arrive(e.To)
		}
		route.after = &way[len(way)-1]
		cycle = append(cycle, way...)
	}
	return cycle
}
