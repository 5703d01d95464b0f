package grader

import (
	"go/ast"
	"go/types"

	"example.com/synclab/grader/internal/submission/load"
)

// twinFiles finds two files of which one looks like a copy of the other: both
// declare more than half of the types and functions of the smaller. The one with the
// shorter name comes first. Without such a pair, both names are empty.
func twinFiles(p *load.Program) (original, duplicate string) {
	files := p.Subject.Files
	for i, a := range files {
		for _, b := range files[:i] {
			if !mostlyShared(declaredNames(a), declaredNames(b)) {
				continue
			}
			first, second := p.Position(a.Package).File, p.Position(b.Package).File
			if len(first) > len(second) {
				return second, first
			}
			return first, second
		}
	}
	return "", ""
}

func mostlyShared(a, b map[string]bool) bool {
	shared := 0
	for name := range a {
		if b[name] {
			shared++
		}
	}
	return 2*shared > min(len(a), len(b))
}

// declaredNames lists a file's types and functions, and its methods with their receivers.
func declaredNames(file *ast.File) map[string]bool {
	names := map[string]bool{}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			receiver := ""
			if decl.Recv.NumFields() > 0 {
				receiver = types.ExprString(decl.Recv.List[0].Type) + "."
			}
			names[receiver+decl.Name.Name] = true
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if spec, ok := spec.(*ast.TypeSpec); ok {
					names[spec.Name.Name] = true
				}
			}
		}
	}
	delete(names, "init") // which every file may have
	return names
}
