package stress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/scanner"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress/rewrite"
	"example.com/synclab/grader/internal/stress/scratch"
	"example.com/synclab/grader/internal/suite"
)

const (
	mainPath    = suite.Module + "/stress"
	harnessPath = suite.KitPath + "/internal/stress/runtime/harness"
	testingPath = rewrite.ShimPath + "/testing"
)

// These are the compiler's flags for code that the race detector must
// not see. Inlining is off, or the submission's code would be compiled into it
// and go unseen as well. So are intrinsics: generic code can be instantiated
// here, and its atomic operations must still be seen to synchronize.
const (
	unseen         = "-race=false -d=ssa/intrinsics/off"
	uninstrumented = unseen + " -l"
)

// Long code is compiled without inlining, which could multiply its length.
// longCode counts scheduling points: several times what a long solution has.
const (
	longCode   = 1000
	noInlining = "-l -dwarf=false"
)

func (e *engine) build(ctx context.Context, group []*exercise, race bool) (string, error) {
	files, err := kit(group[0].Kit)
	if err != nil {
		return "", err
	}
	for name, text := range files {
		if strings.HasPrefix(name, scratch.Dir(suite.KitPath)+"/scenarios/") {
			files[name] = rewrite.Scenarios([]suite.File{{Name: name, Text: text}})[0].Text
		}
	}
	for _, x := range group {
		for _, p := range x.Packages {
			files.Add(p.Path, rewrite.Scenarios(p.Files))
		}
		for _, p := range x.code.Packages {
			files.Add(p.Path, p.Files)
		}
	}
	files.Add(mainPath, mainPackage(group))
	dropUnusedShims(files)
	return e.folder.Build(ctx, files, mainPath, flags(group, race)...)
}

func flags(group []*exercise, race bool) (flags []string) {
	for _, x := range group {
		if len(x.code.Sites) > longCode {
			flags = append(flags, "-gcflags="+x.Submission.Path+"="+noInlining)
		}
	}
	if !race {
		return flags
	}
	hidden := []string{harnessPath, testingPath, suite.CheckPath, suite.KitPath + "/scenarios/..."}
	for _, x := range group {
		for _, p := range x.Packages {
			hidden = append(hidden, p.Path)
		}
	}
	// The shims may be inlined: they do nothing but call, and would otherwise add to the cost of every step.
	flags = append(flags, "-race", "-gcflags="+rewrite.ShimPath+"/...="+unseen)
	// These two have state of their own, and call back into code whose lines a report of a race must show.
	flags = append(flags, "-gcflags="+rewrite.ShimPath+"/context=", "-gcflags="+rewrite.ShimPath+"/cmp/...=")
	for _, pattern := range hidden {
		flags = append(flags, "-gcflags="+pattern+"="+uninstrumented)
	}
	return flags
}

// dropUnusedShims saves writing out the large stand-ins that most exercises don't import.
func dropUnusedShims(files scratch.Files) {
	for _, shim := range []string{"cmp", "testing", "context"} { // testing imports context
		path := rewrite.ShimPath + "/" + shim
		within := func(name, _ string) bool { return strings.HasPrefix(name, scratch.Dir(path)+"/") }
		used := false
		for name, text := range files {
			used = used || !within(name, text) && strings.Contains(text, path)
		}
		if !used {
			maps.DeleteFunc(files, within)
		}
	}
}

// kit returns the grader's part of a program.
func kit(source fs.FS) (scratch.Files, error) {
	const shimDir = "internal/stress/runtime/shim"
	files := scratch.Files{}
	if err := files.AddTree(rewrite.ShimPath, source, shimDir); err != nil {
		return nil, fmt.Errorf("reading the grader's own source: %w", err)
	}
	for name, text := range files { // some stand-ins import others
		files[name] = strings.ReplaceAll(text, suite.KitPath+"/"+shimDir, rewrite.ShimPath)
	}
	for _, dir := range []string{"check", "prim", "scenarios", "internal/stress/runtime/harness", "internal/stress/runtime/sim", "internal/stress/sandbox/restrict"} {
		if err := files.AddTree(suite.KitPath+"/"+dir, source, dir); err != nil {
			return nil, fmt.Errorf("reading the grader's own source: %w", err)
		}
	}
	return files, nil
}

// imports gives names to the packages that a generated file uses.
type imports struct {
	paths []string
	text  strings.Builder
}

// member returns the expression for a name in a package.
func (m *imports) member(path, name string) string {
	if !slices.Contains(m.paths, path) {
		fmt.Fprintf(&m.text, "import p%d %q\n", len(m.paths), path)
		m.paths = append(m.paths, path)
	}
	return fmt.Sprintf("p%d.%s", slices.Index(m.paths, path), name)
}

