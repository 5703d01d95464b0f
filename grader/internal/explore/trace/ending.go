package trace

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
)

// Tell runs a confirmed witness, and gives its finding.
func Tell(problem schedule.Problem, source *load.Program, w *schedule.Witness, meter *budget.Meter) finding.Finding {
	n := New(problem, problem.Exact(w.Rules, meter), source)
	f := finding.Finding{Property: w.Property, Kind: w.Kind}
	switch last := len(w.Path) - 1; w.Kind {
	case finding.Misuse:
		n.play(w.Path)
		return n.misuse(w.Crash)
	case finding.Blocking:
		n.play(w.Path)
		n.blocking(&f, w)
	case finding.Assertion, finding.Fail, finding.Panic, finding.Unsupported:
		n.play(w.Path[:last])
		n.failure(&f, w.Path[last], w.Crash)
		f.Notes = append(f.Notes, n.spareSignal()...)
	case finding.Overtaking:
		n.play(w.Path)
		n.overtaking(&f, w.Victim)
	case finding.Race:
		n.play(w.Path)
		n.race(&f, w.Racers)
		if w.Hasty {
			f.Notes = append(f.Notes, "Only the passing of time keeps these two apart. That is no synchronization: "+n.name(int(w.Racers[0].Goroutine))+" may be this slow.")
		}
	default:
		n.play(w.Path)
		n.standstill(&f, w)
	}
	if len(w.Loop) == 0 {
		n.loop = len(n.lines)
	}
	if f.Kind != finding.Unsupported {
		f.Mistake = n.mistake(&f)
		n.markCauses()
		f.Notes = slices.Concat(n.sharedByValues(), n.wraps, f.Notes)
	}
	waits, accesses := f.Trace.Waits, f.Trace.Accesses
	f.Trace = n.trace(n.loop)
	f.Trace.Waits, f.Trace.Accesses = waits, accesses
	return f
}

// play makes moves. It writes down only the ends of a very long run.
func (n *Narrator) play(moves []schedule.Move) {
	// Each line costs a map of memory, so a large program has shorter ends.
	const shortest, mostMapped = 40, 400_000
	end, mapped := 1500, n.mapped
	for i, move := range moves {
		if n.ended != nil {
			return
		}
		if i >= shortest && i < end && n.mapped-mapped > mostMapped {
			end = i
		}
		if middle := i >= end && i < len(moves)-end; middle != n.skimming {
			n.skim(middle, i-end)
		}
		n.Step(move)
	}
}

// skim begins to pass over moves, or else ends that and says that there were so many.
func (n *Narrator) skim(on bool, moves int) {
	n.skimming = on
	n.quiet = on
	if !on {
		n.lines = append(n.lines, line{Step: omission(max(n.omitted, moves))})
	}
	n.omitted = 0
	clear(n.holders)
	for id := range n.goroutines {
		n.goroutines[id].operation = operation{}
	}
}

// Trace is the run so far, and who is blocked.
func (n *Narrator) Trace() finding.Trace {
	t := n.trace(len(n.lines))
	t.Waits = n.waits(func(_ int, status machine.Status) bool { return status.Activity == machine.Blocked })
	return t
}

func (n *Narrator) name(id int) string { return n.lanes[n.goroutines[id].lane] }

