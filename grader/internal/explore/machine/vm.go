package machine

import (
	"fmt"
	"io"
	"reflect"
	"slices"
	"time"

	"example.com/synclab/grader/internal/explore/code"
)

// This file holds the intrinsics of package vm, which library models call.

func (m *Machine) randomOp(g *goroutine, in *code.Instr) control {
	if !m.mayChoose(g) {
		return pause
	}
	return g.yield(in, Cell{N: m.random(m.arg(g, in, 0).N)})
}

func (m *Machine) delay(g *goroutine, in *code.Instr) control {
	if !m.operate(g) {
		return pause
	}
	m.clock += max(0, int64(m.arg(g, in, 0).N))
	return proceed
}

// now moves the clock on, so that a loop that waits for it ends.
func (m *Machine) now(g *goroutine, in *code.Instr) control {
	if !m.operate(g) {
		return pause
	}
	m.clock += int64(100 * time.Microsecond)
	m.result.Counted = m.result.Counted || m.Knowledge.grows(m.Program.ClockTag)
	return g.yield(in, m.reading())
}

// PassYears moves the clock on past any deadline, as a slow enough machine would.
func (m *Machine) PassYears() { m.clock += int64(30 * 365 * 24 * time.Hour) }

func (m *Machine) reading() Cell { return Cell{N: uint64(m.clock), X: m.Program.ClockTag} }

func (m *Machine) advance(g *goroutine, in *code.Instr) control {
	if m.Program.ReadsClock {
		m.clock = max(m.clock, int64(m.arg(g, in, 0).N))
	}
	return proceed
}

func (m *Machine) becomeDaemon(g *goroutine, _ *code.Instr) control {
	g.daemon = true
	return proceed
}

func (m *Machine) countGoroutines(g *goroutine, in *code.Instr) control {
	if !m.operate(g) {
		return pause
	}
	count := 0
	for _, other := range m.goroutines {
		if other.state != done && !other.daemon {
			count++
		}
	}
	return g.yield(in, code.Int(count))
}

// unordered records one side as a plain read and the other as an atomic write: neither races with its like.
func (m *Machine) unordered(g *goroutine, in *code.Instr) control {
	at, side := m.notNil(m.arg(g, in, 0)), m.arg(g, in, 1).N != 0
	pattern, first, _ := m.classes(at.R, int(at.N), 1)
	m.record(Access{at.Address(), 1, side, side, in.ID, pattern[first]})
	return proceed
}

func (m *Machine) exit(g *goroutine, in *code.Instr) control {
	if !m.operate(g) {
		return pause
	}
	if status := m.arg(g, in, 0).Int(); status != 0 {
		panic(halting{Message: fmt.Sprintf("exit status %d", status)})
	}
	m.halted = true
	return pause
}

func (m *Machine) fatalOp(g *goroutine, in *code.Instr) control {
	m.fatal(m.String(m.arg(g, in, 0)))
	return pause
}

func (m *Machine) refuseOp(g *goroutine, in *code.Instr) control {
	m.refuse(m.String(m.arg(g, in, 0)))
	return pause
}

func (m *Machine) tracing(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Bool(m.Observe != nil))
}

func (m *Machine) write(g *goroutine, in *code.Instr) control {
	if m.Output != nil {
		_, _ = io.WriteString(m.Output, m.String(m.arg(g, in, 0))) // a program's prints can't fail
	}
	return proceed
}

var reflectKinds = map[code.Kind]reflect.Kind{
	code.KindBool: reflect.Bool, code.KindString: reflect.String, code.KindPointer: reflect.Pointer, code.KindSlice: reflect.Slice,
	code.KindArray: reflect.Array, code.KindStruct: reflect.Struct, code.KindMap: reflect.Map, code.KindChan: reflect.Chan, code.KindFunc: reflect.Func,
}

func (m *Machine) kindOf(g *goroutine, in *code.Instr) control {
	t, value := m.Dynamic(m.arg(g, in, 0))
	if t == nil {
		return g.yield(in, Cell{})
	}
	kind, ok := reflectKinds[t.Kind]
	if !ok {
		kind = reflect.TypeOf(m.hostValue(t, value)).Kind()
	}
	return g.yield(in, code.Int(int(kind)))
}

func (m *Machine) isComparable(g *goroutine, in *code.Instr) control {
	t, _ := m.Dynamic(m.arg(g, in, 0))
	return g.yield(in, code.Bool(t == nil || t.Comparable))
}

func (m *Machine) anySlice(operand Cell) (s Cell, size int) {
	t, value := m.Dynamic(operand)
	if t == nil || t.Kind != code.KindSlice {
		m.throwPlain("reflect: the operand is not a slice")
	}
	return value[0], t.Elem.Size
}

func (m *Machine) anyLen(g *goroutine, in *code.Instr) control {
	s, _ := m.anySlice(m.arg(g, in, 0))
	return g.yield(in, code.Int(s.Len()))
}

func (m *Machine) anySwap(g *goroutine, in *code.Instr) control {
	s, size := m.anySlice(m.arg(g, in, 0))
	var places [2][]Cell
	for k := range places {
		i := m.arg(g, in, 1+k).N
		m.checkIndex(in, i, s.Len())
		offset := int(s.X) + int(i)*size
		if !m.touch(g, in, s.R, offset, size, true) {
			return pause
		}
		places[k] = m.writable(s.R+uint32(offset), size)
	}
	first := slices.Clone(places[0])
	copy(places[0], places[1])
	copy(places[1], first)
	return proceed
}

func (m *Machine) assign(g *goroutine, in *code.Instr) control {
	pointer, target := m.Dynamic(m.arg(g, in, 0))
	operand := m.arg(g, in, 1)
	t, value := m.Dynamic(operand)
	if pointer == nil || pointer.Kind != code.KindPointer || t == nil {
		return g.yield(in, code.Bool(false))
	}
	fits := pointer.Elem == t
	if pointer.Elem.Kind == code.KindInterface {
		fits, value = pointer.Elem.Implementers[t.ID], []Cell{operand}
	}
	if fits {
		copy(m.writable(m.notNil(target[0]).Address(), len(value)), value)
	}
	return g.yield(in, code.Bool(fits))
}
