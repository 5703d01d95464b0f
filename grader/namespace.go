package grader

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course/edit"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// unshadow renames what the student declares under a name that the course's files in
// the same package can't give up: a test's, or a predeclared one such as max. Otherwise
// the tests would fail to compile, or mean something else. It reports whether there was any.
func unshadow(p *load.Program) ([]suite.File, bool) {
	var written, provided []*edit.File
	for _, syntax := range p.Subject.Files {
		name := p.Position(syntax.Package).File
		f := &edit.File{File: suite.File{Name: name, Text: p.Subject.Sources[name]}, Syntax: syntax, Info: p.Subject.Info}
		if p.Subject.Provided[syntax] {
			provided = append(provided, f)
		} else {
			written = append(written, f)
		}
	}
	if len(provided) == 0 || p.Subject.Malformed {
		return nil, false
	}
	declared, reserved := edit.NamesIn(written), reservedNames(provided)
	found := false
	for _, f := range written {
		for _, m := range f.Mentions(f.Syntax) {
			if declared[m.Name] && reserved[m.Name] && m.Object != nil && m.Object.Pkg() == p.Subject.Types && (m.Global() || m.Embedded()) {
				f.Replace(m.Ident, edit.Fresh(m.Name, "_", slices.Concat(written, provided)))
				found = true
			}
		}
	}
	return edit.Results(written), found
}

func reservedNames(provided []*edit.File) edit.Names {
	reserved := edit.Names{}
	for _, f := range provided {
		for _, m := range f.Mentions(f.Syntax) {
			if m.Global() && types.Universe.Lookup(m.Name) != nil {
				reserved[m.Name] = true
			}
		}
		if f.IsTest() {
			maps.Copy(reserved, edit.NamesIn([]*edit.File{f})) // helpers have given way already
		}
	}
	return reserved
}

// borrowedFromTests lists the student's uses of what only a test file declares. The work
// must build without the tests, or it could change their tables and pass them all.
func borrowedFromTests(p *load.Program) (errs []load.Error) {
	for _, file := range p.Subject.Written() {
		for n := range ast.Preorder(file) {
			id, _ := n.(*ast.Ident)
			obj := p.Subject.Info.Uses[id]
			if obj != nil && obj.Pkg() == p.Subject.Types && strings.HasSuffix(p.Position(obj.Pos()).File, "_test.go") {
				errs = append(errs, load.Error{At: p.Position(id.Pos()), Message: "undefined: " + id.Name, InSubject: true})
			}
		}
	}
	return errs
}