func and(names []string) string {
	const most = 4
	switch last := len(names) - 1; {
	case last < 1:
		return strings.Join(names, "")
	case last >= most:
		return fmt.Sprintf("%s and %d others", strings.Join(names[:most-1], ", "), len(names)-most+1)
	default:
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
}

// preposition joins a wait to what is waited for.
func (n *Narrator) preposition(id int, in *code.Instr) string {
	own := n.goroutines[id].operation.depth == 0 // and not a primitive's use of a channel
	switch {
	case own && in.Op == code.OpSend:
		return " to send on "
	case own && in.Op == code.OpReceive:
		return " to receive from "
	}
	return " for "
}

// waits describes the goroutines that are in the student's code and pass a test.
func (n *Narrator) waits(test func(int, machine.Status) bool) (all []finding.Wait) {
	for id, status := range n.m.Statuses(nil) {
		if status.Activity == machine.Done || status.Daemon || n.m.Ghost(id) || !test(id, status) {
			continue
		}
		wait := finding.Wait{Goroutine: n.goroutines[id].lane, At: n.position(id), Text: "spins" + n.within(id)}
		switch status.Activity {
		case machine.Preempted:
			wait.Text = "waits" + n.within(id) + " for the processor"
		case machine.Early, machine.Sleeping:
			wait.Text = "sleeps" + n.within(id)
		case machine.Blocked:
			in := n.top(id).At
			if in.Op == code.OpDelay { // the clock has stopped
				wait.Text = "sleeps"
				break
			}
			if n.top(id).Func == n.m.Program.Outlive {
				wait.Text = "has called runtime.Goexit, and so never returns"
				break
			}
			if isTesting(n.top(id).Func) {
				wait.Text = "waits for another test to go on or end"
				break
			}
			op := n.operation(id, in)
			subject, object := op.subject, op.object
			if in.Op == code.OpLock {
				subject = n.mutexName(id, in)
				object = subject
			}
			n.blocked[wait.Goroutine] = blockage{in.Op, object, n.goroutines[id].calls}
			wait.Text = "waits" + n.within(id)
			if subject == "prim" { // a function, such as prim.Park
				wait.Text += " to be woken"
			} else if subject != "" {
				wait.Text += n.preposition(id, in) + subject
			}
			// One that waits for a semaphore of which it took the last unit is counting with it, and holds no lock.
			if holder, known := n.holder(object); known && (holder != wait.Goroutine || in.Op == code.OpLock) {
				wait.For = []int{holder}
			}
		}
		all = append(all, wait)
	}
	for i, wait := range all {
		if len(wait.For) == 1 && n.onlyClaims(wait.For[0], n.blocked[wait.Goroutine].object) {
			all[i].For = nil
		}
	}
	return all
}

// onlyClaims reports whether a lane has shut others out of an RWMutex, but has yet to get it from the readers.
func (n *Narrator) onlyClaims(lane int, lock string) bool {
	b, blocked := n.blocked[lane]
	return blocked && b.object == lock && b.op != code.OpLock && b.op != code.OpAcquire
}

// within names the student's call that a goroutine is in.
func (n *Narrator) within(id int) string {
	if call := n.goroutines[id].call; call != "" {
		return " in " + call
	}
	return ""
}

func (n *Narrator) failure(f *finding.Finding, last schedule.Move, confirmed *fault.Fault) {
	var waits []finding.Wait
	if n.ended == nil && n.m.Statuses(nil)[last.Goroutine].Activity == machine.Settling {
		waits = n.waits(func(_ int, status machine.Status) bool { return status.Call != 0 })
	}
	if from := len(n.lines); f.Kind == finding.Assertion || f.Kind == finding.Fail {
		statuses := n.m.Statuses(nil)
		n.Step(last)
		r := n.reports[slices.IndexFunc(n.reports, func(r report) bool { return r.property == f.Property })]
		f.Message, f.Notes = splitMessage(r.message)
		f.At = r.at
		switch {
		case waits != nil:
			n.lines = n.lines[:from] // the scenario has seen enough, whatever it goes on to do
		case f.Kind == finding.Fail || r.waits != nil:
			n.lines = n.lines[:r.lines]
		}
		if r.waits != nil {
			waits = r.waits
		}
		f.Notes = append(f.Notes, n.markNamedWaiters(f.Message, statuses)...)
	} else {
		n.tellCrash(f, last, confirmed)
	}
	if f.Kind == finding.Unsupported {
		f.Message = "the model checker can't model " + f.Message
		if f.At.File != "" {
			f.Message = f.At.String() + ": " + f.Message
		}
	}
	f.Trace.Waits = waits
	if len(waits) > 0 {
		f.At = n.blamedWait(f.Message, waits).At
	}
}

// tellCrash makes the move that ends the program. Running out of memory is noticed when garbage is collected, which
// a narrator does at other moments, so it may come sooner or later here. The way to a runaway's end is not told at all.
func (n *Narrator) tellCrash(f *finding.Finding, last schedule.Move, confirmed *fault.Fault) {
	if id := int(last.Goroutine); n.ended == nil {
		at, lane := n.position(id), n.goroutines[id].lane
		n.Step(last)
		if n.ended == nil {
			n.lines = append(n.lines, line{Step: finding.Step{Kind: finding.Omitted, Text: "it goes on like that"}})
			n.crash, n.crashLane = []finding.Position{at}, lane
			n.end(confirmed)
		}
	}
	f.Message = n.ended.Message
	f.At = n.crashAt()
	if len(n.crash) > 1 {
		var lines []string
		for _, at := range n.crash {
			lines = append(lines, at.String())
		}
		f.Notes = append(f.Notes, "It happens at "+strings.Join(lines, ", called from ")+".")
	}
}

func (n *Narrator) overtaking(f *finding.Finding, victim int) {
	f.Notes = n.markWaiting(victim)
	bound := n.m.Call(n.m.Statuses(nil)[victim].Call).Bound
	f.Message = fmt.Sprintf("others enter %d times while %s is waiting, and the bound is %d", bound+1, n.name(victim), bound)
	f.At = n.position(victim)
}

// raceVerbs words the two sides of a race on a channel or a WaitGroup.
var raceVerbs = map[code.Op]string{
	code.OpSend: "sends on", code.OpSelect: "offers to send on", code.OpClose: "closes",
	code.OpGroupAdd: "adds to", code.OpGroupWait: "waits for",
}

// race tells each of two steps as far as its racing access.
func (n *Narrator) race(f *finding.Finding, racers [2]schedule.Move) {
	n.m.Observe = nil
	first, second, _ := n.run.Racing(racers)
	n.m.Observe = n.observe
	var told [2][]line
	var accesses []finding.Access
	var held [2][]string
	name := "a variable"
	for i, access := range []machine.Access{first.Access, second.Access} {
		id := int(racers[i].Goroutine)
		side := finding.Access{Goroutine: n.goroutines[id].lane, At: n.position(id), Text: "reads"}
		told[i] = n.try(racers[i])
		if at := slices.IndexFunc(told[i], func(l line) bool { return l.instr == access.Instr }); at >= 0 {
			told[i] = told[i][:at+1]
			told[i][at].kept = true
			side.At = told[i][at].At
			name = told[i][at].variable
			held[i] = told[i][at].held
		}
		if access.Write {
			side.Text = "writes"
		}
		if access.Atomic {
			side.Text = "atomically " + side.Text
		} else if first.Atomic || second.Atomic {
			side.Text = "non-atomically " + side.Text
		}
		if verb := raceVerbs[n.m.Program.Op(access.Instr)]; verb != "" {
			side.Text = verb
		}
		accesses = append(accesses, side)
		if !access.Atomic && f.At.File == "" {
			f.At = side.At
		}
	}
	if p, ok := n.mapMemory().find(max(first.Address, second.Address), nil); ok && !first.OnData {
		name = p.name
	}
	for i := range accesses {
		accesses[i].Text += " " + name
		if !first.OnData {
			accesses[i].Text += holding(held[i], held[1-i])
		}
	}
	// Each was tried on the same state, so the one that looks at the old value comes first.
	if first.Write && (!second.Write || second.Atomic && !first.Atomic) {
		told[0], told[1] = told[1], told[0]
	}
	n.lines = slices.Concat(n.lines, told[0], told[1])
	n.raced = name
	f.Message = "data race on " + name
	f.Trace.Accesses = accesses
	ops := []code.Op{n.m.Program.Op(first.Instr), n.m.Program.Op(second.Instr)}
	if slices.Contains(ops, code.OpGroupAdd) && slices.Contains(ops, code.OpGroupWait) {
		f.Message += ": Add races with Wait"
		f.Notes = append(f.Notes, "An Add that raises the counter from zero must happen before Wait is called, or Wait may return without waiting for it.")
	}
}

// holding contrasts the locks that one side of a race holds with those of the other.
func holding(own, other []string) string {
	switch {
	case len(own) > 0:
		return " holding " + and(own)
	case len(other) > 0:
		return " without " + and(other)
	}
	return ""
}
