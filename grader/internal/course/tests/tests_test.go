package tests

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/suite"
)

var pkg = Package{Path: "course/p", Code: file("p.go", "package p; type Account struct{}")}

func file(name, text string) []suite.File { return []suite.File{{Name: name, Text: text}} }

func inner(code string) []suite.File {
	return file("p_test.go", "package p\nimport \"testing\"\n"+code)
}

type packages map[string]*types.Package

func (p packages) Import(path string) (*types.Package, error) { return p[path], nil }

// compile type-checks the files as one package with its external tests, and returns their text.
func compile(t *testing.T, files ...[]suite.File) string {
	t.Helper()
	known, fset, text := packages{}, token.NewFileSet(), ""
	check := func(path string, sources []suite.File) {
		var syntax []*ast.File
		for _, f := range sources {
			parsed, err := parser.ParseFile(fset, f.Name, f.Text, 0)
			if err != nil {
				t.Fatalf("%v in\n%s", err, f.Text)
			}
			syntax = append(syntax, parsed)
			text += f.Text + "\n"
		}
		var err error
		if known[path], err = (&types.Config{Importer: known}).Check(path, fset, syntax, nil); err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
	}
	check("testing", file("t.go", "package testing; type T struct{ Name string }; type M int; type B int; func (*T) Len() int { return 0 }"))
	check("math/rand/v2", file("r.go", "package rand; func N(int) int { return 0 }"))
	text = ""
	own, external := Split(slices.Concat(files...))
	check(pkg.Path, own)
	check(pkg.Path+suite.ExternalSuffix, external)
	return text
}

func TestListTellsTestsFromTheRest(t *testing.T) {
	got, err := List(inner(`import g "` + LauncherPath + `"
		func TestA(t *testing.T) {}; func TestMain(t *testing.T) {}; func Testify(t *testing.T) {}; func TestHelper(t *testing.T, n int) {}
		func TestAll(t *testing.T) { g.Run(t) }; func ExampleA() {}; func BenchmarkA(b *testing.B) {}`))
	want := Index{Tests: []string{"TestA", "TestMain"}, Launchers: []string{"TestAll"}, Others: []string{"ExampleA"}}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestKeepLeavesWhatListedTestsReach(t *testing.T) {
	files := inner(`import ("net/http"; "` + LauncherPath + `"; . "os"; "math/rand/v2")
		func TestAll(t *testing.T) { gotest.Run(t) }; func TestMain(*testing.M) {}
		func TestUnlisted(*testing.T) {
			serve()
		}
		func serve() { http.Get(Args[0]) }
		func BenchmarkA(*testing.B) { rand.N(1) }
		func TestA(*testing.T) { http := struct{ Get int }{}; helper(http.Get) }
		func helper(int) { rand.N(2) }`)
	text := compile(t, pkg.Keep(slices.Concat(files, file("b_test.go", "package p; func Example() {}")), []string{"TestA"}))
	if !strings.Contains(text, "TestMain") || strings.Count(text, "\n") != strings.Count(files[0].Text, "\n")+1 {
		t.Errorf("TestMain is gone, or a line has moved:\n%s", text)
	}
}

func TestAvoidLeavesEveryNameToTheStudent(t *testing.T) {
	work := file("p.go", `package p
		type Account struct{ total string }
		func (Account) Len() string { return "" }
		var worker, mock, Name, rand, Peek, limit = "", "", "", "", "", min(1.5, 2)`)
	tests := slices.Concat(
		inner(`import "math/rand/v2"
			const limit, Name = 2, 3
			type mock struct{ worker int }
			type outer struct{ mock }
			func worker(limit int) int { return rand.N(limit) }
			func min(a, b int) int { return a }
			func Peek() int { return 0 }
			func (Account) total() int { return 0 }
			func (Account) Len() int { return 0 }
			var _ interface{ total() int } = Account{}
			func TestA(t *testing.T) {
				o := outer{mock: mock{worker: worker(limit)}}
				_ = testing.T{Name: t.Name}
				_ = map[int]int{limit: min(o.mock.worker, Name) + Account{}.total() + Account{}.Len() + t.Len()}
			}`),
		file("x_test.go", `package p_test; import "course/p"; func worker() int { return p.Peek() }`))
	compile(t, work, pkg.Avoid(tests, work))
}

func TestMergeSharesWhatIsRepeatedAndRenamesWhatDiffers(t *testing.T) {
	const common = `type mock int
		func (mock) String() string { return "" }
		func TestMain(*testing.M) {}
		func fill() [size]mock { return [size]mock{} }
		`
	visible := inner(common + `const size = 2
		func rand() {}
		func use(mock) {}
		func TestA(*testing.T) { var _ [2]mock = fill() }`)
	hidden := inner(`import "math/rand/v2"` + "\n" + common + `const size = 3
		func TestA(*testing.T) { var m [3]mock = fill(); use(m[rand.N(3)]) }`)
	merged, renamed, err := pkg.Merge(visible, hidden)
	if err != nil {
		t.Fatal(err)
	}
	text := compile(t, pkg.Code, visible, merged)
	if merged[0].Name != "hidden_p_test.go" || renamed["TestA"] != "TestA_hidden" || !strings.Contains(text, "func TestA_hidden(") {
		t.Errorf("the file is %s, and the tests %v:\n%s", merged[0].Name, renamed, text)
	}
	if _, _, err := pkg.Merge(visible, inner("func TestMain(*testing.M) { println() }")); err == nil {
		t.Error("two different TestMains were let through")
	}
}
