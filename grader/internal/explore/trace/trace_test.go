package trace_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"example.com/synclab"
	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/sample"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eachGolden runs a test for each file that matches, and compares what it makes of the file with the file.
func eachGolden(t *testing.T, pattern string, remake func(t *testing.T, name string, old []byte) []byte) {
	files, err := filepath.Glob(pattern)
	if err != nil || len(files) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			want, err := os.ReadFile(file)
			must(t, err)
			got := remake(t, name, want)
			if *update {
				must(t, os.WriteFile(file, got, 0o644))
			} else if diff := cmp.Diff(string(want), string(got)); diff != "" {
				t.Errorf("%s (-want +got; -update rewrites it):\n%s", file, diff)
			}
		})
	}
}

// TestSamples checks the failure that a report leads with. To add one, make an
// empty file named EXERCISE.SAMPLE.txt and run with -update.
func TestSamples(t *testing.T) {
	eachGolden(t, "testdata/samples/*.txt", func(t *testing.T, name string, _ []byte) []byte {
		exercise, name, _ := strings.Cut(name, ".")
		e, err := course.New(synclab.Course, grader.Kit).Exercise(exercise)
		must(t, err)
		samples, err := sample.Of(e)
		must(t, err)
		i := slices.IndexFunc(samples, func(s sample.Sample) bool { return s.Name == name })
		if i < 0 {
			t.Fatalf("%s has no sample %s", exercise, name)
		}
		graded, err := grader.GradeOne(t.Context(), e, samples[i].Submission(), grader.Options{Engine: grader.Explore})
		must(t, err)
		failed := report.Failures(graded)
		if len(failed) == 0 {
			t.Fatalf("nothing fails:\n%s", report.ExerciseText(graded, report.Style{}))
		}
		cause := failed[0]
		cause.Replay = "" // tokens have tests of their own
		return []byte(report.CriterionText(graded, cause, report.Style{}))
	})
}

// TestPrograms checks what is told of whole programs and tests. Each archive holds main.go or work_test.go, and the text.
func TestPrograms(t *testing.T) {
	eachGolden(t, "testdata/programs/*.txtar", func(t *testing.T, _ string, old []byte) []byte {
		archive := txtar.Parse(old)
		files := []suite.File{{Name: archive.Files[0].Name, Text: string(archive.Files[0].Data)}}
		checkout := load.Checkout{Package: suite.Package{Path: "main", Files: files}, Name: "main"}
		if strings.HasSuffix(files[0].Name, "_test.go") {
			checkout = load.Checkout{Package: suite.Package{Path: "work"}, Name: "work", Tests: files}
		}
		outcomes, err := explore.Checkout(t.Context(), checkout, checkout.TestNames(), grader.Kit, explore.Options{})
		must(t, err)
		var told []string
		for _, outcome := range outcomes {
			for _, f := range outcome.Findings {
				told = append(told, report.FindingText(f, files, report.Style{}))
			}
		}
		archive.Files = append(archive.Files[:1], txtar.File{Name: "told.txt", Data: []byte(strings.Join(told, "\n"))})
		return txtar.Format(archive)
	})
}
