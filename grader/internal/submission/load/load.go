// Package load parses and type-checks a program against the models of the
// standard library. It runs no go command. It reads GOROOT for the few packages
// whose models only stand in for Go's source, and for what the other models lack.
package load

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"io/fs"
	"slices"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/limits"
	"example.com/synclab/grader/internal/suite"
)

// Role says how the machine treats a package's code.
type Role int

// The roles.
const (
	// Subject is the submission, or the main program.
	Subject Role = iota
	// Scenario is a package of scenarios.
	Scenario
	// System is trusted: its memory accesses are neither checked for races nor scheduling points.
	System
	// Library runs as if its caller had written it.
	Library
	// Declared comes from GOROOT with its types, but no function bodies.
	Declared
	// Companion is written for the subject, and is shown like it: its external tests, a given folder, or a package of its module.
	Companion
)

// Package is a type-checked package.
type Package struct {
	Types *types.Package
	Info  *types.Info
	Files []*ast.File
	Role  Role
	// Provided holds those of the subject's Files that are the course's: given files and tests.
	Provided map[*ast.File]bool
	// Sources maps a file's name in the Fset to its text. The subject's files go
	// by their base names, and all others by import path and base name.
	Sources map[string]string
	// Malformed says that a file has a syntax error, so that Files may lack some of the code.
	Malformed bool
	// OverLimit says that the subject is too costly to compile. It then has no Files, and one error that says why.
	OverLimit bool
	// Unset holds the variables from GOROOT whose initialisers are not run, so that their values are unknown.
	Unset map[*types.Var]bool
}

// Written gives the files that the student wrote.
func (p *Package) Written() []*ast.File {
	return slices.DeleteFunc(slices.Clone(p.Files), func(f *ast.File) bool { return p.Provided[f] })
}

// Program is a subject and everything that runs with it.
type Program struct {
	Fset *token.FileSet
	// Packages has dependencies first. It always holds "runtime", and never "unsafe".
	Packages []*Package
	Subject  *Package
	// Tests names the tests that were asked for. Each is run by the function of its name in the package TestMainPath.
	Tests []string
	// Patched says that code which could not be type-checked against the models has been taken out.
	Patched bool
}

// Position gives the base name and line of pos. No //line directive moves it.
func (p *Program) Position(pos token.Pos) finding.Position {
	return position(p.Fset.Position(pos))
}

// Error is a reason why a program does not build.
type Error struct {
	At      finding.Position
	Message string
	// InSubject is false for an error in a scenario, which is how a wrong API shows.
	InSubject bool
}

// Error gives "file.go:12: message".
func (e Error) Error() string {
	if e.At.File == "" {
		return e.Message
	}
	return fmt.Sprintf("%s: %s", e.At, e.Message)
}

// Check loads a submission and its scenarios. Despite errors it returns as much
// of the program as it can, always with a Subject, so that rules can be judged.
// If the submission has errors of its own, only those are returned.
func Check(t suite.Target) (*Program, []Error) {
	r := request{
		subject: t.Submission, name: cmp.Or(t.PackageName, t.Name), provided: slices.Concat(t.Given, t.Tests), external: t.ExternalTests,
		scenarios: t.Packages, imports: map[string]Dependency{}, kit: t.Kit, length: limits.Compiled,
	}
	for _, given := range t.GivenPackages {
		r.imports[given.Path] = Dependency{Package: given, Local: true}
	}
	for _, s := range t.Scenarios {
		if s.Test {
			r.tests = append(r.tests, s.Name)
		}
	}
	return r.load()
}

// Main loads a package main program, which may import prim and anything in the standard library.
func Main(pkg suite.Package, kit fs.FS) (*Program, []Error) {
	if pkg.Path == "" {
		pkg.Path = "main"
	}
	return request{subject: pkg, name: "main", kit: kit, length: limits.Interpreted}.load()
}

// request is what to load.
type request struct {
	subject   suite.Package
	name      string // the package name that the subject must have
	goVersion string // of the language, as in a go.mod; "" is the modelled release
	// provided holds more files of the subject's package, which are not the student's, and external its external tests.
	provided, external []suite.File
	tests              []string
	scenarios          []suite.Package
	imports            map[string]Dependency
	kit                fs.FS
	length             limits.Length
	// lenient says that the code is known to build, so that any error in it comes from a gap in the models.
	lenient bool
	// useModel loads the model of the subject in its place.
	useModel bool
}

func (r request) load() (*Program, []Error) {
	l := newLoader(r, nil)
	l.run()
	if len(l.errors) == 0 && !l.program.Patched || l.program.Subject.Malformed {
		return l.program, l.report()
	}
	if gaps := l.gaps(); len(gaps) > 0 {
		if root := findGoroot(); root != "" {
			l = newLoader(r, &completion{root: root, gaps: gaps})
			l.run()
		}
	}
	return l.program, l.report()
}
