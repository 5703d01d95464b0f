package reflect

import (
	"synclab/mirror"
	"synclab/vm"
	"unsafe"
)

func Zero(typ Type) Value {
	t := typ.(typeID)
	return Value{typ: t, at: mirror.New(1, t.cells())}
}

func New(typ Type) Value { return holding(typ.(typeID).pointer(), Zero(typ).at) }

func NewAt(typ Type, p unsafe.Pointer) Value {
	t := typ.(typeID)
	mirror.CheckPointer(int(t), p)
	return holding(t.pointer(), p)
}

// retyped gives a copy of v as a type with the same layout, or as an interface.
func (v Value) retyped(t typeID) Value {
	if t.Kind() == Interface {
		return holding(t, v.pack())
	}
	if !v.CanAddr() {
		return Value{typ: t, at: v.at}
	}
	c := Zero(t)
	mirror.Copy(int(v.typ), v.at, true, c.at, 1)
	return c
}

// as gives a copy of v, as if assigned to a t.
func (v Value) as(t typeID, context string) Value {
	if !v.Type().AssignableTo(t) {
		panic(context + ": value of type " + v.typ.String() + " is not assignable to type " + t.String())
	}
	return v.retyped(t)
}

func (v Value) needSettable(suits bool, method string) {
	v.needExported(method)
	if !v.CanAddr() {
		panic("reflect: reflect.Value." + method + " using unaddressable value")
	}
	v.need(suits, method)
}

// store writes a copy that has v's layout.
func (v Value) store(from mirror.Pointer) { mirror.Copy(int(v.typ), from, false, v.at, 1) }

func (v Value) Set(x Value) {
	v.needSettable(true, "Set")
	x.needExported("Set")
	v.store(x.as(v.typ, "reflect.Set").at)
}

func (v Value) SetZero() {
	v.needSettable(true, "SetZero")
	v.store(Zero(v.typ).at)
}

func (v Value) SetBool(x bool) {
	v.needSettable(v.Kind() == Bool, "SetBool")
	v.store(mirror.Box(x))
}

func (v Value) SetInt(x int64) {
	v.needSettable(v.CanInt(), "SetInt")
	v.store(mirror.Box(v.typ.narrowInt(x)))
}

func (v Value) SetUint(x uint64) {
	v.needSettable(v.CanUint(), "SetUint")
	v.store(mirror.Box(v.typ.narrowUint(x)))
}

func (v Value) SetFloat(x float64) {
	v.needSettable(v.CanFloat(), "SetFloat")
	if v.Kind() == Float32 {
		x = float64(float32(x))
	}
	v.store(mirror.Box(x))
}

func (v Value) SetComplex(x complex128) {
	v.needSettable(v.CanComplex(), "SetComplex")
	if v.Kind() == Complex64 {
		x = complex128(complex64(x))
	}
	v.store(mirror.Box(x))
}

func (v Value) SetString(x string) {
	v.needSettable(v.Kind() == String, "SetString")
	v.store(mirror.Box(x))
}

func (v Value) SetBytes(x []byte) {
	v.needSettable(v.Kind() == Slice && v.typ.elem().Kind() == Uint8, "SetBytes")
	v.store(mirror.Box(x))
}

func (v Value) SetLen(n int) {
	v.needSettable(v.Kind() == Slice, "SetLen")
	v.store(v.Slice(0, n).at)
}

func (v Value) CanConvert(t Type) bool {
	if !v.Type().ConvertibleTo(t) {
		return false
	}
	target := Value{typ: t.(typeID)}.array()
	return v.Kind() != Slice || target.Kind() != Array || target.Len() <= v.Len()
}

func (v Value) Convert(t Type) Value {
	if !v.CanConvert(t) {
		panic("reflect.Value.Convert: value of type " + v.typ.String() + " cannot be converted to type " + t.String())
	}
	c := v.converted(t.(typeID))
	return Value{c.typ, c.at, v.access.inherited()}
}

func (v Value) converted(t typeID) Value {
	from, to := v.Kind(), t.Kind()
	result := Zero(t)
	result.access = addressable
	switch {
	case from == to, to == Interface:
		return v.retyped(t)
	case from.signed():
		setNumber(result, v.Int())
	case from.unsigned():
		setNumber(result, v.Uint())
	case from.isFloat():
		setNumber(result, v.Float())
	case from.isComplex():
		result.SetComplex(v.Complex())
	case from == String && t.elem().Kind() == Uint8:
		return holding(t, []byte(v.String()))
	case from == String:
		return holding(t, []rune(v.String()))
	case to == String && v.typ.elem().Kind() == Uint8:
		return holding(t, string(v.Bytes()))
	case to == String:
		return holding(t, string(read[[]rune](v)))
	default:
		vm.Unsupported("reflect.Value.Convert from a slice to an array")
	}
	return result
}

func setNumber[T int64 | uint64 | float64](v Value, x T) {
	switch {
	case v.CanInt():
		v.SetInt(int64(x))
	case v.CanUint():
		v.SetUint(uint64(x))
	case v.CanFloat():
		v.SetFloat(float64(x))
	case T(rune(x)) == x:
		v.SetString(string(rune(x)))
	default:
		v.SetString("\uFFFD")
	}
}

func (v Value) Call(in []Value) []Value {
	v.need(v.Kind() == Func, "Call")
	if last := v.typ.NumIn() - 1; v.typ.IsVariadic() && len(in) >= last {
		rest := MakeSlice(v.typ.In(last), len(in)-last, len(in)-last)
		for i, x := range in[last:] {
			rest.Index(i).Set(x)
		}
		in = append(in[:last:last], rest)
	}
	return v.call(in)
}

func (v Value) CallSlice(in []Value) []Value {
	v.need(v.Kind() == Func, "CallSlice")
	if !v.typ.IsVariadic() {
		panic("reflect: CallSlice of non-variadic function")
	}
	return v.call(in)
}

func (v Value) call(in []Value) []Value {
	v.needExported("Call")
	t := v.typ
	switch {
	case len(in) < t.NumIn():
		panic("reflect: Call with too few input arguments")
	case len(in) > t.NumIn():
		panic("reflect: Call with too many input arguments")
	}
	// The arguments and the results share one object.
	operands := make([]Value, len(in)+t.NumOut())
	cells := 0
	for i := range operands {
		cells += t.operand(i).cells()
	}
	args := mirror.New(1, cells)
	results := args
	for i, at := 0, args; i < len(operands); i++ {
		operands[i] = Value{typ: t.operand(i), at: at}
		at = mirror.Offset(at, t.operand(i).cells())
		if i < len(in) {
			in[i].needExported("Call")
			operands[i].store(in[i].as(t.operand(i), "reflect.Value.Call").at)
			results = at
		}
	}
	mirror.Caller(int(t))(read[func()](v), args, results)
	return operands[len(in):]
}
