package machine

import (
	"fmt"
	"go/token"
	"go/types"
	"math"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
)

// hostValue gives a number, boolean or string as the host's value of its underlying type.
func (m *Machine) hostValue(t *code.Type, cells []Cell) any {
	c := cells[0]
	switch t.Go.Underlying().(*types.Basic).Kind() {
	case types.Bool:
		return c.N != 0
	case types.String:
		return m.String(c)
	case types.Int:
		return int(c.N)
	case types.Int8:
		return int8(c.N)
	case types.Int16:
		return int16(c.N)
	case types.Int32:
		return int32(c.N)
	case types.Int64:
		return int64(c.N)
	case types.Uint:
		return uint(c.N)
	case types.Uint8:
		return uint8(c.N)
	case types.Uint16:
		return uint16(c.N)
	case types.Uint32:
		return uint32(c.N)
	case types.Uintptr:
		return uintptr(c.N)
	case types.Float32:
		return float32(toFloat(c))
	case types.Float64:
		return toFloat(c)
	case types.Complex64:
		return complex64(toComplex(cells))
	case types.Complex128:
		return toComplex(cells)
	}
	return c.N
}

// formatter prints a value as package fmt does, but calls none of its methods.
type formatter struct {
	m    *Machine
	verb string
	out  strings.Builder
	// read asks to read memory. Once it refuses, the text is of no use.
	read    func(object uint32, offset, n int) bool
	refused bool
	// splits says to leave out the parts that print themselves, and list them in holes.
	splits bool
	hidden int // how many unexported fields the value at hand is in
	holes  []hole
}

// hole is a part of a value, and its place in the text.
type hole struct {
	at    int
	t     *code.Type
	value []Cell
}

// longestText is where formatting gives up, on a value that may hold itself.
const longestText = 1 << 18

// Format prints a value with a verb such as "%v".
func (m *Machine) Format(verb string, t *code.Type, value []Cell) string {
	f := formatter{m: m, verb: verb}
	f.value(t, value, 0)
	return f.out.String()
}

func (m *Machine) formatOp(g *goroutine, in *code.Instr) control {
	f := m.formatOperand(g, in)
	if f.refused {
		return pause
	}
	return g.yield(in, m.newString(f.out.String()))
}

// pieces gives the text before each part that prints itself, those parts, and the text after the last.
func (m *Machine) pieces(g *goroutine, in *code.Instr) control {
	f := m.formatOperand(g, in)
	if f.refused {
		return pause
	}
	text, from := f.out.String(), 0
	var texts, parts []Cell
	for _, h := range f.holes {
		texts, parts, from = append(texts, m.newString(text[from:h.at])), append(parts, m.toInterface(h.t, h.value)), h.at
	}
	n := len(parts)
	copy(m.cells(g, in.Dst, 3), []Cell{code.Slice(m.box(texts), 0, n, n), code.Slice(m.box(parts), 0, n, n), m.newString(text[from:])})
	return proceed
}

func (m *Machine) formatOperand(g *goroutine, in *code.Instr) *formatter {
	f := &formatter{m: m, verb: m.String(m.arg(g, in, 0)), splits: in.Op == code.OpPieces}
	f.read = func(object uint32, offset, n int) bool { return m.touch(g, in, object, offset, n, false) }
	t, value := m.Dynamic(m.arg(g, in, 1))
	switch {
	case t == nil:
		fmt.Fprintf(&f.out, f.verb, nil)
	case strings.HasSuffix(f.verb, "T"):
		fmt.Fprintf(&f.out, strings.TrimSuffix(f.verb, "T")+"s", t.Name)
	default:
		f.value(t, value, 0)
	}
	if !f.refused && f.out.Len() > longestText {
		m.refuse("printing a value this large")
	}
	return f
}

func (f *formatter) reads(object uint32, offset, n int) bool {
	f.refused = f.refused || f.read != nil && object != 0 && !f.read(object, offset, n)
	return !f.refused
}

func (f *formatter) sharp() bool { return f.verb == "%#v" }

