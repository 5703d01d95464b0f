package edit

import (
	"go/ast"
	"go/token"
	"slices"
)

// Remove takes out the declarations that are unwanted, and the imports that only
// they use. It reports whether any declaration but imports is left.
func (f *File) Remove(unwanted func(ast.Decl) bool) (anyLeft bool) {
	var kept, removed []Mention
	var imports []*ast.GenDecl
	for _, decl := range f.Syntax.Decls {
		switch group, ok := decl.(*ast.GenDecl); {
		case ok && group.Tok == token.IMPORT:
			imports = append(imports, group)
		case unwanted(decl):
			f.Blank(decl)
			removed = append(removed, f.Mentions(decl)...)
		default:
			kept = append(kept, f.Mentions(decl)...)
			anyLeft = true
		}
	}
	for _, group := range imports {
		for _, spec := range group.Specs {
			switch spec := spec.(*ast.ImportSpec); {
			case !usesImport(removed, spec) || usesImport(kept, spec):
			case group.Lparen.IsValid():
				f.Blank(spec)
			default:
				f.Blank(group)
			}
		}
	}
	return anyLeft
}

func usesImport(mentions []Mention, spec *ast.ImportSpec) bool {
	name := ImportName(spec)
	return slices.ContainsFunc(mentions, func(m Mention) bool {
		if name != "." {
			return m.Name == name && m.Imported()
		}
		return m.IsExported() && m.Global() && (m.Object == nil || m.Object.Pkg().Path() == ImportPath(spec))
	})
}
