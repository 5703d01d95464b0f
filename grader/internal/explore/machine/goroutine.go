package machine

import (
	"fmt"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

type state uint8

const (
	running state = iota
	parked        // in the queues that waits lists
	crashed       // its next action ends the program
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

// deferred is a call that the frame at depth has put off. Copies of a goroutine share its args.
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
	at                *code.Instr // the call of Goexit
}

// traits is the part of a goroutine that an assignment copies.
type traits struct {
	state     state
	client    bool // started by a scenario, not by a go statement
	daemon    bool // a library's own
	atomic    bool // between sim.Begin and sim.End
	waiting   bool // in the contract's sense
	bubbled   bool // in the bubble of a synctest.Test
	dying     bool // it is getting the text of the panic that ends the program
	tested    bool // it has seen the test end, and that is not being graded
	callbacks uint8
	cpu       uint8
	call      CallID
	name      int32
	birth     uint32 // see Track
	priority  int32
	alarm     alarm
	crash     *fault.Fault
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
	digest digest
}

func (g *goroutine) top() *frame { return &g.frames[len(g.frames)-1] }

func (g *goroutine) next() *code.Instr { return &g.top().fn.Code[g.top().pc] }

// in reports whether g's innermost call is of a function.
func (g *goroutine) in(fn *code.Func) bool { return len(g.frames) > 0 && g.top().fn == fn }

// ghost reports whether what g does now is the scenario's or a primitive's own business.
func (g *goroutine) ghost() bool { return g.atomic || g.callbacks > 0 || g.client && g.call == 0 }

func (g *goroutine) copyFrom(from *goroutine) {
	g.id = from.id
	g.traits = from.traits
	g.frames = append(g.frames[:0], from.frames...)
	g.stack = append(g.stack[:0], from.stack...)
	refill(&g.defers, from.defers)
	refill(&g.panics, from.panics)
	refill(&g.waits, from.waits)
	refill(&g.doorway, from.doorway)
	g.inbox = g.inbox[:0]
	g.woken = false
}

// refill copies a list that is mostly empty, and then takes no time.
func refill[T any](list *[]T, from []T) {
	if len(*list)+len(from) > 0 {
		*list = append((*list)[:0], from...)
	}
}

// liveCells lists the cells of the frame at a depth that may yet be read.
func (g *goroutine) liveCells(depth int) []int32 {
	f := &g.frames[depth]
	if depth < len(g.frames)-1 {
		return f.fn.Code[f.pc].Held
	}
	return f.fn.Code[f.pc].Live
}

// eachCell visits every value that a goroutine holds.
func (g *goroutine) eachCell(visit func(*Cell)) {
	for depth := range g.frames {
		cells := g.stack[g.frames[depth].base:]
		for _, register := range g.liveCells(depth) {
			visit(&cells[register])
		}
	}
	for _, call := range g.defers {
		for i := range call.args {
			visit(&call.args[i])
		}
	}
	for i := range g.panics {
		visit(&g.panics[i].value)
	}
	for i := range g.waits {
		visit(&g.waits[i].at)
	}
	for i := range g.doorway {
		visit(&g.doorway[i].at)
	}
	for i := range g.inbox {
		visit(&g.inbox[i])
	}
	if g.alarm.key.R != 0 {
		visit(&g.alarm.key)
		visit(&g.alarm.channel)
		visit(&g.alarm.action)
	}
}

// own gives a copy of a goroutine that may be changed.
func (m *Machine) own(id int) *goroutine { return m.goroutines.own(id, m.Heap) }

// ownDeeply is own for changing any of the cells that eachCell visits.
func (m *Machine) ownDeeply(id int) *goroutine {
	g := m.own(id)
	for i := range g.defers {
		g.defers[i].args = slices.Clone(g.defers[i].args)
	}
	return g
}

// spawn makes a goroutine with no frames. It takes the id of one that has ended, so that states can repeat.
func (m *Machine) spawn(parent *goroutine, client bool) *goroutine {
	all := m.goroutines.all
	if m.goroutines.alive >= m.limits.Goroutines {
		fault.Refuse(fmt.Sprintf("more than %d goroutines at once", m.limits.Goroutines))
	}
	id := len(all)
	for i := 1; i < len(all) && !client; i++ {
		if all[i].state == done && !all[i].client {
			id = i
			break
		}
	}
	g := m.goroutines.create(id)
	g.client = client
	g.cpu = parent.cpu
	g.bubbled = parent.bubbled
	m.Effects.Woken = append(m.Effects.Woken, id)
	return g
}

func (m *Machine) finish(g *goroutine) {
	if g.call != 0 {
		m.endCall(g)
	}
	g.copyFrom(&goroutine{id: g.id, traits: traits{state: done, client: g.client, name: g.name}})
	m.goroutines.alive--
	if m.Program.Demo {
		m.Effects.Worked |= 1 << g.id
	}
	m.Effects.Queued = true
}
