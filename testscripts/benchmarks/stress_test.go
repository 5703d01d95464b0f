package benchmarks

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// textbook gives a correct submission for each core exercise.
func textbook() []sample {
	work := []sample{find("flaglock", "swap-int32")}
	for _, m := range models {
		work = append(work, find(m.exercise, m.sample))
	}
	return work
}

// plainStress times one hand-written test under the race detector, which runs for a second.
func plainStress(b *testing.B) time.Duration {
	b.Helper()
	dir := filepath.Join(unseen(b, find("peterson", "textbook-typed")), "exercises", "peterson")
	write(b, filepath.Join(dir, "go.mod"), "module peterson\n\ngo 1.26\n")
	write(b, filepath.Join(dir, "stress_test.go"), string(must(os.ReadFile("testdata/plain/stress_test.go.txt"))))
	took, _ := run(b, dir, "go", "test", "-race")
	return took
}

// BenchmarkGradeBesidePlainStress sets a grade with both engines against that one test.
func BenchmarkGradeBesidePlainStress(b *testing.B) {
	b.Setenv("GORACE", "atexit_sleep_ms=0") // or the peer would idle for a second as it exits
	program, t := install(b), times{}
	gradeAll := func() time.Duration {
		command := []string{program, "grade"}
		for _, exercise := range core {
			command = append(command, "--exercise", exercise)
		}
		took, _ := run(b, unseen(b, textbook()...), command...)
		return took
	}
	gradeAll() // these two fill the build cache with all but the submissions
	plainStress(b)
	for b.Loop() {
		t.add("plain", plainStress(b))
		t.add("six", gradeAll())
		for _, s := range textbook() {
			took, _ := run(b, unseen(b, s), program, "grade", "--exercise", s.Exercise)
			t.add(s.Exercise, took)
		}
	}
	product := 1.0
	for _, exercise := range core {
		b.Logf("%-15s %.2f s", exercise, t.median(exercise))
		product *= t.median(exercise) / t.median("plain")
	}
	b.Logf("all six %.2f s, the plain test %.2f s", t.median("six"), t.median("plain"))
	b.ReportMetric(math.Pow(product, 1/float64(len(core))), "one/plain")
	b.ReportMetric(t.median("six")/t.median("plain"), "six/plain")
}

// BenchmarkFirstGoTest times a student's `go test` in a handout. The first, from an empty build cache, is of
// wrong work. The first pass must still build for the race detector, and the second pass builds only the work.
// The plain test, from an empty cache too, shows how much of that is Go's own library.
func BenchmarkFirstGoTest(b *testing.B) {
	handout, t := filepath.Join(b.TempDir(), "handout"), times{}
	run(b, b.TempDir(), install(b), "handout", "--exercise", "peterson", handout)
	dir := filepath.Join(handout, "exercises", "peterson")
	goTest := func(sample, want string) time.Duration {
		work := unseen(b, find("peterson", sample))
		write(b, filepath.Join(dir, "peterson.go"), string(must(os.ReadFile(filepath.Join(work, "exercises", "peterson", "peterson.go")))))
		cmd := exec.Command("go", "test")
		cmd.Dir = dir
		start := time.Now()
		output, err := cmd.CombinedOutput()
		if !strings.Contains(string(output), want) {
			b.Fatalf("go test of %s: %v, and no %q in\n%s", sample, err, want, output)
		}
		return time.Since(start)
	}
	for b.Loop() {
		b.Setenv("GOCACHE", b.TempDir())
		t.add("plain", plainStress(b))
		b.Setenv("GOCACHE", b.TempDir())
		t.add("first", goTest("turn-before-flag", "FAIL mutual-exclusion"))
		t.add("first-pass", goTest("textbook-typed", "\nok"))
		t.add("second-pass", goTest("textbook-typed", "\nok"))
	}
	for name := range t {
		b.ReportMetric(t.median(name), "s-"+name)
	}
	b.ReportMetric(t.median("first")/t.median("plain"), "first/plain")
}
