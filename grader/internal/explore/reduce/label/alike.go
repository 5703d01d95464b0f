package label

import (
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// Alike reports whether the objects made in one place seem to be only what a goroutine is given to start with: a
// captured variable, or a struct with a label, that doesn't change. A search then knows them by their contents, so
// that goroutines which are given the same are the same. This is a guess, and decides only how many states there are.
func (l *Labels) Alike(object *ssa.Alloc) bool {
	if !l.own[object.Parent()] {
		return false
	}
	if fields, ok := pointee(object).Underlying().(*types.Struct); ok {
		return l.isLabelled(fields)
	}
	return isSetOnce(object)
}

// OnlyShown reports whether a variable is one that its closures can only print.
func (l *Labels) OnlyShown(variable ssa.Value) bool {
	return l.own[variable.Parent()] && l.isVariable(variable) && !l.holds(of(lent, variable)) && !l.holds(of(changed, variable))
}

// isLabelled reports whether a struct has a label, and no field that changes.
func (l *Labels) isLabelled(fields *types.Struct) (labelled bool) {
	for field := range fields.Fields() {
		if l.holds(ofField(changed, field)) {
			return false
		}
		labelled = labelled || l.packages[field.Pkg()] && isPlain(field.Type()) && !l.holds(ofField(needed, field))
	}
	return labelled
}

// isSetOnce reports whether a variable is only read, but for one store by the function that declares it.
func isSetOnce(variable ssa.Value) bool {
	stores := 0
	for _, use := range *variable.Referrers() {
		switch use := use.(type) {
		case *ssa.UnOp:
		case *ssa.Store:
			stores++
			if use.Addr != variable || isCaptured(variable) || stores > 1 {
				return false
			}
		case *ssa.MakeClosure:
			for i, bound := range use.Bindings {
				if bound == variable && !isSetOnce(use.Fn.(*ssa.Function).FreeVars[i]) {
					return false
				}
			}
		default:
			return false
		}
	}
	return true
}
