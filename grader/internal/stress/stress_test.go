package stress_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress"
	"example.com/synclab/grader/internal/suite"
)

// locks reads testdata/locks.txtar: the scenarios, then one submission a file,
// each with what it should come to in its "// want:" lines.
func locks(t *testing.T) (targets map[string]suite.Target, wants map[string][]string) {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/locks.txtar")
	if err != nil {
		t.Fatal(err)
	}
	targets, wants = map[string]suite.Target{}, map[string][]string{}
	for _, f := range archive.Files[1:] {
		pkg := suite.Module + "/exercises/" + f.Name
		scenarios := strings.ReplaceAll(string(archive.Files[0].Data), "SUBMISSION", pkg)
		targets[f.Name] = suite.Target{
			Name: f.Name, Kit: grader.Kit, Budget: suite.Budget{StressRuns: 4},
			Submission: suite.Package{Path: pkg, Files: []suite.File{{Name: "lock.go", Text: string(f.Data)}}},
			Packages:   []suite.Package{{Path: path.Join(pkg, "scenarios"), Files: []suite.File{{Name: "s.go", Text: scenarios}}}},
			Scenarios:  []suite.Scenario{{Name: "Use", Package: path.Join(pkg, "scenarios")}},
		}
		for line := range strings.Lines(string(f.Data)) {
			if want, ok := strings.CutPrefix(line, "// want: "); ok {
				wants[f.Name] = append(wants[f.Name], strings.TrimSpace(want))
			}
		}
	}
	return targets, wants
}

