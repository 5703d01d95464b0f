package load

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/stdlib"
	"example.com/synclab/grader/internal/submission/limits"
	"example.com/synclab/grader/internal/suite"
)

// A loader gathers the source that a program needs, then checks it. Gathering
// goes by name: a model's optional files, and declarations from GOROOT, come in
// only when code that is already in mentions them.
type loader struct {
	request
	completion *completion // nil on the usual path
	program    *Program
	units      map[string]*unit // by import path; nil for a package that was not found
	errors     []Error
	// excused holds the messages of the errors in code that has been patched.
	excused []string
}

// A unit is a package on its way to being checked.
type unit struct {
	Package
	path     string
	model    bool
	optional []stdlib.File   // model files that nobody has asked for yet
	wanted   map[string]bool // the members that have been asked for
	real     *realPackage    // its source in GOROOT, if that is in use
	checking bool
	// dependency marks a package of another module, and goVersion is as in request.
	dependency bool
	goVersion  string
}

// authored tells code that people wrote for a course from models and GOROOT.
func (u *unit) authored() bool { return !u.model && u.real == nil }

func newLoader(r request, c *completion) *loader {
	return &loader{request: r, completion: c, program: &Program{Fset: token.NewFileSet()}, units: map[string]*unit{}}
}

func (l *loader) run() {
	roots := []*unit{l.open("runtime"), l.openSubject()}
	l.program.Subject = &roots[1].Package
	for _, p := range l.scenarios {
		roots = append(roots, l.open(p.Path))
	}
	if len(l.external) > 0 {
		external := l.openSource(suite.Package{Path: l.subject.Path + suite.ExternalSuffix, Files: l.external}, Companion)
		external.goVersion = l.goVersion
		roots = append(roots, external)
	}
	if len(l.tests) > 0 {
		roots = append(roots, l.openTestMain())
	}
	if _, imported := l.units["unsafe"]; imported && l.length == limits.Interpreted {
		roots = append(roots, l.open(stdlib.MirrorPath)) // which gives pointers their numbers
	}
	for _, u := range roots {
		l.check(u)
	}
	if len(l.errors) == 0 {
		l.skipUnmodelledInitialisers()
	}
}

// openSubject puts the provided files last, so that a clash of names is reported in them.
func (l *loader) openSubject() *unit {
	if l.useModel {
		return l.open(l.subject.Path)
	}
	u := l.openSource(l.subject, Subject)
	u.goVersion = l.goVersion
	written := len(u.Files)
	for _, f := range l.provided {
		l.addFile(u, f.Name, f.Text)
	}
	u.Provided = map[*ast.File]bool{}
	for _, f := range u.Files[written:] {
		u.Provided[f] = true
	}
	return u
}

func (l *loader) openDependency(d Dependency) *unit {
	role := Library
	if d.Local {
		role = Companion
	}
	u := l.openSource(d.Package, role)
	u.dependency = !d.Local
	u.goVersion = d.GoVersion
	return u
}

func (l *loader) newUnit(importPath string, role Role) *unit {
	u := &unit{Package: Package{Role: role, Sources: map[string]string{}}, path: importPath, wanted: map[string]bool{}}
	l.units[importPath] = u
	return u
}

// open finds a package and gathers what it imports. It returns nil if there is none.
func (l *loader) open(importPath string) *unit {
	if u, ok := l.units[importPath]; ok {
		return u
	}
	if standIn, ok := stdlib.KitStandIn(importPath); ok {
		l.units[importPath] = l.open(standIn)
		return l.units[importPath]
	}
	if i := slices.IndexFunc(l.scenarios, func(p suite.Package) bool { return p.Path == importPath }); i >= 0 {
		return l.openSource(l.scenarios[i], Scenario)
	}
	if model, ok := stdlib.Find(importPath); ok {
		return l.openModel(importPath, model)
	}
	if d, ok := l.imports[importPath]; ok && d.Missing == "" && !strings.HasPrefix(importPath, suite.KitPath+"/") {
		return l.openDependency(d)
	}
	if dir, ok := strings.CutPrefix(importPath, suite.KitPath+"/"); ok {
		if files := readKit(l.kit, dir); len(files) > 0 {
			return l.openSource(suite.Package{Path: importPath, Files: files}, kitRole(dir))
		}
	} else if src := l.completion.read(l.program.Fset, importPath); src != nil {
		u := l.newUnit(importPath, src.role())
		u.real = src
		return u
	}
	l.units[importPath] = nil
	return nil
}

func kitRole(dir string) Role {
	if top, _, _ := strings.Cut(dir, "/"); top == "scenarios" {
		return Scenario
	}
	if strings.HasPrefix(suite.KitPath+"/"+dir, stdlib.CmpPath) {
		return Library
	}
	return System
}

func readKit(kit fs.FS, dir string) []suite.File {
	if kit == nil {
		return nil
	}
	entries, _ := fs.ReadDir(kit, dir) // a missing folder is reported at the import
	var files []suite.File
	for _, e := range entries {
		if name := e.Name(); strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			if text, err := fs.ReadFile(kit, path.Join(dir, name)); err == nil {
				files = append(files, suite.File{Name: name, Text: string(text)})
			}
		}
	}
	return files
}

func (l *loader) openSource(p suite.Package, role Role) *unit {
	u := l.newUnit(p.Path, role)
	for _, f := range p.Files {
		if strings.HasSuffix(f.Name, ".go") {
			l.addFile(u, f.Name, f.Text)
		}
	}
	return u
}