func (f *formatter) value(t *code.Type, cells []Cell, depth int) {
	const deepest = 100
	if f.m.Work += turnWork; f.refused || f.out.Len() > longestText || depth > deepest {
		return
	}
	if f.splits && t.Prints && depth > 0 && f.hidden == 0 && strings.ContainsAny(f.verb[len(f.verb)-1:], "vsqxX") {
		f.holes = append(f.holes, hole{f.out.Len(), t, slices.Clone(cells[:t.Size])})
		return
	}
	switch t.Kind {
	case code.KindInterface:
		if dynamic, value := f.m.Dynamic(cells[0]); dynamic != nil {
			f.value(dynamic, value, depth+1)
		} else {
			f.out.WriteString("<nil>")
		}
	case code.KindStruct:
		f.list(t, "{", "}", len(t.Fields), func(i int) {
			if f.sharp() || f.verb == "%+v" {
				f.out.WriteString(t.Fields[i].Name + ":")
			}
			if !token.IsExported(t.Fields[i].Name) {
				f.hidden++
				defer func() { f.hidden-- }()
			}
			f.value(t.Fields[i].Type, cells[t.Fields[i].Offset:], depth+1)
		})
	case code.KindArray:
		f.sequence(t, cells, t.Len, depth)
	case code.KindSlice:
		if s := cells[0]; strings.HasSuffix(f.verb, "p") || s.R == 0 && f.sharp() {
			f.address(t, s)
		} else if f.reads(s.R, int(s.X), s.Len()*t.Elem.Size) {
			f.sequence(t, f.m.elements(s, t.Elem.Size), s.Len(), depth)
		}
	case code.KindMap:
		f.entries(t, cells[0], depth)
	case code.KindPointer, code.KindChan, code.KindFunc:
		f.pointer(t, cells[0], depth)
	default:
		verb := f.verb
		if verb == "%+v" {
			verb = "%v"
		}
		fmt.Fprintf(&f.out, verb, f.m.hostValue(t, cells))
	}
}

func (f *formatter) list(t *code.Type, open, end string, n int, item func(int)) {
	separator := " "
	if f.sharp() {
		open, end, separator = code.TypeName(t.Go)+"{", "}", ", "
	}
	f.out.WriteString(open)
	for i := 0; i < n && f.out.Len() <= longestText; i++ {
		if i > 0 {
			f.out.WriteString(separator)
		}
		item(i)
	}
	f.out.WriteString(end)
}

func (f *formatter) sequence(t *code.Type, cells []Cell, n, depth int) {
	if e := t.Elem; e.Kind == code.KindInt && e.Bits == 8 && !e.Signed && strings.ContainsAny(f.verb[len(f.verb)-1:], "sqxX") {
		bytes := make([]byte, n)
		for i := range bytes {
			bytes[i] = byte(cells[i].N)
		}
		fmt.Fprintf(&f.out, f.verb, bytes)
		return
	}
	f.list(t, "[", "]", n, func(i int) { f.value(t.Elem, cells[i*t.Elem.Size:], depth+1) })
}

func (f *formatter) entries(t *code.Type, value Cell, depth int) {
	if strings.HasSuffix(f.verb, "p") || value.R == 0 && f.sharp() {
		f.address(t, value)
	} else if f.reads(value.R, mapTable, 1) {
		entries := f.m.Entries(t, value, math.MaxInt)
		f.list(t, "map[", "]", len(entries), func(i int) {
			f.value(t.Key, entries[i].Key, depth+1)
			f.out.WriteByte(':')
			f.value(t.Elem, entries[i].Value, depth+1)
		})
	}
}

func (f *formatter) pointer(t *code.Type, p Cell, depth int) {
	composite := t.Kind == code.KindPointer && t.Elem != nil && t.Elem.Kind >= code.KindSlice && t.Elem.Kind <= code.KindMap
	if depth > 0 || p.R == 0 || !composite || strings.HasSuffix(f.verb, "p") {
		f.address(t, p)
	} else if f.reads(p.R, int(p.N), t.Elem.Size) {
		f.out.WriteByte('&')
		f.value(t.Elem, f.m.heap[p.Address():], depth+1)
	}
}

// address prints one address for all, since real ones would make equal states differ.
func (f *formatter) address(t *code.Type, p Cell) {
	text := "0xc000010000"
	switch {
	case p.R != 0 || p.N != 0:
	case strings.HasSuffix(f.verb, "p"):
		text = "0x0"
	case f.sharp():
		text = "nil"
	default:
		text = "<nil>"
	}
	if name := code.TypeName(t.Go); f.sharp() && (t.Kind == code.KindSlice || t.Kind == code.KindMap) {
		text = name + "(" + text + ")"
	} else if f.sharp() {
		text = "(" + name + ")(" + text + ")"
	}
	f.out.WriteString(text)
}
