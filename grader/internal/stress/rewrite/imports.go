package rewrite

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// ShimPath is where rewritten code finds package yield and the stand-ins for other packages.
const ShimPath = suite.KitPath + "/shim"

// comparisons is the module of go-cmp, which the scratch module can't download.
const comparisons = "github.com/google/go-cmp/"

// The standard packages that have a stand-in. Changing the import covers every
// spelling of a call: renamed, dot-imported or through a function value.
var (
	clocked = []string{"context", "time"}
	shimmed = append([]string{"fmt", "log", "os", "runtime", "testing", "testing/synctest"}, clocked...)
)

// Scenarios returns scenario code that lives by the harness's clock.
func Scenarios(files []suite.File) []suite.File { return redirected(files, clocked) }

// AsWritten returns a package with only the changes that it needs to compile in the scratch module.
func AsWritten(files []suite.File) []suite.File { return redirected(files, nil) }

func redirected(files []suite.File, standard []string) []suite.File {
	files = slices.Clone(files)
	for i, f := range files {
		fset := token.NewFileSet()
		tree, err := parser.ParseFile(fset, f.Name, f.Text, parser.ImportsOnly|parser.SkipObjectResolution)
		if err != nil {
			continue // the compiler will say so
		}
		w := &writer{source: f, file: fset.File(tree.Package)}
		w.rewriteHead(tree, standard)
		files[i].Text = w.apply()
	}
	return files
}

// rewriteHead makes the package one that can be imported, and points its imports
// of go-cmp and of the standard packages in the list at their stand-ins.
func (w *writer) rewriteHead(tree *ast.File, standard []string) {
	if tree.Name.Name == "main" {
		w.replace(tree.Name.Pos(), tree.Name.End(), "program")
	}
	for _, spec := range tree.Imports {
		path := importPath(spec)
		exercise, ok := strings.CutPrefix(path, suite.Module+"/exercises/")
		if ok && !strings.Contains(exercise, "/") && spec.Name == nil && tree.Name.Name == "main"+suite.ExternalSuffix {
			w.insert(spec.Pos(), "main ")
		}
		if within, ok := strings.CutPrefix(path, comparisons); ok || slices.Contains(standard, path) {
			w.replace(spec.Path.Pos(), spec.Path.End(), strconv.Quote(ShimPath+"/"+within))
		}
	}
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
	return path
}
