package limits_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// lines repeats a line for each number from 1 to n. In it, # is that number and @ the one before.
func lines(n int, line string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		text.WriteString(strings.NewReplacer("#", strconv.Itoa(i), "@", strconv.Itoa(i-1)).Replace(line) + "\n")
	}
	return text.String()
}

func nested(n int, before, middle, after string) string {
	return strings.Repeat(before, n) + middle + strings.Repeat(after, n)
}

func inFunction(body string) string { return "func f() {\n" + body + "\n}\n" }

func check(code string) (*load.Program, []load.Error) {
	file := suite.File{Name: "a.go", Text: "package main\n" + code + "\nfunc main() {}\n"}
	return load.Check(suite.Target{Name: "main", Submission: suite.Package{Path: "main", Files: []suite.File{file}}})
}

const (
	pair  = "type P[A, B any] struct{ a A; b B }\n"
	twice = "func twice[T any](x T) (r struct{ a, b T }) { return }\n"

	largeType = "a type here is too large"
	deepType  = "made of others more than"
	allTypes  = "the types are too large"
	longText  = "the string constants are too long"
	generated = "with each use of generic code"
	deepCode  = "nested more than"
	largeData = "variables and the literals are too large"
)

// costly holds code that would hang a compiler or exhaust its memory, and the refusal that it must get.
var costly = map[string]struct{ code, want string }{
	"structs":                   {"type T0 int\n" + lines(40, "type T# struct{ a, b T@ }"), largeType},
	"structs, used before":      {lines(40, "type T@ struct{ a, b T# }") + "type T40 int", largeType},
	"structs of arrays":         {"type T0 int\n" + lines(40, "type T# struct{ a, b [1]T@ }"), largeType},
	"structs, with a bad line":  {"type T0 int\n" + lines(40, "type T# struct{ a, b T@ }") + "var x = = 1", largeType},
	"structs in one line":       {"var x " + nested(40, "struct{ a, b ", "int", "}"), largeType},
	"structs that shadow":       {inFunction("type A int\n" + nested(20, "{ type B struct{ a, b A }; { type A struct{ a, b B }\n", "", "}}")), largeType},
	"aliases of functions":      {"type T0 = int\n" + lines(40, "type T# = func(T@) T@"), largeType},
	"generic aliases":           {"type T0[X any] = func(X, X)\n" + lines(8, "type T#[X any] = T@[T@[X]]"), largeType},
	"a chain of aliases":        {"type T0 = int\n" + lines(3000, "type T# = T@"), deepType},
	"embedded interfaces":       {"type T0 interface{ m() }\n" + lines(40, "type T# interface{ T@; T@ }"), largeType},
	"generic structs":           {"type T0[X any] struct{ a, b X }\n" + lines(8, "type T#[X any] struct{ a T@[T@[X]] }"), largeType},
	"a nested instance":         {"type D[X any] struct{ a, b X }\nvar x " + nested(40, "D[", "int", "]"), largeType},
	"arguments behind pointers": {pair + "type T0[X any] int\n" + lines(40, "type T#[X any] struct{ next *T@[P[X, X]] }"), largeType},
	"a method that doubles":     {pair + "type T[X any] int\nfunc (T[X]) m() T[P[X, X]]\nvar x = T[int](0)" + strings.Repeat(".m()", 40), largeType},
	"embedding without end":     {"type T[X any] struct{ *T[[]X] }\nvar x = T[int]{}.missing", largeType},
	"constraints":               {"func f[T0 any,\n" + lines(40, "T# struct{ a, b T@ },") + "](T0) {}", largeType},
	"a long tag":                {"var x struct{ a int `" + strings.Repeat("x", 100_000) + "` }", largeType},
	"a large type, often":       {"type T0 int\n" + lines(9, "type T# struct{ a, b T@ }") + lines(1000, "var x# T9"), allTypes},

	"nested calls":             {twice + "var x = " + nested(40, "twice(", "1", ")"), allTypes},
	"inferred variables":       {twice + "var x0 = 1\n" + lines(40, "var x# = twice(x@)"), allTypes},
	"variables that shadow":    {twice + inFunction("x := 1\n"+nested(40, "{ x := twice(x)\n", "_ = x", "}")), allTypes},
	"a function passed in":     {twice + "func call[A, B any](f func(A) B, a A) B { return f(a) }\nvar x = " + nested(40, "call(twice, ", "1", ")"), allTypes},
	"inferred through a field": {"type W[X any] struct{ f *struct{ a, b X } }\nfunc w[X any](X) W[X]\nvar x = " + nested(40, "w(", "1", ").f"), allTypes},
	"inferred by value":        {"type D[X any] struct{ a, b X }\nfunc d[X any](X) (r D[X]) { return }\nvar x = " + nested(40, "d(", "1", ")"), largeType},

	"instances that grow":     {pair + "func f0[X any]() {}\n" + lines(40, "func f#[X any]() { f@[*P[X, X]]() }") + "var _ = f40[int]", largeType},
	"instances of local type": {"func f0[X any]() {}\n" + lines(40, "func f#[X any]() { type L struct{ a, b X }; f@[L]() }") + "var _ = f40[int]", largeType},
	"instances that multiply": {"func f0[X any]() {}\n" + lines(40, "func f#[X any]() { f@[*X](); f@[[]X]() }") + "var _ = f40[int]", generated},
	"a library's instances":   {"import \"slices\"\n" + lines(300, "type T# int\nvar _ = slices.Index[[]T#]"), generated},
	"loops over functions":    {"func s(func() bool) {}\n" + lines(1000, "func f#() { for range s {} }"), generated},
	"promoted methods":        {"type T0 struct{}\n" + lines(200, "func (T0) m#() {}") + lines(200, "type T# struct{ *T@ }"), generated},

	"strings":                {"const s0 = \"x\"\n" + lines(40, "const s# = s@ + s@"), longText},
	"strings, used before":   {lines(40, "const s@ = s# + s#") + "const s40 = \"x\"", longText},
	"empty strings":          {"const s0 = \"\"\n" + lines(40, "const s# = s@ + s@"), longText},
	"converted runes":        {"const s0 = string('x')\n" + lines(40, "const s# = max(s@) + string(s@)"), longText},
	"strings that shadow":    {inFunction("const s = \"x\"\n" + nested(40, "{ const s = s + s\n", "", "}")), longText},
	"a long string, often":   {"const s0 = \"x\"\n" + lines(18, "const s# = s@ + s@") + lines(100, "var x# = s18 + \"#\""), longText},
	"a repeated expression":  {"const (\nk = " + strings.Repeat("1+", 200) + "iota\n" + lines(200, "k#") + ")", "the code is too long"},
	"arrays":                 {"type T0 [2]int\n" + lines(40, "type T# [2]T@") + "var x T40", "this value is too large"},
	"an array of nothing":    {"var x [1 << 60]struct{}", "this value is too large"},
	"arrays in generic code": {"func f0[X any]() { var x X; _ = x }\n" + lines(40, "func f#[X any]() { f@[[2]X]() }") + "var _ = f40[int]", "this value is too large"},
	"a distant element":      {"var x = []int{1 << 30: 1}", largeData},
	"many arrays":            {lines(100, "var x# [1 << 20]int"), largeData},

	"parentheses":     {"var x = " + nested(5000, "(", "1", ")"), deepCode},
	"closures":        {inFunction(nested(500, "func() {", "", "}()")), deepCode},
	"range loops":     {inFunction(nested(20, "for range 2 {", "", "}")), deepCode},
	"a long function": {inFunction(lines(2000, "println(#)")), "this function is too long"},
	"a huge literal":  {"var x = []int{\n" + lines(40_000, "1,") + "}", "the code is too long"},
	"a long name":     {"var " + strings.Repeat("x", 1000) + " int", "this name is longer"},
}

