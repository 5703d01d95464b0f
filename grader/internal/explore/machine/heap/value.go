package heap

import (
	"cmp"
	"go/types"
	"math"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// Float is the value of a floating-point number.
func Float(c Cell) float64 { return math.Float64frombits(c.N) }

// FromFloat rounds f to a width. Rounding the float64 result of one operation
// gives just what float32 arithmetic would.
func FromFloat(f float64, bits uint8) Cell {
	if bits == 32 {
		f = float64(float32(f))
	}
	return Cell{N: math.Float64bits(f)}
}

// Complex is the value of a complex number.
func (h *Heap) Complex(cells []Cell) complex128 {
	return complex(Float(h.Known(cells[0])), Float(h.Known(cells[1])))
}

// String reads a string, or a slice of bytes.
func (h *Heap) String(s Cell) string {
	cells := h.Elements(s, 1)
	bytes := make([]byte, len(cells))
	for i, c := range cells {
		bytes[i] = byte(h.Known(c).N)
	}
	h.Work += int64(len(bytes))
	return string(bytes)
}

// NewString makes a string.
func (h *Heap) NewString(s string) Cell {
	if s == "" {
		return Cell{}
	}
	object := h.Allocate(len(s), code.TextSite)
	for i := range len(s) {
		h.Cells[int(object)+i].N = uint64(s[i])
	}
	return Cell{R: object, N: uint64(len(s))}
}

// Concatenate is + on strings.
func (h *Heap) Concatenate(a, b Cell) Cell {
	switch {
	case a.Len() == 0:
		return b
	case b.Len() == 0:
		return a
	}
	object := h.Allocate(a.Len()+b.Len(), code.TextSite)
	copy(h.Cells[object:], h.Elements(a, 1))
	copy(h.Cells[int(object)+a.Len():], h.Elements(b, 1))
	return Cell{R: object, N: a.N + b.N}
}

// Interface puts a value of type t in an interface.
func (h *Heap) Interface(t *code.Type, value []Cell) Cell {
	if !t.Inline() || t.Kind <= code.KindFloat && value[0].Tagged() { // the type would take the tag's place
		return Cell{R: h.Box(value), X: t.ID}
	}
	inline := h.Known(value[0])
	return Cell{N: inline.N, R: inline.R, X: t.ID}
}

// Dynamic gives the type and value in an interface. The type is nil if the interface is.
func (h *Heap) Dynamic(c Cell) (*code.Type, []Cell) { return h.DynamicIn(c, new([1]Cell)) }

// DynamicIn is Dynamic with a place for a value that isn't boxed, so that it allocates nothing.
func (h *Heap) DynamicIn(c Cell, place *[1]Cell) (*code.Type, []Cell) {
	c = h.Known(c)
	t := h.Program.Types[c.X]
	if t == nil || t.Inline() && (t.Kind > code.KindFloat || c.R == 0) {
		place[0] = Cell{N: c.N, R: c.R}
		return t, place[:]
	}
	return t, h.Cells[c.R:][:t.Size]
}

// Host gives a number, boolean or string as the host's value of its underlying type.
func (h *Heap) Host(t *code.Type, cells []Cell) any {
	c := h.Known(cells[0])
	switch t.Go.Underlying().(*types.Basic).Kind() {
	case types.Bool:
		return c.N != 0
	case types.String:
		return h.String(c)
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
		return float32(Float(c))
	case types.Float64:
		return Float(c)
	case types.Complex64:
		return complex64(h.Complex(cells))
	case types.Complex128:
		return h.Complex(cells)
	}
	return c.N
}

// descent bounds the host's work on interfaces within interfaces, which can
// share parts and so be far larger than the heap. It counts those entered.
type descent int

func (h *Heap) descend(d *descent) {
	const most, work = 1 << 16, 8
	*d++
	h.Work += work
	if *d > most {
		fault.Refuse("a value nested this deeply")
	}
}

// Equal is Go's ==.
func (h *Heap) Equal(t *code.Type, a, b []Cell) bool {
	var d descent
	return h.equal(t, a, b, &d)
}

func (h *Heap) equal(t *code.Type, a, b []Cell, d *descent) bool {
	switch t.Kind {
	case code.KindComplex:
		return h.Complex(a) == h.Complex(b)
	case code.KindArray:
		h.Work += int64(t.Size)
		for offset := 0; offset < t.Size; offset += t.Elem.Size {
			if !h.equal(t.Elem, a[offset:], b[offset:], d) {
				return false
			}
		}
		return true
	case code.KindStruct:
		for _, f := range t.Fields {
			if f.Name != "_" && !h.equal(f.Type, a[f.Offset:], b[f.Offset:], d) {
				return false
			}
		}
		return true
	}
	x, y := h.Known(a[0]), h.Known(b[0])
	switch t.Kind {
	case code.KindFloat:
		return Float(x) == Float(y)
	case code.KindString:
		h.Work += int64(min(x.Len(), y.Len()))
		return slices.EqualFunc(h.Elements(x, 1), h.Elements(y, 1), func(p, q Cell) bool { return h.Known(p).N == h.Known(q).N })
	case code.KindInterface:
		if x.X != y.X || x.X == 0 {
			return x.X == y.X
		}
		dynamic, first := h.Dynamic(x)
		_, second := h.Dynamic(y)
		if !dynamic.Comparable {
			fault.Throw("comparing uncomparable type " + dynamic.Name)
		}
		h.descend(d)
		return h.equal(dynamic, first, second, d)
	}
	return x.N == y.N && x.R == y.R
}

// Compare orders two values as package fmt orders the keys of a map. It gives 0 for types with no order.
func (h *Heap) Compare(t *code.Type, a, b []Cell) (order int) {
	switch {
	case t.Kind == code.KindString:
		return cmp.Compare(h.String(a[0]), h.String(b[0]))
	case t.Kind == code.KindFloat:
		return cmp.Compare(Float(h.Known(a[0])), Float(h.Known(b[0])))
	case t.Kind <= code.KindInt && t.Signed:
		return cmp.Compare(int64(h.Known(a[0]).N), int64(h.Known(b[0]).N))
	case t.Kind <= code.KindInt:
		return cmp.Compare(h.Known(a[0]).N, h.Known(b[0]).N)
	case t.Kind == code.KindStruct:
		for i := 0; i < len(t.Fields) && order == 0; i++ {
			order = h.Compare(t.Fields[i].Type, a[t.Fields[i].Offset:], b[t.Fields[i].Offset:])
		}
	case t.Kind == code.KindArray:
		for offset := 0; offset < t.Size && order == 0; offset += t.Elem.Size {
			order = h.Compare(t.Elem, a[offset:], b[offset:])
		}
	}
	return order
}

// CheckPointer lets an unsafe.Pointer become a *wanted only if it does point at one: cells are not bytes.
func (h *Heap) CheckPointer(p Cell, wanted *code.Type) {
	if p.R == 0 || wanted == nil {
		return
	}
	t := h.Program.Sites[h.Site(p.R)].Elem
	if t == nil || t.Size == 0 || int(p.N)+wanted.Size > h.Size(p.R) || !startsAt(t, int(p.N)%t.Size, wanted) {
		fault.Refuse("an unsafe.Pointer to memory of another type")
	}
}

// startsAt reports whether a value of type t has a wanted at an offset. Any pointer will do for an unsafe.Pointer.
func startsAt(t *code.Type, offset int, wanted *code.Type) bool {
	switch {
	case offset < 0 || offset >= t.Size:
		return false
	case t.Kind == code.KindPointer && wanted.Kind == code.KindPointer && wanted.Elem == nil:
		return true
	case offset == 0 && types.Identical(t.Go.Underlying(), wanted.Go.Underlying()):
		return true
	case t.Kind == code.KindArray:
		return startsAt(t.Elem, offset%t.Elem.Size, wanted)
	}
	return slices.ContainsFunc(t.Fields, func(f code.Field) bool { return startsAt(f.Type, offset-f.Offset, wanted) })
}
