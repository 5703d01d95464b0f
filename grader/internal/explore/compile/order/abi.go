package order

import "go/types"

// This file says which values gc passes to the run time by address, on the machine's architecture.

var sizes = types.SizesFor("gc", "amd64")

// largestInlineElement is the size in bytes beyond which a map has no fast functions.
const largestInlineElement = 128

// boxedByAddress reports whether a t is passed by address on its way into an interface.
// Only strings, slices and numbers of two, four or eight bytes go by value, alone or wrapped.
func boxedByAddress(t types.Type) bool {
	if t == nil || types.IsInterface(t) || !hasLayout(t) {
		return false
	}
	if sole := soleComponent(t); isString(sole) || is[*types.Slice](sole) {
		return false
	}
	size := sizes.Sizeof(t)
	return size == 1 || size != sizes.Alignof(t) || !everyPart(t, isNumberOrBool)
}

// A passing is the way in which a map's functions take a key.
type passing int

const (
	byValue   passing = iota
	byAddress         // of the variable, or else of a temporary
	byCopy            // by value, after a copy that makes a word or a string of it
)

func keyPassing(m *types.Map) passing {
	key := m.Key()
	if !hasLayout(key) || !hasLayout(m.Elem()) {
		return byValue
	}
	size := sizes.Sizeof(key)
	word := (size == 4 || size == 8) && everyPart(key, comparedByBytes)
	switch {
	case sizes.Sizeof(m.Elem()) > largestInlineElement, !word && !isString(soleComponent(key)):
		return byAddress
	case isAggregate(key):
		return byCopy
	}
	return byValue
}

// soleComponent unwraps structs of one field and arrays of one element.
func soleComponent(t types.Type) types.Type {
	if fields, ok := t.Underlying().(*types.Struct); ok && fields.NumFields() == 1 {
		return soleComponent(fields.Field(0).Type())
	}
	if array, ok := t.Underlying().(*types.Array); ok && array.Len() == 1 {
		return soleComponent(array.Elem())
	}
	return t
}

// hasLayout reports whether t's size is known, and cheap to work out.
func hasLayout(t types.Type) bool {
	// Sizeof walks every field of every field, which takes for ever on types that double at each level.
	const mostParts = 256
	parts := 0
	return everyPart(t, func(part types.Type) bool {
		parts++
		basic, _ := part.(*types.Basic)
		_, generic := types.Unalias(part).(*types.TypeParam)
		return parts <= mostParts && !generic && (basic == nil || basic.Kind() != types.Invalid && basic.Info()&types.IsUntyped == 0)
	})
}

// everyPart reports whether holds is true of t, and of all the fields and elements within it.
func everyPart(t types.Type, holds func(types.Type) bool) bool {
	if !holds(t) {
		return false
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		return everyPart(t.Elem(), holds)
	case *types.Struct:
		for field := range t.Fields() {
			if !everyPart(field.Type(), holds) {
				return false
			}
		}
	}
	return true
}

func isNumberOrBool(part types.Type) bool {
	return isAggregate(part) || isBasic(part, types.IsNumeric|types.IsBoolean)
}

func comparedByBytes(part types.Type) bool {
	return !isBasic(part, types.IsFloat|types.IsComplex)
}
