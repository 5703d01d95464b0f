package machine

import (
	"fmt"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

type state uint8

const (
	running  state = iota
	parked         // in the queues that waits lists
	diverged       // in an endless loop that no one else can affect
	done
)

// role is why a frame was pushed, which says what follows its return.
type role uint8

const (
	called     role = iota
	deferring       // by a return: the caller runs its next deferred call
	unwinding       // by a panic, which it may recover
	describing      // to get the text of the panic that ends the program
)

type frame struct {
	fn       *code.Func
	pc, base int32
	role     role
	via      *code.Instr // the defer or go statement that made the call
}

// deferred is a call that the frame at depth has put off. It is immutable.
type deferred struct {
	depth int
	fn    *code.Func
	args  []Cell
	via   *code.Instr
}

// panicking is a panic or Goexit under way.
type panicking struct {
	value             Cell
	goexit, recovered bool
}

// visit is an atomic operation in the doorway of a call.
type visit struct {
	stack uint64
	at    Cell
}

// traits is the part of a goroutine that holds no references.
type traits struct {
	state     state
	client    bool // started by a scenario, not by a go statement
	daemon    bool
	atomic    bool // between sim.Begin and sim.End
	waiting   bool // in the contract's sense
	dying     bool
	callbacks uint8
	cpu       uint8
	call      CallID
	name      int32
	priority  int32
}

type goroutine struct {
	id int
	traits
	frames  []frame
	stack   []Cell // ends where the top frame does
	defers  []deferred
	panics  []panicking
	waits   []wait
	doorway []visit
	inbox   []Cell // the result of the operation that it was woken from
	woken   bool   // that operation has yet to be left

	// shared marks a goroutine that belongs to snapshots, and must not change.
	shared bool
	summary
}

func (g *goroutine) top() *frame { return &g.frames[len(g.frames)-1] }

func (g *goroutine) next() *code.Instr { return &g.top().fn.Code[g.top().pc] }

// ghost reports whether what g does now is the scenario's or a primitive's own business.
func (g *goroutine) ghost() bool { return g.atomic || g.callbacks > 0 || g.client && g.call == 0 }

func (g *goroutine) copyFrom(from *goroutine) {
	g.id, g.traits = from.id, from.traits
	g.frames = append(g.frames[:0], from.frames...)
	g.stack = append(g.stack[:0], from.stack...)
	g.defers = append(g.defers[:0], from.defers...)
	g.panics = append(g.panics[:0], from.panics...)
	g.waits = append(g.waits[:0], from.waits...)
	g.doorway = append(g.doorway[:0], from.doorway...)
	g.woken, g.inbox = false, g.inbox[:0]
}

// share gives an unchanging copy of g. One goroutine has far fewer states than
// the program has, so mostly there is one already.
func (m *Machine) share(g *goroutine) (shared *goroutine, made bool) {
	const mostCommon, largest = 1 << 13, 1 << 8
	m.digest(g)
	key := mix(g.hash, uint64(g.id)<<32|uint64(g.name))
	for _, object := range g.references {
		key = mix(key, uint64(object))
	}
	for _, c := range g.counters {
		key = mix(key^uint64(c.X), c.N)
	}
	// The hash leaves out some of a diverged goroutine.
	interned := m.Interns && g.state != diverged && len(g.stack) <= largest
	if known := m.common[key]; interned && known != nil {
		return known, false
	}
	shared = &goroutine{shared: true, summary: summary{true, g.hash, slices.Clone(g.references), slices.Clone(g.counters)}}
	shared.copyFrom(g)
	if interned {
		if m.common == nil || len(m.common) == mostCommon {
			m.common = map[uint64]*goroutine{}
		}
		m.common[key] = shared
	} else if len(g.stack) > largest {
		m.Work += int64(len(g.stack) + 4*len(g.frames)) // a deep stack is dear to keep
	}
	return shared, true
}

// own gives a copy of a goroutine that may be changed.
func (m *Machine) own(id int) *goroutine {
	g := m.goroutines[id]
	if g.shared {
		copied := m.scratchFor(id)
		copied.copyFrom(g)
		m.Work += int64(len(g.stack)) / 8
		g, m.goroutines[id] = copied, copied
	}
	g.current = false
	return g
}

func (m *Machine) scratchFor(id int) *goroutine {
	for len(m.scratch) <= id {
		m.scratch = append(m.scratch, &goroutine{})
	}
	return m.scratch[id]
}

func (m *Machine) newGoroutine(id int) *goroutine {
	g := m.scratchFor(id)
	g.copyFrom(&goroutine{id: id})
	g.current = false
	if id == len(m.goroutines) {
		m.goroutines = append(m.goroutines, g)
	}
	m.goroutines[id] = g
	m.alive++
	return g
}

// spawn makes a goroutine, which runs once its parent's step is over. It takes
// the id of one that has ended, so that states can repeat.
func (m *Machine) spawn(parent *goroutine, client bool) *goroutine {
	if m.alive >= m.limits.Goroutines {
		m.refuse(fmt.Sprintf("more than %d goroutines at once", m.limits.Goroutines))
	}
	id := len(m.goroutines)
	for i := 1; i < len(m.goroutines) && !client; i++ {
		if g := m.goroutines[i]; g.state == done && !g.client {
			id = i
			break
		}
	}
	g := m.newGoroutine(id)
	g.client, g.cpu = client, parent.cpu
	m.publish()
	m.pending = append(m.pending, id)
	return g
}

func (m *Machine) finish(g *goroutine) {
	if g.call != 0 {
		m.endCall(g)
	}
	g.copyFrom(&goroutine{id: g.id, traits: traits{state: done, client: g.client, name: g.name}})
	m.alive--
	m.result.Changed = true
}

// Activity is what a goroutine is doing between steps.
type Activity uint8

// The activities.
const (
	Done     Activity = iota
	Ready             // it can move, and in a fair run will
	Resting           // it can move, or stay in its remainder section for ever
	Settling          // it waits in check.Settle; a move releases it
	Blocked
	Preempted // one of higher priority has its processor
)

// Status is what a search needs to know about one goroutine.
type Status struct {
	Activity Activity
	Call     CallID // the call that it is in, or 0
	Waiting  bool   // in the contract's sense, if its call is watched
	Daemon   bool   // a library's own
}

// Statuses appends the status of each goroutine. It appends none once the program has ended.
func (m *Machine) Statuses(into []Status) []Status {
	if m.halted {
		return into
	}
	first := len(into)
	for _, g := range m.goroutines {
		into = append(into, Status{m.activity(g), g.call, g.waiting, g.daemon})
	}
	if m.Program.Schedules {
		m.preempt(into[first:])
	}
	return into
}

func (m *Machine) activity(g *goroutine) Activity {
	switch g.state {
	case done:
		return Done
	case parked:
		return Blocked
	case diverged:
		return Ready
	}
	switch in := g.next(); in.Op {
	case code.OpAgain:
		return Resting
	case code.OpSettle:
		return Settling
	case code.OpLock:
		// A watched call takes one more step, to find the mutex held.
		if mutex := m.arg(g, in, 0); mutex.R != 0 && m.heap[mutex.Address()].N != 0 && (g.waiting || !m.calls[g.call].Watch) {
			return Blocked
		}
	}
	return Ready
}

func (m *Machine) preempt(statuses []Status) {
	for id, g := range m.goroutines {
		for other, rival := range m.goroutines {
			mobile := statuses[id].Activity == Ready || statuses[id].Activity == Resting
			if mobile && statuses[other].Activity == Ready && rival.cpu == g.cpu && rival.priority > g.priority {
				statuses[id].Activity = Preempted
			}
		}
	}
}