func (m *imports) mainFile(body string) []suite.File {
	return []suite.File{{Name: "main.go", Text: fmt.Sprintf("package main\n%sfunc main() {\n%s}\n", &m.text, body)}}
}

// mainPackage hands the harness each exercise's scenarios and tests.
func mainPackage(group []*exercise) []suite.File {
	var uses imports
	var table strings.Builder
	for _, x := range group {
		for _, p := range x.code.Packages {
			if p.Path == x.Submission.Path || p.Path == x.Submission.Path+externalDir {
				fmt.Fprintf(&uses.text, "import _ %q\n", p.Path)
			}
		}
		testMain := "nil"
		if path := x.testMainPackage(); path != "" && x.hasTests() {
			testMain = uses.member(path, "TestMain")
		}
		fmt.Fprintf(&table, "%q: {", x.Name)
		for _, s := range x.Scenarios {
			entry := uses.member(x.packageOf(s), s.Name)
			if s.Test {
				entry = fmt.Sprintf("func() { %s(%q, %s, %s) }", uses.member(testingPath, "DeclareStressCase"), s.Name, entry, testMain)
			}
			table.WriteString(entry + ", ")
		}
		table.WriteString("},\n")
	}
	return uses.mainFile(fmt.Sprintf("%s(map[string][]func(){\n%s})\n", uses.member(rewrite.ShimPath+"/yield", "Main"), &table))
}

var complaint = regexp.MustCompile(`(?m)^((?:exercises|solutions|grader|stress)/[^:\n]+\.go):(\d+)(?::\d+)?: (.*(?:\n\t.*)*)`)

// inModule reports whether a build failed over the source, and not the toolchain.
func inModule(failed *scratch.CompileError) bool {
	return complaint.MatchString(failed.Output) || strings.Contains(failed.Output, suite.Module)
}

// unavailable matches a complaint about what the scratch module lacks: a download, an embedded file, or a part of go-cmp.
var unavailable = regexp.MustCompile(`no required module|cannot find module|/shim/|^pattern .*: |^undefined: cmp(opts)?\.`)

// explain builds the code as it was written, so that the complaints are about the student's own
// text. It also reports whether the failure is only that of the rewriting or of the stand-ins.
func (e *engine) explain(ctx context.Context, x *exercise, race bool, rewritten *scratch.CompileError) (r Result, oursAlone bool) {
	files, err := kit(x.Kit)
	if err != nil {
		return Result{Err: err}, false
	}
	var uses imports
	for _, p := range slices.Concat(x.sources(), x.Packages) {
		files.Add(p.Path, rewrite.AsWritten(p.Files))
	}
	fmt.Fprintf(&uses.text, "import _ %q\n", x.Submission.Path)
	var body strings.Builder
	for _, s := range x.Scenarios {
		fmt.Fprintf(&body, "_ = %s\n", uses.member(x.packageOf(s), s.Name))
	}
	files.Add(mainPath, uses.mainFile(body.String()))
	_, err = e.folder.Build(ctx, files, mainPath, flags([]*exercise{x}, race)...)
	var failed *scratch.CompileError
	if err == nil {
		return Result{Err: fmt.Errorf("the code compiles, but not with scheduling points added: %w", rewritten)}, true
	} else if !errors.As(err, &failed) {
		return Result{Err: err}, false
	}
	var problems []Problem
	for _, m := range complaint.FindAllStringSubmatch(failed.Output, -1) {
		line, _ := strconv.Atoi(m[2])
		message := strings.Join(strings.Fields(m[3]), " ")
		switch {
		case x.isSubmitted(m[1]):
			problems = append(problems, Problem{finding.Position{File: fileName(m[1]), Line: line}, message})
		case x.holds(m[1]) && unavailable.MatchString(message):
			return Result{Err: failed}, true
		case !strings.HasPrefix(m[1], "grader/"):
			problems = append(problems, Problem{Message: "the tests can't use this package: " + message})
		}
	}
	if len(problems) == 0 {
		return Result{Err: cmp.Or[error](e.folder.CheckVersion(ctx), failed)}, false
	}
	return Result{Build: &BuildError{Problems: problems}}, false
}

func syntaxError(err error) *BuildError {
	var list scanner.ErrorList
	if !errors.As(err, &list) {
		return &BuildError{Problems: []Problem{{Message: err.Error()}}}
	}
	b := &BuildError{}
	for _, e := range list {
		b.Problems = append(b.Problems, Problem{finding.Position{File: fileName(e.Pos.Filename), Line: e.Pos.Line}, e.Msg})
	}
	return b
}
