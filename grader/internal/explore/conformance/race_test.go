package conformance

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// outOfScope matches what needs cgo, unsafe, reflect, I/O, the garbage collector's
// hooks or the run time's internals, and what Go itself skips.
var outOfScope = regexp.MustCompile(`\b(unsafe|reflect|exec|net|http|filepath|synctest)\.|\n\tt\.Skip\(|\bos\.(Create|Open|Pipe)|\bruntime\.(SetFinalizer|AddCleanup|RaceDisable)`)

// A declaration is one of the test package's, with the names that it mentions.
type declaration struct {
	text     string
	mentions []string
	imports  []string
}

// readDeclarations indexes a package's declarations by name, and its methods by their types' names.
func readDeclarations(t *testing.T, files []suite.File) map[string][]*declaration {
	index := map[string][]*declaration{}
	for _, f := range files {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, f.Name, f.Text, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		if file.Name.Name != "race_test" {
			continue
		}
		for _, decl := range file.Decls {
			d := &declaration{text: f.Text[fset.Position(decl.Pos()).Offset:fset.Position(decl.End()).Offset], mentions: identifiers(decl)}
			for _, spec := range file.Imports {
				p, _ := strconv.Unquote(spec.Path.Value)
				if regexp.MustCompile(`(?m)^[^/"\n]*\b` + path.Base(p) + `\.[A-Z]`).MatchString(d.text) {
					d.imports = append(d.imports, p)
				}
			}
			for _, name := range declaredNames(decl) {
				index[name] = append(index[name], d)
			}
		}
	}
	return index
}

func identifiers(node ast.Node) (names []string) {
	for n := range ast.Preorder(node) {
		if id, ok := n.(*ast.Ident); ok && id.Name != "_" {
			names = append(names, id.Name)
		}
	}
	return names
}

func declaredNames(decl ast.Decl) (names []string) {
	if fn, ok := decl.(*ast.FuncDecl); ok {
		if fn.Recv != nil {
			return identifiers(fn.Recv.List[0].Type)[:1]
		}
		return []string{fn.Name.Name}
	}
	for _, spec := range decl.(*ast.GenDecl).Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			names = append(names, spec.Name.Name)
		case *ast.ValueSpec:
			for _, id := range spec.Names {
				names = append(names, id.Name)
			}
		}
	}
	return names
}

// cutOut makes a program of one test and what it mentions.
func cutOut(index map[string][]*declaration, test string) suite.File {
	kept := slices.Clone(index[test])
	imports := map[string]bool{"testing": true}
	body := ""
	for i := 0; i < len(kept); i++ {
		body += kept[i].text + "\n"
		for _, p := range kept[i].imports {
			imports[p] = true
		}
		for _, name := range kept[i].mentions {
			for _, d := range index[name] {
				if !slices.Contains(kept, d) {
					kept = append(kept, d)
				}
			}
		}
	}
	text := "package main\n"
	for _, p := range slices.Sorted(maps.Keys(imports)) {
		text += fmt.Sprintf("import %q\n", p)
	}
	return suite.File{Name: "main.go", Text: text + body + "func main() { " + test + "(new(testing.T)) }\n"}
}

func TestRaceDetectorCases(t *testing.T) {
	index := readDeclarations(t, readPrograms(t, filepath.Join(goroot(t), "src", "runtime", "race", "testdata")))
	count := newTally(t)
	for _, test := range slices.Sorted(maps.Keys(index)) {
		racy := strings.HasPrefix(test, "TestRace")
		if !racy && !strings.HasPrefix(test, "TestNoRace") {
			continue
		}
		program := cutOut(index, test)
		if outOfScope.MatchString(program.Text) {
			count.leftOut++
			continue
		}
		count.run(test, program, func(o finding.Outcome) bool {
			return has(o, finding.Race) == racy && (racy || !has(o, finding.Unsupported))
		})
	}
}
