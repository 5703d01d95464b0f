package conformance

import (
	"context"
	"slices"
	"strings"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

func check(t *testing.T, f suite.File, options explore.Options) finding.Outcome {
	t.Helper()
	outcome, err := explore.Main(context.Background(), alone(f), grader.Kit, options)
	if err != nil {
		t.Fatal(err)
	}
	return outcome
}

func has(o finding.Outcome, kind finding.Kind) bool {
	return slices.ContainsFunc(o.Findings, func(f finding.Finding) bool { return f.Kind == kind })
}

func describe(o finding.Outcome) string {
	var all []string
	for _, f := range o.Findings {
		all = append(all, string(f.Kind)+": "+f.Message)
	}
	if o.Limit != "" {
		all = append(all, o.Limit)
	}
	return strings.Join(all, "; ")
}

// Each program has a bug of the kind that its first line names, and a constant that mends it.
func TestBugsAreFoundAndMended(t *testing.T) {
	for _, p := range readPrograms(t, "../testdata/bugs") {
		t.Run(p.Name, func(t *testing.T) {
			skipIfSlow(t, p.Name)
			t.Parallel()
			options := explore.Options{States: 2000}
			want := finding.Kind(strings.Fields(p.Text)[2])
			if o := check(t, p, options); !has(o, want) {
				t.Errorf("want a %s, got %q", want, describe(o))
			}
			p.Text = strings.Replace(p.Text, "const mended = false", "const mended = true", 1)
			if o := check(t, p, options); len(o.Findings) > 0 {
				t.Errorf("once mended, got %q", describe(o))
			}
		})
	}
}
