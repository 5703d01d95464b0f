package cmpopts

import (
	"reflect"
	"slices"

	"example.com/synclab/grader/internal/stress/runtime/shim/cmp"
)

// An order is a func(T, T) bool that means less, or a func(T, T) int that compares.
type order struct{ f reflect.Value }

func newOrder(f any) order {
	v := reflect.ValueOf(f)
	t := v.Type()
	if !takes(v, 2) || t.In(0) != t.In(1) || t.Out(0) != reflect.TypeFor[bool]() && t.Out(0) != reflect.TypeFor[int]() {
		panic("invalid less or compare function: " + t.String())
	}
	return order{v}
}

func (o order) accepts(t reflect.Type) bool { return t.AssignableTo(o.f.Type().In(0)) }

func (o order) less(a, b reflect.Value) bool {
	result := o.f.Call([]reflect.Value{a, b})[0]
	if result.Kind() == reflect.Bool {
		return result.Bool()
	}
	return result.Int() < 0
}

// compare is good only for asking whether a goes before b, which is all that a stable sort asks.
func (o order) compare(a, b reflect.Value) int {
	if o.less(a, b) {
		return -1
	}
	return 0
}

func elements(slice any) []reflect.Value {
	v := reflect.ValueOf(slice)
	all := make([]reflect.Value, v.Len())
	for i := range all {
		all[i] = v.Index(i)
	}
	return all
}

// SortSlices compares sorted copies of the slices whose elements lessOrCompareFunc takes.
// That is a func(T, T) bool or a func(T, T) int.
func SortSlices(lessOrCompareFunc any) cmp.Option {
	o := newOrder(lessOrCompareFunc)
	unsorted := func(x, y any) bool {
		return alike(x, y, reflect.Slice) && o.accepts(reflect.TypeOf(x).Elem()) &&
			(!slices.IsSortedFunc(elements(x), o.compare) || !slices.IsSortedFunc(elements(y), o.compare))
	}
	return cmp.FilterValues(unsorted, cmp.Transformer("cmpopts.SortSlices", func(x any) any {
		all := elements(x)
		slices.SortStableFunc(all, o.compare)
		sorted := reflect.MakeSlice(reflect.TypeOf(x), len(all), len(all))
		for i, v := range all {
			sorted.Index(i).Set(v)
		}
		return sorted.Interface()
	}))
}

// SortMaps compares the maps whose keys lessOrCompareFunc takes as lists of entries, in its order, which must be total.
func SortMaps(lessOrCompareFunc any) cmp.Option {
	type entry struct{ K, V any }
	o := newOrder(lessOrCompareFunc)
	filled := func(x, y any) bool {
		return alike(x, y, reflect.Map) && o.accepts(reflect.TypeOf(x).Key()) && length(x)+length(y) > 0
	}
	return cmp.FilterValues(filled, cmp.Transformer("cmpopts.SortMaps", func(x any) any {
		m := reflect.ValueOf(x)
		keys := m.MapKeys()
		slices.SortStableFunc(keys, o.compare)
		entries := make([]entry, len(keys))
		for i, key := range keys {
			if i > 0 && !o.less(keys[i-1], key) {
				panic("partial order detected: two keys of a map are in no order")
			}
			entries[i] = entry{key.Interface(), m.MapIndex(key).Interface()}
		}
		return entries
	}))
}

// AcyclicTransformer is a Transformer that never applies within its own result.
func AcyclicTransformer(name string, xformFunc any) cmp.Option {
	transformer := cmp.Transformer(name, xformFunc)
	return cmp.FilterPath(func(p cmp.Path) bool {
		return !slices.ContainsFunc(p, func(s cmp.PathStep) bool {
			earlier, ok := s.(cmp.Transform)
			return ok && earlier.Option() == transformer
		})
	}, transformer)
}
