package stress_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"testing"
)

// A member that a stand-in lacks would turn good work into a grader error, or leave tests unjudged.
func TestStandInsAreComplete(t *testing.T) {
	// These serve the go command's own main function.
	internal := regexp.MustCompile(`^testing\.(Internal|Main|Run|Cover$|CoverBlock|RegisterCover)`)
	for _, path := range []string{"context", "fmt", "log", "os", "runtime", "sync", "testing", "testing/synctest", "time"} {
		original, err := importer.Default().Import(path)
		if err != nil {
			t.Fatal(err)
		}
		fset := token.NewFileSet()
		var files []*ast.File
		names, _ := filepath.Glob("runtime/shim/" + path + "/*.go")
		for _, name := range names {
			file, err := parser.ParseFile(fset, name, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			files = append(files, file)
		}
		// Only its names matter, so its imports are left unresolved.
		standIn, _ := (&types.Config{Error: func(error) {}}).Check(path, fset, files, nil)
		for _, name := range original.Scope().Names() {
			if token.IsExported(name) && !internal.MatchString(path+"."+name) && standIn.Scope().Lookup(name) == nil {
				t.Errorf("the stand-in lacks %s.%s", path, name)
			}
		}
	}
}