// summary gives a line for each thing found, without what varies with the schedule.
func summary(r stress.Result) []string {
	var lines []string
	if r.Err != nil {
		return []string{"error: " + r.Err.Error()}
	}
	if r.Build != nil {
		for _, p := range r.Build.Problems {
			lines = append(lines, strings.TrimSpace(fmt.Sprint("build ", p.At)))
		}
	}
	for _, o := range r.Outcomes {
		for _, f := range o.Findings {
			lines = append(lines, strings.TrimSpace(fmt.Sprint(f.Property, " ", f.Kind, " ", f.At)))
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

func run(t *testing.T, names ...string) stress.Results {
	t.Helper()
	all, wants := locks(t)
	var targets []suite.Target
	for _, name := range names {
		targets = append(targets, all[name])
	}
	done := 0
	results, err := stress.Run(t.Context(), targets, stress.Options{Done: func() { done++ }})
	if err != nil {
		t.Fatal(err)
	}
	if done != len(names) {
		t.Errorf("Done was called %d times for %d targets", done, len(names))
	}
	for i, name := range names {
		want := slices.DeleteFunc(wants[name], func(w string) bool { return !results.Race && strings.HasPrefix(w, finding.RaceFree) })
		if diff := cmp.Diff(strings.Join(want, "\n"), strings.Join(summary(results.Exercises[i]), "\n")); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
	return results
}

func TestCorrectWorkHasNoFindings(t *testing.T) {
	results := run(t, "mutex", "spinthenblock", "longdelay", "chatty", "manager", "counter")
	for _, r := range results.Exercises {
		if len(r.Outcomes) != 3 || r.Outcomes[0].Runs == 0 {
			t.Errorf("outcomes: %+v", r.Outcomes)
		}
	}
}

func TestClocksTimersAndLogs(t *testing.T) {
	results := run(t, "habits", "printsracily", "givesup")
	if got := results.Exercises[2].Outcomes[0].Findings[0].Message; got != "fatal error: log.Fatal: out of memory" {
		t.Errorf("log.Fatal is reported as %q", got)
	}
}

func TestALoopThatMayEndIsNoFinding(t *testing.T) {
	for _, r := range run(t, "longerdelay", "longinit").Exercises {
		if len(r.Outcomes) == 0 || r.Outcomes[0].Limit == "" {
			t.Errorf("the outcomes don't say that runs were dropped: %+v", r.Outcomes)
		}
	}
}

func TestSlowStepsEndWithNoFinding(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux limits a process's time")
	}
	all, _ := locks(t)
	slow := all["slowsteps"]
	slow.Budget.StressRuns = 0
	results, err := stress.Run(t.Context(), []suite.Target{slow}, stress.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := results.Exercises[0]
	if len(summary(r)) > 0 || len(r.Outcomes) == 0 || !strings.Contains(r.Outcomes[0].Limit, "processor time") {
		t.Errorf("got %+v", r)
	}
}

func TestCallsThatAScenarioOrdersDoNotRace(t *testing.T) {
	const scenarios = `package scenarios
import (lock "example.com/synclab/exercises/racy"; "example.com/synclab/grader/check")
func touch(l *lock.Lock) { check.Call{}.Do(func() { l.Lock() }) }
func Use() {
	check.Small("settle", func() {
		l := lock.New()
		check.Go("first", func() { touch(l) })
		check.Settle()
		check.Go("second", func() { touch(l) })
	})
	check.Small("gate", func() {
		l, done := lock.New(), new(check.Gate)
		check.Go("first", func() { touch(l); done.Open() })
		check.Go("second", func() { done.Wait(); touch(l) })
	})
	check.Small("at once", func() {
		l := lock.New()
		check.Go("first", func() { touch(l) })
		check.Go("second", func() { touch(l) })
	})
}`
	all, _ := locks(t)
	target := all["racy"]
	target.Packages[0].Files[0].Text = scenarios
	results, err := stress.Run(t.Context(), []suite.Target{target}, stress.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !results.Race {
		t.Skip(results.NoRace)
	}
	var racy []string
	for _, o := range results.Exercises[0].Outcomes {
		if len(o.Findings) > 0 {
			racy = append(racy, o.Case)
		}
	}
	if !slices.Equal(racy, []string{"at once"}) {
		t.Errorf("there are findings in %q: %+v", racy, results.Exercises[0])
	}
}

func TestFaultsAreShownOnTheStudentsLines(t *testing.T) {
	results := run(t, "panics", "neverunlocks", "spins", "counts", "racy", "halfatomic", "open", "recurses", "hoards", "endlessinit", "mutex")

	crashes := results.Exercises[0].Outcomes
	if len(crashes) != 3 || len(crashes[0].Findings) != 0 {
		t.Fatalf("a crash in one case must leave the others their own results: %+v", crashes)
	}
	want := finding.Finding{
		Property: finding.Every, Kind: finding.Panic, Message: "panic: crowded", At: finding.Position{File: "lock.go", Line: 14},
		Notes: []string{"It happens to second, in refuse.", "Called from Lock, at lock.go:9."},
	}
	if diff := cmp.Diff([]finding.Finding{want}, crashes[1].Findings); diff != "" {
		t.Error(diff)
	}

	hang := results.Exercises[1].Outcomes[1].Findings[0].Trace
	wantHang := finding.Trace{Goroutines: []string{"first", "second"}, Waits: []finding.Wait{
		{Text: "has finished, and makes no more calls"},
		{Goroutine: 1, At: finding.Position{File: "lock.go", Line: 6}, Text: "is blocked in Lock, at: l.mu.Lock()"},
	}}
	if diff := cmp.Diff(wantHang, hang); diff != "" {
		t.Error(diff)
	}
}

func TestBuildErrorsCostNoOtherExercise(t *testing.T) {
	run(t, "syntax", "mistyped", "nounlock", "mutex")
}

func TestWithoutCgoAndWithHostileSettings(t *testing.T) {
	t.Setenv("CGO_ENABLED", "0")
	t.Setenv("GOFLAGS", "-mod=vendor")
	t.Setenv("GOWORK", filepath.Join(t.TempDir(), "go.work"))
	t.Setenv("GOOS", "plan9")
	if results := run(t, "mutex", "open"); results.Race == (results.NoRace != "") {
		t.Errorf("Race is %v, but the note is %q", results.Race, results.NoRace)
	}
}

func TestWithoutToolchain(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := stress.Run(t.Context(), nil, stress.Options{}); !errors.Is(err, stress.ErrNoToolchain) {
		t.Errorf("got %v", err)
	}
}

func TestCancellingLeavesNothingBehind(t *testing.T) {
	temp := t.TempDir()
	t.Setenv("TMPDIR", temp)
	all, _ := locks(t)
	endless := all["mutex"]
	endless.Budget.StressRuns = 1 << 30
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2)) // so that the two run side by side
	if _, err := stress.Run(ctx, []suite.Target{endless, all["chatty"]}, stress.Options{Done: cancel}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if left, _ := os.ReadDir(temp); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
