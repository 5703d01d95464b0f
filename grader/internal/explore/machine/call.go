package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// push makes a frame, and gives its cells.
func (m *Machine) push(g *goroutine, fn *code.Func, role role, via *code.Instr) []Cell {
	base := len(g.stack)
	if len(g.frames) >= m.limits.Depth || base > 8*code.MaxObject {
		if base > 64*len(g.frames) { // a few large frames are no sign of endless recursion
			fault.Refuse("a stack this large")
		}
		fault.Fatal("stack overflow: " + fn.Name + " recurses without end")
	}
	g.stack = slices.Grow(g.stack, fn.FrameSize)[:base+fn.FrameSize]
	g.frames = append(g.frames, frame{})
	f := g.top() // see propose
	f.fn, f.base, f.role, f.via = fn, int32(base), role, via
	m.Heap.Work += int64(len(fn.Code)) / 8
	if fn.Recover != 0 {
		clear(g.stack[base:]) // its results are live from the start
	}
	return g.stack[base:]
}

func (m *Machine) pop(g *goroutine) {
	g.stack = g.stack[:g.top().base]
	g.frames = g.frames[:len(g.frames)-1]
}

// target finds what an instruction calls, with the receiver that goes before
// its arguments and the free variables that go after them.
func (m *Machine) target(g *goroutine, in *code.Instr) (fn *code.Func, receiver, free []Cell) {
	if in.Func != nil {
		return in.Func, nil, nil
	}
	value := m.get(g, in.A)
	if in.M == 1 {
		if value.X == 0 {
			fault.ThrowNil()
		}
		t, receiver := m.Heap.DynamicIn(value, &m.running.receiver)
		if t.Methods[in.N] == nil {
			fault.Refuse("a method of " + t.Name)
		}
		return t.Methods[in.N], receiver, nil
	}
	if value.N == 0 {
		fault.ThrowNil()
	}
	fn = m.Program.Funcs[value.N]
	return fn, nil, m.Heap.Cells[value.R:][:fn.Free]
}

// gather copies operands of the frame at base into cells, and gives the rest of cells.
func (m *Machine) gather(g *goroutine, base int32, operands []code.Operand, cells []Cell) []Cell {
	for _, operand := range operands {
		r := operand.Register
		if r < 0 {
			cells = fill(cells, m.Program.Consts[^r:][:operand.Size])
		} else {
			cells = fill(cells, g.stack[base+r:][:operand.Size])
		}
	}
	return cells
}

// fill copies a few values to the start of cells, and gives the rest. For so few, a loop is quicker than copy.
func fill(cells, values []Cell) []Cell {
	for i, value := range values { //nolint:staticcheck // see above
		cells[i] = value
	}
	return cells[len(values):]
}

func (m *Machine) call(g *goroutine, in *code.Instr) {
	fn, receiver, free := m.target(g, in)
	base := g.top().base
	cells := m.push(g, fn, called, nil)
	fill(m.gather(g, base, in.Args, fill(cells, receiver)), free)
	m.emit(Entered, g, nil)
}

// enter starts a goroutine on a function value that takes no arguments.
func (m *Machine) enter(g *goroutine, function Cell) {
	fn := m.Program.Funcs[function.N]
	if fn == nil {
		fault.ThrowNil()
	}
	copy(m.push(g, fn, called, nil), m.Heap.Cells[function.R:][:fn.Free])
}

// leave returns from a function.
func (m *Machine) leave(g *goroutine, in *code.Instr) {
	m.emit(Leaving, g, in)
	f := g.top()
	switch {
	case f.role == describing:
		m.crash(g, fault.Fault{Kind: fault.FatalError, Message: "panic: " + m.Heap.String(m.arg(g, in, 0))})
	case len(g.frames) == 1 && g.alarm.period > 0:
		m.tickAgain(g)
	case len(g.frames) == 1:
		m.finish(g)
	case f.role == called:
		caller := &g.frames[len(g.frames)-2]
		if dst := caller.fn.Code[caller.pc].Dst; dst >= 0 {
			m.gather(g, f.base, in.Args, g.stack[caller.base+dst:])
		}
		caller.pc++
		m.pop(g)
	case f.role == deferring:
		m.pop(g)
	case g.panics[len(g.panics)-1].recovered:
		m.pop(g)
		g.panics = g.panics[:len(g.panics)-1]
	default:
		m.pop(g)
		m.unwind(g)
	}
}

// prepare evaluates the call of a go or defer statement.
func (m *Machine) prepare(g *goroutine, in *code.Instr) deferred {
	fn, receiver, free := m.target(g, in)
	args := make([]Cell, fn.Params+fn.Free)
	copy(m.gather(g, g.top().base, in.Args, args[copy(args, receiver):]), free)
	return deferred{depth: len(g.frames), fn: fn, args: args, via: in}
}

func (m *Machine) start(g *goroutine, call deferred, role role) {
	if call.fn == nil {
		fault.ThrowNil()
	}
	copy(m.push(g, call.fn, role, call.via), call.args)
	m.emit(Entered, g, nil)
}

func (m *Machine) nilFunction(g *goroutine, in *code.Instr) bool {
	return in.Func == nil && in.M == 0 && m.get(g, in.A).N == 0
}

func (m *Machine) goOp(g *goroutine, in *code.Instr) control {
	if m.nilFunction(g, in) {
		fault.Fatal("go of nil func value")
	}
	if !m.may(g, Spawn) {
		return pause
	}
	call := m.prepare(g, in)
	child := m.spawn(g, false)
	copy(m.push(child, call.fn, called, in), call.args)
	m.announce(g, child)
	return proceed
}

func (m *Machine) announce(parent, child *goroutine) {
	if m.tracking.Tracker != nil {
		m.nameGoroutine(parent, child)
	}
	if m.Observe != nil {
		m.Observe(Event{Kind: Started, Goroutine: parent.id, Other: child.id})
	}
}

func (m *Machine) deferOp(g *goroutine, in *code.Instr) control {
	call := deferred{depth: len(g.frames), via: in}
	if !m.nilFunction(g, in) { // which panics only when it is called
		call = m.prepare(g, in)
	}
	if in.B != code.None {
		call.depth = m.get(g, in.B).Int()
	}
	if len(g.defers) > m.limits.Memory {
		fault.RunOutOfMemory()
	}
	m.Heap.Work += turnWork
	at := len(g.defers)
	for at > 0 && g.defers[at-1].depth > call.depth {
		at--
	}
	g.defers = slices.Insert(g.defers, at, call)
	return proceed
}

func (m *Machine) depth(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Int(len(g.frames)))
}

// nextDeferred takes the top frame's latest deferred call, if it has one.
func (g *goroutine) nextDeferred() (deferred, bool) {
	last := len(g.defers) - 1
	if last < 0 || g.defers[last].depth != len(g.frames) {
		return deferred{}, false
	}
	call := g.defers[last]
	g.defers = g.defers[:last]
	return call, true
}

func (m *Machine) runDefers(g *goroutine, _ *code.Instr) control {
	call, ok := g.nextDeferred()
	if !ok {
		return proceed
	}
	m.start(g, call, deferring)
	return jumped
}

func (m *Machine) makeClosure(g *goroutine, in *code.Instr) control {
	closure := code.Int(in.Func.ID)
	if in.Func.Free > 0 {
		closure.R = m.Heap.Allocate(in.Func.Free, code.MachineSite)
		m.gather(g, g.top().base, in.Args, m.Heap.Cells[closure.R:])
	}
	return g.yield(in, closure)
}
