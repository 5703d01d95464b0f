// Package rewrite writes scheduling points into a submission.
//
// It only splices text into lines, so line numbers stay as they are, and it
// needs no types, so it shares nothing with the exploring engine.
package rewrite

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// ShimPath is where rewritten code finds package yield and the stand-ins for standard packages.
const ShimPath = suite.KitPath + "/shim"

// shimmed lists the packages that have a stand-in. Changing the import covers
// every spelling of a call: renamed, dot-imported or through a function value.
var shimmed = []string{"fmt", "log", "os", "runtime", "time"}

// hasShim reports whether an import is to be replaced. That of sync has a
// WaitGroup of its own, which an exercise's API could not take, so it is used only if needed.
func (s *names) hasShim(path string) bool {
	return slices.Contains(shimmed, path) || path == "sync" && s.selectsGo
}

// Site is a place in the submission that has a scheduling point.
type Site struct {
	At   finding.Position
	Func string // the enclosing declared function
	Text string // the statement's first line
}

// Package is a rewritten submission.
type Package struct {
	Files []suite.File
	// Sites is indexed by the numbers in the rewritten code. Site 0 is no place.
	Sites []Site
	// Stateful says that the package runs code when it is initialised, or has
	// variables that may change, so that one run can affect the next.
	Stateful bool
}

// Rewrite returns the files of one package with scheduling points added. The error is a syntax error.
func Rewrite(files []suite.File) (*Package, error) {
	fset := token.NewFileSet()
	var trees []*ast.File
	for _, f := range files {
		tree, err := parser.ParseFile(fset, f.Name, f.Text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		trees = append(trees, tree)
	}
	names := survey(trees)
	hook := "_yield"
	for names.declared[hook] {
		hook += "_"
	}
	p := &Package{Sites: []Site{{}}, Stateful: stateful(trees)}
	for i, f := range files {
		w := &writer{pkg: p, names: names, hook: hook, source: f, file: fset.File(trees[i].Package)}
		w.rewriteFile(trees[i])
		text := w.apply() + "\nvar _ = " + hook + ".Step\n"
		for _, builtin := range []string{"print", "println"} {
			if i == 0 && !names.topLevel[builtin] {
				text += "func " + builtin + "(...interface{}) {}\n"
			}
		}
		p.Files = append(p.Files, suite.File{Name: f.Name, Text: text})
	}
	return p, nil
}

// writer rewrites one file.
type writer struct {
	pkg    *Package
	names  *names
	hook   string // what package yield is imported as
	source suite.File
	file   *token.File
	edits  []edit

	function string
	closures bool // the function has some, so its locals may be shared
}

type edit struct {
	from, to int
	text     string
}

func (w *writer) replace(from, to token.Pos, text string) {
	w.edits = append(w.edits, edit{w.file.Offset(from), w.file.Offset(to), text})
}

func (w *writer) insert(at token.Pos, text string) { w.replace(at, at, text) }

func (w *writer) text(n ast.Node) string {
	return w.source.Text[w.file.Offset(n.Pos()):w.file.Offset(n.End())]
}

// apply makes the edits. Those at one place keep the order in which they were asked for.
func (w *writer) apply() string {
	slices.SortStableFunc(w.edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	var out strings.Builder
	done := 0
	for _, e := range w.edits {
		out.WriteString(w.source.Text[done:e.from])
		out.WriteString(e.text)
		done = e.to
	}
	return out.String() + w.source.Text[done:]
}

func (w *writer) rewriteFile(tree *ast.File) {
	w.insert(tree.Name.End(), fmt.Sprintf("; import %s %q", w.hook, ShimPath+"/yield"))
	for _, spec := range tree.Imports {
		if path, _ := strconv.Unquote(spec.Path.Value); w.names.hasShim(path) {
			w.replace(spec.Path.Pos(), spec.Path.End(), strconv.Quote(ShimPath+"/"+path))
		}
	}
	for _, group := range tree.Comments {
		for _, c := range group.List {
			if strings.HasPrefix(c.Text[2:], "line ") { // a directive that would falsify line numbers
				w.insert(c.Pos()+2, " ")
			}
		}
	}
	for _, decl := range tree.Decls {
		w.function, w.closures = "init", false
		if f, ok := decl.(*ast.FuncDecl); ok {
			w.function = f.Name.Name
		}
		for n := range ast.Preorder(decl) {
			if _, ok := n.(*ast.FuncLit); ok {
				w.closures = true
			}
		}
		w.walk(decl)
	}
}

func (w *writer) newSite(n ast.Node) int {
	const longest = 200
	text := w.text(n)
	text, _, _ = strings.Cut(text[:min(len(text), longest)], "\n")
	w.pkg.Sites = append(w.pkg.Sites, Site{
		At:   finding.Position{File: w.source.Name, Line: w.file.PositionFor(n.Pos(), false).Line},
		Func: w.function,
		Text: strings.TrimSpace(strings.TrimSuffix(strings.ToValidUTF8(text, ""), "{")),
	})
	return len(w.pkg.Sites) - 1
}
