package load

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"example.com/synclab/grader/internal/stdlib"
)

// A realPackage is a package's source in GOROOT, from which declarations are
// taken as they are asked for. Taking no more keeps its imports few and its
// initialisers cheap.
type realPackage struct {
	files    []*ast.File
	bodies   bool // whether functions keep their bodies
	members  map[string]*realDecl
	methods  map[string][]*realDecl // by the name of the receiver's type
	modelled map[string]bool        // what the model declares itself: "Name" or "Type.Method"
	decls    []*realDecl            // in the order of the source
	imports  map[*ast.ImportSpec]bool
}

type realDecl struct {
	file  *ast.File
	decl  ast.Decl
	taken bool
}

func index(files []*ast.File, bodies bool) *realPackage {
	r := &realPackage{
		files: files, bodies: bodies,
		members: map[string]*realDecl{}, methods: map[string][]*realDecl{}, imports: map[*ast.ImportSpec]bool{},
	}
	for _, f := range files {
		for _, decl := range separate(f.Decls) {
			d := &realDecl{file: f, decl: decl}
			r.decls = append(r.decls, d)
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv != nil {
				r.methods[receiverName(fn)] = append(r.methods[receiverName(fn)], d)
				continue
			}
			for _, id := range declaredBy(decl) {
				if id.Name != "_" && id.Name != "init" {
					r.members[id.Name] = d
				}
			}
		}
	}
	return r
}

// separate breaks up groups of types and variables. Constants stay together, because of iota.
func separate(decls []ast.Decl) []ast.Decl {
	var out []ast.Decl
	for _, d := range decls {
		g, ok := d.(*ast.GenDecl)
		if !ok || g.Tok == token.CONST {
			out = append(out, d)
		} else if g.Tok != token.IMPORT {
			for _, s := range g.Specs {
				out = append(out, &ast.GenDecl{TokPos: s.Pos(), Tok: g.Tok, Specs: []ast.Spec{s}})
			}
		}
	}
	return out
}

func declaredBy(d ast.Decl) []*ast.Ident {
	var ids []*ast.Ident
	switch d := d.(type) {
	case *ast.FuncDecl:
		ids = append(ids, d.Name)
	case *ast.GenDecl:
		for _, s := range d.Specs {
			switch s := s.(type) {
			case *ast.TypeSpec:
				ids = append(ids, s.Name)
			case *ast.ValueSpec:
				ids = append(ids, s.Names...)
			}
		}
	}
	return ids
}

func declaredTypes(f *ast.File) []string {
	var names []string
	for _, d := range f.Decls {
		if g, ok := d.(*ast.GenDecl); ok && g.Tok == token.TYPE {
			for _, id := range declaredBy(g) {
				names = append(names, id.Name)
			}
		}
	}
	return names
}

func receiverName(fn *ast.FuncDecl) string {
	for n := range ast.Preorder(fn.Recv.List[0].Type) {
		if id, ok := n.(*ast.Ident); ok {
			return id.Name
		}
	}
	return ""
}

var modelNamesCache sync.Map // import path → map[string]bool

// modelNames lists what a model declares in all its files, as "Name" or "Type.Method".
func modelNames(importPath string) map[string]bool {
	if names, ok := modelNamesCache.Load(importPath); ok {
		return names.(map[string]bool)
	}
	model, _ := stdlib.Find(importPath)
	names := declaredNames(model.Files)
	modelNamesCache.Store(importPath, names)
	return names
}

// declaredNames lists what some files of a model declare, as "Name" or "Type.Method".
func declaredNames(files []stdlib.File) map[string]bool {
	names := map[string]bool{}
	for _, f := range files {
		file, _ := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.SkipObjectResolution) // models parse
		for _, d := range file.Decls {
			prefix := ""
			if fn, ok := d.(*ast.FuncDecl); ok && fn.Recv != nil {
				prefix = receiverName(fn) + "."
			}
			for _, id := range declaredBy(d) {
				names[prefix+id.Name] = true
			}
		}
	}
	return names
}

func (r *realPackage) role() Role {
	if r.bodies {
		return Library
	}
	return Declared
}

// complete puts a package's real source behind its model.
func (l *loader) complete(u *unit) {
	if u.real = l.completion.read(l.program.Fset, u.path); u.real == nil {
		return
	}
	u.real.modelled = modelNames(u.path)
	for _, f := range u.Files {
		for _, name := range declaredTypes(f) {
			l.takeMethods(u, name)
		}
	}
}

func (l *loader) takeMember(u *unit, name string) {
	d := u.real.members[name]
	if d == nil || u.real.modelled[name] {
		return
	}
	l.take(u, d)
	l.takeMethods(u, name)
}

