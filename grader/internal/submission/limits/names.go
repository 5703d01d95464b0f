package limits

import (
	"go/ast"
	"go/token"
)

// entity is what a name has been declared as. The zero value is a variable whose
// type is written out.
type entity struct {
	typeSpec *ast.TypeSpec
	function *ast.FuncDecl
	constant *constant
	// parameter marks a type parameter, which has a place in its list, and may have a constraint.
	parameter  bool
	place      int
	constraint ast.Expr
	// from holds the expressions from which a variable's type is inferred.
	from []ast.Expr
}

// constant is a constant's expression. It has its own table of names, since an
// expression that is repeated down a const block may mean something else each time.
type constant struct {
	name  *ast.Ident
	value ast.Expr
	uses  uses
}

// uses says what identifiers stand for. It lacks those that are imported, predeclared or undeclared.
type uses map[*ast.Ident]*entity

// of gives what e stands for, if it is a name that the package declares, or else the zero entity.
func (u uses) of(e ast.Expr) entity {
	if id, ok := ast.Unparen(e).(*ast.Ident); ok && u[id] != nil {
		return *u[id]
	}
	return entity{}
}

// names is what can be known of a package's identifiers without types.
type names struct {
	uses      uses
	constants []*constant
	methods   map[*ast.TypeSpec][]*ast.FuncDecl
}

// scope is a block of the source. As an ast.Visitor, it resolves the names within.
type scope struct {
	*names
	outer    *scope
	declared map[string]*entity
}

func resolve(files []*ast.File) *names {
	all := &names{uses: uses{}, methods: map[*ast.TypeSpec][]*ast.FuncDecl{}}
	top := &scope{names: all, declared: map[string]*entity{}}
	// A package-level name may be used before its declaration, so the first pass only declares.
	for _, file := range files {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.GenDecl:
				top.declareAll(decl)
			case *ast.FuncDecl:
				if decl.Recv == nil {
					top.declare(decl.Name, &entity{function: decl})
				}
			}
		}
	}
	for _, c := range all.constants {
		top.resolveConstant(c)
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			top.resolveTopLevel(decl)
		}
	}
	return all
}

func (s *scope) resolveTopLevel(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		s.resolveFunction(decl.Recv, decl.Type, decl.Body)
		if decl.Recv != nil && len(decl.Recv.List) > 0 {
			base, _ := receiver(decl.Recv.List[0].Type)
			spec := s.uses.of(base).typeSpec
			s.methods[spec] = append(s.methods[spec], decl)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			ast.Walk(s, spec)
		}
	}
}

func (s *scope) open() *scope {
	return &scope{names: s.names, outer: s, declared: map[string]*entity{}}
}

// declare keeps the first meaning of a name in its block, as go/types does.
func (s *scope) declare(name ast.Expr, e *entity) {
	if id, ok := name.(*ast.Ident); ok && s.declared[id.Name] == nil {
		s.declared[id.Name] = e
	}
}

func (s *scope) lookup(name string) *entity {
	for ; s != nil; s = s.outer {
		if e := s.declared[name]; e != nil {
			return e
		}
	}
	return nil
}

// Visit implements ast.Visitor.
func (s *scope) Visit(n ast.Node) ast.Visitor {
	switch n := n.(type) {
	case *ast.BlockStmt, *ast.IfStmt, *ast.ForStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.CaseClause, *ast.CommClause:
		return s.open()
	case *ast.Ident:
		s.uses[n] = s.lookup(n.Name)
	case *ast.SelectorExpr:
		ast.Walk(s, n.X)
	case *ast.Field:
		s.walk(n.Type)
	case *ast.ValueSpec:
		s.walk(n.Type)
		s.walk(n.Values...)
	case *ast.TypeSpec:
		s.uses[n.Name] = &entity{typeSpec: n}
		inner := s.open()
		inner.declareTypeParameters(n.TypeParams)
		inner.walk(n.Type)
	case *ast.FuncLit:
		s.resolveFunction(nil, n.Type, n.Body)
	case *ast.GenDecl:
		s.declareAll(n)
	case *ast.AssignStmt:
		s.assign(n.Tok, n.Lhs, n.Rhs)
	case *ast.RangeStmt:
		inner := s.open()
		inner.assign(n.Tok, []ast.Expr{n.Key, n.Value}, []ast.Expr{n.X})
		ast.Walk(inner, n.Body)
	default:
		return s
	}
	return nil
}

