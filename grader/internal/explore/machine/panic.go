package machine

import (
	"fmt"

	"example.com/synclab/grader/internal/explore/code"
)

// An instruction is abandoned with a host panic of one of these types.
type (
	// thrown is a run-time panic of the program's.
	thrown struct {
		dynamic *code.Type
		message string
	}
	// halting ends the program.
	halting Crash
)

func (m *Machine) throw(message string) { panic(thrown{m.Program.RuntimeError, message}) }

func (m *Machine) throwPlain(message string) { panic(thrown{m.Program.PlainError, message}) }

func (m *Machine) throwNil() { m.throw("invalid memory address or nil pointer dereference") }

func (m *Machine) fatal(message string) { panic(halting{Message: "fatal error: " + message}) }

func (m *Machine) refuse(what string) { panic(halting{Message: what, Unsupported: true}) }

func (m *Machine) notNil(pointer Cell) Cell {
	if pointer.R == 0 {
		m.throwNil()
	}
	return pointer
}

func (m *Machine) checkIndex(in *code.Instr, i uint64, length int) {
	if i >= uint64(length) {
		m.throwIndex(in, i, length)
	}
}

func (m *Machine) throwIndex(in *code.Instr, i uint64, length int) {
	if in.Signed && int64(i) < 0 {
		m.throw(fmt.Sprintf("index out of range [%d]", int64(i)))
	}
	m.throw(fmt.Sprintf("index out of range [%d] with length %d", i, length))
}

// guard runs part of a step, and reports whether the program began to panic in it.
func (m *Machine) guard(g *goroutine, part func()) (panicked bool) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case halting:
			m.panicked(g)
			m.crash(fault.Message, fault.Unsupported)
		case thrown:
			panicked, m.raced = true, false
			m.guard(g, func() { m.raise(g, m.toInterface(fault.dynamic, []Cell{m.newString(fault.message)})) })
		default:
			panic(fault)
		}
	}()
	part()
	return false
}

func (m *Machine) crash(message string, unsupported bool) {
	m.halted, m.result.Crash = true, &Crash{Message: message, Unsupported: unsupported}
}

func (m *Machine) panicked(g *goroutine) {
	if m.Observe != nil && !g.dying {
		m.Observe(Event{Kind: Panicked, Goroutine: g.id})
	}
}

func (m *Machine) raise(g *goroutine, value Cell) {
	m.panicked(g)
	g.atomic = g.dying
	g.panics = append(g.panics, panicking{value: value})
	m.unwind(g)
}

// unwind starts the next deferred call of a panic or Goexit, or ends the goroutine.
func (m *Machine) unwind(g *goroutine) {
	for len(g.frames) > 0 {
		if call, ok := g.nextDeferred(); ok {
			g.top().pc = g.top().fn.Recover
			m.start(g, call, unwinding)
			return
		}
		if last := len(g.panics) - 1; m.pop(g).role == unwinding { // this panic replaces the one that made the call
			g.panics = append(g.panics[:last-1], g.panics[last])
		}
	}
	p := g.panics[len(g.panics)-1]
	if p.goexit {
		m.finish(g)
		return
	}
	t, value := m.Dynamic(p.value)
	for _, id := range []int32{m.Program.ErrorMethod, m.Program.StringMethod} {
		method := t.Methods[id]
		if method != nil && !g.dying && len(method.Signature.Fields) == 1 && method.Results.Size == 1 && method.Results.Fields[0].Type.Kind == code.KindString {
			g.dying, g.atomic = true, true
			copy(m.push(g, method, describing, nil), value)
			return
		}
	}
	m.crash("panic: "+m.Format("%v", t, value), false)
}

func (m *Machine) panicOp(g *goroutine, in *code.Instr) control {
	value := m.get(g, in.A)
	if value.X == 0 {
		t := m.Program.NilPanic
		value = m.toInterface(t, []Cell{{R: m.allocate(t.Elem.Size, 0)}})
	}
	m.raise(g, value)
	return jumped
}

func (m *Machine) goexit(g *goroutine, _ *code.Instr) control {
	g.panics = append(g.panics, panicking{goexit: true})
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
	m.refuse(in.Text)
	return pause
}
