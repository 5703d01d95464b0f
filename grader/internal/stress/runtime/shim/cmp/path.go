package cmp

import (
	"reflect"
	"strconv"
	"strings"
)

// Path leads from the two values that were given to a pair of their parts. Its first step only names the type.
type Path []PathStep

// PathStep is a StructField, SliceIndex, MapIndex, Indirect, TypeAssertion or Transform, or a path's first step.
type PathStep interface {
	String() string
	// Type is the type that the step leads to.
	Type() reflect.Type
	// Values are those that the step leads to. One is invalid if its side has no such element or entry.
	Values() (vx, vy reflect.Value)
}

// Last is Index(-1).
func (p Path) Last() PathStep { return p.Index(-1) }

// Index gives a step, counting from the end if i is negative. Out of range, it gives a step with no type.
func (p Path) Index(i int) PathStep {
	if i < 0 {
		i += len(p)
	}
	if i < 0 || i >= len(p) {
		return step{}
	}
	return p[i]
}

// String gives the names of the fields alone, as in "Owner.Name".
func (p Path) String() string {
	var names []string
	for _, s := range p {
		if field, ok := s.(StructField); ok {
			names = append(names, field.name)
		}
	}
	return strings.Join(names, ".")
}

// GoString gives the path much as Go would write it, as in "{bank.Ledger}.Accounts[2].Owner".
func (p Path) GoString() string {
	text := ""
	for i, s := range p {
		switch s := s.(type) {
		case Indirect:
			if _, implied := p.Index(i + 1).(StructField); !implied {
				text = "(*" + text + ")"
			}
		case Transform:
			text = s.Name() + "(" + text + ")"
		default:
			text += s.String()
		}
	}
	return text
}

type step struct {
	typ  reflect.Type
	x, y reflect.Value
}

func (s step) Type() reflect.Type             { return s.typ }
func (s step) Values() (vx, vy reflect.Value) { return s.x, s.y }

func (s step) String() string {
	if s.typ == nil {
		return "<nil>"
	}
	name := typeName(s.typ)
	if strings.ContainsAny(name, "{}") {
		return "root"
	}
	return "{" + name + "}"
}

func typeName(t reflect.Type) string { return strings.ReplaceAll(t.String(), "interface {}", "any") }

// StructField is a step to a field.
type StructField struct {
	step
	name  string
	index int
}

// Name is the field's name.
func (f StructField) Name() string { return f.name }

// Index is the field's place in its struct.
func (f StructField) Index() int { return f.index }

func (f StructField) String() string { return "." + f.name }

// SliceIndex is a step to an element of a slice or array.
type SliceIndex struct {
	step
	ix, iy  int
	inSlice bool
}

// Key is the index, or -1 if the two sides differ in it.
func (s SliceIndex) Key() int {
	if s.ix != s.iy {
		return missing
	}
	return s.ix
}

// SplitKeys gives each side's index, which is -1 if the side has no such element.
func (s SliceIndex) SplitKeys() (ix, iy int) { return s.ix, s.iy }

func (s SliceIndex) String() string {
	spell := func(i int) string {
		if i == missing {
			return "?"
		}
		return strconv.Itoa(i)
	}
	if s.ix == s.iy {
		return "[" + spell(s.ix) + "]"
	}
	return "[" + spell(s.ix) + "->" + spell(s.iy) + "]"
}

// MapIndex is a step to an entry of a map.
type MapIndex struct {
	step
	key reflect.Value
}

// Key is the entry's key.
func (m MapIndex) Key() reflect.Value { return m.key }

func (m MapIndex) String() string { return "[" + show(m.key, shownDepth) + "]" }

// Indirect is a step through a pointer.
type Indirect struct{ step }

func (Indirect) String() string { return "*" }

// TypeAssertion is a step into an interface.
type TypeAssertion struct{ step }

func (a TypeAssertion) String() string { return ".(" + typeName(a.typ) + ")" }

// Transform is a step to the results of a Transformer.
type Transform struct {
	step
	by *transformer
}

// Name is the Transformer's name.
func (t Transform) Name() string { return t.by.name }

// Func is the Transformer's function.
func (t Transform) Func() reflect.Value { return t.by.change }

// Option is the Transformer itself.
func (t Transform) Option() Option { return t.by }

func (t Transform) String() string { return t.by.name + "()" }
