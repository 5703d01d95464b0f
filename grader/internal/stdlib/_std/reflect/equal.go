package reflect

import "synclab/mirror"

// sameScalar is == for two values of one type that has no parts.
func sameScalar(x, y Value) bool {
	switch kind := x.Kind(); {
	case kind == Bool:
		return x.Bool() == y.Bool()
	case kind.signed(), kind.unsigned():
		return read[uint64](x) == read[uint64](y)
	case kind.isFloat():
		return x.Float() == y.Float()
	case kind.isComplex():
		return x.Complex() == y.Complex()
	case kind == String:
		return x.String() == y.String()
	}
	return x.UnsafePointer() == y.UnsafePointer()
}

func (v Value) Equal(u Value) bool {
	if !v.IsValid() || !u.IsValid() {
		return (!v.IsValid() || v.pack() == nil) && (!u.IsValid() || u.pack() == nil)
	}
	return v.pack() == u.pack()
}

func (v Value) Comparable() bool {
	switch v.Kind() {
	case Invalid:
		return true
	case Interface:
		return v.Elem().Comparable()
	case Array:
		return all(v.Len(), func(i int) bool { return v.Index(i).Comparable() })
	case Struct:
		return all(v.NumField(), func(i int) bool { return v.Field(i).Comparable() })
	}
	return v.typ.Comparable()
}

func all(n int, holds func(int) bool) bool {
	for i := range n {
		if !holds(i) {
			return false
		}
	}
	return true
}

func DeepEqual(x, y any) bool {
	return pairs{}.equal(ValueOf(x), ValueOf(y))
}

// pairs holds the references that a comparison has gone through. Meeting a pair again can show no new difference.
type pairs map[pair]bool

type pair struct {
	x, y   mirror.Pointer
	typ    typeID
	length int
}

func (met pairs) equal(x, y Value) bool {
	if x.typ != y.typ || !x.IsValid() {
		return x.typ == y.typ
	}
	switch x.Kind() {
	case Func:
		return x.IsNil() && y.IsNil()
	case Interface:
		return met.equal(x.Elem(), y.Elem())
	case Array:
		return met.elements(x, y)
	case Struct:
		return all(x.NumField(), func(i int) bool { return met.equal(x.Field(i), y.Field(i)) })
	case Pointer, Slice, Map:
		return met.referents(x.retyped(x.typ), y.retyped(y.typ))
	}
	return sameScalar(x, y)
}

func (met pairs) elements(x, y Value) bool {
	return all(x.Len(), func(i int) bool { return met.equal(x.Index(i), y.Index(i)) })
}

func (met pairs) referents(x, y Value) bool {
	p := pair{x: x.UnsafePointer(), y: y.UnsafePointer(), typ: x.typ}
	if x.Kind() != Pointer {
		p.length = x.Len()
		if p.length != y.Len() {
			return false
		}
	}
	if p.x == p.y || p.x == nil || p.y == nil {
		return p.x == p.y
	}
	if met[p] {
		return true
	}
	met[p] = true
	switch x.Kind() {
	case Pointer:
		return met.equal(x.Elem(), y.Elem())
	case Slice:
		return met.elements(x, y)
	}
	keys, values := x.entries(false)
	return all(len(keys), func(i int) bool { return met.equal(values[i], y.MapIndex(keys[i])) })
}