func (s *scope) walk(list ...ast.Expr) {
	for _, e := range list {
		if e != nil {
			ast.Walk(s, e)
		}
	}
}

func (s *scope) assign(tok token.Token, left, right []ast.Expr) {
	s.walk(right...)
	if tok == token.DEFINE {
		for _, name := range left {
			s.declare(name, &entity{from: right})
		}
	}
	s.walk(left...)
}

// declareAll declares a type before its own declaration is resolved, and anything else after.
func (s *scope) declareAll(decl *ast.GenDecl) {
	var values []ast.Expr // the last that were written
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			s.declare(spec.Name, &entity{typeSpec: spec})
			ast.Walk(s, spec)
		case *ast.ValueSpec:
			ast.Walk(s, spec)
			if decl.Tok == token.VAR {
				s.declareVariables(spec)
				continue
			}
			if len(spec.Values) > 0 {
				values = spec.Values
			}
			s.declareConstants(spec.Names, values)
		}
	}
}

func (s *scope) declareVariables(spec *ast.ValueSpec) {
	for _, name := range spec.Names {
		if spec.Type == nil {
			s.declare(name, &entity{from: spec.Values})
		} else {
			s.declare(name, &entity{})
		}
	}
}

func (s *scope) declareConstants(ids []*ast.Ident, values []ast.Expr) {
	first := len(s.constants)
	for i, name := range ids[:min(len(ids), len(values))] {
		c := &constant{name: name, value: values[i]}
		s.resolveConstant(c)
		s.constants = append(s.constants, c)
	}
	for _, c := range s.constants[first:] {
		s.declare(c.name, &entity{constant: c})
	}
}

func (s *scope) resolveConstant(c *constant) {
	c.uses = uses{}
	for n := range ast.Preorder(c.value) {
		if id, ok := n.(*ast.Ident); ok {
			c.uses[id] = s.lookup(id.Name)
		}
	}
}

func (s *scope) resolveFunction(recv *ast.FieldList, signature *ast.FuncType, body *ast.BlockStmt) {
	inner := s.open()
	for _, field := range fields(recv) {
		_, parameters := receiver(field.Type)
		for place, name := range parameters {
			inner.declare(name, &entity{parameter: true, place: place})
		}
	}
	inner.declareTypeParameters(signature.TypeParams)
	variables := fields(recv, signature.Params, signature.Results)
	for _, field := range variables {
		inner.walk(field.Type)
	}
	for _, field := range variables {
		for _, name := range field.Names {
			inner.declare(name, &entity{})
		}
	}
	if body != nil {
		for _, statement := range body.List {
			ast.Walk(inner, statement)
		}
	}
}

func (s *scope) declareTypeParameters(list *ast.FieldList) {
	place := 0
	for _, field := range fields(list) {
		for _, name := range field.Names {
			s.uses[name] = &entity{parameter: true, place: place, constraint: field.Type}
			s.declare(name, s.uses[name])
			place++
		}
	}
	for _, field := range fields(list) {
		s.walk(field.Type)
	}
}

func fields(lists ...*ast.FieldList) (all []*ast.Field) {
	for _, list := range lists {
		if list != nil {
			all = append(all, list.List...)
		}
	}
	return all
}

// receiver splits *List[T] into List and T.
func receiver(e ast.Expr) (base ast.Expr, parameters []ast.Expr) {
	if pointer, ok := ast.Unparen(e).(*ast.StarExpr); ok {
		e = pointer.X
	}
	return instantiation(e)
}

// instantiation splits Map[K, V] into Map and its arguments. Anything else has none.
func instantiation(e ast.Expr) (base ast.Expr, arguments []ast.Expr) {
	switch e := ast.Unparen(e).(type) {
	case *ast.IndexExpr:
		return e.X, []ast.Expr{e.Index}
	case *ast.IndexListExpr:
		return e.X, e.Indices
	}
	return e, nil
}
