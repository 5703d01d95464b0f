// Package tests fits an exercise's ordinary Go tests to the code that they judge.
// The visible tests, the hidden tests and the student's files were each written
// without sight of some other, and yet must compile as one package.
package tests

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/synclab/grader/internal/course/edit"
	"example.com/synclab/grader/internal/suite"
)

// LauncherPath is the import path of the package that grades from `go test`.
const LauncherPath = suite.KitPath + "/gotest"

// Index names the functions of some test files that `go test` would run.
type Index struct {
	// Tests are the ordinary tests, and Launchers those that call gotest.Run.
	Tests, Launchers []string
	// Others are the examples and fuzz tests.
	Others []string
	// HasMain says that there is a TestMain, which runs whichever tests are chosen.
	HasMain bool
}

// List indexes the files. In spite of a syntax error it returns what it can.
func List(sources []suite.File) (index Index, err error) {
	for _, source := range sources {
		f, syntaxErr := edit.Parse(token.NewFileSet(), source)
		if err == nil {
			err = syntaxErr
		}
		for _, decl := range f.Syntax.Decls {
			switch name := funcName(decl); {
			case launches(f, decl):
				index.Launchers = append(index.Launchers, name)
			case isTest(decl):
				index.Tests = append(index.Tests, name)
			case isTestMain(decl):
				index.HasMain = true
			case hasPrefix(name, "Example"), hasPrefix(name, "Fuzz"):
				index.Others = append(index.Others, name)
			}
		}
	}
	return index, err
}

// funcName is "" for a method, and for all that is no function.
func funcName(decl ast.Decl) string {
	if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil {
		return fn.Name.Name
	}
	return ""
}

// hasPrefix follows the go command, for which Testify is no test.
func hasPrefix(name, prefix string) bool {
	rest, ok := strings.CutPrefix(name, prefix)
	next, _ := utf8.DecodeRuneInString(rest)
	return ok && !unicode.IsLower(next)
}

// isTest also holds for a TestMain that takes a *testing.T, as in the go command.
func isTest(decl ast.Decl) bool { return hasPrefix(funcName(decl), "Test") && takes(decl, "T") }

func isTestMain(decl ast.Decl) bool { return funcName(decl) == "TestMain" && takes(decl, "M") }

// takes reports whether a function's one parameter points to the named type of package testing.
func takes(decl ast.Decl, typeName string) bool {
	params := decl.(*ast.FuncDecl).Type.Params
	if params.NumFields() != 1 {
		return false
	}
	pointer, ok := params.List[0].Type.(*ast.StarExpr)
	if !ok {
		return false
	}
	switch t := pointer.X.(type) {
	case *ast.SelectorExpr:
		return t.Sel.Name == typeName
	case *ast.Ident:
		return t.Name == typeName
	}
	return false
}

// launches reports whether decl is a function that mentions gotest.Run.
func launches(f *edit.File, decl ast.Decl) bool {
	i := slices.IndexFunc(f.Syntax.Imports, func(spec *ast.ImportSpec) bool { return edit.ImportPath(spec) == LauncherPath })
	if i < 0 || funcName(decl) == "" {
		return false
	}
	run := strings.TrimPrefix(edit.ImportName(f.Syntax.Imports[i])+".Run", "..")
	found := false
	ast.Inspect(decl, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.SelectorExpr, *ast.Ident:
			found = found || f.Source(n) == run
			return false
		}
		return true
	})
	return found
}

// Launcher gives a test file that grades the package from `go test`. It has no name in common with the other tests.
func Launcher(packageName string, others []suite.File) suite.File {
	file, test := "synclab", "TestSynclab"
	for slices.ContainsFunc(others, func(f suite.File) bool { return f.Name == file+"_test.go" || strings.Contains(f.Text, test+"(") }) {
		file += "_grade"
		test += "Grade"
	}
	return suite.File{Name: file + "_test.go", Text: fmt.Sprintf(`package %[1]s_test

import (
	"testing"

	%[2]q
)

// %[3]s grades the exercise, with a subtest for each criterion.
func %[3]s(t *testing.T) { gotest.Run(t) }
`, packageName, LauncherPath, test)}
}

// Package is the course's side of the package under test.
type Package struct {
	Path string
	// Code is the stub and the given files. It only serves to tell what the tests' names refer to.
	Code []suite.File
}

// resolve returns the tests alone. Their declarations count before those of the context.
func (p Package) resolve(tests, context []suite.File) []*edit.File {
	return edit.Resolve(p.Path, slices.Concat(tests, context, p.Code))[:len(tests)]
}

// Split parts the tests within the package from the external ones.
func Split(files []suite.File) (inner, external []suite.File) {
	in, out := split(parse(files))
	return edit.Results(in), edit.Results(out)
}

func split(files []*edit.File) (inner, external []*edit.File) {
	for _, f := range files {
		if f.External() {
			external = append(external, f)
		} else {
			inner = append(inner, f)
		}
	}
	return inner, external
}

func parse(sources []suite.File) []*edit.File {
	var files []*edit.File
	for _, source := range sources {
		f, _ := edit.Parse(token.NewFileSet(), source) // List or the loader reports syntax errors
		files = append(files, f)
	}
	return files
}
