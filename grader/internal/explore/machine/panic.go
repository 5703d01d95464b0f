package machine

import (
	"fmt"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/machine/format"
)

func (m *Machine) notNil(pointer Cell) Cell {
	if pointer.R == 0 {
		m.Heap.Known(pointer) // a tagged reference only looks like nil
		fault.ThrowNil()
	}
	return pointer
}

func checkIndex(in *code.Instr, i uint64, length int) {
	if i >= uint64(length) {
		throwIndex(in, i, length)
	}
}

func throwIndex(in *code.Instr, i uint64, length int) {
	if in.Signed && int64(i) < 0 {
		fault.Throw(fmt.Sprintf("index out of range [%d]", int64(i)))
	}
	fault.Throw(fmt.Sprintf("index out of range [%d] with length %d", i, length))
}

// guard runs some of a goroutine's work, and reports whether the program began to panic in it.
func (m *Machine) guard(g *goroutine, work func()) (panicked bool) {
	defer func() {
		value := recover()
		f, ok := value.(fault.Fault)
		switch {
		case value == nil:
		case !ok:
			panic(value)
		case f.Kind == fault.RuntimeError || f.Kind == fault.PlainError || f.Kind == fault.StringPanic:
			panicked = true
			m.guard(g, func() { m.raise(g, m.runtimeError(f)) })
		default:
			m.panicked(g)
			m.crash(g, f)
		}
	}()
	work()
	return false
}

func (m *Machine) runtimeError(f fault.Fault) Cell {
	t := m.Program.PlainError
	switch f.Kind {
	case fault.RuntimeError:
		t = m.Program.RuntimeError
	case fault.StringPanic:
		t = m.Program.String
	}
	return m.Heap.Interface(t, []Cell{m.Heap.NewString(f.Message)})
}

// crash ends the program. That is an action like any other, so the others may run before it.
func (m *Machine) crash(g *goroutine, f fault.Fault) {
	g.atomic = g.atomic && !g.dying
	if f.Kind != fault.Abandoned && f.Kind != fault.OutOfMemory && f.Kind != fault.Misuse && !m.may(g, Die) {
		g.state = crashed
		g.crash = &f
		return
	}
	m.halted = true
	m.Effects.Crash = &f
}

func (m *Machine) panicked(g *goroutine) {
	if !g.dying {
		m.emit(Panicked, g, nil)
	}
}

func (m *Machine) raise(g *goroutine, value Cell) {
	m.panicked(g)
	g.atomic = g.dying
	g.panics = append(g.panics, panicking{value: value})
	m.unwind(g)
}

// unwind starts the next deferred call of a panic or Goexit, or ends the goroutine. A demo's main
// blocks instead, since its end would count as a return.
func (m *Machine) unwind(g *goroutine) {
	if p := g.panics[len(g.panics)-1]; p.goexit && m.Program.Demo && g.id == 0 && len(g.defers) == 0 {
		m.push(g, m.Program.Outlive, called, p.at)
		return
	}
	for len(g.frames) > 0 {
		if call, ok := g.nextDeferred(); ok {
			g.top().pc = g.top().fn.Recover
			m.start(g, call, unwinding)
			return
		}
		role, last := g.top().role, len(g.panics)-1
		m.pop(g)
		if role == unwinding { // this panic replaces the one that made the call
			g.panics = append(g.panics[:last-1], g.panics[last])
		}
	}
	p := g.panics[len(g.panics)-1]
	if p.goexit {
		m.finish(g)
		return
	}
	t, value := m.Heap.Dynamic(p.value)
	for _, id := range []int32{m.Program.ErrorMethod, m.Program.StringMethod} {
		method := t.Methods[id]
		if method != nil && !g.dying && len(method.Signature.Fields) == 1 && method.Results.Size == 1 && method.Results.Fields[0].Type.Kind == code.KindString {
			g.dying = true
			g.atomic = true
			copy(m.push(g, method, describing, nil), value)
			return
		}
	}
	m.crash(g, fault.Fault{Kind: fault.FatalError, Message: "panic: " + format.Value(m.Heap, t, value)})
}

func (m *Machine) panicOp(g *goroutine, in *code.Instr) control {
	value := m.get(g, in.A)
	if value.X == 0 {
		t := m.Program.NilPanic
		value = m.Heap.Interface(t, []Cell{{R: m.Heap.Allocate(t.Elem.Size, code.MachineSite)}})
	}
	m.raise(g, value)
	return jumped
}

func (m *Machine) goexit(g *goroutine, in *code.Instr) control {
	if !m.may(g, Finish) {
		return pause
	}
	g.panics = append(g.panics, panicking{goexit: true, at: g.caller(in)})
	m.unwind(g)
	return jumped
}

func (m *Machine) recoverOp(g *goroutine, in *code.Instr) control {
	depth := len(g.frames) - 1
	for depth > 0 && g.frames[depth].role == called && g.frames[depth-1].fn.Wrapper {
		depth--
	}
	if g.frames[depth].role == unwinding {
		if p := &g.panics[len(g.panics)-1]; !p.goexit && !p.recovered {
			p.recovered = true
			return g.yield(in, p.value)
		}
	}
	return g.yield(in, Cell{})
}

func (m *Machine) checkNil(g *goroutine, in *code.Instr) control {
	return g.yield(in, m.notNil(m.get(g, in.A)))
}

func (m *Machine) unsupported(_ *goroutine, in *code.Instr) control {
	fault.Refuse(in.Text)
	return pause
}
