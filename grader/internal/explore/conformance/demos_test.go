package conformance

import (
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
)

// kindsIn names the kinds of finding, as a program's first line does.
func kindsIn(o finding.Outcome) string {
	var kinds []string
	for _, f := range o.Findings {
		kinds = append(kinds, string(f.Kind))
	}
	if len(kinds) == 0 {
		return "clean"
	}
	return strings.Join(kinds, " ")
}

// wanted is the verdict on a program's first line.
func wanted(program string) string {
	line, _, _ := strings.Cut(program, "\n")
	return strings.TrimPrefix(line, "// want: ")
}

// Each demo runs for ever by design, or nearly so. It has just the findings that
// its first line names, and none once a constant has mended it.
func TestDemos(t *testing.T) {
	options := explore.Options{States: 2000, Work: 5_000_000} // a demo that counts for ever spends all that it is given
	for _, p := range readPrograms(t, "../testdata/demos") {
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			if o := check(t, p, options); kindsIn(o) != wanted(p.Text) {
				t.Errorf("want %s, got %q", wanted(p.Text), describe(o))
			}
			before, after, mendable := strings.Cut(p.Text, "const mended = false")
			if !mendable {
				return
			}
			p.Text = before + "const mended = true" + after
			if o := check(t, p, options); len(o.Findings) > 0 {
				t.Errorf("once mended, got %q", describe(o))
			}
		})
	}
}