// takeMethods takes a type's methods whether or not they are mentioned, since interfaces may need them.
func (l *loader) takeMethods(u *unit, typeName string) {
	r := u.real
	for _, d := range r.methods[typeName] {
		fn := d.decl.(*ast.FuncDecl)
		// Unexported methods matter to real bodies, and (having no parameters, as a rule) to sealed interfaces.
		needed := fn.Name.IsExported() || !r.modelled[typeName] && (r.bodies || fn.Type.Params.NumFields()+fn.Type.Results.NumFields() == 0)
		if needed && !r.modelled[typeName+"."+fn.Name.Name] {
			l.take(u, d)
		}
	}
}

func (l *loader) take(u *unit, d *realDecl) {
	if d.taken {
		return
	}
	d.taken = true
	r := u.real
	if !r.bodies {
		strip(d.decl)
	}
	if g, ok := d.decl.(*ast.GenDecl); ok {
		for _, id := range declaredBy(g) {
			if r.modelled[id.Name] {
				id.Name = "_"
			}
		}
	}
	l.follow(u, d.file.Imports, d.decl, func(s *ast.ImportSpec) { r.imports[s] = true })
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			ast.Inspect(n.X, visit)
			return false
		case *ast.Field:
			ast.Inspect(n.Type, visit)
			return false
		case *ast.FuncDecl:
			ast.Inspect(n.Type, visit)
			if n.Body != nil {
				ast.Inspect(n.Body, visit)
			}
			return false
		case *ast.Ident:
			l.want(u, n.Name)
		}
		return true
	}
	ast.Inspect(d.decl, visit)
}

// strip leaves of a declaration what another package can see of it.
func strip(decl ast.Decl) {
	ast.Inspect(decl, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			n.Body = nil
		case *ast.FuncLit:
			n.Body.List = nil
		case *ast.StructType:
			for _, f := range n.Fields.List {
				if len(f.Names) > 0 && !slices.ContainsFunc(f.Names, (*ast.Ident).IsExported) {
					f.Type = &ast.Ident{NamePos: f.Type.Pos(), Name: "int"}
				}
			}
		case *ast.GenDecl:
			if n.Tok == token.VAR {
				if s := n.Specs[0].(*ast.ValueSpec); s.Type != nil && !isNewError(s.Values) {
					s.Values = nil
				}
			}
		case *ast.CompositeLit:
			if array, ok := n.Type.(*ast.ArrayType); !ok || array.Len == nil {
				n.Elts = nil
			}
		}
		return true
	})
}

// isNewError recognises errors.New("..."), the one initialiser that runs in a package without bodies.
func isNewError(values []ast.Expr) bool {
	if len(values) != 1 {
		return false
	}
	call, ok := values[0].(*ast.CallExpr)
	if !ok || len(call.Args) != 1 || types.ExprString(call.Fun) != "errors.New" {
		return false
	}
	_, ok = call.Args[0].(*ast.BasicLit)
	return ok
}

// taken returns the files, cut down to what was taken from them.
func (r *realPackage) taken() []*ast.File {
	var files []*ast.File
	for i, f := range r.files {
		f.Imports = slices.DeleteFunc(f.Imports, func(s *ast.ImportSpec) bool { return !r.imports[s] })
		f.Decls = nil
		for _, s := range f.Imports {
			f.Decls = append(f.Decls, &ast.GenDecl{TokPos: s.Pos(), Tok: token.IMPORT, Specs: []ast.Spec{s}})
		}
		for _, d := range r.decls {
			if d.taken && d.file == f {
				f.Decls = append(f.Decls, d.decl)
			}
		}
		if len(f.Decls) > 0 || i == 0 { // one file at least, to name the package
			files = append(files, f)
		}
	}
	return files
}

// tolerate drops the bodies and initialisers that can't run, and returns the faults that are not GOROOT's.
func (r *realPackage) tolerate(p *Package, faults []types.Error) []types.Error {
	p.Unset = map[*types.Var]bool{}
	for _, d := range r.decls {
		if !d.taken {
			continue
		}
		broken := slices.ContainsFunc(faults, func(e types.Error) bool { return d.decl.Pos() <= e.Pos && e.Pos < d.decl.End() })
		switch decl := d.decl.(type) {
		case *ast.FuncDecl:
			if broken {
				decl.Body = nil
			}
		case *ast.GenDecl:
			s, ok := decl.Specs[0].(*ast.ValueSpec)
			if !ok || !broken && (r.bodies || isNewError(s.Values)) {
				continue
			}
			for _, id := range s.Names {
				if v, ok := p.Info.Defs[id].(*types.Var); ok {
					p.Unset[v] = true
				}
			}
		}
	}
	p.Info.InitOrder = slices.DeleteFunc(p.Info.InitOrder, func(i *types.Initializer) bool { return p.Unset[i.Lhs[0]] })
	return slices.DeleteFunc(faults, func(e types.Error) bool {
		return slices.ContainsFunc(r.files, func(f *ast.File) bool { return f.FileStart <= e.Pos && e.Pos <= f.FileEnd })
	})
}
