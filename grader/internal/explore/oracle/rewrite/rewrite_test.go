package rewrite

import (
	"slices"
	"strings"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

const frame = `package main
import ("sync/atomic"; "time")
type T struct { held atomic.Bool; flags [16]atomic.Bool; count int }
var _ time.Duration
func main() {}
func (t *T) Lock(id int) { BODY }
`

func loaded(t *testing.T, text string) *load.Program {
	t.Helper()
	program, problems := load.Main(suite.Package{Path: "main", Files: []suite.File{{Name: "main.go", Text: text}}}, grader.Kit)
	if len(problems) > 0 {
		t.Fatalf("%v\n%s", problems, text)
	}
	return program
}

func TestChanges(t *testing.T) {
	for _, c := range []struct {
		rewrite, body string
		changes       int
		last          string // part of the last change
	}{
		{"helper", "t.count += id", 2, "func (t *T) addedHelper(id int) { t.count += id }"},
		{"helper", "id++", 0, ""},
		{"helper", "recover()", 0, ""},
		{"helper", "p := &id; t.count = *p + id", 0, ""},
		{"limit", "for range 50 { if !t.held.Swap(true) { return } }", 1, "range (10 * (50))"},
		{"limit", "for range 2 { if !t.held.Swap(true) { return } }", 0, ""},
		{"limit", "for range 16 { t.held.Swap(true) }", 0, ""},
		{"limit", "for i := 0; i < 16; i++ { if !t.flags[i].Swap(true) { return } }", 0, ""},
		{"delay", "for i := 0; i < 100; i++ {}", 1, "i < (10 * (100))"},
		{"delay", "time.Sleep(5)", 1, "Sleep((10 * (5)))"},
		{"delay", "time.Sleep(5); _ = time.Now()", 0, ""},
		{"print", "n := id; t.count = n", 2, `Println("here", id, n); t.count`},
		{"statistic", "for t.held.Swap(true) {}", 3, "Swap(true) { addedCount.Add(1);"},
		{"statistic", "for i := 0; t.flags[i].Load(); i++ {}", 2, "i++ { addedTurns++;"},
		{"yield", "t.count++", 2, "Millisecond); t.count++"},
	} {
		r := All[slices.IndexFunc(All, func(r Rewrite) bool { return r.Name == c.rewrite })]
		changes := r.Changes(Submission{Program: loaded(t, strings.Replace(frame, "BODY", c.body, 1)), AtomicAdd: true})
		last := ""
		for _, change := range changes {
			last = change.File.Text
			loaded(t, last)
		}
		if len(changes) != c.changes || !strings.Contains(last, c.last) {
			t.Errorf("%s of %q: got %d changes, want %d, the last with %q\n%s", c.rewrite, c.body, len(changes), c.changes, c.last, last)
		}
	}
}
