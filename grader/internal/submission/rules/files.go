package rules

import (
	"go/build"
	"go/build/constraint"
	"io"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/load"
)

const sameCode = "every machine must build the same code"

func checkFiles(p *load.Program, others []string) []result.Problem {
	var problems []result.Problem
	report := func(name, message string) {
		problems = append(problems, result.Problem{At: finding.Position{File: name, Line: 1}, Message: message})
	}
	for _, name := range others {
		name = path.Base(name)
		ignored := strings.HasPrefix(name, "_") || strings.HasPrefix(name, ".")
		if ext := path.Ext(name); !ignored && slices.Contains([]string{".s", ".S", ".sx", ".syso"}, ext) {
			report(name, "assembly and object files are not allowed: write the solution in Go alone")
		}
	}
	for _, f := range p.Subject.Written() {
		if name := p.Position(f.Package).File; namesPlatform(name) {
			report(name, "the end of this file's name is a build constraint, which is not allowed: "+sameCode+", so rename the file")
		}
	}
	return problems
}

// namesPlatform reports whether the go tool reads a system or processor into a file's name.
func namesPlatform(name string) bool {
	nowhere := build.Context{GOOS: "none", GOARCH: "none", Compiler: "gc", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	ok, err := nowhere.MatchFile("", name)
	return err == nil && !ok
}

func checkDirectives(p *load.Program) []result.Problem {
	var problems []result.Problem
	for _, f := range p.Subject.Written() {
		for _, group := range f.Comments {
			for _, c := range group.List {
				var message string
				switch directive := strings.Fields(c.Text)[0]; {
				case directive == "//go:linkname":
					message = "//go:linkname is not allowed: it reaches into other packages"
				case directive == "//go:norace":
					message = "//go:norace is not allowed: it hides races from the detector"
				case c.Pos() < f.Package && (constraint.IsGoBuild(c.Text) || constraint.IsPlusBuild(c.Text)):
					message = "build constraints are not allowed: " + sameCode
				default:
					continue
				}
				problems = append(problems, result.Problem{At: p.Position(c.Pos()), Message: message})
			}
		}
	}
	return problems
}
