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

// A member that the rules allow and a stand-in lacks would turn good work into a grader error.
func TestStandInsHaveAllThatTheRulesAllow(t *testing.T) {
	forbidden := regexp.MustCompile(`^(S|Ss|Fs)can|^LoadLocation`)
	for _, path := range []string{"fmt", "log", "time"} {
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
			if token.IsExported(name) && !forbidden.MatchString(name) && standIn.Scope().Lookup(name) == nil {
				t.Errorf("the stand-in lacks %s.%s", path, name)
			}
		}
	}
}
