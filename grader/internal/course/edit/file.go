// Package edit changes Go source in ways that move no line, so that a report
// on the changed code holds for the code as it was written.
package edit

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// File is a parsed file, and the changes that are to be made to it.
type File struct {
	suite.File
	Syntax *ast.File
	// Info says what the file's names refer to. It is nil until that is resolved, and may have gaps.
	Info *types.Info

	changes []change
}

// A change replaces the bytes from start up to end.
type change struct {
	start, end int
	text       string
}

// Parse returns the first syntax error, and in spite of it as much of the file as it can.
func Parse(fset *token.FileSet, f suite.File) (*File, error) {
	syntax, err := parser.ParseFile(fset, f.Name, f.Text, parser.SkipObjectResolution|parser.ParseComments)
	return &File{File: f, Syntax: syntax}, err
}

func (f *File) offset(pos token.Pos) int { return min(int(pos-f.Syntax.FileStart), len(f.Text)) }

// Source gives the text of a node, as it was written.
func (f *File) Source(n ast.Node) string { return f.Text[f.offset(n.Pos()):f.offset(n.End())] }

// Replace puts text, which is on one line, in the place of a node that is too.
func (f *File) Replace(n ast.Node, text string) {
	f.changes = append(f.changes, change{f.offset(n.Pos()), f.offset(n.End()), text})
}

// semicolon matches the separator after a declaration that shares its line with more code.
var semicolon = regexp.MustCompile(`^[ \t]*;`)

// Blank takes out a declaration, an import or a comment, and leaves its line ends.
func (f *File) Blank(n ast.Node) {
	start, end := f.offset(n.Pos()), f.offset(n.End())
	end += len(semicolon.FindString(f.Text[end:]))
	f.changes = append(f.changes, change{start, end, strings.Repeat("\n", strings.Count(f.Text[start:end], "\n"))})
}

// Result gives the file with its changes. Of two that overlap, only the outer is made.
func (f *File) Result() suite.File {
	slices.SortStableFunc(f.changes, func(a, b change) int { return cmp.Or(a.start-b.start, b.end-a.end) })
	var text strings.Builder
	done := 0
	for _, c := range f.changes {
		if c.start >= done {
			text.WriteString(f.Text[done:c.start] + c.text)
			done = c.end
		}
	}
	return suite.File{Name: f.Name, Text: text.String() + f.Text[done:]}
}

// Results gives the Result of each file.
func Results(files []*File) []suite.File {
	var results []suite.File
	for _, f := range files {
		results = append(results, f.Result())
	}
	return results
}

// ImportPath gives the path that spec imports.
func ImportPath(spec *ast.ImportSpec) string {
	importPath, _ := strconv.Unquote(spec.Path.Value) // the parser has reported a bad one
	return importPath
}

// ImportName gives what a file calls an import.
func ImportName(spec *ast.ImportSpec) string {
	if spec.Name != nil {
		return spec.Name.Name
	}
	return UsualName(ImportPath(spec))
}

var majorVersion = regexp.MustCompile(`[/.]v\d+$`)

// UsualName gives the name that a package has by convention.
func UsualName(importPath string) string {
	return strings.TrimPrefix(path.Base(majorVersion.ReplaceAllString(importPath, "")), "go-")
}
