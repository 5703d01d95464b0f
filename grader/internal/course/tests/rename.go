package tests

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course/edit"
	"example.com/synclab/grader/internal/suite"
)

// Avoid renames the tests' helpers and imports whose names the student has used too.
// The tests themselves keep their names, which the rubric lists.
func (p Package) Avoid(sources, work []suite.File) []suite.File {
	files, students := p.resolve(sources, nil), parse(work)
	taken := edit.NamesIn(students)
	for _, name := range types.Universe.Names() {
		taken[name] = true // a test's own min must not hide Go's from the student
	}
	r := renaming{files: files, others: slices.Concat(students, parse(p.Code)), suffix: "_test"}
	inner, external := split(files)
	r.helpers(inner, taken)
	r.imports(inner, taken)
	if slices.ContainsFunc(external, p.importsByDot) {
		r.helpers(external, taken)
	}
	return edit.Results(files)
}

func (p Package) importsByDot(f *edit.File) bool {
	return slices.ContainsFunc(f.Syntax.Imports, func(spec *ast.ImportSpec) bool {
		return edit.ImportName(spec) == "." && edit.ImportPath(spec) == p.Path
	})
}

// A renaming changes names in some test files, and nowhere else.
type renaming struct {
	files  []*edit.File
	others []*edit.File // in which a new name must not occur either
	suffix string
}

func (r renaming) fresh(name string) string {
	return edit.Fresh(name, r.suffix, slices.Concat(r.files, r.others))
}

// replace renames the mentions of a name that match.
func (r renaming) replace(files []*edit.File, name string, matches func(*edit.File, edit.Mention) bool) {
	fresh := r.fresh(name)
	for _, f := range files {
		for _, m := range f.Mentions(f.Syntax) {
			if m.Name == name && matches(f, m) {
				f.Replace(m.Ident, fresh)
			}
		}
	}
}

// helpers renames what the files of one package declare, tests aside, if its name is taken.
func (r renaming) helpers(files []*edit.File, taken edit.Names) {
	own := edit.NamesIn(files)
	for _, f := range files {
		for _, decl := range f.Syntax.Decls {
			for _, name := range edit.Declared(decl) {
				receiver, method, isMethod := strings.Cut(name, ".")
				switch {
				case isTest(decl), isTestMain(decl), isMethod && own[receiver]:
				case !isMethod && taken[name]:
					r.global(f, name)
				case isMethod && !ast.IsExported(method) && taken.HasMember(method):
					r.unexportedMember(method)
				case isMethod && taken[name]:
					r.exportedMethod(f.Info.Defs[decl.(*ast.FuncDecl).Name])
				}
			}
		}
	}
}

// global renames something that home declares at its top level. External tests may use it, if home is not one.
func (r renaming) global(home *edit.File, name string) {
	r.replace(r.files, name, func(f *edit.File, m edit.Mention) bool {
		if m.Object == nil {
			return m.Global() && f.External() == home.External()
		}
		return (m.Global() || m.Embedded()) && r.declares(m.Object) && isExternal(m.Object) == home.External()
	})
}

func isExternal(obj types.Object) bool {
	return strings.HasSuffix(obj.Pkg().Path(), suite.ExternalSuffix)
}

// declares reports whether obj is declared in the files that are being changed.
func (r renaming) declares(obj types.Object) bool {
	return slices.ContainsFunc(r.files, func(f *edit.File) bool { return f.Syntax.FileStart <= obj.Pos() && obj.Pos() < f.Syntax.FileEnd })
}

// unexportedMember renames all the tests' fields and methods of that name, so that their interfaces are still met.
func (r renaming) unexportedMember(name string) {
	r.replace(r.files, name, func(_ *edit.File, m edit.Mention) bool {
		if m.Object == nil {
			return m.Member
		}
		_, isLabel := m.Object.(*types.Label)
		return m.Object.Parent() == nil && !isLabel && !m.Embedded() && r.declares(m.Object)
	})
}

// exportedMethod renames one method alone, since a library's type may have another of that name.
func (r renaming) exportedMethod(method types.Object) {
	r.replace(r.files, method.Name(), func(_ *edit.File, m edit.Mention) bool { return m.Object != nil && m.Object.Pos() == method.Pos() })
}

// imports gives another name to each import whose own is taken.
func (r renaming) imports(files []*edit.File, taken edit.Names) {
	for _, f := range files {
		for _, spec := range f.Syntax.Imports {
			if name := edit.ImportName(spec); taken[name] {
				f.Replace(spec, r.fresh(name)+" "+spec.Path.Value)
				r.replace([]*edit.File{f}, name, func(_ *edit.File, m edit.Mention) bool { return m.Imported() })
			}
		}
	}
}
