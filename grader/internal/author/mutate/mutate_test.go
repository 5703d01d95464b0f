package mutate

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/suite"
)

func TestAll(t *testing.T) {
	const head = "package p\nfunc f() {\n"
	mutants, err := All([]suite.File{{Name: "p.go", Text: head + "n := 1\nfor n < 2 {\nruntime.Gosched()\n}\nc.Broadcast()\n}\n"}})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, m := range mutants {
		body := strings.NewReplacer(head, "", "{\nruntime.Gosched()\n}", "{…}", "\n}\n", "", "\n", "; ").Replace(m.Files[0].Text)
		got = append(got, fmt.Sprintf("%s %s: %s", m.At, m.Change, body))
	}
	want := []string{
		"p.go:3 swap `n := 1` and `for n < 2`: for n < 2 {…}; n := 1; c.Broadcast()",
		"p.go:4 drop `for n < 2`: n := 1; if false { for n < 2 {…} }; c.Broadcast()",
		"p.go:4 swap `for n < 2` and `c.Broadcast()`: n := 1; c.Broadcast(); for n < 2 {…}",
		"p.go:4 make `for n < 2` an if: n := 1; if n < 2 {…}; c.Broadcast()",
		"p.go:4 flip `n < 2`: n := 1; for !(n < 2) {…}; c.Broadcast()",
		"p.go:4 put <= for < in `n < 2`: n := 1; for n <= 2 {…}; c.Broadcast()",
		"p.go:7 drop `c.Broadcast()`: n := 1; for n < 2 {…}; if false { c.Broadcast() }",
		"p.go:7 make `c.Broadcast` a Signal: n := 1; for n < 2 {…}; c.Signal()",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
