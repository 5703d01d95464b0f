package edit

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// IsTest reports whether the file is built for tests only.
func (f *File) IsTest() bool { return strings.HasSuffix(f.Name, "_test.go") }

// External reports whether the file is of a package's external tests.
func (f *File) External() bool {
	return f.IsTest() && strings.HasSuffix(f.Syntax.Name.Name, suite.ExternalSuffix)
}

// Resolve parses the package at importPath with its tests, and finds what their names
// refer to. It loads no import, and passes over all errors. Of two declarations
// of one name, the first counts. It sets no limit on work, so it is for the course's code only.
func Resolve(importPath string, sources []suite.File) []*File {
	fset := token.NewFileSet()
	info := &types.Info{
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Implicits: map[ast.Node]types.Object{},
	}
	var files []*File
	var inner, external []*ast.File
	for _, source := range sources {
		f, _ := Parse(fset, source) // the loader reports syntax errors
		f.Info = info
		files = append(files, f)
		if f.External() {
			external = append(external, f.Syntax)
		} else if f.Syntax.Name.Name != "" {
			inner = append(inner, f.Syntax)
		}
	}
	imports := hollowImports{}
	config := types.Config{Importer: imports, Error: func(error) {}}
	imports[importPath], _ = config.Check(importPath, fset, inner, info)
	_, _ = config.Check(importPath+suite.ExternalSuffix, fset, external, info)
	return files
}

// hollowImports gives an empty package for each path that it doesn't hold.
type hollowImports map[string]*types.Package

func (h hollowImports) Import(importPath string) (*types.Package, error) {
	if h[importPath] == nil || h[importPath].Name() == "" {
		h[importPath] = types.NewPackage(importPath, UsualName(importPath))
	}
	h[importPath].MarkComplete()
	return h[importPath], nil
}

// A Mention is an identifier in a file.
type Mention struct {
	*ast.Ident
	// Object is what it declares or refers to. It is nil where that hangs on an import or an error.
	Object types.Object
	// Member says that it is, or may be, a field or method: it follows a dot, or is a key in a literal.
	Member bool
}

// Mentions lists the identifiers in a node of the file. That of an embedded field stands for its type.
func (f *File) Mentions(root ast.Node) []Mention {
	var mentions []Mention
	ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
		id, ok := n.(*ast.Ident)
		if !ok {
			return true
		}
		m := Mention{Ident: id, Object: f.Info.Uses[id]}
		declared, declares := f.Info.Defs[id]
		if m.Object == nil {
			m.Object = declared
		}
		switch parent := stack[len(stack)-1].(type) {
		case *ast.SelectorExpr:
			m.Member = parent.Sel == id
		case *ast.KeyValueExpr:
			m.Member = parent.Key == id
		}
		if m.Object != nil || !declares { // a package clause and a type switch declare no object
			mentions = append(mentions, m)
		}
		return true
	})
	return mentions
}

// Global reports whether the mention is, or may be, of something that is declared outside all functions and types.
func (m Mention) Global() bool {
	if m.Object == nil {
		return !m.Member
	}
	_, isImport := m.Object.(*types.PkgName)
	return !isImport && m.Object.Pkg() != nil && (m.Object.Parent() == m.Object.Pkg().Scope() || isRedeclared(m.Object))
}

// isRedeclared reports whether obj is a function that lost its place in the package's scope.
func isRedeclared(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	return ok && fn.Parent() == nil && fn.Signature().Recv() == nil
}

// Imported reports whether the mention is, or may be, the name of an import.
func (m Mention) Imported() bool {
	_, isImport := m.Object.(*types.PkgName)
	return isImport || m.Object == nil && !m.Member
}

// Embedded reports whether the mention is of a field that has the name of its type.
func (m Mention) Embedded() bool {
	field, ok := m.Object.(*types.Var)
	return ok && field.Embedded()
}
