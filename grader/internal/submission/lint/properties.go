package lint

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suggest"
	"example.com/synclab/grader/internal/suite"
)

// UnknownProperties lists the constant properties that the exercise's own scenarios name, and that
// are not among the criteria. Shared scenarios are passed over: they name more than a rubric need use.
func UnknownProperties(p *load.Program, criteria []string) []Mistake {
	var mistakes []Mistake
	for _, pkg := range p.Packages {
		if pkg.Role != load.Scenario || strings.HasPrefix(pkg.Types.Path(), suite.KitPath+"/") {
			continue
		}
		for _, e := range properties(pkg) {
			value := pkg.Info.Types[e].Value
			if value == nil || value.Kind() != constant.String {
				continue
			}
			if name := constant.StringVal(value); name != "" && !slices.Contains(criteria, name) {
				message := fmt.Sprintf("no criterion has the property %q, so breaking it costs nothing; %s", name, suggest.Fix(name, criteria))
				mistakes = append(mistakes, Mistake{At: p.Position(e.Pos()), Message: message})
			}
		}
	}
	return sorted(mistakes)
}

// properties finds the expressions that end up as a property. That may be by way of
// variables, fields and parameters, so it spreads back from package check until it finds no more.
func properties(pkg *load.Package) []ast.Expr {
	flows := flowsIn(pkg)
	holders := map[types.Object]bool{}
	var found []ast.Expr
	for grown := true; grown; {
		grown = false
		flows = slices.DeleteFunc(flows, func(f flow) bool {
			if !holders[f.to] && !isProperty(f.to) {
				return false
			}
			found = append(found, f.value)
			holders[named(pkg.Info, f.value)] = true
			grown = true
			return true
		})
	}
	return found
}

// isProperty holds for the strings of a check.Call, and for what the grader's packages call a property.
func isProperty(v *types.Var) bool {
	if v.Pkg() == nil || !strings.HasPrefix(v.Pkg().Path(), suite.KitPath+"/") {
		return false
	}
	return strings.EqualFold(v.Name(), "property") || v.IsField() && v.Pkg().Path() == suite.CheckPath
}

// A flow is a value that is given to a variable, a field or a parameter.
type flow struct {
	value ast.Expr
	to    *types.Var
}

func flowsIn(pkg *load.Package) (flows []flow) {
	add := func(value ast.Expr, target types.Object) {
		if to, ok := target.(*types.Var); ok {
			flows = append(flows, flow{value, to.Origin()})
		}
	}
	for _, file := range pkg.Files {
		for n := range ast.Preorder(file) {
			switch n := n.(type) {
			case *ast.KeyValueExpr:
				add(n.Value, named(pkg.Info, n.Key))
			case *ast.ValueSpec:
				for i, value := range n.Values {
					add(value, pkg.Info.Defs[n.Names[i]])
				}
			case *ast.AssignStmt:
				for i, value := range n.Rhs {
					add(value, assigned(pkg.Info, n.Lhs[i]))
				}
			case *ast.CallExpr:
				if signature, ok := pkg.Info.TypeOf(n.Fun).(*types.Signature); ok {
					for i := range min(len(n.Args), signature.Params().Len()) {
						add(n.Args[i], signature.Params().At(i))
					}
				}
			}
		}
	}
	return flows
}

func assigned(info *types.Info, target ast.Expr) types.Object {
	if id, ok := target.(*ast.Ident); ok {
		return info.ObjectOf(id)
	}
	return named(info, target)
}
