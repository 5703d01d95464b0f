package trace

import (
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
)

// tellLockedOut gives a step to each goroutine whose mutex was taken as it was about to lock it.
// The machine makes no move for that, since it would change nothing. Those that move in the loop to come are told there.
func (n *Narrator) tellLockedOut(loop []schedule.Move) {
	last := map[int]finding.StepKind{}
	for _, l := range n.lines {
		if l.Text != startsWaiting {
			last[l.Goroutine] = l.Kind
		}
	}
	for id, status := range n.m.Statuses(nil) {
		if status.Activity == machine.Blocked && n.top(id).At.Op == code.OpLock && last[n.goroutines[id].lane] != finding.Block && !movesIn(loop, id) {
			n.parked(id, n.top(id).At)
		}
	}
}

func movesIn(moves []schedule.Move, id int) bool {
	return slices.ContainsFunc(moves, func(m schedule.Move) bool { return int(m.Goroutine) == id })
}

// standstill tells a run that gets no further.
func (n *Narrator) standstill(f *finding.Finding, w *schedule.Witness) {
	n.tellLockedOut(w.Loop)
	start := len(n.lines)
	n.loop = start
	n.run.Deeds = machine.Deeds{}
	n.play(w.Loop)
	moves := func(id int) bool { return movesIn(w.Loop, id) }
	served := slices.ContainsFunc(n.lines[start:], func(l line) bool { return l.Kind == finding.Call })
	if len(w.Loop) > 0 && !slices.ContainsFunc(n.lines[start:], func(l line) bool { return !l.hidden && !l.plain && l.Kind != finding.Print }) {
		for i := start; i < len(n.lines); i++ {
			n.lines[i].kept = true
		}
	}
	for i := start; i < len(n.lines) && f.Kind == finding.BusyWait; i++ {
		l := &n.lines[i] // what it keeps looking at matters, though nobody writes it
		l.kept = l.kept || l.Kind == finding.Read && !l.pointer && !l.private && !l.hidden
	}
	f.At = n.position(w.Victim)
	var stuck, running []string
	var stranded []int
	if w.Stranded {
		stranded = n.m.Stranded()
		f.Notes = append(f.Notes, "Other goroutines run on, but none of them can reach what "+n.name(w.Victim)+" waits for.")
	}
	f.Trace.Waits = n.waits(func(id int, status machine.Status) bool {
		if id != w.Victim && w.Endless && !n.stuckInDemo(id, moves(id), f.Kind) {
			return false
		}
		if id != w.Victim && (served && moves(id) || f.Kind == finding.BusyWait || w.Stranded && !slices.Contains(stranded, id)) {
			return false
		}
		if moves(id) {
			running = append(running, n.name(id))
		} else if status.Call != 0 || n.program {
			stuck = append(stuck, n.name(id))
		}
		return true
	})
	if len(f.Trace.Waits) > 0 && f.Kind == finding.Starvation && served {
		victim := &f.Trace.Waits[slices.IndexFunc(f.Trace.Waits, func(x finding.Wait) bool { return x.Goroutine == n.goroutines[w.Victim].lane })]
		victim.Text, victim.For = strings.Replace(victim.Text, "spins", "keeps trying", 1), nil
	}
	for i, wait := range f.Trace.Waits {
		if n.blocksFrom(start, wait.Goroutine) { // so it neither spins nor is stuck on one lock
			f.Trace.Waits[i].Text = strings.Replace(wait.Text, "spins", "keeps waking and waiting again", 1)
			delete(n.blocked, wait.Goroutine)
		}
	}
	for id, status := range n.m.Statuses(nil) {
		if status.Activity == machine.Resting && !moves(id) && !served && f.Kind != finding.BusyWait {
			f.Notes = append(f.Notes, n.name(id)+" stays in its remainder section, as it may.")
		}
	}
	f.Message = n.verdict(f.Kind, w.Victim, start, stuck, running)
	if (w.Endless || n.program && schedule.Ended(n.run.Statuses)) && f.Kind == finding.Livelock {
		f.Message = "livelock: " + and(running) + " can only spin from here on"
	}
	if f.Kind == finding.Livelock && n.m.Program.IdleClock && n.m.Program.Clock {
		f.Notes = append(f.Notes, "The clock moves only while every goroutine is blocked, and one of them waits for it.")
	}
	if f.Kind == finding.Starvation && served {
		f.Notes = append(f.Notes, n.wokenInVain(w.Victim, start)...)
	}
	if len(w.Loop) > 0 && (served || len(running) > 1) && f.Kind != finding.BusyWait && n.trustsLuck() {
		f.Notes = append(f.Notes, "A sleep or a random wait does not rule this schedule out: "+
			"a sleep only lets others run, and a random number may be any number in its range.")
	}
}

