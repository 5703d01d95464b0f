package rewrite_test

import (
	"go/parser"
	"go/token"
	"os"
	"regexp"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/stress/rewrite"
	"example.com/synclab/grader/internal/suite"
)

func rewritten(t *testing.T, source string) *rewrite.Code {
	t.Helper()
	p, err := rewrite.Rewrite(suite.Package{Files: []suite.File{{Name: "p.go", Text: source}}})
	if err != nil {
		t.Fatalf("%v in:\n%s", err, source)
	}
	return p
}

func TestSchedulingPoints(t *testing.T) {
	for statement, want := range map[string]string{
		"for a.Load() {}":                "Step(1); for After(a.Load(), 2) {Turn(3); }",
		"x.Store(y.Load())":              "Count(1); x.Store(After(y.Load(), 2))",
		"l.n++":                          "Count(1); l.n= After(l.n, 2) + 1",
		"l.n -= a - b":                   "Count(1); l.n = After(l.n, 2) - ( a - b)",
		"l.n += f()":                     "Count(1); l.n += f()",
		"local++":                        "Count(1); local++",
		"for i < n { i++ }":              "Step(1); for i < n {Turn(2);  Count(3); i++ }",
		"for range n {}":                 "Count(1); for range n {CountTurn(2); }",
		"key = l.Swap(true)":             "Step(1); key = After(l.Swap(true), 2)",
		"node = node.next; f(node)":      "Count(1); node = node.next; Count(2); f(node)",
		"f[1-id].Store(false)":           "Step(1); f[1-id].Store(false)",
		"again: goto again":              "again: Turn(1); goto again",
		"defer mu.Unlock()":              "Step(1); defer mu.Unlock(); defer Step(2)",
		"go serve()":                     "Count(1); Fork(); go serve(); Forked()",
		"v, ok := m.Load(key)":           "Step(1); v, ok := m.Load(key)",
		"if rand.Intn(9) > 0 { return }": "Count(1); if rand.Intn(9) > 0 { Step(2); return }",
	} {
		text := rewritten(t, "package p\nfunc _() {\n"+statement+"\n}").Packages[0].Files[0].Text
		if got := strings.ReplaceAll(strings.Split(text, "\n")[2], "_yield.", ""); got != want {
			t.Errorf("%s\n got: %s\nwant: %s", statement, got, want)
		}
	}
}

func TestStateful(t *testing.T) {
	for declarations, want := range map[string]bool{
		"const n = 1":                                false,
		"var debug = false":                          false,
		`var bad = errors.New("bad")`:                false,
		"var _ sync.Locker = (*Lock)(nil)":           false,
		"var n = 0; func f() { n++ }":                true,
		"var n = 0; func f() { g(&n) }":              true,
		"var n = 0; func f() { for n = range 3 {} }": true,
		"var n counter = 0":                          true,
		"var mu sync.Mutex":                          true,
		"var table = build()":                        true,
		"var _ = build()":                            true,
		`import "flag"`:                              true,
		"func f() { log.SetOutput(w) }":              true,
		"func f() { os.Args = nil }":                 true,
		"var N = 1; func f() { p.N = 2 }":            true,
		"func init() {}":                             true,
	} {
		if got := rewritten(t, "package p\n"+declarations).Stateful; got != want {
			t.Errorf("%s: got %v", declarations, got)
		}
	}
}

func awkward(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile("testdata/awkward.go.txt")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// FuzzSyntax checks, on any text that parses, that the output parses and keeps every line where it was.
func FuzzSyntax(f *testing.F) {
	f.Add(awkward(f))
	f.Add("package p;func f(){L:M:for{x.y++;goto L}}")
	f.Add("package p\nimport `time`\nfunc f(){select{case c<-a.Load():L:}} // no newline")
	f.Fuzz(func(t *testing.T, source string) {
		p, err := rewrite.Rewrite(suite.Package{Files: []suite.File{{Name: "p.go", Text: source}}})
		if err != nil {
			return
		}
		text := p.Packages[0].Files[0].Text
		if _, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution); err != nil {
			t.Fatalf("%v in:\n%s", err, text)
		}
		if body := text[:strings.LastIndex(text, "\nvar _ = ")]; strings.Count(body, "\n") != strings.Count(source, "\n") {
			t.Fatalf("lines have moved in:\n%s", text)
		}
	})
}

func TestUsesOfTheHostAreMarked(t *testing.T) {
	for statement, marked := range map[string]string{
		"if ok { os.Remove(x) }":            "os.Remove(x)",
		"switch { case web.Get(x): }":       "switch",
		"select { case <-web.Wait(): f() }": "select",
		"defer func() { Walk(x, f) }()":     "Walk(x, f)",
		"x.Remove(os.Getenv(Join(a, b)))":   "",
	} {
		const head = `package p; import ("os"; web "net/http"; . "path/filepath")`
		text := rewritten(t, head+"\nfunc _() { "+statement+" }").Packages[0].Files[0].Text
		got := regexp.MustCompile(`Unjudged\(".*?"\); _yield\.\w+\(\d+\); (.*)`).FindStringSubmatch(text)
		if (got == nil) != (marked == "") || got != nil && !strings.HasPrefix(got[1], marked) {
			t.Errorf("%s: want a mark before %q in:\n%s", statement, marked, text)
		}
	}
}
