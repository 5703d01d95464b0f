package ample

import "example.com/synclab/grader/internal/explore/machine"

// This file learns the futures from the machine's steps.

// step is the step that the machine is making.
type step struct {
	mover  int
	origin node // the mover's
	// at holds the node of each goroutine as the step began, or as it was started in it.
	at []node
}

// Begin comes before each step from a state.
func (c *Chooser) Begin(s Situation, mover int) {
	c.step.mover = mover
	c.step.origin = c.situations[s].members[mover].node
	c.step.at = c.step.at[:0]
	for _, p := range c.situations[s].members {
		c.step.at = append(c.step.at, p.node)
	}
}

// BeginHere is Begin for a state that has no situation, and that no choice is made in.
func (c *Chooser) BeginHere(mover int, statuses []machine.Status) {
	c.step.mover = mover
	c.step.at = c.step.at[:0]
	for id, status := range statuses {
		var n node
		if status.Activity != machine.Done {
			n = c.futures.node(c.m.Node(id))
		}
		c.step.at = append(c.step.at, n)
	}
	c.step.origin = c.step.at[mover]
}

// Use implements machine.Tracker. What a goroutine does as it is woken or started is part of the mover's step too.
func (c *Chooser) Use(id int, use machine.Use) {
	if len(c.step.at) == 0 {
		return // a step is being made again, and all that it does is known
	}
	c.futures.addUse(c.step.at[id], use)
	if id != c.step.mover {
		c.futures.addUse(c.step.origin, use)
	}
}

// Started implements machine.Tracker.
func (c *Chooser) Started(parent, child int) {
	if len(c.step.at) == 0 {
		return
	}
	n := c.futures.node(c.m.Node(child))
	c.futures.addEdge(edge{c.step.at[parent], n, true})
	for len(c.step.at) <= child {
		c.step.at = append(c.step.at, 0)
	}
	c.step.at[child] = n
}

// End follows the step. What a goroutine awaits counts as used, since another may keep it from ever getting that far.
func (c *Chooser) End() {
	for id, from := range c.step.at {
		if !c.m.Changed(id) {
			continue
		}
		c.m.Stance(id, &c.stance)
		to := c.futures.node(c.stance.Node)
		if to != from || id == c.step.mover {
			c.futures.addEdge(edge{from, to, false})
		}
		for _, use := range c.stance.Awaits {
			c.futures.addUse(to, use)
		}
	}
	c.step.at = c.step.at[:0]
}
