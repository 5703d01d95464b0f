package machine

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// Scheduler decides how far a goroutine runs, and settles what Go leaves open.
type Scheduler interface {
	// Allow is asked before each action. If it says no, the goroutine stops, and asks again when it is next run.
	Allow(a *Action) bool
	// Choose follows an allowed Choose, Draw or Time action. It gives one of the choice's values.
	Choose(c Choice) uint64
}

// ActionKind says what a goroutine is about to do.
type ActionKind uint8

// The kinds of action.
const (
	Plain     ActionKind = iota // read or write memory, with no synchronization
	Operation                   // use an atomic, a channel or another primitive
	Release                     // unlock a Mutex that is held, or signal a semaphore
	Spawn                       // start a goroutine
	Finish                      // end
	Die                         // end the whole program, by a crash
	Choose                      // make a choice among a few ways on
	Draw                        // draw a random number
	Time                        // read the clock, or wake from a sleep
	Print                       // print Access's plain values; a yes leaves that undone
	Compute                     // go on computing, after some hundred turns of the student's loops and calls
	Check                       // go on at all; a no abandons the run
	Pause                       // pass a check.Pause, Again or Settle
	Calling                     // begin a call into the submission
)

// Action is something that another goroutine could tell from its absence.
type Action struct {
	Kind ActionKind
	// Forced says that the answer will be ignored: the action is part of an
	// indivisible operation, or is a scenario's own business.
	Forced bool
	// Further says that the same instruction has already been allowed an access.
	Further bool
	// Counted marks an Add to a WaitGroup, or a Wait: what it commutes with depends on the count.
	Counted bool
	// Access is the memory that it uses, if its Size isn't 0.
	Access
	// Object holds that memory.
	Object uint32
	// Source names a Draw, by the ID of the call in the student's code.
	Source uint32
}

// Access is a use of memory that others may reach.
type Access struct {
	Address, Size uint32
	Write, Atomic bool
	// OnData marks a use of a check.Data, which has no value.
	OnData bool
	// Marker marks an access that only stands for a rule of a primitive's. It races only with other markers.
	Marker bool
	// Instr is the ID of the instruction.
	Instr uint32
}

// Races reports whether two accesses race, if they are the next of two goroutines.
func (a Access) Races(b Access) bool {
	overlap := a.Address < b.Address+b.Size && b.Address < a.Address+a.Size
	return overlap && (a.Write || b.Write) && (!a.Atomic || !b.Atomic) && a.Marker == b.Marker
}

// ChoiceKind says what a choice is about.
type ChoiceKind uint8

// The kinds of choice.
const (
	Any    ChoiceKind = iota // one of 0 to N-1
	Fair                     // the index of one of the bits set in N; none is passed over for ever
	Number                   // a random number below N, or any at all if N is 0
	Elapse                   // how many nanoseconds have passed, below N
	Quit                     // 1 if check.Again is to return false, or else 0
)

// Choice is something that Go leaves open.
type Choice struct {
	Kind ChoiceKind
	N    uint64
	// Source is the ID of the instruction, as in Action.
	Source uint32
}

// Effects is what goroutines have done, beyond changing the state.
type Effects struct {
	Returns  []Returned
	Failures []Failure
	// Crash is set if the program ended badly.
	Crash *fault.Fault
	// Woken lists the goroutines that were started or woken. Each must be run before the state is saved.
	Woken []int
	// Stopped lists the timers that were stopped.
	Stopped []int
	// Partial says how the machine offered fewer behaviours than Go does, if it did.
	Partial string
	// Queued says that a goroutine blocked, was woken or ended, and Moved that objects have new addresses.
	Queued, Moved bool
	// Ticked says that the idle clock has moved, or else, if Waited, has let a goroutine go that waited for the others to block.
	Ticked, Waited bool
	Deeds
}

