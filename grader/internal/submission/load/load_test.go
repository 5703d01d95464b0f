package load

import (
	"go/types"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

const lockPath = suite.Module + "/exercises/lock"

const goodLock = `package lock
import ("runtime"; "sync/atomic"; "example.com/synclab/grader/prim")
var _ prim.Semaphore
type Lock struct{ held atomic.Bool }
func (l *Lock) Lock() { for l.held.Swap(true) { runtime.Gosched() } }
`

func target(submission string) suite.Target {
	file := func(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text)} }
	return suite.Target{
		Name:       "lock",
		Submission: suite.Package{Path: lockPath, Files: []suite.File{{Name: "lock.go", Text: submission}}},
		Packages: []suite.Package{{Path: lockPath + "/scenarios", Files: []suite.File{{Name: "s.go", Text: `package scenarios
import ("example.com/synclab/exercises/lock"; "example.com/synclab/grader/scenarios/locks")
func Contend() { locks.Run(new(lock.Lock).Lock) }`}}}},
		Kit: fstest.MapFS{
			"prim/prim.go":             file(`package prim; import "example.com/synclab/grader/internal/stress/runtime/sim"; type Semaphore sim.Semaphore`),
			"prim/prim_test.go":        file(`not Go`),
			"scenarios/locks/locks.go": file(`package locks; import "example.com/synclab/grader/check"; func Run(f func()) { check.Setup(f) }`),
		},
	}
}

// buildSSA shows that the program is what go/ssa needs, with dependencies first.
func buildSSA(t *testing.T, p *Program) {
	t.Helper()
	prog := ssa.NewProgram(p.Fset, ssa.InstantiateGenerics|ssa.BuildSerially)
	prog.CreatePackage(types.Unsafe, nil, nil, true)
	for _, pkg := range p.Packages {
		for _, dep := range pkg.Types.Imports() {
			if prog.Package(dep) == nil {
				t.Fatalf("%s comes before its import %s", pkg.Types.Path(), dep.Path())
			}
		}
		prog.CreatePackage(pkg.Types, pkg.Files, pkg.Info, true)
	}
	prog.Build()
}

func TestCheckLoadsOnlyWhatIsImported(t *testing.T) {
	withoutGoroot(t)
	p, errs := Check(target(goodLock))
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	buildSSA(t, p)
	got := map[string]Role{}
	for _, pkg := range p.Packages {
		got[strings.TrimPrefix(pkg.Types.Path(), suite.Module+"/")] = pkg.Role
	}
	want := map[string]Role{
		"exercises/lock": Subject, "exercises/lock/scenarios": Scenario, "grader/scenarios/locks": Scenario,
		"grader/check": System, "grader/prim": System, "grader/internal/stress/runtime/sim": System, "synclab/vm": System,
		"runtime": System, "sync/atomic": System, "fmt": Library,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestErrors(t *testing.T) {
	tests := []struct {
		name, text string
		want       Error // its message is a part of the real one
	}{
		{"syntax", "package lock\nfunc f() {\nwhile (true) {}\n}", Error{finding.Position{File: "lock.go", Line: 3}, "syntax error", true}},
		{"empty", "", Error{finding.Position{File: "lock.go", Line: 1}, "syntax error", true}},
		{"package name", strings.Replace(goodLock, "lock", "main", 1), Error{finding.Position{File: "lock.go", Line: 1}, "must say package lock", true}},
		{"API", "package lock\ntype Lock struct{}", Error{finding.Position{File: "s.go", Line: 3}, "no field or method Lock", false}},
		{"no body", goodLock + "func f()", Error{finding.Position{File: "lock.go", Line: 6}, "missing function body", true}},
		{"line directive", goodLock + "//line x.go:70\nvar _ = /*line y.go:9*/ y", Error{finding.Position{File: "lock.go", Line: 7}, "undefined: y", true}},
		{"misspelt member", goodLock + "var _ = runtime.Goshed", Error{finding.Position{File: "lock.go", Line: 6}, "undefined: runtime.Goshed", true}},
		{"vm", `package lock; import _ "synclab/vm"`, Error{finding.Position{File: "lock.go", Line: 1}, "no such package", true}},
		{"sim", `package lock; import _ "` + suite.SimPath + `"`, Error{finding.Position{File: "lock.go", Line: 1}, "internal package", true}},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			p, errs := Check(target(tt.text))
			if p.Subject == nil || len(errs) != 1 {
				t.Fatalf("got subject %v and errors %v", p.Subject, errs)
			}
			if e := errs[0]; e.At != tt.want.At || e.InSubject != tt.want.InSubject || !strings.Contains(e.Message, tt.want.Message) {
				t.Errorf("got %#v, want %#v", e, tt.want)
			}
		})
	}
}

const beyondTheModels = `package main
import ("bufio"; "bytes"; "fmt"; "io"; "net/http"; "os"; "reflect"; "runtime"; "sync"; "testing"; "time"; "unicode")
func main() {
	var b bytes.Buffer
	var stats runtime.MemStats
	var _ testing.TB = new(testing.T)
	var _ io.ReadWriteCloser = os.Stdin
	var _ sync.Map
	runtime.ReadMemStats(&stats)
	fmt.Fscan(bufio.NewReader(&b), &stats.Alloc)
	r, err := http.Get(time.Now().AddDate(1, 0, 0).Month().String())
	fmt.Println(r.Header.Get("a"), err == io.ErrUnexpectedEOF, reflect.TypeFor[int]().Kind(), unicode.Is(unicode.Scripts["Han"], 'x'))
}`

func TestGorootFillsTheGaps(t *testing.T) {
	if Goroot() == "" {
		t.Skip("there is no Go installation")
	}
	p, errs := Main(program(beyondTheModels), nil)
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	buildSSA(t, p)
	roles, unset := map[string]Role{}, map[string]bool{}
	for _, pkg := range p.Packages {
		roles[pkg.Types.Path()] = pkg.Role
		for v := range pkg.Unset {
			unset[v.Pkg().Name()+"."+v.Name()] = true
		}
	}
	if roles["bytes"] != Library || roles["net/http"] != Declared || roles["time"] != System {
		t.Errorf("wrong roles: %v", roles)
	}
	if unset["os.Stdin"] || !unset["unicode.Scripts"] || unset["io.ErrUnexpectedEOF"] {
		t.Errorf("wrong variables without a value: %v", unset)
	}
	_, errs = Main(program(`package main; import "os"; func main() { os.Open(1) }`), nil)
	if len(errs) != 1 || !strings.Contains(errs[0].Message, "as string value in argument to os.Open") {
		t.Errorf("a wrong call of a declared function gave %v", errs)
	}
}

func TestGapWithoutGoroot(t *testing.T) {
	withoutGoroot(t)
	_, errs := Main(program(`package main; import "bufio"; func main() { _ = bufio.MaxScanTokenSize }`), nil)
	if len(errs) != 1 || !strings.Contains(errs[0].Message, "bufio (synclab has no model of it)") {
		t.Errorf("got %v", errs)
	}
}

func BenchmarkCheck(b *testing.B) {
	t := target(goodLock)
	for b.Loop() {
		if _, errs := Check(t); len(errs) > 0 {
			b.Fatal(errs)
		}
	}
}