// stuckInDemo reports whether a goroutine is stuck in the way that a finding is about, in the loop just told.
func (n *Narrator) stuckInDemo(id int, moves bool, kind finding.Kind) bool {
	if kind == finding.Livelock {
		return moves && !n.run.Deeds.Works(id)
	}
	return !moves && (id != 0 || !n.m.KeepsAlive())
}

// callWaits reports whether some client is in a call into the submission.
func (n *Narrator) callWaits() bool {
	return slices.ContainsFunc(n.m.Statuses(nil), func(s machine.Status) bool { return s.Call != 0 && s.Activity != machine.Settling })
}

// blocking tells a run in which a call that should be lock-free gets nowhere.
func (n *Narrator) blocking(f *finding.Finding, w *schedule.Witness) {
	n.tellLockedOut(nil)
	n.loop = len(n.lines)
	n.play(w.Loop)
	f.At = n.position(w.Victim)
	var running, stalled []string
	f.Trace.Waits = n.waits(func(_ int, status machine.Status) bool { return status.Call != 0 })
	for i, wait := range f.Trace.Waits {
		moves := slices.ContainsFunc(w.Loop, func(m schedule.Move) bool { return n.goroutines[m.Goroutine].lane == wait.Goroutine })
		switch rest, spins := strings.CutPrefix(wait.Text, "spins"); {
		case moves:
			running = append(running, n.lanes[wait.Goroutine])
		case spins:
			stalled = append(stalled, n.lanes[wait.Goroutine])
			f.Trace.Waits[i].Text = "is paused by the scheduler" + rest
		}
	}
	switch who := n.name(w.Victim); {
	case len(w.Loop) == 0:
		f.Message = who + " blocks" + n.within(w.Victim) + ", which a lock-free call never does"
	case len(running) > 1:
		f.Message = and(running) + " can keep running with no call ever returning"
	case len(stalled) > 0:
		f.Message = who + " spins" + n.within(w.Victim) + " for as long as the scheduler pauses " + and(stalled)
	default:
		f.Message = who + " spins for ever" + n.within(w.Victim)
	}
}

// blocksFrom reports whether a lane blocks at or after a line.
func (n *Narrator) blocksFrom(start, lane int) bool {
	return slices.ContainsFunc(n.lines[start:], func(l line) bool { return l.Goroutine == lane && l.Kind == finding.Block })
}

func (n *Narrator) verdict(kind finding.Kind, victim, loop int, stuck, running []string) string {
	who, a := n.name(victim), n.goroutines[victim]
	served, blocks := n.served(loop), n.blocksFrom(loop, a.lane)
	switch {
	case a.setupFrom >= 0 && kind != finding.BusyWait:
		return a.call + " never returns"
	case kind == finding.BusyWait && n.m.Name(victim) == "" && !n.callWaits():
		return who + ", which your code started, keeps running when there is nothing left to do"
	case kind == finding.BusyWait && blocks && n.m.Name(victim) == "":
		return who + ", which your code started, keeps running while a call waits: whenever it blocks, it is woken again"
	case kind == finding.BusyWait && blocks:
		return who + " keeps running while it waits" + n.within(victim) + ": whenever it blocks, it is woken again"
	case kind == finding.BusyWait && n.m.Name(victim) == "":
		return who + ", which your code started, keeps running while a call waits, and never blocks"
	case kind == finding.BusyWait:
		return who + " keeps running while it waits" + n.within(victim) + ", and never blocks"
	case kind == finding.Starvation && len(served) == 1:
		return who + " waits for ever" + n.within(victim) + ", while " + served[0] + " is served again and again"
	case kind == finding.Starvation && len(served) > 1:
		return who + " waits for ever" + n.within(victim) + ", while " + and(served) + " are served again and again"
	case kind == finding.Starvation:
		return who + " waits for ever" + n.within(victim)
	case kind == finding.Leak:
		return n.lanes[0] + " has returned, and " + who + " is blocked for ever"
	case kind == finding.Deadlock && len(stuck) > 1:
		return "deadlock: " + and(stuck) + " are blocked for ever"
	case kind == finding.Deadlock:
		return "deadlock: " + who + " is blocked for ever" + n.within(victim)
	case n.program && slices.Equal(running, []string{n.lanes[0]}):
		return "livelock: " + n.lanes[0] + " goes round for ever, and never returns"
	case n.program && len(running) > 0 && running[0] == n.lanes[0]:
		return "livelock: " + and(running) + " can go round for ever, so " + n.lanes[0] + " never returns"
	case n.program:
		return "livelock: " + n.lanes[0] + " never returns, while " + and(running) + " can go round for ever"
	case len(running) > 1:
		return "livelock: " + and(running) + " keep running, but no call ever returns"
	case len(running) == 1 && running[0] == who:
		return who + " spins for ever" + n.within(victim) + ", and nobody will let it through"
	}
	return who + " waits for ever" + n.within(victim) + ", while " + and(running) + " spins"
}
