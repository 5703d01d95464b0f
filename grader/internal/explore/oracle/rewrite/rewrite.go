// Package rewrite changes a submission in ways that, by the meaning of the
// criteria, can't change a verdict. Where that is in doubt, it offers no change.
package rewrite

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// Rewrite is one sort of harmless change.
type Rewrite struct {
	Name string
	// changes lists the ways to apply it within one function.
	changes func(*function) []Change
}

// All lists the rewrites.
var All = []Rewrite{
	{"helper", moveIntoHelper},
	{"limit", raiseLimit},
	{"delay", lengthenDelay},
	{"print", addPrint},
	{"statistic", addStatistic},
	{"yield", addYield},
}

// Submission is work that has loaded without error.
type Submission struct {
	Program *load.Program
	// AtomicAdd says that the exercise allows an atomic add.
	AtomicAdd bool
}

// Changes lists the ways to apply the rewrite to a submission, always in the same order.
func (r Rewrite) Changes(s Submission) (changes []Change) {
	for _, file := range s.Program.Subject.Files {
		for _, decl := range file.Decls {
			// A main function is a demo that never runs.
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil && decl.Name.Name != "main" {
				changes = append(changes, r.changes(&function{s, s.Program.Subject.Info, file, decl})...)
			}
		}
	}
	return changes
}

// Change is one application of a rewrite, to one file.
type Change struct {
	// At is the place of its first edit, as "file.go:12".
	At string
	// File is the file as changed.
	File suite.File
}

// function is a declaration of the submission, with all that is known of it.
type function struct {
	Submission
	info *types.Info
	file *ast.File
	decl *ast.FuncDecl
}

// edit replaces the source between two positions.
type edit struct {
	from, to token.Pos
	text     string
}

func insert(at token.Pos, text string) edit { return edit{at, at, text} }

func replace(node ast.Node, text string) edit { return edit{node.Pos(), node.End(), text} }

// importing imports a package as "added" followed by name, which the submission won't have used.
func (f *function) importing(name, path string) edit {
	return insert(f.file.Name.End(), fmt.Sprintf("; import added%s %q", name, path))
}

// declaring adds a declaration to the end of the file.
func (f *function) declaring(text string) edit { return insert(f.file.FileEnd, "\n"+text+"\n") }

// change makes edits that don't overlap.
func (f *function) change(edits ...edit) Change {
	at := f.Program.Position(edits[0].from).String()
	name := f.Program.Fset.File(f.file.Pos()).Name()
	text := f.Program.Subject.Sources[name]
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	for _, e := range slices.Backward(edits) {
		text = text[:e.from-f.file.FileStart] + e.text + text[e.to-f.file.FileStart:]
	}
	return Change{At: at, File: suite.File{Name: name, Text: text}}
}
