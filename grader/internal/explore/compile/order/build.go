package order

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

// This file builds new syntax, with as much type information as go/ssa reads.

// temporaryName is no identifier, so nothing shows it to a reader as one of their variables.
const temporaryName = "order$temporary"

func (r *rewriter) typed(e ast.Expr, t types.Type) ast.Expr {
	r.info.Types[e] = types.TypeAndValue{Type: t}
	return e
}

func (r *rewriter) use(object types.Object, at token.Pos) *ast.Ident {
	name := &ast.Ident{NamePos: at, Name: object.Name()}
	r.info.Uses[name] = object
	return name
}

// define returns a name that serves both to declare object and to use it.
func (r *rewriter) define(object types.Object) *ast.Ident {
	name := r.use(object, object.Pos())
	r.info.Defs[name] = object
	return name
}

func (r *rewriter) temporary(t types.Type, at token.Pos) ast.Expr {
	t = types.Default(t)
	return r.typed(r.define(types.NewVar(at, r.pkg, temporaryName, t)), t)
}

// constant returns a constant of type t. A nil value stands for Go's nil.
func (r *rewriter) constant(value constant.Value, t types.Type, at token.Pos) ast.Expr {
	if value == nil {
		return r.typed(r.use(types.Universe.Lookup("nil"), at), t)
	}
	literal := &ast.BasicLit{ValuePos: at, Value: value.String()}
	r.info.Types[literal] = types.TypeAndValue{Type: t, Value: value}
	return literal
}

func (r *rewriter) integer(n int, at token.Pos) ast.Expr {
	return r.constant(constant.MakeInt64(int64(n)), types.Typ[types.Int], at)
}

func (r *rewriter) truth(at token.Pos) ast.Expr {
	return r.constant(constant.MakeBool(true), types.Typ[types.Bool], at)
}

func (r *rewriter) not(x ast.Expr) ast.Expr {
	return r.typed(&ast.UnaryExpr{OpPos: x.Pos(), Op: token.NOT, X: x}, r.typeOf(x))
}

func (r *rewriter) equal(x, y ast.Expr) ast.Expr {
	return r.typed(&ast.BinaryExpr{X: x, OpPos: y.Pos(), Op: token.EQL, Y: y}, types.Typ[types.Bool])
}

// callOfLiteral returns func(parameters) T { body }(), where T may be a tuple. The caller adds any arguments.
func (r *rewriter) callOfLiteral(at token.Pos, t types.Type, body []ast.Stmt, parameters ...*ast.Ident) *ast.CallExpr {
	header := &ast.FuncType{Func: at, Params: &ast.FieldList{}, Results: &ast.FieldList{}}
	var in, out []*types.Var
	for _, name := range parameters {
		in = append(in, r.info.Defs[name].(*types.Var))
		header.Params.List = append(header.Params.List, &ast.Field{Names: []*ast.Ident{name}})
	}
	for _, component := range components(t) {
		result := types.NewVar(at, r.pkg, "", types.Default(component))
		field := &ast.Field{Type: &ast.Ident{NamePos: at}}
		r.info.Implicits[field] = result
		out = append(out, result)
		header.Results.List = append(header.Results.List, field)
	}
	signature := types.NewSignatureType(nil, nil, nil, types.NewTuple(in...), types.NewTuple(out...), false)
	r.typed(header, signature)
	call := &ast.CallExpr{Fun: r.typed(&ast.FuncLit{Type: header, Body: blockOf(body...)}, signature), Lparen: at, Rparen: at}
	r.typed(call, types.Default(t))
	return call
}

func assignment(place ast.Expr, tok token.Token, value ast.Expr) ast.Stmt {
	return &ast.AssignStmt{Lhs: []ast.Expr{place}, Tok: tok, Rhs: []ast.Expr{value}}
}

func blockOf(list ...ast.Stmt) *ast.BlockStmt { return &ast.BlockStmt{List: list} }
