// Package exploretest compiles small programs and scenarios, for the tests of the exploring engine's packages.
package exploretest

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"testing"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/compile"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// Small limits, which a test can soon reach.
var limits = machine.Limits{Memory: 1 << 16, Depth: 2000, Goroutines: 64}

// Meter has more work than any test needs: about a second's.
func Meter(t testing.TB) *budget.Meter { return budget.New(t.Context(), 100_000_000) }

// file gives a package's text, with an import for each library that its declarations mention.
func file(name, declarations string) []suite.File {
	text := "package " + name + "\n"
	for _, library := range []string{"context", "fmt", "math/rand", "os", "runtime", "sync", "sync/atomic", "time", suite.PrimPath, suite.CheckPath, work} {
		if regexp.MustCompile(`\b` + path.Base(library) + `\.[A-Z]`).MatchString(declarations) {
			text += fmt.Sprintf("import %q;", library)
		}
	}
	return []suite.File{{Name: name + ".go", Text: text + "\n" + declarations}}
}

const work = suite.Module + "/exercises/work"

// kit is the folder grader.
func kit() string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(here), "..", "..", "..")
}

func origin(t testing.TB, source *load.Program, errs []load.Error, entry compile.Entry, mode code.Mode, off reduce.Set) *machine.Origin {
	t.Helper()
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	program, err := compile.NewBuilder(source).Program(compile.Options{Entries: []compile.Entry{entry}, SkipDelays: off&reduce.Delays == 0, MarkLabels: true, Mode: mode})
	if err != nil {
		t.Fatal(err)
	}
	return machine.NewOrigin(program, limits)
}

// Program compiles the declarations of a package main.
func Program(t testing.TB, declarations string, off reduce.Set) schedule.Problem {
	t.Helper()
	return program(t, declarations, code.Mode{Demo: true}, off)
}

func program(t testing.TB, declarations string, mode code.Mode, off reduce.Set) schedule.Problem {
	t.Helper()
	source, errs := load.Main(suite.Package{Files: file("main", declarations)}, os.DirFS(kit()))
	return schedule.Problem{Origin: origin(t, source, errs, compile.Entry{Package: "main", Name: "main"}, mode, off), Program: true, Off: off}
}

// Main is Program for just the body of main.
func Main(t testing.TB, body string, off reduce.Set) schedule.Problem {
	t.Helper()
	return Program(t, "func main() {\n"+body+"\n}", off)
}

// Idle is Main on the idle clock, which tests have.
func Idle(t testing.TB, body string, off reduce.Set) schedule.Problem {
	t.Helper()
	return program(t, "func main() {\n"+body+"\n}", code.Mode{IdleClock: true}, off)
}

// Case compiles the declarations of a submission, package work, and the body of one case.
func Case(t testing.TB, submission, body string) schedule.Problem {
	t.Helper()
	const scenarios = work + "/scenarios"
	source, errs := load.Check(suite.Target{
		Name:       "work",
		Submission: suite.Package{Path: work, Files: file("work", submission)},
		Packages:   []suite.Package{{Path: scenarios, Files: file("scenarios", `func Case() { check.Small("", func() {`+body+`}) }`)}},
		Scenarios:  []suite.Scenario{{Name: "Case", Package: scenarios}},
		Kit:        os.DirFS(kit()),
	})
	var boot search.Boot
	start := origin(t, source, errs, compile.Entry{Package: scenarios, Name: "Case"}, code.Mode{}, 0)
	search.NewCase(schedule.Problem{Origin: start}).Run(&boot, Meter(t))
	return schedule.Problem{Origin: boot.Origin.Case(boot.Origin.Cases[0])}
}

// Search runs a strategy, and lists the claims that it has confirmed, sorted: their kinds in a program, and "property kind" in a case.
func Search(t testing.TB, problem schedule.Problem, strategy search.Strategy) (report search.Report, claims []string) {
	t.Helper()
	c := search.NewCase(problem)
	report = c.Run(strategy, Meter(t))
	c.FollowRunaway(Meter(t))
	for _, w := range c.Found {
		if problem.Program {
			claims = append(claims, string(w.Kind))
		} else {
			claims = append(claims, w.Property+" "+string(w.Kind))
		}
	}
	slices.Sort(claims)
	return report, claims
}
