package course

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/course/edit"
	"example.com/synclab/grader/internal/submission/vocabulary"
	"example.com/synclab/grader/internal/suite"
)

// An assignment that was written for another module keeps its package's name and its imports.

func (e *Exercise) importPath() string { return path.Join(suite.Module, e.Dir()) }

// packageClause is "" for a file that has none.
func packageClause(f suite.File) string {
	file, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.PackageClauseOnly)
	if err != nil {
		return ""
	}
	return file.Name.Name
}

// packageName prefers the folder's name, if any file has it: the stub may be a working copy with a slip in it.
func (e *Exercise) packageName(testFiles []suite.File) string {
	var names []string
	for _, f := range slices.Concat(e.Given, testFiles, e.Stub) {
		if name := strings.TrimSuffix(packageClause(f), suite.ExternalSuffix); name != "" {
			names = append(names, name)
		}
	}
	if len(names) == 0 || slices.Contains(names, e.Name) {
		return e.Name
	}
	return names[0]
}

var moduleDirective = regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`)

// readFormerPath notes the module's path, if the exercise came with a go.mod.
func (e *Exercise) readFormerPath() {
	text, _ := fs.ReadFile(e.Course.FS, path.Join(e.providedDir(), "go.mod")) // most have none
	if match := moduleDirective.FindSubmatch(text); match != nil {
		e.formerPath = string(match[1])
	}
}

// Relocate points the files' imports of the exercise and of its given folders, by whatever former path, at their places in the course.
func (e *Exercise) Relocate(files []suite.File) []suite.File {
	files = slices.Clone(files)
	for i, f := range files {
		syntax, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.ImportsOnly)
		if err != nil {
			continue // the loader reports it
		}
		file := edit.File{File: f, Syntax: syntax}
		for _, spec := range syntax.Imports {
			if to, name := e.relocated(edit.ImportPath(spec), syntax.Name.Name != e.Package); to != "" {
				file.Replace(spec.Path, importText(spec, to, name))
			}
		}
		files[i] = file.Result()
	}
	return files
}

// importText spells out the package's name where the path doesn't end in it.
func importText(spec *ast.ImportSpec, importPath, name string) string {
	if spec.Name == nil && name != path.Base(importPath) {
		return name + " " + strconv.Quote(importPath)
	}
	return strconv.Quote(importPath)
}

// relocated gives the path and name of the package that an import means, if it is one of the exercise's.
// Only a file outside the exercise's own package can mean that.
func (e *Exercise) relocated(importPath string, outside bool) (to, name string) {
	if vocabulary.IsLibrary(importPath) {
		return "", ""
	}
	for _, p := range e.GivenPackages {
		folder := strings.TrimPrefix(p.Path, e.importPath())
		if strings.HasSuffix("/"+importPath, folder) && len(p.Path) > len(to) {
			to, name = p.Path, packageClause(p.Files[0])
		}
	}
	namesSelf := importPath == e.formerPath || slices.Contains([]string{e.Name, e.Package, "."}, path.Base(importPath))
	if outside && (importPath == e.formerPath || to == "" && namesSelf) {
		return e.importPath(), e.Package
	}
	return to, name
}

// importableMain stands in for the name main, since the compiler lets nothing import a program.
const importableMain = "main_"

// makeImportable renames package main, unless the student's files are in another package, which the loader reports.
func makeImportable(t *suite.Target) {
	if t.PackageName != "main" || slices.ContainsFunc(t.Submission.Files, func(f suite.File) bool { return packageClause(f) != "main" }) {
		return
	}
	t.PackageName = importableMain
	groups := []*[]suite.File{&t.Submission.Files, &t.Given, &t.Tests, &t.ExternalTests}
	for _, files := range groups {
		*files = slices.Clone(*files)
		for i, f := range *files {
			if syntax, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.PackageClauseOnly); err == nil {
				file := edit.File{File: f, Syntax: syntax}
				file.Replace(syntax.Name, strings.Replace(syntax.Name.Name, "main", importableMain, 1))
				(*files)[i] = file.Result()
			}
		}
	}
}

// withoutDemo takes out of the given files a func main that nothing mentions. Like a student's, it may use anything.
func (e *Exercise) withoutDemo(others []suite.File) []suite.File {
	if e.Package != "main" || slices.ContainsFunc(others, mentionsMain) {
		return e.Given
	}
	files := edit.Resolve(e.importPath(), e.Given)
	for _, f := range files {
		f.Remove(func(decl ast.Decl) bool { return slices.Contains(edit.Declared(decl), "main") })
	}
	if rest := edit.Results(files); !slices.ContainsFunc(rest, mentionsMain) {
		return rest
	}
	return e.Given
}

func mentionsMain(f suite.File) bool {
	file, _ := edit.Parse(token.NewFileSet(), f) // what can't be parsed is never run
	for n := range ast.Preorder(file.Syntax) {
		if id, ok := n.(*ast.Ident); ok && id.Name == "main" && id != file.Syntax.Name {
			return true
		}
	}
	return false
}
