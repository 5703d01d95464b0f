package reflect

import (
	"iter"
	"synclab/mirror"
	"synclab/vm"
)

type Type interface {
	Align() int
	FieldAlign() int
	Method(int) Method
	Methods() iter.Seq[Method]
	MethodByName(string) (Method, bool)
	NumMethod() int
	Name() string
	PkgPath() string
	Size() uintptr
	String() string
	Kind() Kind
	Implements(u Type) bool
	AssignableTo(u Type) bool
	ConvertibleTo(u Type) bool
	Comparable() bool
	Bits() int
	ChanDir() ChanDir
	IsVariadic() bool
	Elem() Type
	Field(i int) StructField
	Fields() iter.Seq[StructField]
	FieldByIndex(index []int) StructField
	FieldByName(name string) (StructField, bool)
	FieldByNameFunc(match func(string) bool) (StructField, bool)
	In(i int) Type
	Ins() iter.Seq[Type]
	Key() Type
	Len() int
	NumField() int
	NumIn() int
	NumOut() int
	Out(i int) Type
	Outs() iter.Seq[Type]
	OverflowComplex(x complex128) bool
	OverflowFloat(x float64) bool
	OverflowInt(x int64) bool
	OverflowUint(x uint64) bool
	CanSeq() bool
	CanSeq2() bool
}

type StructField struct {
	Name, PkgPath string
	Type          Type
	Tag           StructTag
	Offset        uintptr
	Index         []int
	Anonymous     bool
}

func (f StructField) IsExported() bool { return f.PkgPath == "" }

type Method struct {
	Name, PkgPath string
	Type          Type
	Func          Value
	Index         int
}

func (m Method) IsExported() bool { return m.PkgPath == "" }

// A typeID is the only Type: a type's number in the machine.
type typeID int

func TypeOf(i any) Type {
	if i == nil {
		return nil
	}
	return ValueOf(i).typ
}

func TypeFor[T any]() Type  { return TypeOf((*T)(nil)).Elem() }
func PointerTo(t Type) Type { return t.(typeID).pointer() }
func PtrTo(t Type) Type     { return PointerTo(t) }

func (t typeID) pointer() typeID { return typeID(mirror.PointerTo(int(t))) }
func (t typeID) cells() int      { return mirror.Cells(int(t)) }
func (t typeID) Kind() Kind      { return Kind(mirror.Kind(int(t))) }

// need panics unless a method suits the type.
func (t typeID) need(suits bool, method, kind string) {
	if !suits {
		panic("reflect: " + method + " of " + kind + " type " + t.String())
	}
}

func (t typeID) String() string {
	text, _, _ := mirror.Names(int(t))
	return text
}

func (t typeID) Name() string {
	_, name, _ := mirror.Names(int(t))
	return name
}

func (t typeID) PkgPath() string {
	_, _, path := mirror.Names(int(t))
	return path
}

func (t typeID) Size() uintptr {
	size, _ := mirror.Bytes(int(t))
	return size
}

func (t typeID) Align() int {
	_, align := mirror.Bytes(int(t))
	return align
}

func (t typeID) FieldAlign() int { return t.Align() }

func (t typeID) Bits() int {
	t.need(Int <= t.Kind() && t.Kind() <= Complex128, "Bits", "non-arithmetic")
	return 8 * int(t.Size())
}

func (t typeID) Comparable() bool {
	can, _, _ := mirror.Traits(int(t))
	return can
}

func (t typeID) IsVariadic() bool {
	t.need(t.Kind() == Func, "IsVariadic", "non-func")
	_, variadic, _ := mirror.Traits(int(t))
	return variadic
}

func (t typeID) ChanDir() ChanDir {
	t.need(t.Kind() == Chan, "ChanDir", "non-chan")
	_, _, direction := mirror.Traits(int(t))
	return ChanDir(direction)
}

func (t typeID) elem() typeID {
	elem, _, _ := mirror.Parts(int(t))
	t.need(elem != 0, "Elem", "invalid")
	return typeID(elem)
}

func (t typeID) key() typeID {
	_, key, _ := mirror.Parts(int(t))
	t.need(key != 0, "Key", "non-map")
	return typeID(key)
}

func (t typeID) Elem() Type { return t.elem() }
func (t typeID) Key() Type  { return t.key() }

func (t typeID) Len() int {
	t.need(t.Kind() == Array, "Len", "non-array")
	_, _, length := mirror.Parts(int(t))
	return length
}

func (t typeID) AssignableTo(u Type) bool {
	assignable, _ := mirror.Relation(int(t), int(u.(typeID)))
	return assignable
}

func (t typeID) ConvertibleTo(u Type) bool {
	_, convertible := mirror.Relation(int(t), int(u.(typeID)))
	return convertible
}

func (t typeID) Implements(u Type) bool {
	if u.Kind() != Interface {
		panic("reflect: non-interface type passed to Type.Implements")
	}
	return t.AssignableTo(u)
}

func (t typeID) NumField() int {
	t.need(t.Kind() == Struct, "NumField", "non-struct")
	n, _, _, _ := mirror.Counts(int(t))
	return n
}

func (t typeID) NumIn() int {
	t.need(t.Kind() == Func, "NumIn", "non-func")
	_, n, _, _ := mirror.Counts(int(t))
	return n
}

