package machine

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// This file holds the operations on interfaces, and the little reflection that the library's models need.

func (m *Machine) makeInterface(g *goroutine, in *code.Instr) control {
	return g.yield(in, m.Heap.Interface(in.Type, m.cells(g, in.A, in.Type.Size)))
}

func (m *Machine) assert(g *goroutine, in *code.Instr) control {
	operand, wanted := m.get(g, in.A), in.Type
	t, value := m.Heap.Dynamic(operand)
	ok := t == wanted
	if wanted.Kind == code.KindInterface {
		ok, value = wanted.Implementers[operand.X], []Cell{operand}
	}
	if !ok && in.N == 0 {
		fault.ThrowPlain("interface conversion: " + mismatch(in.Text, t, wanted))
	}
	dst := m.cells(g, in.Dst, wanted.Size+int(in.N))
	clear(dst)
	if ok {
		copy(dst, value)
	}
	if in.N == 1 {
		dst[wanted.Size] = code.Bool(ok)
	}
	return proceed
}

func mismatch(static string, found, wanted *code.Type) string {
	switch name := code.TypeName(wanted.Go); {
	case found == nil && wanted.Kind == code.KindInterface:
		return "interface is nil, not " + name
	case found == nil:
		return fmt.Sprintf("%s is nil, not %s", static, name)
	case wanted.Kind == code.KindInterface:
		missing, _ := types.MissingMethod(found.Go, wanted.Go.Underlying().(*types.Interface), true)
		return fmt.Sprintf("%s is not %s: missing method %s", found.Name, name, missing.Name())
	case found.Name == name:
		return fmt.Sprintf("%s is %s, not %s (types from different scopes)", static, name, name)
	default:
		return fmt.Sprintf("%s is %s, not %s", static, found.Name, name)
	}
}

func (m *Machine) equalOp(g *goroutine, in *code.Instr) control {
	size := in.Type.Size
	return g.yield(in, code.Bool(m.Heap.Equal(in.Type, m.cells(g, in.A, size), m.cells(g, in.B, size)) == (in.N == 1)))
}

var reflectKinds = map[code.Kind]reflect.Kind{
	code.KindBool: reflect.Bool, code.KindString: reflect.String, code.KindPointer: reflect.Pointer, code.KindSlice: reflect.Slice,
	code.KindArray: reflect.Array, code.KindStruct: reflect.Struct, code.KindMap: reflect.Map, code.KindChan: reflect.Chan, code.KindFunc: reflect.Func,
}

func (m *Machine) kindOf(g *goroutine, in *code.Instr) control {
	t, _ := m.Heap.Dynamic(m.arg(g, in, 0))
	if t == nil {
		return g.yield(in, Cell{})
	}
	kind, ok := reflectKinds[t.Kind]
	if !ok {
		kind = reflect.TypeOf(m.Heap.Host(t, make([]Cell, t.Size))).Kind()
	}
	return g.yield(in, code.Int(int(kind)))
}

func (m *Machine) isComparable(g *goroutine, in *code.Instr) control {
	t, _ := m.Heap.Dynamic(m.arg(g, in, 0))
	return g.yield(in, code.Bool(t == nil || t.Comparable))
}

func (m *Machine) anySlice(operand Cell) (s Cell, size int) {
	t, value := m.Heap.Dynamic(operand)
	if t == nil || t.Kind != code.KindSlice {
		fault.ThrowPlain("reflect: the operand is not a slice")
	}
	return m.Heap.Known(value[0]), t.Elem.Size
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
		checkIndex(in, i, s.Len())
		offset := int(s.X) + int(i)*size
		if !m.touch(g, in, s.R, offset, size, true) {
			return pause
		}
		places[k] = m.Heap.Writable(s.R+uint32(offset), size)
	}
	first := slices.Clone(places[0])
	copy(places[0], places[1])
	copy(places[1], first)
	return proceed
}

func (m *Machine) assign(g *goroutine, in *code.Instr) control {
	pointer, target := m.Heap.Dynamic(m.arg(g, in, 0))
	operand := m.arg(g, in, 1)
	t, value := m.Heap.Dynamic(operand)
	if pointer == nil || pointer.Kind != code.KindPointer || t == nil {
		return g.yield(in, code.Bool(false))
	}
	fits := pointer.Elem == t
	if pointer.Elem.Kind == code.KindInterface {
		fits, value = pointer.Elem.Implementers[t.ID], []Cell{operand}
	}
	if fits {
		at := m.notNil(target[0])
		if !m.touch(g, in, at.R, int(at.N), len(value), true) {
			return pause
		}
		copy(m.Heap.Writable(at.Address(), len(value)), value)
	}
	return g.yield(in, code.Bool(fits))
}
