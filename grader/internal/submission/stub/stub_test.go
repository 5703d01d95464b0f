package stub

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/suite"
)

const blank = `package lock
type Lock struct{}
func New(n int) *Lock { panic("todo") }
func (l *Lock) Lock(id int) { panic("todo") }
`

func files(text string) []suite.File { return []suite.File{{Name: "lock.go", Text: text}} }

func TestSameAndBlank(t *testing.T) {
	reformatted := "// My name\n" + strings.NewReplacer("{ ", "{\n\t/* later */ ", " }", "\n}", "n int", "\nn int,\n").Replace(blank)
	begun := strings.Replace(blank, `panic("todo")`, "return &Lock{n}", 1)
	if !Same(files(blank), files(reformatted)) || !Blank(files(reformatted)) {
		t.Error("comments and layout count as work")
	}
	if Same(files(blank), files(begun)) || Blank(files(begun)) {
		t.Error("a changed body doesn't count as work")
	}
}

func TestPlaceholdersAreBlank(t *testing.T) {
	for code, want := range map[string]bool{
		"":            true,
		"func F() {}": true,
		`func F() (*T, T, int, string, bool, error) { return &T{}, T{}, 0, "", false, nil }`: true,
		"func F() *T { return new(T) }": true,
		"func F() int { return 1 }":     false,
		"func F() { n++ }":              false,
	} {
		if got := Blank(files("package lock\n" + code)); got != want {
			t.Errorf("Blank(%q) = %v", code, got)
		}
	}
}

func check(t *testing.T, text string) *types.Package {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "lock.go", text, 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := new(types.Config).Check("lock", fset, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return pkg
}

func TestCompareAPI(t *testing.T) {
	const newFunc = "func New(int) *Lock { return nil }; "
	for code, want := range map[string]string{
		"type Lock struct{ x int }; " + newFunc + "func (Lock) Lock(me int) {}; func Extra() {}":  "",
		"type ID = int; type impl int; type Lock = impl; " + newFunc + "func (*impl) Lock(ID) {}": "",
		"type in int; type Lock struct{ in }; " + newFunc + "func (*in) Lock(int) {}":             "",

		"type Lock int; " + newFunc:                                                    "the tests use func (*Lock) Lock(id int), which is missing",
		"type Lock int; " + newFunc + "func (*Lock) lock(int) {}":                      "lock must be spelt Lock: the tests use func (*Lock) Lock(id int)",
		"type Lock int; " + newFunc + "func (*Lock) Lock(int32) {}":                    "this must be func (*Lock) Lock(id int), as in the stub",
		"type Lock int; func New(int) Lock { return 0 }; func (*Lock) Lock(int) {}":    "this must be func New(n int) *Lock, as in the stub",
		"type Mine int; func New(int) *Mine { return nil }; func (*Mine) Lock(int) {}": "the tests use type Lock, which is missing",
	} {
		var got []string
		for _, m := range CompareAPI(check(t, blank), check(t, "package lock; "+code)) {
			got = append(got, m.Message)
		}
		if strings.Join(got, "\n") != want {
			t.Errorf("%s:\ngot  %q\nwant %q", code, got, want)
		}
	}
}
