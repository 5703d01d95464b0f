package cmpopts

import (
	"reflect"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/stress/runtime/shim/cmp"
)

func ignore(where func(cmp.Path) bool) cmp.Option { return cmp.FilterPath(where, cmp.Ignore()) }

func mustBeStruct(t reflect.Type) {
	if t == nil || t.Kind() != reflect.Struct {
		panic("the type must be a non-pointer struct")
	}
}

// IgnoreFields ignores the named fields in structs of typ's type. A name such as "Owner.ID" reaches into a field.
func IgnoreFields(typ any, names ...string) cmp.Option {
	t := reflect.TypeOf(typ)
	mustBeStruct(t)
	var routes [][]string
	for _, name := range names {
		routes = append(routes, route(t, name))
	}
	return ignore(func(p cmp.Path) bool {
		for i, s := range p {
			if s.Type().AssignableTo(t) && slices.ContainsFunc(routes, func(r []string) bool { return follows(p[i+1:], r) }) {
				return true
			}
		}
		return false
	})
}

// route lists the fields that a selector goes through, embedded ones included.
func route(t reflect.Type, selector string) []string {
	var names []string
	for name := range strings.SplitSeq(strings.TrimPrefix(selector, "."), ".") {
		if pointee(t).Kind() != reflect.Struct {
			panic(selector + ": " + t.String() + " must be a struct")
		}
		field, ok := pointee(t).FieldByName(name)
		if !ok || !field.IsExported() && len(field.Index) > 1 {
			panic(selector + ": does not exist")
		}
		for _, i := range field.Index {
			passed := pointee(t).Field(i)
			names = append(names, passed.Name)
			t = passed.Type
		}
	}
	return names
}

func pointee(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// follows reports whether a path starts with these fields, pointers aside.
func follows(p cmp.Path, names []string) bool {
	for _, s := range p {
		if _, ok := s.(cmp.Indirect); ok {
			continue
		}
		if field, ok := s.(cmp.StructField); !ok || field.Name() != names[0] {
			return false
		}
		names = names[1:]
		if len(names) == 0 {
			return true
		}
	}
	return false
}

// IgnoreTypes ignores the values that are assignable to the types of these.
func IgnoreTypes(typs ...any) cmp.Option { return ignoreAssignable(typesOf(typs)) }

func ignoreAssignable(types []reflect.Type) cmp.Option {
	return ignore(func(p cmp.Path) bool { return slices.ContainsFunc(types, p.Last().Type().AssignableTo) })
}

// IgnoreInterfaces ignores the values that implement an interface that the struct ifaces embeds, or whose pointers do.
func IgnoreInterfaces(ifaces any) cmp.Option {
	t := reflect.TypeOf(ifaces)
	if t == nil || t.Name() != "" || t.Kind() != reflect.Struct {
		panic("input must be an anonymous struct")
	}
	var types []reflect.Type
	for i := range t.NumField() {
		field := t.Field(i)
		if !field.Anonymous || field.Type.Kind() != reflect.Interface || field.Type.NumMethod() == 0 {
			panic("the struct may only embed interfaces that have methods")
		}
		types = append(types, field.Type)
	}
	return cmp.Options{ignoreAssignable(types), ignore(func(p cmp.Path) bool {
		last := p.Last().Type()
		return last.Kind() != reflect.Pointer && slices.ContainsFunc(types, reflect.PointerTo(last).AssignableTo)
	})}
}

// IgnoreUnexported ignores the unexported fields that the types of these structs declare themselves.
func IgnoreUnexported(typs ...any) cmp.Option {
	types := typesOf(typs)
	for _, t := range types {
		mustBeStruct(t)
	}
	return ignore(func(p cmp.Path) bool {
		field, ok := p.Last().(cmp.StructField)
		parent := p.Index(-2).Type()
		return ok && slices.Contains(types, parent) && !parent.Field(field.Index()).IsExported()
	})
}

// IgnoreSliceElements ignores the elements of which discardFunc, a func(T) bool, holds.
func IgnoreSliceElements(discardFunc any) cmp.Option {
	discard := predicate(discardFunc, 1)
	return ignore(func(p cmp.Path) bool {
		s, ok := p.Last().(cmp.SliceIndex)
		return ok && s.Type().AssignableTo(discard.Type().In(0)) && discards(discard, s)
	})
}

// IgnoreMapEntries ignores the entries of which discardFunc, a func(K, V) bool, holds.
func IgnoreMapEntries(discardFunc any) cmp.Option {
	discard := predicate(discardFunc, 2)
	return ignore(func(p cmp.Path) bool {
		s, ok := p.Last().(cmp.MapIndex)
		t := discard.Type()
		return ok && s.Key().Type().AssignableTo(t.In(0)) && s.Type().AssignableTo(t.In(1)) && discards(discard, s, s.Key())
	})
}

func predicate(f any, operands int) reflect.Value {
	v := reflect.ValueOf(f)
	if !takes(v, operands) || v.Type().Out(0) != reflect.TypeFor[bool]() {
		panic("invalid discard function: " + v.Type().String())
	}
	return v
}

// takes reports whether f is a function of so many operands, with one result.
func takes(f reflect.Value, operands int) bool {
	t := f.Type()
	return t.Kind() == reflect.Func && !f.IsNil() && !t.IsVariadic() && t.NumIn() == operands && t.NumOut() == 1
}

// discards reports whether f holds of either side's value, which it is given after any key.
func discards(f reflect.Value, s cmp.PathStep, key ...reflect.Value) bool {
	x, y := s.Values()
	return x.IsValid() && f.Call(append(key, x))[0].Bool() || y.IsValid() && f.Call(append(key, y))[0].Bool()
}
