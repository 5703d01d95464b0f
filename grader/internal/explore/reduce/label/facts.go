package label

import (
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// aspect is what a fact says.
type aspect uint8

const (
	// needed says of a plain value that it is no label, and of an address that what is there is none.
	needed aspect = iota
	// lent says of a variable that a closure needs it, or that its address gets away.
	lent
	// changed says of a variable that a closure writes it, and of a field that it is written once its struct has been made.
	changed
)

// fact is about a value, or the fields of a name, or the elements of channels of a type.
type fact struct {
	aspect
	value ssa.Value
	field string
	named *types.TypeName
	basic types.BasicKind
}

func of(a aspect, v ssa.Value) fact { return fact{aspect: a, value: v} }

// ofField goes by name, since a conversion keeps the names of a struct's fields.
func ofField(a aspect, field *types.Var) fact { return fact{aspect: a, field: field.Id()} }

// elementsOf says that the elements of channels of a plain type are needed.
func elementsOf(t types.Type) fact {
	if named, ok := types.Unalias(t).(*types.Named); ok {
		return fact{named: named.Origin().Obj()}
	}
	return fact{basic: t.Underlying().(*types.Basic).Kind()}
}

// facts is the least set that holds what has been asserted, and all that follows by the rules so far.
type facts struct {
	known map[fact]bool
	rules map[fact][]fact
}

func newFacts() facts { return facts{map[fact]bool{}, map[fact][]fact{}} }

func (f facts) holds(x fact) bool { return f.known[x] }

func (f facts) assert(x fact) {
	for todo := []fact{x}; len(todo) > 0; todo = todo[1:] {
		if !f.known[todo[0]] {
			f.known[todo[0]] = true
			todo = append(todo, f.rules[todo[0]]...)
		}
	}
}

func (f facts) implies(premise, conclusion fact) {
	if f.known[premise] {
		f.assert(conclusion)
	} else {
		f.rules[premise] = append(f.rules[premise], conclusion)
	}
}

func (f facts) equate(a, b fact) {
	f.implies(a, b)
	f.implies(b, a)
}
