package limits

import (
	"go/ast"
	exact "go/constant"
	"go/types"
)

// measureData bounds what the compiler and the linker lay out: package-level
// variables, and literals such as []int{1 << 30: 1}.
func measureData(files []*ast.File, info *types.Info) *Excess {
	var sizes sizer
	var total int64
	return firstExcess(files, func(n ast.Node) *Excess {
		switch n := n.(type) {
		case *ast.Ident:
			if v, ok := info.Defs[n].(*types.Var); ok && v.Kind() == types.PackageVar {
				total += sizes.of(v.Type()).bytes
			}
		case *ast.CompositeLit:
			total += literalBytes(n, info, &sizes)
		}
		if total > maxBytes {
			return excess(n, "the package-level variables and the literals are too large: they take more than %d MiB", maxBytes>>20)
		}
		return nil
	})
}

// literalBytes measures an array or a slice as far as its last element that is given.
func literalBytes(literal *ast.CompositeLit, info *types.Info, sizes *sizer) int64 {
	t := info.TypeOf(literal).Underlying()
	if pointer, ok := t.(*types.Pointer); ok { // an element that leaves out &T
		t = pointer.Elem().Underlying()
	}
	var element types.Type
	switch t := t.(type) {
	case *types.Array:
		element = t.Elem()
	case *types.Slice:
		element = t.Elem()
	default:
		return 0
	}
	var next, length int64
	for _, e := range literal.Elts {
		if pair, ok := e.(*ast.KeyValueExpr); ok {
			index, _ := exact.Int64Val(exact.ToInt(info.Types[pair.Key].Value)) // go/types has checked it
			next = min(index, maxBytes)
		}
		next++
		length = max(length, next)
	}
	return length * sizes.of(element).bytes
}
