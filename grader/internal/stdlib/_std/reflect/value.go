package reflect

import (
	"synclab/mirror"
	"synclab/vm"
	"unsafe"
)

// A Value points at a variable of the program's if it is addressable, and otherwise at a copy that nobody changes.
type Value struct {
	typ    typeID
	at     mirror.Pointer
	access access
}

type access uint8

const (
	addressable access = 1 << iota
	unexported         // reached through an unexported field
	embedded           // an unexported embedded field itself, whose exported fields may be used
)

// inherited is what a part of a value keeps of its limits.
func (a access) inherited() access {
	if a&(unexported|embedded) != 0 {
		return unexported
	}
	return 0
}

type ValueError struct {
	Method string
	Kind   Kind
}

func (e *ValueError) Error() string {
	kind := "zero"
	if e.Kind != Invalid {
		kind = e.Kind.String()
	}
	return "reflect: call of " + e.Method + " on " + kind + " Value"
}

func init() { vm.Unwrap = printable }

// printable gives package fmt what a Value holds.
func printable(operand any) (held any, withMethods, ok bool) {
	v, ok := operand.(Value)
	switch {
	case !ok:
		return nil, false, false
	case !v.IsValid():
		return "<invalid reflect.Value>", false, true
	}
	return v.pack(), v.CanInterface(), true
}

func ValueOf(i any) Value {
	t, at := mirror.Unpack(i)
	return Value{typ: typeID(t), at: at}
}

func holding[T any](t typeID, value T) Value { return Value{typ: t, at: mirror.Box(value)} }

func read[T any](v Value) T { return mirror.Read[T](int(v.typ), v.at, v.CanAddr()) }

// need panics unless a method suits the value's kind.
func (v Value) need(suits bool, method string) {
	if !suits {
		panic(&ValueError{"reflect.Value." + method, v.Kind()})
	}
}

func (v Value) needExported(method string) {
	v.need(v.IsValid(), method)
	if v.access.inherited() != 0 {
		panic("reflect: reflect.Value." + method + " using value obtained using unexported field")
	}
}

func (v Value) IsValid() bool    { return v.typ != 0 }
func (v Value) Kind() Kind       { return v.typ.Kind() }
func (v Value) CanAddr() bool    { return v.access&addressable != 0 }
func (v Value) CanSet() bool     { return v.access == addressable }
func (v Value) CanInt() bool     { return v.Kind().signed() }
func (v Value) CanUint() bool    { return v.Kind().unsigned() }
func (v Value) CanFloat() bool   { return v.Kind().isFloat() }
func (v Value) CanComplex() bool { return v.Kind().isComplex() }

func (v Value) Type() Type {
	v.need(v.IsValid(), "Type")
	return v.typ
}

func (v Value) CanInterface() bool {
	v.need(v.IsValid(), "CanInterface")
	return v.access.inherited() == 0
}

func (v Value) Interface() (i any) {
	v.need(v.IsValid(), "Interface")
	if !v.CanInterface() {
		panic("reflect.Value.Interface: cannot return value obtained from unexported field or method")
	}
	return v.pack()
}

func TypeAssert[T any](v Value) (T, bool) {
	value, ok := v.Interface().(T)
	return value, ok
}

func (v Value) pack() any {
	if v.Kind() == Interface {
		return read[any](v)
	}
	return mirror.Pack(int(v.typ), v.at, v.CanAddr())
}

func (v Value) Bool() bool {
	v.need(v.Kind() == Bool, "Bool")
	return read[bool](v)
}

func (v Value) Int() int64 {
	v.need(v.CanInt(), "Int")
	return read[int64](v)
}

func (v Value) Uint() uint64 {
	v.need(v.CanUint(), "Uint")
	return read[uint64](v)
}

func (v Value) Float() float64 {
	v.need(v.CanFloat(), "Float")
	return read[float64](v)
}

func (v Value) Complex() complex128 {
	v.need(v.CanComplex(), "Complex")
	return read[complex128](v)
}

func (v Value) String() string {
	switch v.Kind() {
	case Invalid:
		return "<invalid Value>"
	case String:
		return read[string](v)
	}
	return "<" + v.typ.String() + " Value>"
}

