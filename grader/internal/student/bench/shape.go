package bench

import (
	"fmt"
	"go/types"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// Shape is the form of a lock's API.
type Shape struct {
	Constructor string
	Sized       bool // the constructor takes the number of goroutines
	IDs         bool // Lock and Unlock take the caller's id
}

// ShapeOf finds a lock in the target's submission: an exported function that
// takes nothing or an int, and returns a value with the methods Lock and Unlock,
// which both take nothing or both take an int.
func ShapeOf(t suite.Target) (Shape, bool) {
	t.Packages, t.Scenarios = nil, nil
	program, errs := load.Check(t)
	if len(errs) > 0 {
		return Shape{}, false
	}
	scope := program.Subject.Types.Scope()
	for _, name := range scope.Names() {
		f, ok := scope.Lookup(name).(*types.Func)
		if !ok || !f.Exported() || f.Signature().Results().Len() != 1 || f.Signature().TypeParams() != nil {
			continue
		}
		lock := f.Signature().Results().At(0).Type()
		size, enter, leave := intParameters(f), intParameters(method(lock, "Lock")), intParameters(method(lock, "Unlock"))
		if size >= 0 && enter >= 0 && enter == leave {
			return Shape{Constructor: name, Sized: size == 1, IDs: enter == 1}, true
		}
	}
	return Shape{}, false
}

func method(t types.Type, name string) *types.Func {
	object, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	f, _ := object.(*types.Func)
	return f
}

// intParameters gives 0 for a function of nothing, 1 for one of an int, and otherwise -1.
func intParameters(f *types.Func) int {
	if f == nil {
		return -1
	}
	switch params := f.Signature().Params(); {
	case params.Len() == 0:
		return 0
	case params.Len() == 1 && types.Identical(params.At(0).Type(), types.Typ[types.Int]):
		return 1
	}
	return -1
}

// capacity is the most goroutines that the lock serves. One that takes ids but no size is for two.
func (s Shape) capacity() int {
	if s.IDs && !s.Sized {
		return 2
	}
	return MaxGoroutines
}

// adapter returns the source of a function that makes a worker.Lock from package work.
func (s Shape) adapter() string {
	size, id := "", ""
	if s.Sized {
		size = "n"
	}
	if s.IDs {
		id = "id"
	}
	return fmt.Sprintf("func(n int) worker.Lock { l := work.%s(%s); return worker.Lock{Lock: func(id int) { l.Lock(%s) }, Unlock: func(id int) { l.Unlock(%[3]s) }} }",
		s.Constructor, size, id)
}