func (l *loader) openModel(importPath string, model stdlib.Model) *unit {
	u := l.newUnit(importPath, Library)
	u.model = true
	if model.Trusted {
		u.Role = System
	}
	if model.StandIn && l.useRealSource(u, model) {
		return u
	}
	if l.completion != nil && l.completion.gaps[importPath] {
		l.complete(u)
	}
	var core []stdlib.File
	for _, f := range model.Files {
		if len(f.For) > 0 {
			u.optional = append(u.optional, f)
		} else {
			core = append(core, f)
		}
	}
	for _, f := range core {
		l.addFile(u, f.Name, f.Text)
	}
	return u
}

// addFile parses a file into u and gathers what it mentions.
func (l *loader) addFile(u *unit, name, text string) {
	mode := parser.SkipObjectResolution
	if u.Role == Subject {
		mode |= parser.ParseComments // rules read the directives
	} else {
		name = u.path + "/" + name
	}
	u.Sources[name] = text
	file, err := parser.ParseFile(l.program.Fset, name, withoutLineDirectives(text), mode)
	if list := (scanner.ErrorList)(nil); errors.As(err, &list) {
		u.Malformed = true
		// Later errors are mostly echoes of the first.
		l.errors = append(l.errors, Error{position(list[0].Pos), "syntax error: " + list[0].Msg, l.inSubject(u, name)})
	}
	if !file.Package.IsValid() || file.Name.Name == "" {
		return
	}
	u.Files = append(u.Files, file)
	for _, spec := range file.Imports {
		if p := importPathOf(spec); l.mayImport(u, p) == nil {
			l.open(p)
		}
	}
	l.follow(u, file.Imports, file, nil)
	if u.real != nil {
		for _, name := range declaredTypes(file) {
			l.takeMethods(u, name)
		}
	}
}

// follow asks for each member of another package that node mentions. It calls
// used, if not nil, with each import that node needs.
func (l *loader) follow(u *unit, imports []*ast.ImportSpec, node ast.Node, used func(*ast.ImportSpec)) {
	if len(imports) == 0 {
		return
	}
	byName := map[string][]*ast.ImportSpec{}
	for _, spec := range imports {
		name := localName(spec)
		byName[name] = append(byName[name], spec)
	}
	ask := func(qualifier, member string) {
		for _, spec := range byName[qualifier] {
			if used != nil {
				used(spec)
			}
			if p := importPathOf(spec); l.mayImport(u, p) == nil {
				l.want(l.open(p), member)
			}
		}
	}
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); ok {
				ask(x.Name, n.Sel.Name)
			}
		case *ast.Ident:
			if n.IsExported() {
				ask(".", n.Name)
			}
		}
		return true
	})
}

// want brings in whatever declares a member of u.
func (l *loader) want(u *unit, member string) {
	if u == nil || u.wanted[member] {
		return
	}
	u.wanted[member] = true
	for {
		i := slices.IndexFunc(u.optional, func(f stdlib.File) bool { return slices.Contains(f.For, member) })
		if i < 0 {
			break
		}
		f := u.optional[i]
		u.optional = slices.Delete(u.optional, i, i+1)
		l.addFile(u, f.Name, f.Text)
		for _, other := range f.Needs {
			l.want(u, other)
		}
	}
	if l.completion != nil && u.model && u.real == nil && stdlib.Partial(u.path) && !modelNames(u.path)[member] {
		l.complete(u)
	}
	if u.real != nil {
		l.takeMember(u, member)
	}
}

// mayImport applies Go's rule for internal packages, and keeps the machine's own packages to the models.
func (l *loader) mayImport(u *unit, importPath string) error {
	if !u.authored() {
		return nil
	}
	parent, _, internal := strings.Cut("/"+importPath+"/", "/internal/")
	switch {
	case l.imports[importPath].Path != "", l.lenient:
	case internal && (parent == "" || !strings.HasPrefix("/"+strings.TrimSuffix(u.path, suite.ExternalSuffix)+"/", parent+"/")):
		return errors.New("it is an internal package")
	case strings.HasPrefix(importPath, "synclab/"):
		return errors.New("there is no such package")
	case u.Role == Subject && strings.HasPrefix(importPath, suite.Module+"/") && importPath != suite.PrimPath:
		return fmt.Errorf("of synclab's packages, only %s may be imported", suite.PrimPath)
	}
	return nil
}

func importPathOf(spec *ast.ImportSpec) string {
	p, _ := strconv.Unquote(spec.Path.Value) // the parser has reported a bad one
	return p
}

// localName is what a file calls an import. Library packages are named after their folders.
func localName(spec *ast.ImportSpec) string {
	if spec.Name != nil {
		return spec.Name.Name
	}
	return path.Base(strings.TrimSuffix(importPathOf(spec), "/v2"))
}

// withoutLineDirectives turns //line directives into ordinary comments of the same length.
func withoutLineDirectives(text string) []byte {
	src := []byte(text)
	if !strings.Contains(text, "//line ") && !strings.Contains(text, "/*line ") {
		return src
	}
	file := token.NewFileSet().AddFile("", -1, len(src))
	var s scanner.Scanner
	s.Init(file, []byte(text), nil, scanner.ScanComments)
	for {
		pos, tok, lit := s.Scan()
		switch {
		case tok == token.EOF:
			return src
		case tok == token.COMMENT && strings.HasPrefix(lit[2:], "line "):
			src[file.Offset(pos)+2] = 'L'
		}
	}
}