func (v Value) Bytes() []byte {
	v.need(v.Kind() == Slice || v.Kind() == Array, "Bytes")
	if v.typ.elem().Kind() != Uint8 {
		panic("reflect.Value.Bytes of non-byte slice")
	}
	if v.Kind() == Array {
		v = v.Slice(0, v.Len())
	}
	return read[[]byte](v)
}

func (v Value) IsNil() bool {
	v.need(v.Kind().nillable(), "IsNil")
	switch v.Kind() {
	case Interface:
		return read[any](v) == nil
	case Slice:
		return read[mirror.Slice](v) == nil
	}
	return read[mirror.Pointer](v) == nil
}

func (v Value) IsZero() bool {
	v.need(v.IsValid(), "IsZero")
	switch kind := v.Kind(); {
	case kind.nillable():
		return v.IsNil()
	case kind == Array:
		for i := range v.Len() {
			if !v.Index(i).IsZero() {
				return false
			}
		}
		return true
	case kind == Struct:
		for i := range v.NumField() {
			if !v.Field(i).IsZero() && v.typ.Field(i).Name != "_" {
				return false
			}
		}
		return true
	}
	return sameScalar(v, Zero(v.typ))
}

func (v Value) UnsafePointer() unsafe.Pointer {
	switch kind := v.Kind(); {
	case kind == Slice:
		return mirror.Elements(read[mirror.Slice](v))
	case kind == String:
		vm.Unsupported("the address of a string")
	case kind == Func:
		return mirror.Code(read[func()](v))
	}
	v.need(v.Kind().nillable() && v.Kind() != Interface, "UnsafePointer")
	return read[mirror.Pointer](v)
}

func (v Value) Pointer() uintptr {
	if v.Kind() == Func {
		return mirror.Entry(read[func()](v))
	}
	return mirror.Address(v.UnsafePointer())
}

func (v Value) UnsafeAddr() uintptr { return v.Addr().Pointer() }

func (v Value) Addr() Value {
	if !v.CanAddr() {
		panic("reflect.Value.Addr of unaddressable value")
	}
	return Value{v.typ.pointer(), mirror.Box(v.at), v.access &^ addressable}
}

func (v Value) Elem() Value {
	if v.Kind() == Interface {
		inner := ValueOf(read[any](v))
		if inner.IsValid() {
			inner.access = v.access.inherited()
		}
		return inner
	}
	v.need(v.Kind() == Pointer, "Elem")
	at := read[mirror.Pointer](v)
	if at == nil {
		return Value{}
	}
	return Value{v.typ.elem(), at, v.access | addressable}
}

func Indirect(v Value) Value {
	if v.Kind() != Pointer {
		return v
	}
	return v.Elem()
}

func (v Value) NumField() int {
	v.need(v.Kind() == Struct, "NumField")
	return v.typ.NumField()
}

func (v Value) NumMethod() int { return v.Type().NumMethod() }

func (v Value) Field(i int) Value {
	v.need(v.Kind() == Struct, "Field")
	typ, offset, exported, anonymous := mirror.Place(int(v.typ), within(i, v.typ.NumField(), "Field"))
	field := Value{typeID(typ), mirror.Offset(v.at, offset), v.access &^ embedded}
	if !exported && anonymous {
		field.access |= embedded
	} else if !exported {
		field.access |= unexported
	}
	return field
}

func (v Value) FieldByIndex(index []int) Value {
	for depth, i := range index {
		if depth > 0 && v.Kind() == Pointer {
			if v.IsNil() {
				panic("reflect: indirection through nil pointer to embedded struct")
			}
			v = v.Elem()
		}
		v = v.Field(i)
	}
	return v
}

func (v Value) FieldByName(name string) Value {
	return v.FieldByNameFunc(func(s string) bool { return s == name })
}

func (v Value) FieldByNameFunc(match func(string) bool) Value {
	v.need(v.Kind() == Struct, "FieldByName")
	if field, ok := v.typ.FieldByNameFunc(match); ok {
		return v.FieldByIndex(field.Index)
	}
	return Value{}
}

func (v Value) OverflowInt(x int64) bool          { return v.typ.OverflowInt(x) }
func (v Value) OverflowUint(x uint64) bool        { return v.typ.OverflowUint(x) }
func (v Value) OverflowFloat(x float64) bool      { return v.typ.OverflowFloat(x) }
func (v Value) OverflowComplex(x complex128) bool { return v.typ.OverflowComplex(x) }
