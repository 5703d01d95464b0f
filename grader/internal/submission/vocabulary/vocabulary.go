// Package vocabulary holds the words in which a rubric allows, denies and needs
// primitives. Rubrics are checked against it, and package rules applies it, so
// that reading a course needs no model of the standard library.
package vocabulary

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// The words for constructs of the language.
const (
	Channels = "channels"
	Go       = "go"
)

// The words for libraries that mean more than leave to import them.
const (
	Context = "context"
	Time    = "time"
	Sleep   = "time.Sleep"
)

// fixedWords holds every word but prim's and the libraries', with how messages put it if not as it stands.
var fixedWords = map[string]string{
	"atomic": "sync/atomic", "atomic.load": "atomic loads", "atomic.store": "atomic stores",
	"atomic.swap": "atomic swap", "atomic.cas": "atomic compare-and-swap",
	"atomic.add": "atomic add", "atomic.and": "atomic and", "atomic.or": "atomic or",
	"sync": "", "sync.Mutex": "", "sync.RWMutex": "", "sync.Cond": "", "sync.WaitGroup": "",
	"sync.Once": "", "sync.Map": "", "sync.Pool": "",
	"prim": "", Channels: "", Go: "go statements", Sleep: "",
}

// Words returns every word, sorted. A library that can be modelled goes by its
// import path. For the prim package in kit there is a word for
// each type (which includes its constructors, constants and methods), each
// method, as "prim.Semaphore.Wait", and each other function.
func Words(kit fs.FS) []string {
	var words []string
	for w := range fixedWords {
		words = append(words, w)
	}
	for _, library := range Libraries {
		words = append(words, Canonical(library))
	}
	scope := declarations(kit).Scope()
	for _, name := range scope.Names() {
		if !ast.IsExported(name) {
			continue
		}
		obj := scope.Lookup(name)
		words = append(words, Prim(obj))
		if named, ok := obj.Type().(*types.Named); ok && named.Obj() == obj {
			for m := range named.Methods() {
				if m.Exported() {
					words = append(words, Prim(m))
				}
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// declarations type-checks prim without its imports. The errors that follow do
// no harm, since a word depends only on prim's own names. A kit without prim
// gives an empty package.
func declarations(kit fs.FS) *types.Package {
	fset := token.NewFileSet()
	var files []*ast.File
	names, _ := fs.Glob(kit, "prim/*.go") // fails only for a malformed pattern
	for _, name := range names {
		text, err := fs.ReadFile(kit, name)
		if err != nil || strings.HasSuffix(name, "_test.go") {
			continue
		}
		if file, err := parser.ParseFile(fset, name, text, parser.SkipObjectResolution); err == nil {
			files = append(files, file)
		}
	}
	config := types.Config{IgnoreFuncBodies: true, Error: func(error) {}}
	pkg, _ := config.Check(suite.PrimPath, fset, files, nil)
	return pkg
}

// Phrases puts words into English: "atomic loads and atomic stores".
func Phrases(words []string, conjunction string) string {
	list := slices.Clone(words)
	for i, w := range list {
		if phrase := fixedWords[w]; phrase != "" {
			list[i] = phrase
		}
	}
	last := len(list) - 1
	if last < 1 {
		return strings.Join(list, "")
	}
	return strings.Join(list[:last], ", ") + " " + conjunction + " " + list[last]
}
