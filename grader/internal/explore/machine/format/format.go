// Package format prints the machine's values as package fmt does, but calls none of their methods.
package format

import (
	"fmt"
	"go/token"
	"math"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

// Cell is the machine's word.
type Cell = code.Cell

// Request is an operand of one of fmt's verbs.
type Request struct {
	// Verb is whole, such as "%-5d", and Operand is an interface.
	Verb    string
	Operand Cell
	// Split says to leave out the parts that print themselves, and list them as holes.
	Split bool
	// Read asks to read n cells of an object.
	Read func(object uint32, offset, n int) bool
}

// Hole is a part of a value, and its place in the text.
type Hole struct {
	At    int
	Type  *code.Type
	Value []Cell
}

type formatter struct {
	h       *heap.Heap
	verb    string
	out     strings.Builder
	read    func(object uint32, offset, n int) bool
	refused bool // by read
	splits  bool
	hidden  int // how many unexported fields the value at hand is in
	holes   []Hole
}

// longestText is where formatting gives up, on a value that may hold itself.
const longestText = 1 << 18

// Value prints a value with "%v".
func Value(h *heap.Heap, t *code.Type, value []Cell) string {
	f := formatter{h: h, verb: "%v"}
	f.value(t, value, 0)
	return f.out.String()
}

// Operand prints an operand, unless a read is refused.
func Operand(h *heap.Heap, r Request) (text string, holes []Hole, ok bool) {
	f := formatter{h: h, verb: r.Verb, splits: r.Split, read: r.Read}
	t, value := h.Dynamic(r.Operand)
	switch {
	case t == nil:
		fmt.Fprintf(&f.out, f.verb, nil)
	case strings.HasSuffix(f.verb, "T"):
		fmt.Fprintf(&f.out, strings.TrimSuffix(f.verb, "T")+"s", t.Name)
	case f.sharp() && t.Name == "[]uint8": // the one place where fmt says byte
		f.value(t, value, 0)
		return "[]byte" + strings.TrimPrefix(f.out.String(), t.Name), nil, !f.refused
	default:
		f.value(t, value, 0)
	}
	if !f.refused && f.out.Len() > longestText {
		fault.Refuse("printing a value this large")
	}
	return f.out.String(), f.holes, !f.refused
}

func (f *formatter) reads(object uint32, offset, n int) bool {
	f.refused = f.refused || f.read != nil && object != 0 && !f.read(object, offset, n)
	return !f.refused
}

func (f *formatter) sharp() bool { return f.verb == "%#v" }

func (f *formatter) value(t *code.Type, cells []Cell, depth int) {
	const deepest, work = 100, 32
	f.h.Work += work
	if f.refused || f.out.Len() > longestText || depth > deepest {
		return
	}
	if f.splits && t.Prints && depth > 0 && f.hidden == 0 && strings.ContainsAny(f.verb[len(f.verb)-1:], "vsqxX") {
		f.holes = append(f.holes, Hole{f.out.Len(), t, slices.Clone(cells[:t.Size])})
		return
	}
	switch t.Kind {
	case code.KindInterface:
		if dynamic, value := f.h.Dynamic(cells[0]); dynamic != nil {
			f.value(dynamic, value, depth+1)
		} else if f.sharp() {
			f.out.WriteString(code.TypeName(t.Go) + "(nil)")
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
		if s := f.h.Known(cells[0]); strings.HasSuffix(f.verb, "p") || s.R == 0 && f.sharp() {
			f.address(t, s)
		} else if f.reads(s.R, int(s.X), s.Len()*t.Elem.Size) {
			f.sequence(t, f.h.Elements(s, t.Elem.Size), s.Len(), depth)
		}
	case code.KindMap:
		f.entries(t, f.h.Known(cells[0]), depth)
	case code.KindPointer, code.KindChan, code.KindFunc:
		f.pointer(t, f.h.Known(cells[0]), depth)
	default:
		verb := f.verb
		if verb == "%+v" {
			verb = "%v"
		}
		fmt.Fprintf(&f.out, verb, f.h.Host(t, cells))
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
			bytes[i] = byte(f.h.Known(cells[i]).N)
		}
		fmt.Fprintf(&f.out, f.verb, bytes)
		return
	}
	f.list(t, "[", "]", n, func(i int) { f.value(t.Elem, cells[i*t.Elem.Size:], depth+1) })
}

func (f *formatter) entries(t *code.Type, value Cell, depth int) {
	if strings.HasSuffix(f.verb, "p") || value.R == 0 && f.sharp() {
		f.address(t, value)
	} else if f.reads(value.R, 0, 1) {
		entries := f.h.Map(t, value).Entries(math.MaxInt)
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
		f.value(t.Elem, f.h.Cells[p.Address():], depth+1)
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
