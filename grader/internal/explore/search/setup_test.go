package search_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"testing"

	"example.com/synclab/grader/internal/explore/compile"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

var limits = machine.Limits{Memory: 1 << 16, Depth: 1000, Goroutines: 64, StepWork: 1 << 24, Strict: true}

// problem compiles a submission, package work, and the body of one case, which imports it.
func problem(t testing.TB, submission, body string, unreduced bool) search.Problem {
	t.Helper()
	const path = suite.Module + "/exercises/work"
	scenario := fmt.Sprintf(`package scenarios
import ("fmt"; %q; %q)
var _ = fmt.Sprint
func Case() { check.Small("", func() { %s }) }`, path, suite.CheckPath, body)
	source, errs := load.Check(suite.Target{
		Name:       "work",
		Submission: suite.Package{Path: path, Files: []suite.File{{Name: "work.go", Text: "package work\n" + submission}}},
		Packages:   []suite.Package{{Path: path + "/scenarios", Files: []suite.File{{Name: "s.go", Text: scenario}}}},
		Scenarios:  []suite.Scenario{{Name: "Case", Package: path + "/scenarios"}},
		Kit:        os.DirFS("../../.."),
	})
	if len(errs) > 0 {
		t.Fatalf("%v\n%s", errs, submission)
	}
	program, err := compile.Program(source, compile.Options{Entries: []compile.Entry{{Package: path + "/scenarios", Name: "Case"}}, KeepInert: unreduced})
	if err != nil {
		t.Fatal(err)
	}
	origin, _ := search.Boot(context.Background(), search.Problem{Origin: machine.NewOrigin(program, limits)}, 1<<24)
	return search.Problem{Origin: origin.Case(origin.Cases[0]), Unreduced: unreduced}
}

func exhaust(p search.Problem, states int) search.Report {
	s := search.NewExhaustive(p)
	s.Run(context.Background(), search.Budget{States: states, Work: 1 << 40})
	return s.Report()
}

// confirmed lists the claims that hold up, as "property kind".
func confirmed(p search.Problem, report search.Report) []string {
	var claims []string
	for _, w := range report.Witnesses {
		if claim := fmt.Sprint(w.Property, " ", w.Kind); !slices.Contains(claims, claim) && search.Confirm(p, w) {
			claims = append(claims, claim)
		}
	}
	slices.Sort(claims)
	return claims
}
