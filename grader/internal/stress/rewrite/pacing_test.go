package rewrite

import (
	"strings"
	"testing"

	"example.com/synclab/grader/internal/suite"
)

// A wait that is taken not to count may be proved endless, so one that can end must count.
func TestOnlyWaitsThatMayEndCount(t *testing.T) {
	for body, want := range map[string]bool{
		"for i := 0; held.Load(); i++ {}":                                                         false,
		"n := 0; for held.Load() { n++; if n%64 == 0 { runtime.Gosched() } }":                     false,
		"var d = 1; for held.Load() { time.Sleep(time.Duration(rand.Intn(d))); d = min(2*d, 9) }": false,

		"for i := 0; i < 1e9; i++ {}":                                           true,
		"for i := 0; held.Load(); i++ { if i == 1e9 { break } }":                true,
		"for i := 0; held.Load(); i++ { if i == 1e9 { held.Store(false) } }":    true,
		"for i := 0; held.Load(); i++ { if i == 1e9 { giveUp() } }":             true,
		"for i := 0; held.Load(); i++ { if i == 1e9 { <-wake } }":               true,
		"done := false; for i := 0; !done; i++ { if i == 1e9 { done = true } }": true,
		"a, b, c := 0, 0, 0; for c < 1e9 { a++; b = a; c = b }":                 true,
		"i := 0; p := &i; for *p < 1e9 { i++ }":                                 true,
		"i := 0; late := func() bool { return i > 1e9 }; for !late() { i++ }":   true,
		"for held.Load() { global++ }":                                          true,
		"for held.Load() { l.tries++ }":                                         true,
		"for held.Load() { result++ }; return":                                  true,
		"Sleep := func(int) {}; for i := 0; held.Load(); i++ { Sleep(i) }":      true,
	} {
		text := "package p\nvar global int\nfunc giveUp() {}\nfunc (l *L) Lock() (result int) { " + body + " }\n"
		p, err := Rewrite(suite.Package{Files: []suite.File{{Name: "a.go", Text: text}}})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Contains(p.Packages[0].Files[0].Text, ".Count"); got != want {
			t.Errorf("%s: counts is %v, want %v", body, got, want)
		}
	}
}
