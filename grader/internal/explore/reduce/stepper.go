package reduce

import (
	"math"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// Move is one step of a schedule.
type Move struct {
	Goroutine int32
	// Choice settles the step's choice, if it meets one. Any value will do.
	Choice uint32
	// Quit makes check.Again return false.
	Quit bool
}

// Result is what a step did. It is good until the next step.
type Result struct {
	*machine.Effects
	// Options is how many values of Move.Choice, from 0, a search should try.
	Options int
	// Fair is the choice made, if it is one that passes over no option for ever.
	Fair FairChoice
	// Accesses are those that were ready when the step began, and so can race with another goroutine's next ones.
	Accesses []Access
	// Chose says that the step could have gone another way, and Computing that it ended in mid-computation.
	Chose, Computing bool
	// Changed says that the step did more than read.
	Changed bool
}

// Abandoned reports whether the step was called off, and so shows nothing.
func (r *Result) Abandoned() bool { return r.Crash != nil && r.Crash.Kind == fault.Abandoned }

// Stepper moves a machine one step at a time. It is the machine's Scheduler.
type Stepper struct {
	Machine *machine.Machine
	Hasher  *machine.Hasher
	Rules
	Meter *budget.Meter
	// Learned, if not nil, is where facts are recorded. It may be Facts itself.
	Learned *Facts
	// Stale is set once a new fact means that earlier steps don't stand.
	Stale bool
	// Slack is how many cells of garbage may pile up before they are collected.
	Slack int
	// Pinning has the scenario's objects pinned once it has set the case up. It suits a search that saves every state.
	Pinning bool

	assumed assumptions
	charged int64 // the machine's Work that the meter has been told of
	step    step
}

// assumptions are the facts that earlier steps took to be false.
type assumptions struct {
	classes   []classFacts
	unwatched bool
}

// step is the state of the step under way.
type step struct {
	move   Move
	result Result
	// operated says that the step has done its one action that others can see, and chose that it has made its one choice.
	operated, chose bool
	// resuming says that it begins at a pause, which it passes.
	resuming bool
	// continuing says that its operation is an instruction which may make further accesses.
	continuing bool
	// published is the end of the heap when others last could have seen any of it.
	published uint32
	existing  uint32 // its end when the step began
	movers    int
	draws     uint64
	running   int // the goroutine
	computing computation
}

// NewStepper starts a machine.
func NewStepper(origin *machine.Origin, rules Rules, meter *budget.Meter) *Stepper {
	const slack = 1 << 14 // cells; enough that a short run never collects
	m := origin.Start()
	m.Heap.Work += int64(len(m.Heap.Cells)) / 4
	s := &Stepper{Machine: m, Hasher: machine.NewHasher(m), Rules: rules, Meter: meter, Slack: slack}
	s.assumed.classes = make([]classFacts, origin.Program.Classes)
	return s
}

// Step makes a move. The goroutine must be Ready, Resting or Settling. Those
// that it starts or wakes run too, as far as no one can tell when they do.
func (s *Stepper) Step(move Move) *Result {
	const stepWork = 48 // a step's own cost, and that of the books kept on it
	m, id, size := s.Machine, int(move.Goroutine), uint32(len(s.Machine.Heap.Cells))
	m.Effects.Reset()
	m.Heap.Lowest = math.MaxUint32
	m.Heap.Work += stepWork
	st := &s.step
	accesses := st.result.Accesses[:0]
	*st = step{}
	st.move, st.published, st.existing = move, size, size
	st.result.Effects, st.result.Options, st.result.Accesses = &m.Effects, 1, accesses
	if next := m.Next(id); next != nil {
		st.resuming = next.Op == code.OpPause || next.Op == code.OpAgain || next.Op == code.OpSettle
	}
	s.run(id)
	for i := 0; i < len(m.Effects.Woken) && !m.Halted(); i++ {
		s.operate()
		s.run(m.Effects.Woken[i])
	}
	st.result.Changed = m.Heap.Lowest <= size || m.Effects.Queued
	s.learnWatching()
	if s.Pinning {
		m.PinSetup()
	}
	m.Tidy(id, s.Slack)
	s.charge()
	return &st.result
}

// Changed gives the last step's Result.Changed.
func (s *Stepper) Changed() bool { return s.step.result.Changed }

func (s *Stepper) run(id int) {
	s.step.running = id
	s.step.computing = computation{}
	s.Machine.Run(id, s)
}

// charge tells the meter of the machine's work so far.
func (s *Stepper) charge() {
	s.Meter.Charge(s.Machine.Heap.Work - s.charged)
	s.charged = s.Machine.Heap.Work
}

// Spent reports whether the meter is.
func (s *Stepper) Spent() bool {
	s.charge()
	return s.Meter.Spent()
}

// Allow implements machine.Scheduler.
func (s *Stepper) Allow(a *machine.Action) bool {
	st := &s.step
	switch a.Kind {
	case machine.Plain:
		return s.allowPlain(a)
	case machine.Release, machine.Spawn, machine.Finish:
		return s.joinsAsMover(a) || s.allowOperation(a)
	case machine.Time:
		return s.untimed() || s.allowOperation(a)
	case machine.Die:
		return s.SuddenCrash || s.allowOperation(a)
	case machine.Choose:
		return !st.operated && !st.chose
	case machine.Draw:
		return !s.Facts.Drawn[a.Source] || !st.operated && !st.chose
	case machine.Print:
		return s.skipsPrint(a)
	case machine.Compute:
		st.result.Computing = !s.computesOn()
		return !st.result.Computing
	case machine.Check:
		return !s.Spent()
	case machine.Pause:
		resuming := st.resuming
		st.resuming = false
		return resuming
	case machine.Calling:
		st.published = uint32(len(s.Machine.Heap.Cells))
		return !st.operated
	}
	return s.allowOperation(a)
}

// allowOperation lets an action be the step's operation, if it has had none.
func (s *Stepper) allowOperation(a *machine.Action) bool {
	if !a.Forced && (s.step.operated || a.Counted && s.LoneCounts && len(s.step.result.Accesses) > 0) {
		return false
	}
	if a.Size > 0 && !s.private(a.Object) {
		s.learn(a)
		s.record(a)
	}
	s.operate()
	return true
}

// operate notes that the step has done something that others can see.
func (s *Stepper) operate() {
	s.step.operated = true
	s.step.continuing = false
	s.step.published = uint32(len(s.Machine.Heap.Cells))
}

func (s *Stepper) allowPlain(a *machine.Action) bool {
	st := &s.step
	st.continuing = st.continuing && a.Further
	switch {
	case s.private(a.Object):
		return true
	case a.Forced || s.alone():
		s.learn(a)
		if a.Atomic {
			s.record(a)
		}
		return true
	case st.operated && !st.continuing:
		return s.joinsAsReadOnly(a)
	}
	s.learn(a)
	s.record(a)
	if !s.ridesWithOperation(a) {
		s.operate()
		st.continuing = true
	}
	return true
}
