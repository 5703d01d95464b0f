package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"sort"
)

type level int8

func (l level) String() string         { return fmt.Sprint("level ", int8(l)) }
func (l level) Plus(more ...int) level { return l + level(len(more)) }

type Inner struct{ X, y int }
type hidden struct{ Z string }

type outer struct {
	Inner `json:"in,omitempty" k:"a\"b"`
	*hidden
	L    level
	l    level
	Any  any
	Next *outer
}

type box[T any] struct{ V T }

func values() []any {
	ring := &outer{}
	ring.Next = ring
	n := draw(9)
	return []any{
		nil, true, n, level(-3), uint16(300), float32(1.5), math.NaN(), math.Copysign(0, -1), 2i, "", "héllo", []byte("hi"), []int(nil), []int{},
		[]int{1, n}, [2]string{"a"}, [0]int{}, struct{}{}, map[string]int(nil), map[string]int{"a": n, "b": 2}, map[level][]int{1: {n}},
		&n, (*int)(nil), &[2]int{1, 2}, make(chan<- int, 2), (func(int, ...string) error)(nil), errors.New("e"),
		outer{Inner: Inner{1, n}, hidden: &hidden{"z"}, l: 2, Any: n}, ring, box[level]{4}, []any{1, nil, "x"},
	}
}

func describe(x any) {
	v, t := reflect.ValueOf(x), reflect.TypeOf(x)
	try("type", func() any {
		return []any{t, t.Name(), t.Kind(), t.Size(), t.Align(), t.Comparable(), t.NumMethod(), t.Implements(reflect.TypeFor[fmt.Stringer]())}
	})
	try("elem", func() any { return t.Elem() })
	try("func", func() any { return []any{t.NumIn(), t.In(1), t.Out(0), t.IsVariadic()} })
	try("chan", func() any { return t.ChanDir() })
	try("string", func() any { return v.String() })
	try("zero", func() any { return []any{v.IsZero(), reflect.Zero(t).IsZero(), reflect.New(t).Type(), v.Comparable()} })
	try("nil", func() any { return v.IsNil() })
	try("len", func() any { return v.Len() })
	try("cap", func() any { return v.Cap() })
	try("index", func() any { return []any{v.Index(1).Interface(), v.Index(1).CanSet()} })
	try("slice", func() any { return v.Slice(1, 2) })
	try("append", func() any {
		return []any{reflect.AppendSlice(v, v).Interface(), v, reflect.Append(v, v.Index(0)).Cap()}
	})
	try("indirect", func() any { return []any{v.Elem().Kind(), v.Elem().CanSet()} })
	for _, to := range []any{0, uint8(0), 0.0, "", []byte{}, []rune{}} {
		try("convert", func() any {
			if v.CanFloat() && math.IsNaN(v.Float()) {
				return nil // the result depends on the processor
			}
			return v.Convert(reflect.TypeOf(to))
		})
	}
	try("entries", func() any {
		var all []string
		for it := v.MapRange(); it.Next(); {
			all = append(all, fmt.Sprint(it.Key(), it.Value(), v.MapIndex(it.Key()), len(v.MapKeys())))
		}
		sort.Strings(all)
		return all
	})
	line := ""
	for _, y := range append(values(), x) {
		line += fmt.Sprint(reflect.DeepEqual(x, y))[:1]
	}
	fmt.Println(line)
}

func main() {
	for _, x := range values() {
		describe(x)
	}
	o := outer{hidden: &hidden{"z"}, L: 1, l: 2}
	v := reflect.ValueOf(&o).Elem()
	for _, name := range []string{"Inner", "X", "y", "Z", "L", "l", "Any", "none"} {
		f, ok := v.Type().FieldByName(name)
		fmt.Println(f.Name, f.Type, f.Index, f.Offset, f.Anonymous, f.IsExported(), f.Tag.Get("json"), f.Tag.Get("k"), ok)
		field := v.FieldByName(name)
		fmt.Printf("%v %T %v\n", field, field, field.CanSet())
		try("interface", func() any { return field.Interface() })
		try("set int", func() any { field.SetInt(300); return field })
		try("set", func() any { field.Set(reflect.ValueOf("s")); return field })
	}
	fmt.Println(o.Inner, o.Z, o.L, o.Any)

	plus, _ := reflect.TypeOf(o.L).MethodByName("Plus")
	one := reflect.ValueOf(1)
	fmt.Println(plus.Type, plus.Func.Call([]reflect.Value{reflect.ValueOf(o.L), one, one})[0])
	swap := reflect.ValueOf(func(in Inner, err error) (error, Inner, int) { return err, in, o.X })
	fmt.Println(swap.Call([]reflect.Value{reflect.ValueOf(Inner{1, 2}), reflect.ValueOf(io.EOF)})[1])
	try("call", func() any { return swap.Call([]reflect.Value{one, one}) })
	fmt.Println(len(reflect.ValueOf(func() {}).Call(nil)), swap.Pointer() == swap.Pointer(), v.Addr().Pointer() == v.Field(3).Addr().Pointer())

	for method := range reflect.TypeOf(&o.L).Methods() {
		fmt.Println(method.Name, method.Type, method.Func.Call([]reflect.Value{reflect.ValueOf(&o.L)})[0])
	}
	fmt.Printf("%#v %#v %#v %#v\n", []any{nil}, struct{ E error }{}, []byte{1}, []byte(nil))

	m := reflect.MakeMap(reflect.TypeOf(map[any]int{}))
	m.SetMapIndex(one, one)
	m.SetMapIndex(reflect.ValueOf("k"), one)
	m.SetMapIndex(one, reflect.Value{})
	fmt.Println(m, m.MapIndex(one).IsValid())
}
