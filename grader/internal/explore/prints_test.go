package explore_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/finding"
)

func TestAPassHasThePrintsOfOneRun(t *testing.T) {
	outcomes, err := compile(t, "import \"fmt\"\nconst Clients = 1\nfunc Run() {\nprintln(1, true)\nfmt.Printf(\"%03d\\n\", 7)\n}").Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	want := []finding.Printed{
		{Goroutine: "client", At: finding.Position{File: "work.go", Line: 5}, Text: "1 true"},
		{Goroutine: "client", At: finding.Position{File: "work.go", Line: 6}, Text: "007"},
	}
	if diff := cmp.Diff(want, outcomes[0].Prints); diff != "" {
		t.Error(diff)
	}
}
