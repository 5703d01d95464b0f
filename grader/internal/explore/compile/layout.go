package compile

import (
	"go/types"

	"example.com/synclab/grader/internal/explore/code"
)

var sizes = types.SizesFor("gc", "amd64")

// typeOf lays out a type.
func (c *compiler) typeOf(goType types.Type) *code.Type {
	goType = types.Default(types.Unalias(goType))
	if known, ok := c.types.At(goType).(*code.Type); ok {
		return known
	}
	t := &code.Type{ID: uint32(len(c.program.Types)), Go: goType, Size: 1}
	c.program.Types = append(c.program.Types, t)
	c.types.Set(goType, t)
	c.shape(t)
	return t
}

func (c *compiler) shape(t *code.Type) {
	// A type may point to itself, so sizes are settled before any part is visited.
	t.Size = cells(t.Go)
	switch u := t.Go.Underlying().(type) {
	case *types.Basic:
		basicShape(t, u)
	case *types.Pointer:
		t.Kind = code.KindPointer
		t.Elem = c.typeOf(u.Elem())
	case *types.Slice:
		t.Kind, t.ElemBytes = code.KindSlice, sizes.Sizeof(u.Elem())
		t.Elem = c.typeOf(u.Elem())
	case *types.Array:
		t.Kind, t.Len = code.KindArray, int(u.Len())
		t.Elem = c.typeOf(u.Elem())
	case *types.Map:
		t.Kind = code.KindMap
		t.Key, t.Elem = c.typeOf(u.Key()), c.typeOf(u.Elem())
	case *types.Chan:
		t.Kind = code.KindChan
		t.Elem = c.typeOf(u.Elem())
	case *types.Signature:
		t.Kind = code.KindFunc
	case *types.Interface:
		t.Kind = code.KindInterface
	case *types.Struct:
		c.fields(t, u.NumFields(), u.Field)
	case *types.Tuple:
		c.fields(t, u.Len(), u.At)
		return
	}
	t.Comparable = types.Comparable(t.Go)
}

func (c *compiler) fields(t *code.Type, n int, field func(int) *types.Var) {
	t.Kind = code.KindStruct
	offset := 0
	for i := range n {
		part := c.typeOf(field(i).Type())
		t.Fields = append(t.Fields, code.Field{Name: field(i).Name(), Offset: offset, Type: part})
		offset += part.Size
	}
}

// cells is the size of a type, or more than code.MaxObject if it is too large.
func cells(t types.Type) int {
	const tooLarge = code.MaxObject + 1
	size := 0
	switch u := t.Underlying().(type) {
	case *types.Array:
		size = int(min(u.Len(), tooLarge)) * cells(u.Elem())
	case *types.Struct:
		for field := range u.Fields() {
			size += cells(field.Type())
		}
	case *types.Tuple:
		for part := range u.Variables() {
			size += cells(part.Type())
		}
	case *types.Basic:
		size = 1
		if u.Info()&types.IsComplex != 0 {
			size = 2
		}
	default:
		size = 1
	}
	return min(size, tooLarge)
}

func basicShape(t *code.Type, basic *types.Basic) {
	switch info := basic.Info(); {
	case info&types.IsBoolean != 0:
		t.Kind = code.KindBool
	case info&types.IsInteger != 0:
		t.Kind, t.Bits, t.Signed = code.KindInt, uint8(8*sizes.Sizeof(basic)), info&types.IsUnsigned == 0
	case info&types.IsFloat != 0:
		t.Kind, t.Bits = code.KindFloat, uint8(8*sizes.Sizeof(basic))
	case info&types.IsComplex != 0:
		t.Kind, t.Bits = code.KindComplex, uint8(4*sizes.Sizeof(basic))
	case info&types.IsString != 0:
		t.Kind = code.KindString
	default:
		t.Kind = code.KindPointer
	}
}

// site declares a place that allocates arrays of elem.
func (c *compiler) site(elem *code.Type, name string, subject bool) int32 {
	pattern := c.classPattern(elem)
	site := code.Site{Elem: elem, Name: name, Subject: subject, Classes: make([]uint32, len(pattern))}
	base := uint32(c.program.Classes)
	for i, class := range pattern {
		site.Classes[i] = base + class
		c.program.Classes = max(c.program.Classes, int(base+class)+1)
	}
	c.program.Sites = append(c.program.Sites, site)
	return int32(len(c.program.Sites) - 1)
}

// classPattern numbers the cells of t by field. The pattern repeats, so an
// array needs only its element's.
func (c *compiler) classPattern(t *code.Type) []uint32 {
	const finest = 1 << 10
	for t.Kind == code.KindArray {
		t = t.Elem
	}
	if t.Kind != code.KindStruct || t.Size == 0 || t.Size > finest {
		return []uint32{0}
	}
	if c.classes[t] == nil {
		var pattern []uint32
		next := uint32(0)
		for _, field := range t.Fields {
			inner, base := c.classPattern(field.Type), next
			for i := range field.Type.Size {
				pattern = append(pattern, base+inner[i%len(inner)])
				next = max(next, pattern[len(pattern)-1]+1)
			}
		}
		c.classes[t] = pattern
	}
	return c.classes[t]
}