func (t typeID) NumOut() int {
	t.need(t.Kind() == Func, "NumOut", "non-func")
	_, _, n, _ := mirror.Counts(int(t))
	return n
}

func (t typeID) NumMethod() int {
	_, _, _, n := mirror.Counts(int(t))
	return n
}

// within gives i, which must be below n.
func within(i, n int, what string) int {
	if i < 0 || i >= n {
		panic("reflect: " + what + " index out of range")
	}
	return i
}

func (t typeID) operand(i int) typeID { return typeID(mirror.Operand(int(t), i)) }
func (t typeID) In(i int) Type        { return t.operand(within(i, t.NumIn(), "In")) }
func (t typeID) Out(i int) Type       { return t.operand(t.NumIn() + within(i, t.NumOut(), "Out")) }

func (t typeID) Field(i int) StructField {
	typ, _, _, embedded := mirror.Place(int(t), within(i, t.NumField(), "Field"))
	name, path, tag, offset := mirror.Field(int(t), i)
	return StructField{name, path, typeID(typ), StructTag(tag), offset, []int{i}, embedded}
}

// behind gives the struct that an embedded field of type t stands for, if any.
func behind(t Type) (Type, bool) {
	if t.Kind() == Pointer {
		t = t.Elem()
	}
	return t, t.Kind() == Struct
}

func (t typeID) FieldByIndex(index []int) StructField {
	field := StructField{Type: t}
	for _, i := range index {
		parent, _ := behind(field.Type)
		field = parent.Field(i)
	}
	return field
}

func (t typeID) FieldByName(name string) (StructField, bool) {
	return t.FieldByNameFunc(func(s string) bool { return s == name })
}

// FieldByNameFunc looks a level of embedding at a time. Two matches on one level hide each other.
func (t typeID) FieldByNameFunc(match func(string) bool) (StructField, bool) {
	t.need(t.Kind() == Struct, "FieldByNameFunc", "non-struct")
	shallower := map[Type]bool{}
	for level := []StructField{{Type: t}}; len(level) > 0; {
		var found, next []StructField
		for _, parent := range level {
			inner, _ := behind(parent.Type)
			shallower[inner] = true
		}
		for _, parent := range level {
			inner, _ := behind(parent.Type)
			for i := range inner.NumField() {
				field := inner.Field(i)
				field.Index = append(append([]int(nil), parent.Index...), i)
				if match(field.Name) {
					found = append(found, field)
				} else if deeper, ok := behind(field.Type); ok && field.Anonymous && !shallower[deeper] {
					next = append(next, field)
				}
			}
		}
		if len(found) == 1 {
			return found[0], true
		} else if len(found) > 1 {
			break
		}
		level = next
	}
	return StructField{}, false
}

func (t typeID) Method(i int) Method {
	name, typ, function := mirror.Method(int(t), within(i, t.NumMethod(), "Method"))
	return Method{Name: name, Type: typeID(typ), Func: holding(typeID(typ), function), Index: i}
}

func (t typeID) MethodByName(name string) (Method, bool) {
	i := mirror.MethodIndex(int(t), name)
	if i < 0 {
		return Method{}, false
	}
	return t.Method(i), true
}

func each[T any](n int, at func(int) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := 0; i < n && yield(at(i)); i++ {
		}
	}
}

func (t typeID) Methods() iter.Seq[Method]     { return each(t.NumMethod(), t.Method) }
func (t typeID) Fields() iter.Seq[StructField] { return each(t.NumField(), t.Field) }
func (t typeID) Ins() iter.Seq[Type]           { return each(t.NumIn(), t.In) }
func (t typeID) Outs() iter.Seq[Type]          { return each(t.NumOut(), t.Out) }

func (t typeID) OverflowInt(x int64) bool {
	t.need(t.Kind().signed(), "OverflowInt", "non-int")
	return t.narrowInt(x) != x
}

func (t typeID) OverflowUint(x uint64) bool {
	t.need(t.Kind().unsigned(), "OverflowUint", "non-uint")
	return t.narrowUint(x) != x
}

func (t typeID) OverflowFloat(x float64) bool {
	t.need(t.Kind().isFloat(), "OverflowFloat", "non-float")
	return t.Kind() == Float32 && beyondFloat32(x)
}

func (t typeID) OverflowComplex(x complex128) bool {
	t.need(t.Kind().isComplex(), "OverflowComplex", "non-complex")
	return t.Kind() == Complex64 && (beyondFloat32(real(x)) || beyondFloat32(imag(x)))
}

func beyondFloat32(x float64) bool {
	const largest = 0x1p127 * (2 - 0x1p-23)
	return (x > largest || x < -largest) && x/2 != x // an infinity fits
}

func (t typeID) narrowInt(x int64) int64    { return x << (64 - t.Bits()) >> (64 - t.Bits()) }
func (t typeID) narrowUint(x uint64) uint64 { return x << (64 - t.Bits()) >> (64 - t.Bits()) }

func (t typeID) CanSeq() bool {
	vm.Unsupported("reflect.Type.CanSeq")
	return false
}

func (t typeID) CanSeq2() bool {
	vm.Unsupported("reflect.Type.CanSeq2")
	return false
}
