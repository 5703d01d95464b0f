package tests

import (
	"go/ast"
	"slices"

	"example.com/synclab/grader/internal/course/edit"
	"example.com/synclab/grader/internal/suite"
)

// Keep takes out of the test files the launchers, and every function that the named
// tests can't reach. So a benchmark, or a test that earns no points, may use anything.
func (p Package) Keep(sources []suite.File, names []string) []suite.File {
	files := p.resolve(sources, nil)
	wanted := edit.Names{}
	kept := map[ast.Decl]bool{}
	for grown := true; grown; {
		grown = false
		for _, f := range files {
			for _, decl := range f.Syntax.Decls {
				name := funcName(decl)
				isRoot := name == "" || name == "init" || isTestMain(decl) || slices.Contains(names, name)
				if kept[decl] || !isRoot && !wanted[name] || launches(f, decl) {
					continue
				}
				kept[decl], grown = true, true
				for _, m := range f.Mentions(decl) {
					wanted[m.Name] = wanted[m.Name] || m.Global() || m.Object == nil
				}
			}
		}
	}
	return remove(files, func(decl ast.Decl) bool { return !kept[decl] })
}

// remove takes out declarations, and the files that are then empty.
func remove(files []*edit.File, unwanted func(ast.Decl) bool) []suite.File {
	var left []suite.File
	for _, f := range files {
		if f.Remove(unwanted) {
			left = append(left, f.Result())
		}
	}
	return left
}
