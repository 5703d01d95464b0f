// Package rewrite writes scheduling points into a submission, and into the
// tests and given files that are compiled with it.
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
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// Site is a place in the submission that has a scheduling point.
type Site struct {
	At   finding.Position
	Func string // the enclosing declared function
	Text string // the statement's first line
}

// Code is a rewritten submission, with the course's files and packages that are compiled with it.
type Code struct {
	Packages []suite.Package
	// Sites is indexed by the numbers in the rewritten code. Site 0 is no place.
	Sites []Site
	// Stateful says that a package runs code when it is initialised, or has
	// variables that may change, so that one run can affect the next.
	Stateful bool
}

// Rewrite returns the packages with scheduling points added. The error is a syntax error.
func Rewrite(packages ...suite.Package) (*Code, error) {
	fset := token.NewFileSet()
	trees := make([][]*ast.File, len(packages))
	for i, p := range packages {
		for _, f := range p.Files {
			tree, err := parser.ParseFile(fset, f.Name, f.Text, parser.ParseComments|parser.SkipObjectResolution)
			if err != nil {
				return nil, err
			}
			trees[i] = append(trees[i], tree)
		}
	}
	all := slices.Concat(trees...)
	standard := shimmed
	// The stand-in for sync has a WaitGroup of its own, which a scenario could not pass in, so it is used only if needed.
	if selectsAny(all, "Go") {
		standard = append([]string{"sync"}, shimmed...)
	}
	code := &Code{Sites: []Site{{}}, Stateful: stateful(all)}
	names := survey(all) // of all the packages, since each may call the others' methods
	hook := "_yield"
	for names.declared[hook] {
		hook += "_"
	}
	for i, p := range packages {
		rewritten := suite.Package{Path: p.Path}
		for j, f := range p.Files {
			w := &writer{code: code, names: names, hook: hook, source: f, file: fset.File(trees[i][j].Package)}
			w.rewriteHead(trees[i][j], standard)
			w.rewriteFile(trees[i][j])
			text := w.apply() + "\nvar _ = " + hook + ".Step\n"
			if j == 0 {
				text += silentBuiltins(trees[i])
			}
			rewritten.Files = append(rewritten.Files, suite.File{Name: f.Name, Text: text})
		}
		code.Packages = append(code.Packages, rewritten)
	}
	return code, nil
}

// silentBuiltins declares a print and a println that do nothing, unless the package has its own.
func silentBuiltins(trees []*ast.File) (text string) {
	s := declarations(trees)
	for _, builtin := range []string{"print", "println"} {
		if !s.topLevel[builtin] {
			text += "func " + builtin + "(...interface{}) {}\n"
		}
	}
	return text
}

// writer rewrites one file.
type writer struct {
	code   *Code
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
	w.markHostUses(tree)
	for _, group := range tree.Comments {
		for _, c := range group.List {
			// One directive would falsify line numbers. The other could leave out a test, as "go:build !race" does.
			if strings.HasPrefix(c.Text[2:], "line ") || strings.HasPrefix(c.Text, "//go:build") {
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
	w.code.Sites = append(w.code.Sites, Site{
		At:   finding.Position{File: w.source.Name, Line: w.file.PositionFor(n.Pos(), false).Line},
		Func: w.function,
		Text: strings.TrimSpace(strings.TrimSuffix(strings.ToValidUTF8(text, ""), "{")),
	})
	return len(w.code.Sites) - 1
}
