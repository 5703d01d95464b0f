package reflect

import (
	"synclab/mirror"
	"synclab/vm"
)

// array gives the array that v points at, or else v. Only its type may be used.
func (v Value) array() Value {
	if v.Kind() == Pointer && v.typ.elem().Kind() == Array {
		return Value{typ: v.typ.elem()}
	}
	return v
}

func (v Value) Len() int {
	switch v.array().Kind() {
	case Array:
		return v.array().typ.Len()
	case Chan:
		return len(read[chan struct{}](v))
	case Map:
		return mirror.MapLen(int(v.typ), read[mirror.Pointer](v))
	case String:
		return len(read[string](v))
	}
	v.need(v.Kind() == Slice, "Len")
	return len(read[mirror.Slice](v))
}

func (v Value) Cap() int {
	switch v.array().Kind() {
	case Array:
		return v.Len()
	case Chan:
		return cap(read[chan struct{}](v))
	}
	v.need(v.Kind() == Slice, "Cap")
	return cap(read[mirror.Slice](v))
}

func (v Value) Index(i int) Value {
	limits := v.access.inherited()
	switch v.Kind() {
	case String:
		s := read[string](v)
		b := ValueOf(s[within(i, len(s), "string")])
		return Value{b.typ, b.at, limits}
	case Array:
		elem := v.typ.elem()
		return Value{elem, mirror.Offset(v.at, within(i, v.Len(), "array")*elem.cells()), limits | v.access&addressable}
	}
	v.need(v.Kind() == Slice, "Index")
	s, elem := read[mirror.Slice](v), v.typ.elem()
	return Value{elem, mirror.Offset(mirror.Elements(s), within(i, len(s), "slice")*elem.cells()), limits | addressable}
}

func (v Value) Slice(i, j int) Value {
	if v.Kind() == String {
		return Value{v.typ, mirror.Box(read[string](v)[i:j]), v.access.inherited()}
	}
	v.need(v.Kind() == Slice || v.Kind() == Array, "Slice")
	return v.Slice3(i, j, v.Cap())
}

func (v Value) Slice3(i, j, k int) Value {
	v.need(v.Kind() == Slice || v.Kind() == Array, "Slice3")
	if i < 0 || j < i || k < j || k > v.Cap() {
		panic("reflect.Value.Slice: slice index out of bounds")
	}
	typ, first := v.typ, v.at
	switch {
	case v.Kind() == Slice:
		first = v.UnsafePointer()
	case !v.CanAddr():
		panic("reflect.Value.Slice: slice of unaddressable array")
	default:
		typ = SliceOf(v.typ.elem()).(typeID)
	}
	s := mirror.MakeSlice(mirror.Offset(first, i*typ.elem().cells()), j-i, k-i)
	return Value{typ, mirror.Box(s), v.access.inherited()}
}

func SliceOf(t Type) Type { return typeID(mirror.SliceOf(int(t.(typeID)))) }

func MakeSlice(typ Type, len, cap int) Value {
	t := typ.(typeID)
	t.need(t.Kind() == Slice, "MakeSlice", "non-slice")
	if len < 0 || cap < len {
		panic("reflect.MakeSlice: len or cap out of range")
	}
	return holding(t, mirror.MakeSlice(mirror.New(cap, t.elem().cells()), len, cap))
}

func Copy(dst, src Value) int {
	dst.need(dst.Kind() == Slice || dst.Kind() == Array, "Copy")
	dst.needExported("Copy")
	src.needExported("Copy")
	if src.Kind() == String {
		return copy(dst.Bytes(), src.String())
	}
	src.need(src.Kind() == Slice || src.Kind() == Array, "Copy")
	if dst.typ.elem() != src.typ.elem() {
		panic("reflect.Copy: " + dst.typ.elem().String() + " != " + src.typ.elem().String())
	}
	n := min(dst.Len(), src.Len())
	if n > 0 {
		from, to := src.Index(0), dst.Index(0)
		to.needSettable(true, "Copy")
		mirror.Copy(int(from.typ), from.at, from.CanAddr(), to.at, n)
	}
	return n
}

// extended gives a slice that is n elements longer.
func (v Value) extended(n int) Value {
	v.need(v.Kind() == Slice, "Append")
	v.needExported("Append")
	length := v.Len() + n
	if length <= v.Cap() {
		return v.Slice(0, length)
	}
	grown := MakeSlice(v.typ, length, mirror.Grown(int(v.typ), v.Cap(), length))
	Copy(grown, v)
	return grown
}

