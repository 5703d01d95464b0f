package rules

import (
	"go/ast"
	"go/types"
	"io/fs"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

const (
	wordChannels = "channels"
	wordGo       = "go"
)

// fixedWords holds every word but prim's, with how messages put it if not as it stands.
var fixedWords = map[string]string{
	"atomic": "sync/atomic", "atomic.load": "atomic loads", "atomic.store": "atomic stores",
	"atomic.swap": "atomic swap", "atomic.cas": "atomic compare-and-swap",
	"atomic.add": "atomic add", "atomic.and": "atomic and", "atomic.or": "atomic or",
	"sync": "", "sync.Mutex": "", "sync.RWMutex": "", "sync.Cond": "", "sync.WaitGroup": "",
	"sync.Once": "", "sync.Map": "", "sync.Pool": "",
	"prim": "", wordChannels: "", wordGo: "go statements",
}

// Vocabulary is the words that a Policy may hold, sorted.
type Vocabulary []string

// Valid reports whether a Policy may hold the word.
func (v Vocabulary) Valid(word string) bool { return slices.Contains(v, word) }

// Words returns the vocabulary. For the prim package in kit it has a word for
// each type (which includes its constructors, constants and methods), each
// method, as "prim.Semaphore.Wait", and each other function.
func Words(kit fs.FS) Vocabulary {
	var words Vocabulary
	for w := range fixedWords {
		words = append(words, w)
	}
	source := suite.File{Name: "main.go", Text: `package main; import _ "` + suite.PrimPath + `"; func main() {}`}
	p, _ := load.Main(suite.Package{Files: []suite.File{source}}, kit) // a kit without prim adds no words
	for _, pkg := range p.Packages {
		if pkg.Types.Path() != suite.PrimPath {
			continue
		}
		for _, name := range pkg.Types.Scope().Names() {
			if !ast.IsExported(name) {
				continue
			}
			obj := pkg.Types.Scope().Lookup(name)
			words = append(words, primWord(obj))
			if named, ok := obj.Type().(*types.Named); ok && named.Obj() == obj {
				for m := range named.Methods() {
					if m.Exported() {
						words = append(words, primWord(m))
					}
				}
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// phrases puts words into English: "atomic loads and atomic stores".
func phrases(words []string, conjunction string) string {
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

// namedIn returns the name of the type t or *t, if pkg declares it.
func namedIn(pkg *types.Package, t types.Type) string {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		t = p.Elem()
	}
	if n, ok := types.Unalias(t).(*types.Named); ok && n.Obj().Pkg() == pkg {
		return n.Obj().Name()
	}
	return ""
}

// receiver returns the name of a method's type, or "" for anything else.
func receiver(obj types.Object) string {
	if fn, ok := obj.(*types.Func); ok && fn.Signature().Recv() != nil {
		return namedIn(obj.Pkg(), fn.Signature().Recv().Type())
	}
	return ""
}

func primWord(obj types.Object) string {
	if recv := receiver(obj); recv != "" {
		return "prim." + recv + "." + obj.Name()
	}
	t := obj.Type()
	if fn, ok := obj.(*types.Func); ok && strings.HasPrefix(fn.Name(), "New") && fn.Signature().Results().Len() > 0 {
		t = fn.Signature().Results().At(0).Type()
	}
	if owner := namedIn(obj.Pkg(), t); ast.IsExported(owner) {
		return "prim." + owner
	}
	return "prim." + obj.Name()
}

var atomicOperations = map[string]string{
	"Load": "load", "Store": "store", "Swap": "swap", "CompareAndSwap": "cas", "Add": "add", "And": "and", "Or": "or",
}

func atomicWord(obj types.Object) string {
	for prefix, operation := range atomicOperations {
		if strings.HasPrefix(obj.Name(), prefix) {
			return "atomic." + operation
		}
	}
	return "atomic"
}

func syncWord(obj types.Object) string {
	name := obj.Name()
	if recv := receiver(obj); recv != "" {
		name = recv
	}
	switch {
	case name == "Locker":
		return "sync"
	case strings.HasPrefix(name, "Once"):
		return "sync.Once"
	}
	return "sync." + strings.TrimPrefix(name, "New")
}