func TestCostlyCodeIsRefused(t *testing.T) {
	for name, test := range costly {
		program, errs := check(test.code)
		if !program.Subject.OverLimit || len(errs) != 1 || !strings.Contains(errs[0].Message, test.want) {
			t.Errorf("%s: got %.200q, want %q", name, fmt.Sprint(errs), test.want)
		} else if at := errs[0].At; at.File != "a.go" || at.Line < 2 {
			t.Errorf("%s: refused at %q", name, at)
		}
	}
}

func TestRefusalNamesTheFirstLineOverTheLimit(t *testing.T) {
	_, errs := check("type Small struct{ a, b int }\nvar x [1 << 30]Small\nvar y [1 << 31]Small")
	const want = "[a.go:3: this value is too large: it takes more than 64 MiB]"
	if got := fmt.Sprint(errs); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLargeHonestCodePasses(t *testing.T) {
	const containers = `
type Node[T any] struct{ prev, next *Node[T]; list *List[T]; value T }
type List[T any] struct{ root Node[T]; less func(a, b T) bool }
type Cursor[T any] struct{ list *List[T]; at *Node[T] }
type Entry[K comparable, V any] struct{ key K; value V }
type Table[K comparable, V any] struct{ order List[Entry[K, V]]; index map[K]*Node[Entry[K, V]] }
func (t *Table[K, V]) With(K, V) *Table[K, V] { return t }
func NewTable[K comparable, V any]() *Table[K, V] { return nil }
func Map[A, B any](l *List[A], f func(A) B) *List[B] { return nil }
func Filter[T any](l *List[T]) *List[T] { return l }
`
	methods := lines(20, "func (l *List[T]) m#(n *Node[T]) *Cursor[T] { return nil }\nfunc (c *Cursor[T]) m#() *List[T] { return c.list }")
	for name, code := range map[string]string{
		"generic containers": containers + methods + "var t = NewTable[string, []int]()" + strings.Repeat(`.With("", nil)`, 30) +
			"\nvar l = " + nested(3, "Map(Filter(", "new(List[int])", "), func(int) int { return 0 })"),
		"types that all point at each other": lines(30, "type T# struct{\n"+strings.ReplaceAll(lines(30, "f# *T#"), "\n", ";")+"}"),
		"a constraint that names itself":     "func least[T interface{ Less(T) bool }](a, b T) T { return least(b, a) }",
		"numbers that double":                "const k0 = 1\n" + lines(60, "const k# = k@ + k@"),
		"a long banner":                      "const s = `" + strings.Repeat("x", 50_000) + "`\nconst n = len(s)\n" + lines(500, "var x# = n") + lines(50, "var y# = s"),
		"a long chain of else-if":            "var x int\n" + inFunction(strings.ReplaceAll(lines(100, "if x == # { x++ } else"), "\n", " ")+"{}"),
		"a table":                            "var x = []int{\n" + lines(10_000, "#,") + "}",
		"large arrays":                       "var x [1 << 20]int\nvar y *[1 << 30]byte",
		"two thousand lines":                 lines(100, "func f#(x int) {\n"+strings.Repeat("x = x*2 + 1\n", 20)+"}"),
	} {
		if _, errs := check(code); len(errs) > 0 {
			t.Errorf("%s: %v", name, errs)
		}
	}
}

func TestCyclesAreLeftToTheTypeChecker(t *testing.T) {
	for _, code := range []string{
		"type T struct{ t T }",
		"type T[X any] struct{ t T[X] }",
		"type A = B\ntype B = A",
		"const a = b + b\nconst b = a + a",
		twice + "var a = twice(b)\nvar b = a",
		"func () m() {}",
	} {
		if program, errs := check(code); program.Subject.OverLimit || len(errs) == 0 {
			t.Errorf("%q: got %v, want the compiler's error", code, errs)
		}
	}
}
