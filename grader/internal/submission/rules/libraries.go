package rules

import (
	"fmt"
	"go/ast"
	"go/types"
	"regexp"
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
	"bytes", "cmp", "container/heap", "container/list", "container/ring", "errors", "iter", "log",
	"maps", "math", "math/bits", "math/rand", "math/rand/v2", "slices", "sort", "strconv", "strings", "unicode",
}

// A portion is the part of a package that needs no word in the rubric. Members go
// by name, as "Name" or "Type.Method", so that one that the models lack is judged too.
type portion struct {
	has   func(member string) bool
	limit string // says what that is
}

var portions = map[string]portion{
	"runtime": {only(`Gosched`), "of runtime, only Gosched may be used"},
	"os":      {only(`Stdout|Stderr|File|File\.(Write|WriteString|Sync)`), "of os, only Stdout and Stderr may be used, to print to"},
	"fmt":     {allBut(`(S|Ss|Fs)can.*`), "fmt may be used to print and format, but not to scan"},
	"io":      {allBut(`Pipe.*`), "a pipe synchronizes goroutines, as a channel does"},
	"time":    {allBut(`LoadLocation.*`), "it reads the machine's time zones; use time.FixedZone"},
}

// isTimer tells the members of package time that come with channels.
var isTimer = only(`After|AfterFunc|Tick|NewTimer|NewTicker|(Timer|Ticker)(\..*)?`)

// isLocker tells the members of package sync that only describe a lock, and so are free.
var isLocker = only(`Locker(\..*)?`)

func only(pattern string) func(member string) bool {
	return regexp.MustCompile(`^(` + pattern + `)$`).MatchString
}

func allBut(pattern string) func(member string) bool {
	excluded := only(pattern)
	return func(member string) bool { return !excluded(member) }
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

// checkImports reports the packages of which nothing may be used. Members of the others are judged where they are used.
func checkImports(p *load.Program, policy Policy) []result.Problem {
	var problems []result.Problem
	for _, f := range p.Subject.Written() {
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
	if slices.Contains(policy.Given, path) {
		return ""
	}
	if family, ok := families[path]; ok {
		if spec.Name == nil || spec.Name.Name != "_" || policy.permits(use{word: family.name, passive: true}) {
			return ""
		}
		return policy.explain(use{what: "package " + path, word: family.name})
	}
	if policy.allows(path) {
		return ""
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
