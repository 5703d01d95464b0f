package limits

import (
	"go/types"
	"iter"
	"slices"
)

// referenceBytes is the size of the largest reference, a slice.
const referenceBytes = 24

// size is how large a checked type is. Both numbers stop just past their limits.
type size struct {
	parts int
	bytes int64 // without padding, and at least 1, since a long array of nothing is work too
	// open says that it depends on the type arguments.
	open bool
}

// sizer measures checked types within one instance of generic code. The zero
// value is for code that has no type arguments.
type sizer struct {
	arguments []size
	known     map[sizeKey]size
}

type sizeKey struct {
	of      types.Type
	byValue bool
}

func (s *sizer) of(t types.Type) size { return s.measure(t, true) }

// measure takes a defined type to be only a name, unless it is held by value.
func (s *sizer) measure(t types.Type, byValue bool) size {
	key := sizeKey{types.Unalias(t), byValue}
	if s.known == nil {
		s.known = map[sizeKey]size{}
	}
	if _, ok := s.known[key]; !ok {
		result := s.compute(key.of, byValue)
		result.parts = min(result.parts, maxTypeParts+1)
		result.bytes = max(1, min(result.bytes, maxBytes+1))
		s.known[key] = result
	}
	return s.known[key]
}

func (s *sizer) compute(t types.Type, byValue bool) size {
	switch t := t.(type) {
	case *types.Basic:
		if t.Info()&types.IsUntyped == 0 && t.Kind() != types.Invalid {
			return size{parts: 1, bytes: types.SizesFor("gc", "amd64").Sizeof(t)}
		}
	case *types.TypeParam:
		if t.Index() < len(s.arguments) {
			a := s.arguments[t.Index()]
			return size{a.parts, a.bytes, true}
		}
		return size{parts: 1, open: true}
	case *types.Named:
		return s.ofNamed(t, byValue)
	case *types.Array:
		element := s.measure(t.Elem(), byValue)
		return size{1 + element.parts, min(t.Len(), maxBytes+1) * element.bytes, element.open}
	case *types.Struct:
		return s.sum(typesOf(t.Fields()), byValue)
	case *types.Tuple:
		return s.sum(typesOf(t.Variables()), byValue)
	case *types.Signature:
		return s.reference(t.Params(), t.Results())
	case *types.Interface:
		return s.reference(slices.AppendSeq(typesOf(t.ExplicitMethods()), t.EmbeddedTypes())...)
	case *types.Map:
		return s.reference(t.Key(), t.Elem())
	case interface{ Elem() types.Type }: // a pointer, a slice or a channel
		return s.reference(t.Elem())
	}
	return size{parts: 1}
}

func (s *sizer) ofNamed(t *types.Named, byValue bool) size {
	result := s.reference(slices.Collect(t.TypeArgs().Types())...)
	if name := t.Obj(); name.Pkg() != nil && name.Parent() != name.Pkg().Scope() {
		// A type that is declared in generic code carries that code's arguments in its name.
		for _, a := range s.arguments {
			result.parts += a.parts
			result.open = true
		}
	}
	if byValue {
		definition := s.measure(t.Underlying(), true)
		result.parts = max(result.parts, definition.parts)
		result.bytes = definition.bytes
	}
	return result
}

func (s *sizer) reference(to ...types.Type) size {
	result := s.sum(to, false)
	result.bytes = referenceBytes
	return result
}

func (s *sizer) sum(list []types.Type, byValue bool) size {
	total := size{parts: 1}
	for _, t := range list {
		one := s.measure(t, byValue)
		total = size{total.parts + one.parts, total.bytes + one.bytes, total.open || one.open}
	}
	return total
}

func typesOf[O types.Object](objects iter.Seq[O]) (list []types.Type) {
	for o := range objects {
		list = append(list, o.Type())
	}
	return list
}
