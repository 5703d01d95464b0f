package grader_test

import (
	"errors"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/synclab/grader/internal/course/sample"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// fiveGoroutines is the scenario that boundedtas.pml models.
const fiveGoroutines = `package scenarios

import (
	"example.com/synclab/exercises/boundedtas"
	"example.com/synclab/grader/scenarios/locks"
)

func Five() {
	locks.Spec{New: func(n int) locks.Locker { return boundedtas.New(n) }, NoStarvation: true}.Contend(5)
}
`

// BenchmarkSearchBesideSpin sets the searches alone side by side, each on one
// core. Ours looks for the starvation of each goroutine, and spin's of one.
// It is not in testscripts/benchmarks because no command runs a search alone.
func BenchmarkSearchBesideSpin(b *testing.B) {
	target := textbookForFive(b)
	source, problems := load.Check(target)
	if len(problems) > 0 {
		b.Fatal(problems)
	}
	compiled, err := explore.Compile(target, source)
	if err != nil {
		b.Fatal(err)
	}
	spinSearch := compileSpinModel(b)
	var ours, theirs []time.Duration
	for b.Loop() {
		start := time.Now()
		spinSearch()
		theirs = append(theirs, time.Since(start))

		start = time.Now()
		outcomes, err := compiled.Run(b.Context())
		ours = append(ours, time.Since(start))
		if err != nil || !outcomes[0].Complete || len(outcomes[0].Findings) > 0 {
			b.Fatalf("%+v, %v", outcomes, err)
		}
		b.ReportMetric(float64(outcomes[0].States), "states")
	}
	b.Logf("%.3f s, spin %.2f s", median(ours), median(theirs))
	b.ReportMetric(median(ours)/median(theirs), "of-spin")
}

// textbookForFive joins the textbook's lock with the scenario fiveGoroutines.
func textbookForFive(b *testing.B) suite.Target {
	b.Helper()
	e, err := builtIn.Exercise("boundedtas")
	if err != nil {
		b.Fatal(err)
	}
	samples, err := sample.Of(e)
	if err != nil {
		b.Fatal(err)
	}
	textbook := samples[slices.IndexFunc(samples, func(s sample.Sample) bool { return s.Name == "textbook-swap" })]
	target := e.Target(textbook.Submission().Work(e.Name).Files)
	path := target.Submission.Path + "/scenarios"
	target.Packages = []suite.Package{{Path: path, Files: []suite.File{{Name: "five.go", Text: fiveGoroutines}}}}
	target.Scenarios = []suite.Scenario{{Name: "Five", Package: path}}
	return target
}

// compileSpinModel returns spin's search of the same lock, which must finish
// with no error. The commands are those in the model's header.
func compileSpinModel(b *testing.B) (search func()) {
	b.Helper()
	model, err := filepath.Abs("../testscripts/benchmarks/testdata/spin/boundedtas.pml")
	if err != nil {
		b.Fatal(err)
	}
	dir := b.TempDir()
	run := func(name string, args ...string) string {
		cmd := exec.Command(name, args...)
		cmd.Dir = dir
		output, err := cmd.CombinedOutput()
		if errors.Is(err, exec.ErrNotFound) {
			b.Skipf("%s is not installed", name)
		} else if err != nil {
			b.Fatalf("%s: %v\n%s", name, err, output)
		}
		return string(output)
	}
	run("spin", "-DN=5", "-a", model)
	run("gcc", "-O2", "-DNFAIR=3", "-o", "pan", "pan.c")
	return func() {
		if output := run("./pan", "-a", "-f", "-m1000000"); !strings.Contains(output, "errors: 0") || strings.Contains(output, "too small") {
			b.Fatal(output)
		}
	}
}

// median is in seconds.
func median(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds()
}
