package limits

import (
	"go/ast"
	"slices"
)

// inference bounds the types that nobody wrote. Given
//
//	func twice[T any](x T) struct{ a, b T }
//
// each call in twice(twice(x)) doubles the type. So a generic function has a
// factor: how often a type that it gives can mention its type parameters. The
// growth of an expression is the product of the factors that lead to it, and its
// type is at most so many times the longest that is written.
type inference struct {
	*expander
	growths map[ast.Node]int // of expressions and of generic functions
}

func measureInference(files []*ast.File, x *expander) *Excess {
	in := &inference{x, map[ast.Node]int{}}
	return firstExcess(files, func(n ast.Node) *Excess {
		if e, ok := n.(ast.Expr); ok && in.growth(e) > 1 {
			return x.charge(e, in.growth(e)*x.longest)
		}
		return nil
	})
}

func (in *inference) growth(e ast.Expr) int {
	if in.growths[e] == 0 {
		in.growths[e] = 1 // ends a cycle, which go/types will report
		in.growths[e] = in.compute(e)
	}
	return in.growths[e]
}

func (in *inference) compute(e ast.Expr) int {
	switch e := e.(type) {
	case *ast.Ident:
		if in.isGeneric(e) {
			return in.factor(in.uses.of(e).function)
		}
		return in.most(in.uses.of(e).from...)
	case *ast.CallExpr:
		return in.ofCall(e)
	case *ast.BinaryExpr:
		return in.most(e.X, e.Y)
	case *ast.ParenExpr:
		return in.growth(e.X)
	case *ast.SelectorExpr:
		return in.growth(e.X)
	case *ast.IndexExpr:
		return in.growth(e.X)
	case *ast.IndexListExpr:
		return in.growth(e.X)
	case *ast.SliceExpr:
		return in.growth(e.X)
	case *ast.StarExpr:
		return in.growth(e.X)
	case *ast.UnaryExpr:
		return in.growth(e.X)
	case *ast.TypeAssertExpr:
		return in.growth(e.X)
	}
	return 1 // its type is written out
}

func (in *inference) most(list ...ast.Expr) int {
	most := 1
	for _, e := range list {
		most = max(most, in.growth(e))
	}
	return most
}

// ofCall multiplies the factors of the callee, and of any generic function that
// is passed to it, by the growth of the largest other operand.
func (in *inference) ofCall(call *ast.CallExpr) int {
	if callee := in.uses.of(call.Fun); callee.function != nil && !in.isGeneric(call.Fun) {
		return 1
	}
	factors, largest := 1, 1
	for _, operand := range slices.Concat([]ast.Expr{call.Fun}, call.Args) {
		if in.isGeneric(operand) {
			factors = cappedProduct(factors, in.growth(operand))
		} else {
			largest = max(largest, in.growth(operand))
		}
	}
	return cappedProduct(factors, largest)
}

// cappedProduct stops just past the limit, where it can't overflow.
func cappedProduct(a, b int) int { return int(min(int64(a)*int64(b), maxAllTypeParts+1)) }

func (in *inference) isGeneric(e ast.Expr) bool {
	base, _ := instantiation(e)
	function := in.uses.of(base).function
	return function != nil && function.Type.TypeParams != nil
}

func (in *inference) factor(function *ast.FuncDecl) int {
	if in.growths[function] == 0 {
		factor := 1
		signature := function.Type
		for _, field := range fields(signature.TypeParams, signature.Params, signature.Results) {
			_ = in.measure(field.Type) // it has passed already, and charge keeps the total
			factor = max(factor, in.mentions)
		}
		in.growths[function] = factor
	}
	return in.growths[function]
}
