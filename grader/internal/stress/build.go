package stress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/scanner"
	"path"
	"regexp"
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
)

// uninstrumented are the compiler's flags for code that the race detector must
// not see. Inlining is off, or the submission's code would be compiled into it
// and go unseen as well. So are intrinsics: generic code can be instantiated
// here, and its atomic operations must still be seen to synchronize.
const uninstrumented = "-race=false -l -d=ssa/intrinsics/off"

// Long code is compiled without inlining, which could multiply its length.
// longCode counts scheduling points: several times what a long solution has.
const (
	longCode   = 1000
	noInlining = "-l -dwarf=false"
)

func (e *engine) build(ctx context.Context, group []*exercise, race bool) (string, error) {
	files, err := module(group)
	if err != nil {
		return "", err
	}
	for _, x := range group {
		files.Add(x.Submission.Path, x.code.Files)
	}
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
	hidden := []string{harnessPath, suite.CheckPath, suite.KitPath + "/scenarios/..."}
	for _, x := range group {
		for _, p := range x.Packages {
			hidden = append(hidden, p.Path)
		}
	}
	// The shims may be inlined: they do nothing but call, and would otherwise add to the cost of every step.
	flags = append(flags, "-race", "-gcflags="+rewrite.ShimPath+"/...=-race=false")
	for _, pattern := range hidden {
		flags = append(flags, "-gcflags="+pattern+"="+uninstrumented)
	}
	return flags
}

// module returns all the source of a group's program but the submissions.
func module(group []*exercise) (scratch.Files, error) {
	files := scratch.Files{}
	kit := group[0].Kit
	for _, dir := range []string{"check", "prim", "scenarios", "internal/stress/runtime/harness", "internal/stress/runtime/sim", "internal/stress/sandbox/restrict"} {
		if err := files.AddTree(suite.KitPath+"/"+dir, kit, dir); err != nil {
			return nil, fmt.Errorf("reading the grader's own source: %w", err)
		}
	}
	if err := files.AddTree(rewrite.ShimPath, kit, "internal/stress/runtime/shim"); err != nil {
		return nil, fmt.Errorf("reading the grader's own source: %w", err)
	}
	var imports, table strings.Builder
	aliases := map[string]string{}
	for _, x := range group {
		for _, p := range x.Packages {
			files.Add(p.Path, p.Files)
		}
		fmt.Fprintf(&imports, "import _ %q\n", x.Submission.Path)
		fmt.Fprintf(&table, "%q: {", x.Name)
		for _, s := range x.Scenarios {
			if aliases[s.Package] == "" {
				aliases[s.Package] = "p" + strconv.Itoa(len(aliases))
				fmt.Fprintf(&imports, "import %s %q\n", aliases[s.Package], s.Package)
			}
			fmt.Fprintf(&table, "%s.%s, ", aliases[s.Package], s.Name)
		}
		table.WriteString("},\n")
	}
	files.Add(mainPath, []suite.File{{Name: "main.go", Text: fmt.Sprintf(
		"package main\nimport %q\n%sfunc main() { yield.Main(map[string][]func(){\n%s}) }\n", rewrite.ShimPath+"/yield", &imports, &table)}})
	return files, nil
}

var complaint = regexp.MustCompile(`(?m)^((?:exercises|solutions|grader|stress)/[^:\n]+\.go):(\d+)(?::\d+)?: (.*(?:\n\t.*)*)`)

// inModule reports whether a build failed over the source, and not the toolchain.
func inModule(failed *scratch.CompileError) bool {
	return complaint.MatchString(failed.Output) || strings.Contains(failed.Output, suite.Module)
}

// explain builds the submission as it was written, so that the complaints are about the student's own text.
func (e *engine) explain(ctx context.Context, x *exercise, race bool, rewritten *scratch.CompileError) Result {
	group := []*exercise{x}
	files, err := module(group)
	if err != nil {
		return Result{Err: err}
	}
	files.Add(x.Submission.Path, x.Submission.Files)
	_, err = e.folder.Build(ctx, files, mainPath, flags(group, race)...)
	var failed *scratch.CompileError
	if err == nil {
		return Result{Err: fmt.Errorf("the code compiles, but not with scheduling points added: %w", rewritten)}
	} else if !errors.As(err, &failed) {
		return Result{Err: err}
	}
	var problems []Problem
	for _, m := range complaint.FindAllStringSubmatch(failed.Output, -1) {
		line, _ := strconv.Atoi(m[2])
		message := strings.Join(strings.Fields(m[3]), " ")
		switch dir := path.Dir(m[1]); {
		case dir == scratch.Dir(x.Submission.Path):
			problems = append(problems, Problem{finding.Position{File: path.Base(m[1]), Line: line}, message})
		case !strings.HasPrefix(dir, "grader/"):
			problems = append(problems, Problem{Message: "the tests can't use this package: " + message})
		}
	}
	if len(problems) == 0 {
		return Result{Err: cmp.Or[error](e.folder.CheckVersion(ctx), failed)}
	}
	return Result{Build: &BuildError{Problems: problems}}
}

func syntaxError(err error) *BuildError {
	var list scanner.ErrorList
	if !errors.As(err, &list) {
		return &BuildError{Problems: []Problem{{Message: err.Error()}}}
	}
	b := &BuildError{}
	for _, e := range list {
		b.Problems = append(b.Problems, Problem{finding.Position{File: e.Pos.Filename, Line: e.Pos.Line}, e.Msg})
	}
	return b
}
