package explore_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

const path = suite.Module + "/exercises/work"

// callers is a scenario in which some clients each call work.Run once.
const callers = `package scenarios

import (
	"example.com/synclab/exercises/work"
	"example.com/synclab/grader/check"
)

func Call() {
	check.Small("once each", func() {
		for range work.Clients {
			check.Go("client", func() { check.Call{Progress: "progress"}.Do(work.Run) })
		}
	})
}
`

func compile(t *testing.T, code string) *explore.Suite {
	t.Helper()
	target := suite.Target{
		Name:       "work",
		Submission: suite.Package{Path: path, Files: []suite.File{{Name: "work.go", Text: "package work\n" + code}}},
		Packages:   []suite.Package{{Path: path + "/scenarios", Files: []suite.File{{Name: "s.go", Text: callers}}}},
		Scenarios:  []suite.Scenario{{Name: "Call", Package: path + "/scenarios"}},
		Kit:        os.DirFS("../.."),
	}
	source, problems := load.Check(target)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	compiled, err := explore.Compile(target, source)
	if err != nil {
		t.Fatal(err)
	}
	return compiled
}

func findings(t *testing.T, code string) []finding.Finding {
	t.Helper()
	outcomes, err := compile(t, code).Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return outcomes[0].Findings
}

// Each limit that docs/explore.md states is tried just under and just over.
func TestLimits(t *testing.T) {
	for _, c := range []struct {
		name, code  string
		under, over int
		kind        finding.Kind
		message     string
	}{
		{"depth", "func Run() { down(%d) }\nfunc down(n int) { if n > 0 { down(n - 1) } }", 99_900, 100_100, finding.Panic, "stack overflow"},
		{"values kept", "var all [][]int\nfunc Run() { for range %d { all = append(all, make([]int, 10_000)) } }", 100, 200, finding.Panic, "out of memory"},
		{"one make", "var n = %d\nvar all []int\nfunc Run() { all = make([]int, n) }", 1 << 19, 1<<19 + 1, finding.Unsupported, "524289 elements"},
		{"one variable", "var all [%d]int\nfunc Run() { all[0]++ }", 1 << 19, 1<<19 + 1, finding.Unsupported, "as large as all"},
		{"goroutines", "func Run() { for range %d { go func() { select {} }() }; panic(`all started`) }", 0, 256, finding.Unsupported, "256 goroutines"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			code := "const Clients = 1\n" + c.code
			if c.under == 0 { // so many goroutines have too many schedules to finish
				if got := findings(t, fmt.Sprintf(code, c.over-2)); len(got) != 1 || !strings.Contains(got[0].Message, "all started") {
					t.Errorf("just under: %+v", got)
				}
			} else if got := findings(t, fmt.Sprintf(code, c.under)); len(got) > 0 {
				t.Errorf("just under: %s", got[0].Message)
			}
			got := findings(t, fmt.Sprintf(code, c.over))
			if len(got) != 1 || got[0].Kind != c.kind || !strings.Contains(got[0].Message, c.message) || got[0].At.File != "work.go" {
				t.Errorf("just over: %+v", got)
			}
		})
	}
}

func TestADelayLoopOfAnyLengthIsNotRun(t *testing.T) {
	if got := findings(t, "const Clients = 2\nfunc Run() { for i := 0; i < 1e15; i++ {} }"); len(got) > 0 {
		t.Error(got[0].Message)
	}
}

func TestReplay(t *testing.T) {
	const racy = "const Clients = 2\nvar n int\nfunc Run() { n = 1 - n }"
	found := findings(t, racy)[0]
	replayed, err := compile(t, racy+" // a comment changes nothing").Replay(t.Context(), found.Replay)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]finding.Finding{found}, replayed.Findings); diff != "" || found.Kind != finding.Race {
		t.Errorf("a %s, replayed:\n%s", found.Kind, diff)
	}
	for _, c := range []struct {
		code, token string
		want        error
	}{
		{strings.Replace(racy, "1 - n", "2 - n", 1), found.Replay, explore.ErrCodeChanged},
		{racy, found.Replay[:4] + "00000000", explore.ErrUnknownToken},
		{racy, found.Replay[1:], explore.ErrBadToken},
	} {
		if _, err := compile(t, c.code).Replay(t.Context(), c.token); !errors.Is(err, c.want) {
			t.Errorf("got %v, want %v", err, c.want)
		}
	}
}
