package load

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stdlib"
	"example.com/synclab/grader/internal/submission/limits"
	"example.com/synclab/grader/internal/suite"
)

// maxErrors is where the compiler stops, too.
const maxErrors = 10

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

// check type-checks u after its imports, and adds it to the program.
func (l *loader) check(u *unit) {
	if u.Types != nil {
		return
	}
	u.checking = true
	u.Types = types.NewPackage(u.path, "")
	u.Info = &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Instances:    map[*ast.Ident]types.Instance{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
	if u.Role == Subject {
		l.checkNames(u)
		l.limitSyntax(u)
	}
	if u.real != nil {
		u.Files = append(u.Files, u.real.taken()...)
	}
	var faults []types.Error
	config := types.Config{
		GoVersion: languageVersion(u.goVersion),
		Sizes:     types.SizesFor("gc", "amd64"),
		Importer:  importerFunc(func(p string) (*types.Package, error) { return l.importFor(u, p) }),
		Error: func(err error) {
			if e := (types.Error{}); errors.As(err, &e) {
				faults = append(faults, e)
			}
		},
	}
	_ = types.NewChecker(&config, l.program.Fset, u.Types, u.Info).Files(u.Files) // the errors are in faults
	if u.real != nil {
		faults = u.real.tolerate(&u.Package, faults)
	}
	switch {
	case u.Malformed:
	case u.dependency, l.lenient && u.authored():
		l.patch(u, faults)
	default:
		l.recordFaults(u, faults)
	}
	l.limitTypes(u)
	u.checking = false
	l.program.Packages = append(l.program.Packages, &u.Package)
}

// languageVersion gives the version that a go.mod asks for, but none later than the models follow.
func languageVersion(asked string) string {
	if v := version.Lang("go" + asked); v != "" && version.Compare(v, modelledRelease) < 0 {
		return v
	}
	return modelledRelease
}

func (l *loader) importFor(u *unit, importPath string) (*types.Package, error) {
	if importPath == "unsafe" {
		return types.Unsafe, nil
	}
	if err := l.mayImport(u, importPath); err != nil {
		return nil, err
	}
	dep := l.units[importPath]
	switch {
	case importPath == "C":
		return nil, errors.New("cgo is not supported")
	case dep == nil && l.imports[importPath].Missing != "":
		return nil, errors.New(l.imports[importPath].Missing)
	case dep == nil && !isStandard(importPath):
		return nil, errors.New("only the standard library and prim are available")
	case dep == nil && l.completion == nil:
		return nil, errors.New("synclab has no model of it")
	case dep == nil:
		return nil, errors.New("it is not in the standard library")
	case dep.checking:
		return nil, errors.New("import cycle")
	}
	l.check(dep)
	return dep.Types, nil
}

func isStandard(importPath string) bool {
	first, _, _ := strings.Cut(importPath, "/")
	return !strings.Contains(first, ".")
}

// checkNames reports a wrong package name, then mends it: the checker would skip such a file, and hide it from the rules.
func (l *loader) checkNames(u *unit) {
	if len(u.Sources) == 0 {
		l.fail(u, token.NoPos, "there is no Go file")
	}
	for _, f := range u.Files {
		if f.Name.Name != l.name {
			l.fail(u, f.Name.Pos(), fmt.Sprintf("the file says package %s, but must say package %s", f.Name.Name, l.name))
			f.Name.Name = l.name
		}
	}
}

// recordFaults keeps the checker's errors, and adds those that it leaves to the compiler.
func (l *loader) recordFaults(u *unit, faults []types.Error) {
	for _, e := range faults {
		switch {
		case strings.HasPrefix(e.Msg, "\t"): // the second place of the error before
		case strings.Contains(e.Msg, "missing function body"): // reported below, where it is a fault
		default:
			l.fail(u, e.Pos, e.Msg)
		}
	}
	if !u.authored() {
		return
	}
	for _, f := range u.Files {
		for _, d := range f.Decls {
			if fn, ok := d.(*ast.FuncDecl); ok && fn.Body == nil {
				l.fail(u, fn.Pos(), "missing function body for "+fn.Name.Name)
			}
		}
	}
	if u.Role == Subject && l.name == "main" && len(l.tests)+len(l.scenarios)+len(l.provided) == 0 && len(l.errors) == 0 && u.Types.Scope().Lookup("main") == nil {
		l.fail(u, u.Files[0].Package, "function main is undeclared in the main package")
	}
}

func (l *loader) fail(u *unit, pos token.Pos, message string) {
	at := l.program.Position(pos)
	l.errors = append(l.errors, Error{at, message, l.inSubject(u, at.File)})
}

// inSubject reports whether a file of u is the student's.
func (l *loader) inSubject(u *unit, file string) bool {
	return u.Role == Subject && !slices.ContainsFunc(l.provided, func(f suite.File) bool { return f.Name == file })
}

func position(p token.Position) finding.Position {
	if p.Filename == "" {
		return finding.Position{}
	}
	return finding.Position{File: path.Base(p.Filename), Line: p.Line}
}

// report picks the errors worth showing, in the order of the source.
func (l *loader) report() []Error {
	list := l.errors
	if slices.ContainsFunc(list, func(e Error) bool { return e.InSubject }) {
		list = slices.DeleteFunc(list, func(e Error) bool { return !e.InSubject })
	}
	slices.SortStableFunc(list, func(a, b Error) int {
		return cmp.Or(cmp.Compare(a.At.File, b.At.File), cmp.Compare(a.At.Line, b.At.Line))
	})
	list = slices.Compact(list)
	return list[:min(len(list), maxErrors)]
}

// gaps lists the standard packages whose real source might mend the errors.
func (l *loader) gaps() map[string]bool {
	gaps := map[string]bool{}
	for p, u := range l.units {
		switch {
		case u == nil && isStandard(p) && p != "unsafe" && p != "C":
			// A submission is rejected for such an import, whatever its types.
			if l.length == limits.Interpreted || stdlib.Plain(p) || !imports(l.program.Subject, p) {
				gaps[p] = true
			}
		case u != nil && u.model && stdlib.Partial(p) && l.blamed(u):
			gaps[p] = true
		}
	}
	return gaps
}

func imports(p *Package, importPath string) bool {
	return slices.ContainsFunc(p.Written(), func(f *ast.File) bool {
		return slices.ContainsFunc(f.Imports, func(s *ast.ImportSpec) bool { return importPathOf(s) == importPath })
	})
}

// blamed reports whether a model lacks a member that was asked for, or an error names one of its types.
func (l *loader) blamed(u *unit) bool {
	if u.Types == nil {
		return false
	}
	for member := range u.wanted {
		if u.Types.Scope().Lookup(member) == nil {
			return true
		}
	}
	names := func(message string) bool {
		return strings.Contains(message, u.Types.Name()+".") || strings.Contains(message, u.path+`".`)
	}
	return slices.ContainsFunc(l.excused, names) || slices.ContainsFunc(l.errors, func(e Error) bool { return names(e.Message) })
}
