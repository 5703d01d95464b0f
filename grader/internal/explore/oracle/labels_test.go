package oracle

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
)

// The first line of each program, after "// want: ", is one of
//
//	clean   no finding
//	A or B  one of these kinds, where "incomplete" is a search that says so
//	only A  that kind, and no other
//
// The programs and their labels were written by a model.
func TestLabelledPrograms(t *testing.T) {
	files, err := filepath.Glob("testdata/programs/*.go")
	if err != nil || len(files) == 0 {
		t.Fatalf("found no programs: %v", err)
	}
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), ".go"), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			firstLine, _, _ := strings.Cut(string(text), "\n")
			label, ok := strings.CutPrefix(strings.TrimSpace(firstLine), "// want: ")
			if !ok {
				t.Fatalf("the first line is no label: %s", firstLine)
			}
			outcome, err := explore.Main(t.Context(), mainPackage(string(text)), grader.Kit, explore.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if got := answerOf(outcome); !got.meets(label) {
				t.Errorf("got %v (complete: %t), want %s", got.kinds(), got.complete, label)
			}
		})
	}
}

func (a answer) meets(label string) bool {
	if label == "clean" {
		return len(a.claims) == 0
	}
	if kind, ok := strings.CutPrefix(label, "only "); ok {
		return slices.Equal(a.kinds(), []finding.Kind{finding.Kind(kind)})
	}
	return slices.ContainsFunc(strings.Split(label, " or "), func(word string) bool {
		return word == "incomplete" && !a.complete || slices.Contains(a.kinds(), finding.Kind(word))
	})
}
