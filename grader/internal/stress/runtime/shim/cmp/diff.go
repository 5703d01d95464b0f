package cmp

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// A diff has to fit in a test's message, so it shows only so many differences, and only so much of each value.
const mostShown, shownItems, shownDepth = 10, 10, 4

// describe words the first few of so many differences.
func describe(paths []Path, count int) string {
	text := ""
	for _, p := range paths {
		place := ""
		if len(p) > 1 {
			place = p.GoString() + ": "
		}
		x, y := p.Last().Values()
		if x.IsValid() || len(p) == 1 {
			text += "- " + place + showBeside(x, y) + "\n"
		}
		if y.IsValid() || len(p) == 1 {
			text += "+ " + place + showBeside(y, x) + "\n"
		}
	}
	if count > len(paths) {
		text += "  and " + strconv.Itoa(count-len(paths)) + " more\n"
	}
	return text
}

// showBeside shows v, with its type if that is how it differs from other.
func showBeside(v, other reflect.Value) string {
	text := show(v, shownDepth)
	if v.Kind() != reflect.Interface || v.IsNil() || !other.IsValid() || other.IsNil() || v.Elem().Type() == other.Elem().Type() {
		return text
	}
	name := typeName(v.Elem().Type())
	if strings.HasPrefix(text, name) {
		return text
	}
	return name + "(" + text + ")"
}

// show writes a value much as Go source would, to a depth. It shows no address, so that it is the same on every run.
func show(v reflect.Value, depth int) string {
	switch v.Kind() {
	case reflect.Invalid:
		return "nil"
	case reflect.Interface:
		return show(v.Elem(), depth)
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Func, reflect.Chan:
		if v.IsNil() {
			return "nil"
		}
	}
	if v.CanInterface() {
		switch x := v.Interface().(type) {
		case error, fmt.Stringer:
			return strconv.Quote(fmt.Sprint(x))
		}
	}
	switch kind := v.Kind(); {
	case kind == reflect.String:
		return strconv.Quote(v.String())
	case kind <= reflect.Complex128:
		return fmt.Sprint(v)
	case kind == reflect.Func, kind == reflect.Chan, kind == reflect.UnsafePointer:
		return typeName(v.Type())
	case depth == 0:
		return "..."
	case kind == reflect.Pointer:
		return "&" + show(v.Elem(), depth-1)
	}
	return typeName(v.Type()) + "{" + showParts(v, depth-1) + "}"
}

func showParts(v reflect.Value, depth int) string {
	switch v.Kind() {
	case reflect.Struct:
		return list(v.NumField(), func(i int) string { return v.Type().Field(i).Name + ": " + show(v.Field(i), depth) })
	case reflect.Map:
		keys := v.MapKeys()
		slices.SortStableFunc(keys, compareKeys)
		return list(len(keys), func(i int) string { return show(keys[i], depth) + ": " + show(v.MapIndex(keys[i]), depth) })
	}
	return list(v.Len(), func(i int) string { return show(v.Index(i), depth) })
}

func list(n int, item func(int) string) string {
	var items []string
	for i := range min(n, shownItems) {
		items = append(items, item(i))
	}
	if n > shownItems {
		items = append(items, "...")
	}
	return strings.Join(items, ", ")
}

// compareKeys orders the keys of a map: integers by value, and the rest by their text.
func compareKeys(a, b reflect.Value) int {
	switch {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	}
	return cmp.Compare(show(a, shownDepth), show(b, shownDepth))
}
