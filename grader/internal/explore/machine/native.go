package machine

import (
	"errors"
	"fmt"
	"reflect"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/library"
)

// native calls a pure function of the host's library on copies of its arguments.
func (m *Machine) native(g *goroutine, in *code.Instr) control {
	signature := in.Native.Type()
	args := make([]reflect.Value, len(in.Args))
	for i, arg := range in.Args {
		cells := m.cells(g, arg.Register, int(arg.Size))
		if arg.Type.Kind == code.KindSlice && !m.touch(g, in, cells[0].R, int(cells[0].X), cells[0].Len()*arg.Type.Elem.Size, false) {
			return pause
		}
		args[i] = m.toHost(arg.Type, cells, signature.In(i))
	}
	results := m.callHost(in.Native, args)
	dst := m.cells(g, in.Dst, in.Type.Size)
	for i, field := range in.Type.Fields {
		copy(dst[field.Offset:], m.fromHost(field.Type, results[i]))
	}
	m.Work += 8 * turnWork
	return proceed
}

func (m *Machine) callHost(fn reflect.Value, args []reflect.Value) []reflect.Value {
	defer func() {
		fault := recover()
		if err, _ := fault.(error); errors.Is(err, library.ErrTooLarge) {
			m.refuse("a string or slice this large")
		} else if fault != nil {
			m.throwPlain(fmt.Sprint(fault))
		}
	}()
	if fn.Type().IsVariadic() {
		return fn.CallSlice(args)
	}
	return fn.Call(args)
}

func (m *Machine) toHost(t *code.Type, cells []Cell, host reflect.Type) reflect.Value {
	if t.Kind != code.KindSlice {
		return reflect.ValueOf(m.hostValue(t, cells)).Convert(host)
	}
	if cells[0].R == 0 {
		return reflect.Zero(host)
	}
	slice := reflect.MakeSlice(host, cells[0].Len(), cells[0].Len())
	for i := range slice.Len() {
		if m.Work += turnWork; m.Work-m.started > m.limits.StepWork {
			m.refuse("a string or slice this large")
		}
		slice.Index(i).Set(m.toHost(t.Elem, m.elements(cells[0], t.Elem.Size)[i*t.Elem.Size:], host.Elem()))
	}
	return slice
}

func (m *Machine) fromHost(t *code.Type, v reflect.Value) []Cell {
	switch {
	case t.Kind == code.KindBool:
		return []Cell{code.Bool(v.Bool())}
	case t.Kind == code.KindString:
		return []Cell{m.newString(v.String())}
	case t.Kind == code.KindFloat:
		return []Cell{fromFloat(v.Float(), t.Bits)}
	case t.Kind == code.KindComplex:
		return []Cell{fromFloat(real(v.Complex()), t.Bits), fromFloat(imag(v.Complex()), t.Bits)}
	case v.CanInt():
		return []Cell{{N: uint64(v.Int())}}
	case v.CanUint():
		return []Cell{{N: v.Uint()}}
	case v.IsNil():
		return []Cell{{}}
	}
	object := m.allocate(v.Len()*t.Elem.Size, 0)
	for i := range v.Len() {
		element := m.fromHost(t.Elem, v.Index(i))
		copy(m.heap[int(object)+i*t.Elem.Size:], element)
	}
	return []Cell{code.Slice(object, 0, v.Len(), v.Len())}
}
