package rewrite_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/stress/rewrite"
	"example.com/synclab/grader/internal/stress/scratch"
	"example.com/synclab/grader/internal/suite"
)

// generator writes random programs from templates, in which S is a statement,
// E an expression, V a variable, C a condition and L a label of the template's own.
type generator struct {
	*rand.Rand
	labels int
}

// The first four of each kind end the recursion.
var grammar = map[string][]string{
	"V": {"local", "global", "s.n", "*p", "s.m[E&3]", "s.a[local&3]", "s.next.a[E&3]", "(s.n)"},
	"E": {"3", "local", "s.effect()", "int(x.Load())", "V", "E + E", "(E - E)", "E*E", "int(x.Add(int64(E)))",
		"int(atomic.SwapInt64(&raw, int64(E)))", "first(s.two())", "func() int { S; return E }()"},
	"C": {"b.Load()", "b.Swap(true)", "local > 0", "b.CompareAndSwap(true, false)", "E < E", "C && C", "(C || C)", "!(C)"},
	"S": {"V++", "V--", "V += E", "V ^= E", "V -= E", "V *= E", "V >>= 1", "V &^= E", "V = E", "x.Store(int64(E))", "x.Add(1)", "S; S", "S\nS",
		"if C { S } else if C { S } else { S }", "for i := 0; i < 2; i++ { S }", "for range 2 { if C { continue }; S }",
		"L: for range 3 { for range 2 { if C { continue L }; S } }", "{ n := 0; L: n++; { S }; if n < 2 { goto L } }",
		"switch { case C: S; fallthrough; case C: S\ndefault: S }", "select { case c <- E: S; case v := <-c: V += v }",
		"func() { defer func() { S }(); defer x.Add(int64(E)); S }()",
		"{ done := make(chan int); go func(n int) { V += n; close(done) }(E); <-done }",
	},
}

var placeholder = regexp.MustCompile(`\b[SEVCL]\b`)

func (g *generator) expand(kind string, depth int) string {
	options := grammar[kind]
	if depth <= 0 {
		options = options[:4]
	}
	g.labels++
	label := fmt.Sprint("label", g.labels)
	return placeholder.ReplaceAllStringFunc(options[g.IntN(len(options))], func(kind string) string {
		if kind == "L" {
			return label
		}
		return g.expand(kind, depth-1)
	})
}

func (g *generator) program(statements int) string {
	var functions, calls strings.Builder
	for i := range statements {
		fmt.Fprintf(&functions, "func f%d(s *state, p *int, c chan int, local int) int {\n%s\nreturn local\n}\n", i, g.expand("S", 3))
		fmt.Fprintf(&calls, "sum = sum*31 + f%d(s, &s.a[1], c, sum%%7) + global + s.n + s.a[0] + s.a[1] + s.m[3] + int(x.Load()+raw)\n", i)
	}
	return `package p
import "sync/atomic"
type state struct { n int; a [4]int; m map[int]int; next *state }
var (global int; raw int64; x atomic.Int64; b atomic.Bool)
func (s *state) effect() int { x.Add(1); return int(x.Load()) }
func (s *state) two() (int, int) { return s.effect(), 2 }
func first(a, _ int) int { return a }
` + functions.String() + `func Run() (sum int) {
s, c := &state{m: map[int]int{}}, make(chan int, 1)
s.next = s
` + calls.String() + "return\n}\n"
}

// sameBehaviour builds each program as it is and rewritten, and compares what their Run functions return.
func sameBehaviour(t *testing.T, programs ...string) {
	t.Helper()
	files := scratch.Files{}
	packages := map[string]string{"internal/stress/runtime/shim": rewrite.ShimPath}
	for _, dir := range []string{"internal/stress/runtime/harness", "internal/stress/sandbox/restrict", "internal/stress/runtime/sim"} {
		packages[dir] = suite.KitPath + "/" + dir
	}
	for dir, pkg := range packages {
		if err := files.AddTree(pkg, grader.Kit, dir); err != nil {
			t.Fatal(err)
		}
	}
	var imports, body string
	for i, source := range programs {
		files[fmt.Sprintf("before%d/p.go", i)] = source
		files[fmt.Sprintf("after%d/p.go", i)] = rewritten(t, source).Packages[0].Files[0].Text
		imports += fmt.Sprintf("import (b%d \"%s/before%[1]d\"; a%[1]d \"%[2]s/after%[1]d\")\n", i, suite.Module)
		body += fmt.Sprintf("println(b%d.Run(), a%[1]d.Run())\n", i)
	}
	files["main/main.go"] = "package main\n" + imports + "func main() {\n" + body + "}\n"
	folder, err := scratch.New()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = folder.Close() }()
	program, err := folder.Build(t.Context(), files, suite.Module+"/main")
	if err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), program).CombinedOutput()
	results := strings.Fields(string(output))
	if err != nil || len(results) != 2*len(programs) {
		t.Fatalf("%v: %s", err, output)
	}
	for i, source := range programs {
		if before, after := results[2*i], results[2*i+1]; before != after {
			t.Errorf("returns %s, but %s when rewritten:\n%s", before, after, source)
		}
	}
}

func TestAwkwardCodeBehavesTheSame(t *testing.T) { sameBehaviour(t, awkward(t)) }

func FuzzBehaviour(f *testing.F) {
	f.Add(uint64(1))
	f.Fuzz(func(t *testing.T, seed uint64) {
		sameBehaviour(t, (&generator{Rand: rand.New(rand.NewPCG(seed, 0))}).program(200))
	})
}
