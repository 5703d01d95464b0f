package machine

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/library"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

// longestNative is the most Work that copying the arguments may take. Strings can share their bytes, and so outgrow the heap.
const longestNative = 1 << 24

// native calls a pure function of the host's library on copies of its arguments.
func (m *Machine) native(g *goroutine, in *code.Instr) control {
	const callWork = 128 // what reflection costs
	var tagged Cell
	signature := in.Native.Type()
	args := make([]reflect.Value, len(in.Args))
	for i, arg := range in.Args {
		cells := m.cells(g, arg.Register, int(arg.Size))
		if cells[0].Tagged() && total(in, arg.Type) {
			tagged = cells[0]
			cells = []Cell{{N: tagged.N}}
		}
		if arg.Type.Kind == code.KindSlice && !m.touchSlice(g, in, m.Heap.Known(cells[0]), arg.Type.Elem.Size, false) {
			return pause
		}
		args[i] = m.toHost(arg.Type, cells, signature.In(i))
	}
	results := callHost(in.Native, args)
	dst := m.cells(g, in.Dst, in.Type.Size)
	for i, field := range in.Type.Fields {
		copy(dst[field.Offset:], m.fromHost(field.Type, results[i]))
	}
	for i := 0; i < len(dst) && tagged.Tagged(); i++ {
		dst[i] = m.derived(in, tagged, dst[i])
	}
	m.Heap.Work += callWork
	return proceed
}

// total reports whether a native function gives plain results, and doesn't panic, whatever its argument of type t is.
// Only an integer can be out of range: a count, a base or a divisor. Package time takes any.
func total(in *code.Instr, t *code.Type) bool {
	if slices.ContainsFunc(in.Type.Fields, func(f code.Field) bool { return f.Type.Kind > code.KindString }) {
		return false
	}
	return t.Kind == code.KindFloat || t.Kind == code.KindString || t.Kind == code.KindInt && (len(in.Args) == 1 || strings.HasPrefix(in.Text, "time."))
}

func callHost(fn reflect.Value, args []reflect.Value) []reflect.Value {
	defer func() {
		value := recover()
		if err, _ := value.(error); errors.Is(err, library.ErrTooLarge) {
			fault.Refuse("a string or slice this large")
		} else if value != nil {
			fault.ThrowPlain(fmt.Sprint(value))
		}
	}()
	if fn.Type().IsVariadic() {
		return fn.CallSlice(args)
	}
	return fn.Call(args)
}

func (m *Machine) toHost(t *code.Type, cells []Cell, host reflect.Type) reflect.Value {
	if t.Kind != code.KindSlice {
		return reflect.ValueOf(m.Heap.Host(t, cells)).Convert(host)
	}
	if cells[0].R == 0 {
		return reflect.Zero(host)
	}
	slice := reflect.MakeSlice(host, cells[0].Len(), cells[0].Len())
	for i := range slice.Len() {
		m.Heap.Work += turnWork
		if m.Heap.Work > m.running.nextCheck+longestNative {
			fault.Refuse("a string or slice this large")
		}
		slice.Index(i).Set(m.toHost(t.Elem, m.Heap.Elements(cells[0], t.Elem.Size)[i*t.Elem.Size:], host.Elem()))
	}
	return slice
}

func (m *Machine) fromHost(t *code.Type, v reflect.Value) []Cell {
	switch {
	case t.Kind == code.KindBool:
		return []Cell{code.Bool(v.Bool())}
	case t.Kind == code.KindString:
		return []Cell{m.Heap.NewString(v.String())}
	case t.Kind == code.KindFloat:
		return []Cell{heap.FromFloat(v.Float(), t.Bits)}
	case t.Kind == code.KindComplex:
		return []Cell{heap.FromFloat(real(v.Complex()), t.Bits), heap.FromFloat(imag(v.Complex()), t.Bits)}
	case v.CanInt():
		return []Cell{{N: uint64(v.Int())}}
	case v.CanUint():
		return []Cell{{N: v.Uint()}}
	case v.IsNil():
		return []Cell{{}}
	}
	object := m.Heap.Allocate(v.Len()*t.Elem.Size, code.MachineSite)
	for i := range v.Len() {
		element := m.fromHost(t.Elem, v.Index(i))
		copy(m.Heap.Cells[int(object)+i*t.Elem.Size:], element)
	}
	return []Cell{code.Slice(object, 0, v.Len(), v.Len())}
}
