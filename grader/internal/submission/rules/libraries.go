package rules

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/vocabulary"
	"example.com/synclab/grader/internal/suite"
)

// free lists the packages that every exercise may use whole. iter names the
// types that slices, maps and ranging over functions deal in.
var free = []string{
	"cmp", "container/heap", "container/list", "container/ring", "errors", "iter",
	"maps", "math", "math/bits", "slices", "sort", "strconv", "strings",
}

// A portion is the part of a package that every exercise may use.
type portion struct {
	has   func(obj types.Object) bool
	limit string // says what that is
}

var portions = map[string]portion{
	"runtime":      {named("Gosched"), "of runtime, only Gosched may be used"},
	"time":         {isSleepOrDuration, "of time, only Sleep and durations may be used"},
	"math/rand":    {isTopLevelRandom, "of math/rand, only the top-level functions such as Intn may be used"},
	"math/rand/v2": {isTopLevelRandom, "of math/rand/v2, only the top-level functions such as IntN may be used"},
	"log":          {named("Print", "Printf", "Println"), "of log, only Print, Printf and Println may be used"},
	"fmt": {
		named("Print", "Printf", "Println", "Sprint", "Sprintf", "Sprintln", "Errorf", "Stringer", "Stringer.String"),
		"of fmt, only Errorf and the Print and Sprint functions may be used",
	},
}

// A family is a package of primitives, which a Policy rules on.
type family struct {
	name string
	word func(types.Object) string
}

var families = map[string]family{
	"sync":         {"sync", vocabulary.Sync},
	"sync/atomic":  {"atomic", vocabulary.Atomic},
	suite.PrimPath: {"prim", vocabulary.Prim},
}

// memberName gives "Name" or "Type.Method".
func memberName(obj types.Object) string {
	if recv := vocabulary.Receiver(obj); recv != "" {
		return recv + "." + obj.Name()
	}
	return obj.Name()
}

func named(names ...string) func(types.Object) bool {
	return func(obj types.Object) bool { return slices.Contains(names, memberName(obj)) }
}

func isSleepOrDuration(obj types.Object) bool {
	return named("Sleep", "ParseDuration")(obj) || vocabulary.Receiver(obj) == "Duration" || vocabulary.NamedIn(obj.Pkg(), obj.Type()) == "Duration"
}

func isTopLevelRandom(obj types.Object) bool {
	_, isFunc := obj.(*types.Func)
	return isFunc && vocabulary.Receiver(obj) == "" && !strings.HasPrefix(obj.Name(), "New")
}

// checkImports reports the packages of which nothing may be used. Members of the others are judged where they are used.
func checkImports(p *load.Program, policy Policy) []result.Problem {
	var problems []result.Problem
	for _, f := range p.Subject.Files {
		for _, spec := range f.Imports {
			if message := judgeImport(spec, policy); message != "" {
				problems = append(problems, result.Problem{At: p.Position(spec.Pos()), Message: message})
			}
		}
	}
	return problems
}

func judgeImport(spec *ast.ImportSpec, policy Policy) string {
	path, err := strconv.Unquote(spec.Path.Value)
	if _, partly := portions[path]; err != nil || path == "" || partly || slices.Contains(free, path) {
		return ""
	}
	if family, ok := families[path]; ok {
		if spec.Name == nil || spec.Name.Name != "_" || policy.permits(use{word: family.name, passive: true}) {
			return ""
		}
		return policy.explain(use{what: "package " + path, word: family.name})
	}
	if path == "C" {
		return "cgo is not allowed: write the solution in Go alone"
	}
	message := fmt.Sprintf("package %s is not allowed: the exercise's README lists what may be imported", path)
	for known, family := range families {
		if path == family.name || strings.HasSuffix(path, "/"+family.name) {
			message = fmt.Sprintf("package %s is not allowed: did you mean %s?", path, known)
		}
	}
	return message
}
