package cmp

import (
	"reflect"
	"slices"
)

// byKind compares two values that no option or method has decided.
func (c *comparison) byKind(t reflect.Type, x, y reflect.Value) {
	switch t.Kind() {
	case reflect.Struct:
		c.fields(t, x, y)
	case reflect.Array:
		c.elements(t, x, y)
	case reflect.Func:
		c.judge(x.IsNil() && y.IsNil())
	case reflect.Slice, reflect.Map, reflect.Pointer, reflect.Interface:
		if x.IsNil() || y.IsNil() {
			c.judge(x.IsNil() && y.IsNil())
		} else {
			c.contents(t, x, y)
		}
	default:
		c.judge(x.Interface() == y.Interface())
	}
}

// contents compares what two values that are not nil refer to.
func (c *comparison) contents(t reflect.Type, x, y reflect.Value) {
	switch t.Kind() {
	case reflect.Slice:
		c.elements(t, x, y)
	case reflect.Map:
		c.through(x, y, func() { c.entries(t, x, y) })
	case reflect.Pointer:
		c.through(x, y, func() { c.visit(Indirect{step{t.Elem(), x.Elem(), y.Elem()}}) })
	default:
		x, y = x.Elem(), y.Elem()
		if x.Type() == y.Type() {
			c.visit(TypeAssertion{step{x.Type(), x, y}})
		} else {
			c.judge(false)
		}
	}
}

// A reference has a type too, since a struct and its first field share an address.
type reference struct {
	typ     reflect.Type
	address any
}

// through goes on through a pair of references, unless the path has been through
// either. Two cycles are equal if they lead back to the same step.
func (c *comparison) through(x, y reflect.Value, compare func()) {
	rx, ry := reference{x.Type(), x.UnsafePointer()}, reference{y.Type(), y.UnsafePointer()}
	ofX, seenX := c.xPartner[rx]
	ofY, seenY := c.yPartner[ry]
	if seenX || seenY {
		c.report(Result{equal: ofX == ry && ofY == rx, cause: byCycle})
		return
	}
	if c.xPartner == nil {
		c.xPartner, c.yPartner = map[reference]reference{}, map[reference]reference{}
	}
	c.xPartner[rx], c.yPartner[ry] = ry, rx
	compare()
	delete(c.xPartner, rx)
	delete(c.yPartner, ry)
}

func (c *comparison) fields(t reflect.Type, x, y reflect.Value) {
	for i := range t.NumField() {
		field := t.Field(i)
		if field.Name == "_" {
			continue
		}
		fx, fy := x.Field(i), y.Field(i)
		if !field.IsExported() && slices.ContainsFunc(c.exporters, func(allows exporter) bool { return allows(t) }) {
			fx, fy = exported(x, i), exported(y, i)
		}
		c.visit(StructField{step{field.Type, fx, fy}, field.Name, i})
	}
}

// exported gives an unexported field as if it were exported.
func exported(parent reflect.Value, i int) reflect.Value {
	if !parent.CanAddr() {
		variable := reflect.New(parent.Type()).Elem()
		variable.Set(parent)
		parent = variable
	}
	field := parent.Field(i)
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
}

// missing is the index of an element that only the other side has.
const missing = -1

func (c *comparison) elements(t reflect.Type, x, y reflect.Value) {
	at := func(ix, iy int) SliceIndex {
		return SliceIndex{step{t.Elem(), element(x, ix), element(y, iy)}, ix, iy, t.Kind() == reflect.Slice}
	}
	nx, ny := x.Len(), y.Len()
	for ix, iy := 0, 0; ix < nx || iy < ny; {
		switch {
		case ix < nx && (iy == ny || c.ignores(at, ix, missing)):
			c.visit(at(ix, missing))
			ix++
		case ix == nx || c.ignores(at, missing, iy):
			c.visit(at(missing, iy))
			iy++
		default:
			c.visit(at(ix, iy))
			ix++
			iy++
		}
	}
}

func element(v reflect.Value, i int) reflect.Value {
	if i == missing {
		return reflect.Value{}
	}
	return v.Index(i)
}

// ignores reports whether an element is ignored on its own, and so is paired with none.
func (c *comparison) ignores(at func(ix, iy int) SliceIndex, ix, iy int) bool {
	return len(c.rules) > 0 && slices.ContainsFunc(c.rules.applicable(append(c.path, at(ix, iy)), nil), isIgnore)
}

func (c *comparison) entries(t reflect.Type, x, y reflect.Value) {
	keys := x.MapKeys()
	for _, key := range y.MapKeys() {
		if !x.MapIndex(key).IsValid() {
			keys = append(keys, key)
		}
	}
	if c.keepsPaths || len(c.reporters) > 0 {
		slices.SortStableFunc(keys, compareKeys)
	}
	for _, key := range keys {
		vx, vy := x.MapIndex(key), y.MapIndex(key)
		if !vx.IsValid() && !vy.IsValid() {
			panic(c.path.GoString() + " has map key with NaNs\nconsider providing a Comparer to compare the map")
		}
		c.visit(MapIndex{step{t.Elem(), vx, vy}, key})
	}
}
