package machine

import "example.com/synclab/grader/internal/explore/code"

// Move is one step of a schedule.
type Move struct {
	Goroutine int32
	// Choice settles the step's choice, if it meets one. Any value will do.
	Choice uint32
	// Quit makes check.Again return false.
	Quit bool
	// Turn, if not 0, makes it a leap over a counting loop whose turn has so many steps.
	Turn uint8
}

// Result is what a step did. It is good until the next step.
type Result struct {
	// Options is how many values of Move.Choice, from 0, a search should try.
	Options int
	// Approximate says that those options are only a sample.
	Approximate bool
	// Fair is the choice made, if it is one that passes over no option for ever.
	Fair FairChoice

	Returns  []Return
	Failures []Failure
	Accesses []Access
	// Crash is set if the program ended badly.
	Crash *Crash

	// Woken lists the goroutines that it started or woke.
	Woken []int

	// Changed says that the step did more than read.
	Changed bool
	// Counted says that it added to a growing counter.
	Counted bool
	// Moved says that objects have new addresses.
	Moved bool
	// Skipped is how many turns of its loop a leap has passed over.
	Skipped int64
}

// FairChoice is a select, or a sim.FairChoose. The zero value is none.
type FairChoice struct {
	Site    uint32
	Taken   uint8
	Offered uint64 // a bit for each option
}

// Return is a call into the submission that has returned.
type Return struct {
	Goroutine int
	Call      CallID
}

// Failure is a call of check.Failf.
type Failure struct{ Property, Message string }

// Crash is a panic or a fatal error, or the reason why the machine can't go on.
type Crash struct {
	Message     string
	Unsupported bool
	// Abandoned says that time ran out, which shows nothing about the program.
	Abandoned bool
}

// step is the state of the step under way.
type step struct {
	move   Move
	result Result

	visible bool // its visible operation is done
	chose   bool // its choice is made
	resume  bool // it starts at a pause, which it passes
	raced   bool // the current instruction has touched a racy variable
	// fresh is the end of the heap when others last could have seen any of it.
	fresh uint32
	// pending lists the goroutines that it has started or woken. They run up
	// to their own next operation at once, since no one can tell when they do.
	pending []int

	started, nextCheck int64 // in Work
	startSize, nesting int
	loops              cycleFinder
}

// Step makes a move. The goroutine must be Ready, Resting or Settling.
func (m *Machine) Step(move Move) *Result {
	if move.Turn > 0 {
		return m.leap(move)
	}
	r := &m.result
	*r = Result{Options: 1, Returns: r.Returns[:0], Failures: r.Failures[:0], Accesses: r.Accesses[:0]}
	m.Work += stepWork
	if m.goroutines[move.Goroutine].state == diverged {
		return r
	}
	g := m.own(int(move.Goroutine))
	op := g.next().Op
	m.move, m.pending = move, m.pending[:0]
	m.visible, m.chose, m.raced, m.resume = false, false, false, op == code.OpPause || op == code.OpAgain || op == code.OpSettle
	m.fresh, m.startSize = uint32(len(m.heap)), len(m.heap)
	m.started = m.Work
	m.run(g)
	for i := 0; i < len(m.pending) && !m.halted; i++ {
		m.publish()
		m.run(m.own(m.pending[i]))
	}
	r.Woken = m.pending
	if !m.halted && len(m.heap)-m.static > m.live+m.live/2+m.Slack {
		m.guard(g, m.reclaim)
	}
	return r
}

// The cost of things in Work, whose unit is about one instruction.
const (
	stepWork = 32
	turnWork = 8 // a call, or a turn of a loop
)

// publish notes that the step has done something that others can see.
func (m *Machine) publish() { m.visible, m.fresh = true, uint32(len(m.heap)) }

// operate asks to do a visible operation. If it can't, the step ends before it.
func (m *Machine) operate(g *goroutine) bool {
	if m.visible && !g.atomic {
		return false
	}
	m.publish()
	return true
}

// release asks to do an operation that only lets others go on. It commutes
// with all that they do (it is a left mover; Lipton, 1975), so it needs no step
// of its own, unless someone could tell by failing to get in meanwhile.
func (m *Machine) release(g *goroutine) bool {
	if m.Program.TriesLocks || m.Program.Schedules || m.Knowledge.watching || m.Knowledge.Unreduced {
		return m.operate(g)
	}
	m.publish()
	return true
}

// mayChoose reports whether the step can still make a choice. It makes one at most.
func (m *Machine) mayChoose(g *goroutine) bool {
	if g.atomic && m.chose {
		m.refuse("two choices in one indivisible operation")
	}
	return g.atomic || !m.visible && !m.chose
}

func (m *Machine) choose(options int) int {
	m.chose, m.result.Options = true, options
	return int(m.move.Choice) % options
}

// random chooses among 0..n-1, or all numbers if n is 0. A wide range is sampled.
func (m *Machine) random(n uint64) uint64 {
	const widest = 64
	if n > 0 && n <= widest {
		return uint64(m.choose(int(n)))
	}
	half := (n-1)/2 + 1
	sample := append(make([]uint64, 0, 16), 0, n-1, 1, half, half+1, half/2, half+half/2, 2)
	for _, literal := range m.Program.Literals {
		if literal > 2 && uint64(literal) < n-1 && len(sample) < cap(sample) {
			sample = append(sample, uint64(literal))
		}
	}
	pick := m.choose(len(sample))
	m.result.Approximate = true
	if int(m.move.Choice) == pick {
		return sample[pick]
	}
	value := mix(uint64(m.move.Choice), 1)
	if n > 0 {
		value %= n
	}
	return value
}

// cycleFinder notices that a sequence repeats (Brent, 1980).
type cycleFinder struct {
	mark         uint64
	steps, power int
}

func (c *cycleFinder) repeats(hash uint64) bool {
	if c.power > 0 && hash == c.mark {
		return true
	}
	if c.steps++; c.steps >= c.power {
		c.mark, c.steps, c.power = hash, 0, 2*c.power+1
	}
	return false
}

// checkInterval is the least Work between two looks at a long computation.
const checkInterval = 1 << 13

// checkpoint looks at a goroutine that has computed for long, and reports
// whether it is to go on. One whose state repeats will never stop.
func (m *Machine) checkpoint(g *goroutine) bool {
	if m.limits.expired != nil && m.limits.expired() {
		m.halted, m.result.Crash = true, &Crash{Abandoned: true}
		return false
	}
	if len(m.heap)-m.startSize > m.live+m.limits.Memory {
		m.reclaim()
	}
	g.current = false
	before := m.Work
	repeats := m.loops.repeats(m.Hash(Exact))
	g.current = false
	if repeats {
		g.state = diverged
		return false
	}
	if m.Work-m.started > m.limits.StepWork {
		m.refuse("a computation this long between two synchronizing operations")
	}
	m.nextCheck = m.Work + checkInterval + 8*(m.Work-before)
	return true
}
