package native

import (
	"maps"
	"slices"
	"testing"
	"testing/fstest"

	"example.com/synclab/grader/internal/finding"
)

func TestEvidence(t *testing.T) {
	if err := Available(t.Context()); err != nil {
		t.Skip(err)
	}
	cases := []struct {
		main string
		want []finding.Kind
	}{
		{"go println(1)", nil},
		{"os.Exit(0)", nil},
		{"for {}", nil},
		{"x := 0; go func() { x = 1 }(); x = 2; _ = x", []finding.Kind{finding.Race}},
		{"select {}", []finding.Kind{finding.Deadlock}},
		{"go func() { select {} }()", []finding.Kind{finding.Leak}},
		{"go panic(1)", []finding.Kind{finding.Panic}},
		{"os.Exit(3)", []finding.Kind{finding.Panic}},
	}
	var programs []string
	for _, c := range cases {
		programs = append(programs, "package main\nimport \"os\"\nvar _ = os.Exit\nfunc main() { "+c.main+" }\n")
	}
	batch, err := Build(t.Context(), t.TempDir(), programs, fstest.MapFS{})
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range cases {
		seen := Evidence{}
		// On a busy machine a run may be cut short before it has shown anything.
		for try := 0; try == 0 || try < 10 && len(seen) < len(c.want); try++ {
			evidence, err := batch.Run(t.Context(), i, 1)
			if err != nil {
				t.Fatal(err)
			}
			maps.Copy(seen, evidence)
		}
		if got := slices.Sorted(maps.Keys(seen)); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.main, got, c.want)
		}
	}
}
