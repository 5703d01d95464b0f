package load

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/synclab/grader/internal/suite"
)

// TestMainPath is the package that the loader writes to run tests, as the go command writes a main package.
const TestMainPath = "synclab/testmain"

const testMain = "TestMain"

// TestNames lists the Test functions of a checkout, in the order in which `go test` runs them.
func (c Checkout) TestNames() (names []string) {
	files := slices.Concat(c.Tests, c.ExternalTests)
	if c.UseModel {
		files = c.ExternalTests
	}
	for _, f := range files {
		file, _ := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.SkipObjectResolution) // loading reports any error
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && isTest(fn) && !slices.Contains(names, fn.Name.Name) {
				names = append(names, fn.Name.Name)
			}
		}
	}
	return names
}

func isTest(fn *ast.FuncDecl) bool {
	rest, ok := strings.CutPrefix(fn.Name.Name, "Test")
	first, _ := utf8.DecodeRuneInString(rest)
	return ok && fn.Recv == nil && !unicode.IsLower(first) && !isTestMain(fn)
}

// isTestMain tells func TestMain(*testing.M) from a test of that name.
func isTestMain(fn *ast.FuncDecl) bool {
	if fn.Name.Name != testMain || fn.Recv != nil {
		return false
	}
	for n := range ast.Preorder(fn.Type) {
		if id, ok := n.(*ast.Ident); ok && id.Name == "M" {
			return true
		}
	}
	return false
}

// openTestMain writes a function for each test, which runs that test alone, under any TestMain.
func (l *loader) openTestMain() *unit {
	var text strings.Builder
	imported := map[string]bool{}
	qualify := func(name string, fits func(*ast.FuncDecl) bool) string {
		for _, suffix := range []string{"", suite.ExternalSuffix} {
			u, alias := l.units[l.subject.Path+suffix], "subject"+suffix
			if u == nil || !declaresInTests(l.program.Fset, u, name, fits) {
				continue
			}
			if !imported[alias] {
				fmt.Fprintf(&text, "import %s %q\n", alias, u.path)
			}
			imported[alias] = true
			return alias + "." + name
		}
		return ""
	}
	text.WriteString("package testmain\nimport \"testing\"\n")
	var functions strings.Builder
	wrapper := qualify(testMain, isTestMain)
	for _, name := range l.tests {
		test := qualify(name, isTest)
		if test == "" {
			l.errors = append(l.errors, Error{Message: "there is no test " + name})
			continue
		}
		list := fmt.Sprintf("[]testing.InternalTest{{Name: %q, F: %s}}", name, test)
		call := fmt.Sprintf("testing.RunTests(nil, %s)", list)
		if wrapper != "" {
			call = fmt.Sprintf("%s(testing.MainStart(nil, %s, nil, nil, nil))", wrapper, list)
		}
		fmt.Fprintf(&functions, "func %s() { %s }\n", name, call)
	}
	u := l.newUnit(TestMainPath, System)
	u.model = true
	l.addFile(u, "testmain.go", text.String()+functions.String())
	l.program.Tests = l.tests
	return u
}

func declaresInTests(fset *token.FileSet, u *unit, name string, fits func(*ast.FuncDecl) bool) bool {
	for _, file := range u.Files {
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if ok && fn.Name.Name == name && fits(fn) && strings.HasSuffix(fset.Position(fn.Pos()).Filename, "_test.go") {
				return true
			}
		}
	}
	return false
}