func (v Value) Grow(n int) {
	v.needSettable(v.Kind() == Slice, "Grow")
	if n < 0 {
		panic("reflect.Value.Grow: negative len")
	}
	v.Set(v.extended(n).Slice(0, v.Len()))
}

func Append(s Value, x ...Value) Value {
	longer := s.extended(len(x))
	for i, v := range x {
		longer.Index(longer.Len() - len(x) + i).Set(v)
	}
	return longer
}

func AppendSlice(s, t Value) Value {
	longer := s.extended(t.Len())
	Copy(longer.Slice(s.Len(), longer.Len()), t)
	return longer
}

func Swapper(slice any) func(i, j int) {
	ValueOf(slice).need(ValueOf(slice).Kind() == Slice, "Swapper")
	return func(i, j int) { vm.Swap(slice, i, j) }
}

func MakeMap(typ Type) Value { return MakeMapWithSize(typ, 0) }

func MakeMapWithSize(typ Type, n int) Value {
	t := typ.(typeID)
	t.need(t.Kind() == Map, "MakeMap", "non-map")
	return holding(t, mirror.MakeMap(n))
}

// part gives a key or value of the map v.
func (v Value) part(t typeID, at mirror.Pointer) Value {
	if at == nil {
		return Value{}
	}
	return Value{t, at, v.access.inherited()}
}

func (v Value) MapIndex(key Value) Value {
	v.need(v.Kind() == Map, "MapIndex")
	k := key.as(v.typ.key(), "reflect.Value.MapIndex")
	value := v.part(v.typ.elem(), mirror.Lookup(int(v.typ), read[mirror.Pointer](v), k.at))
	if value.IsValid() {
		value.access |= key.access.inherited()
	}
	return value
}

func (v Value) SetMapIndex(key, elem Value) {
	v.need(v.Kind() == Map, "SetMapIndex")
	v.needExported("SetMapIndex")
	key.needExported("SetMapIndex")
	if elem.IsValid() {
		elem.needExported("SetMapIndex")
		elem = elem.as(v.typ.elem(), "reflect.Value.SetMapIndex")
	}
	mirror.Update(int(v.typ), read[mirror.Pointer](v), key.as(v.typ.key(), "reflect.Value.SetMapIndex").at, elem.at)
}

// entries lists a map's keys and values.
func (v Value) entries(anyOrder bool) (keys, values []Value) {
	at, n := mirror.Entries(int(v.typ), read[mirror.Pointer](v), anyOrder)
	key, elem := v.typ.key(), v.typ.elem()
	keys, values = make([]Value, n), make([]Value, n)
	for i := range n {
		keys[i] = v.part(key, mirror.Offset(at, i*(key.cells()+elem.cells())))
		values[i] = v.part(elem, mirror.Offset(keys[i].at, key.cells()))
	}
	return keys, values
}

func (v Value) MapKeys() []Value {
	v.need(v.Kind() == Map, "MapKeys")
	keys, _ := v.entries(true)
	return keys
}

// A MapIter goes through the keys that the map had at the first Next, and still has.
type MapIter struct {
	m, key, value Value
	keys, values  []Value
	length        int // the map's, when last seen
}

func (v Value) MapRange() *MapIter {
	v.need(v.Kind() == Map, "MapRange")
	return &MapIter{m: v}
}

func (iter *MapIter) Reset(v Value) { *iter = MapIter{m: v} }

func (iter *MapIter) Next() bool {
	if iter.keys == nil {
		iter.m.need(iter.m.Kind() == Map, "MapRange")
		iter.keys, iter.values = iter.m.entries(true)
	} else if iter.m.Len() > iter.length {
		vm.Partial("an entry that is added during a range may or may not be visited, and only some ways were tried")
	}
	iter.length = iter.m.Len()
	iter.value = Value{}
	for !iter.value.IsValid() && len(iter.keys) > 0 {
		iter.key = iter.keys[0]
		iter.value = iter.values[0]
		iter.keys, iter.values = iter.keys[1:], iter.values[1:]
		if iter.key.pack() == iter.key.pack() { // a NaN can't be looked up
			iter.value = iter.m.MapIndex(iter.key)
		}
	}
	return iter.value.IsValid()
}

func (iter *MapIter) Key() Value {
	iter.Value()
	return iter.key
}

func (iter *MapIter) Value() Value {
	if !iter.value.IsValid() {
		panic("MapIter is not at an entry")
	}
	return iter.value
}