// Reset empties the effects, and keeps their storage.
func (e *Effects) Reset() {
	e.Returns, e.Failures, e.Woken, e.Stopped = e.Returns[:0], e.Failures[:0], e.Woken[:0], e.Stopped[:0]
	if e.Crash != nil || e.Partial != "" { // storing a pointer is dear while the collector runs
		e.Crash, e.Partial = nil, ""
	}
	e.Queued, e.Moved, e.Ticked, e.Waited = false, false, false, false
	e.Deeds = Deeds{}
}

// Returned is a call into the submission that has returned.
type Returned struct {
	Goroutine int
	Call      CallID
}

// Failure is a call of check.Failf, or a test's error.
type Failure struct {
	Property, Message string
	// Leak says that it is about the goroutines that are left.
	Leak bool
}

// activation is the state of the Run under way.
type activation struct {
	scheduler Scheduler
	action    Action  // kept here so that asking allocates nothing
	receiver  [1]Cell // of the call being made, likewise
	accessed  bool    // the current instruction has been allowed an access
	lapped    bool    // see lap
	turns     int     // of the student's loops and calls, until the next Compute
	nextCheck int64   // in Work
}

// ask puts the action that is being built to the scheduler.
func (m *Machine) ask(g *goroutine) bool {
	const askWork = 3
	m.Heap.Work += askWork
	a := &m.running.action
	a.Forced = a.Forced || g.atomic
	return m.running.scheduler.Allow(a) || a.Forced
}

// propose starts to build an action. Here and on other hot paths a struct is filled in field by field: a
// literal would be built on the stack and copied in wider loads, which the processor must wait to serve.
func (m *Machine) propose(kind ActionKind) *Action {
	a := &m.running.action
	*a = Action{}
	a.Kind = kind
	return a
}

// proposeAccess is propose for an action that uses n cells of an object.
func (m *Machine) proposeAccess(kind ActionKind, in *code.Instr, object, offset, n uint32, write bool) *Action {
	a := m.propose(kind)
	a.Object, a.Address, a.Size = object, object+offset, n
	a.Write, a.Instr = write, in.ID
	return a
}

// may asks for an action that uses no memory of the program's.
func (m *Machine) may(g *goroutine, kind ActionKind) bool {
	m.propose(kind)
	return m.ask(g)
}

// force tells the scheduler of an action that it can't refuse.
func (m *Machine) force(g *goroutine, kind ActionKind) {
	m.propose(kind).Forced = true
	m.ask(g)
}

// operate asks for a primitive's action on the word that a pointer points to.
func (m *Machine) operate(g *goroutine, kind ActionKind, in *code.Instr, at Cell, write bool) bool {
	a := m.proposeAccess(kind, in, at.R, uint32(at.N), 1, write)
	a.Atomic = true
	a.Counted = in.Op == code.OpGroupWait || in.Op == code.OpGroupAdd && m.modeOf(g, in, write) == Adds
	allowed := m.ask(g)
	if allowed && m.tracking.Tracker != nil {
		m.use(g, at, m.modeOf(g, in, write))
	}
	return allowed
}

// touch asks for a plain access to n cells of an object.
func (m *Machine) touch(g *goroutine, in *code.Instr, object uint32, offset, n int, write bool) bool {
	trusted := !in.Tracked || g.ghost()
	if n == 0 || object == 0 {
		return true
	}
	if trusted && !write {
		m.useCells(g, object, offset, n, Reads)
		return true
	}
	a := m.proposeAccess(Plain, in, object, uint32(offset), uint32(n), write)
	a.Forced, a.Further, a.Atomic = trusted, m.running.accessed, g.atomic
	m.running.accessed = true
	allowed := m.ask(g)
	if allowed && write && !trusted && m.Program.Demo {
		m.noteWrite(g, object)
	}
	if allowed && m.tracking.Tracker != nil {
		m.useCells(g, object, offset, n, readsOrWrites(write))
	}
	return allowed
}

func (m *Machine) choose(kind ChoiceKind, n uint64, source uint32) uint64 {
	return m.running.scheduler.Choose(Choice{kind, n, source})
}
