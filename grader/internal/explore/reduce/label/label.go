// Package label finds a program's labels: values that it only prints, such as a worker's id. Goroutines
// that differ in nothing else are then alike, once a search has made the labels blank.
//
// Argument: a label is a boolean, a number or a string. It is only copied, combined with others by operations that
// can't fail, and printed by functions that call no method of the program's on it. No verdict depends on what is
// printed. So a run with any other values in place of its labels has the same steps, accesses and verdicts.
//
// Conditions: every use of a value that is not known to be one of those makes it needed, and with it all that
// it is computed from. A struct's field is needed if any field of that name is, and a channel's
// elements if any of that type are. The program must not use reflection, or the count of bytes that a print gives.
package label

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Labels says which values of a program are labels.
type Labels struct {
	facts
	own      map[*ssa.Function]bool
	packages map[*types.Package]bool
	// logsToConsole says that nothing can give the standard logger a writer of the program's.
	logsToConsole bool
	// exposed holds the types whose fields are all needed.
	exposed map[exposure]bool
}

// Find examines all the functions that a run can reach. Only the program's own have labels.
func Find(reachable []*ssa.Function, isOwn func(*ssa.Function) bool) *Labels {
	l := &Labels{
		facts: newFacts(), own: map[*ssa.Function]bool{}, packages: map[*types.Package]bool{},
		exposed: map[exposure]bool{}, logsToConsole: !slices.ContainsFunc(reachable, redirectsLog),
	}
	for _, fn := range reachable {
		l.own[fn] = isOwn(fn)
		if l.own[fn] && fn.Pkg != nil {
			l.packages[fn.Pkg.Pkg] = true
		}
	}
	for _, fn := range reachable {
		l.function(fn)
	}
	return l
}

// Stored reports whether a store is of a label.
func (l *Labels) Stored(store *ssa.Store) bool {
	return l.own[store.Parent()] && l.isVariable(store.Addr) && !l.holds(of(needed, store.Addr))
}

// Sent reports whether what a function sends on a channel is a label.
func (l *Labels) Sent(sender *ssa.Function, channel ssa.Value) bool {
	element := channel.Type().Underlying().(*types.Chan).Elem()
	return l.own[sender] && isPlain(element) && !l.holds(elementsOf(element))
}

// Passed reports whether an argument of a call is a label.
func (l *Labels) Passed(call *ssa.CallCommon, argument int) bool {
	callee := l.ownCallee(call)
	return callee != nil && isPlain(call.Args[argument].Type()) && !l.holds(of(needed, callee.Params[argument]))
}

// Retired gives the variable that is a label from a store on, or nil. Each turn of a three-clause loop has its own copy
// of the counter. The loop needs that copy only until it has made the next, and its closures may only print it.
func (l *Labels) Retired(store *ssa.Store) ssa.Value {
	next, allocated := store.Addr.(*ssa.Alloc)
	load, loaded := store.Val.(*ssa.UnOp)
	if !allocated || !loaded || store.Pos().IsValid() {
		return nil
	}
	last, merged := load.X.(*ssa.Phi)
	if !merged || last.Pos() != next.Pos() || !slices.Contains(last.Edges, store.Addr) {
		return nil
	}
	if !l.OnlyShown(last) {
		return nil
	}
	return last
}

// isPlain reports whether a type is a boolean, an integer, a float or a string.
func isPlain(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&(types.IsBoolean|types.IsInteger|types.IsFloat|types.IsString) != 0
}

// pointee gives what a value points to, or nil if it is no pointer.
func pointee(v ssa.Value) types.Type {
	if pointer, ok := v.Type().Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return nil
}

func fieldOf(v *ssa.FieldAddr) *types.Var {
	return pointee(v.X).Underlying().(*types.Struct).Field(v.Field)
}

// isVariable reports whether a value is the address of a plain variable or field whose every use can be followed.
func (l *Labels) isVariable(address ssa.Value) bool {
	t := pointee(address)
	if t == nil || !isPlain(t) {
		return false
	}
	switch v := address.(type) {
	case *ssa.Alloc, *ssa.FreeVar, *ssa.Phi:
		return true
	case *ssa.Global:
		return l.packages[v.Pkg.Pkg]
	case *ssa.FieldAddr:
		return l.packages[fieldOf(v).Pkg()]
	}
	return false
}

// ownCallee gives the program's own function that a call is known to be of, or nil.
func (l *Labels) ownCallee(call *ssa.CallCommon) *ssa.Function {
	callee := call.StaticCallee()
	if l.own[callee] && callee.Blocks != nil {
		return callee
	}
	return nil
}
