package edit

import (
	"go/ast"
	"slices"
	"strings"
)

// Declared lists the names that a top-level declaration adds. A method's is "Type.Method".
func Declared(decl ast.Decl) []string {
	var names []string
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv.NumFields() > 0 {
			return []string{typeName(decl.Recv.List[0].Type) + "." + decl.Name.Name}
		}
		names = append(names, decl.Name.Name)
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name.Name)
			case *ast.ValueSpec:
				for _, id := range spec.Names {
					names = append(names, id.Name)
				}
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "_" || name == "init" })
}

// typeName gives the T of a receiver's type, such as *T[K].
func typeName(receiver ast.Expr) string {
	for n := range ast.Preorder(receiver) {
		if id, ok := n.(*ast.Ident); ok {
			return id.Name
		}
	}
	return ""
}

// Names is a set of names, in the form of [Declared].
type Names map[string]bool

// NamesIn gathers what the files declare. The fields of their structs count as methods do.
func NamesIn(files []*File) Names {
	names := Names{}
	for _, f := range files {
		for _, decl := range f.Syntax.Decls {
			for _, name := range Declared(decl) {
				names[name] = true
			}
			if group, ok := decl.(*ast.GenDecl); ok {
				names.addFields(group)
			}
		}
	}
	return names
}

func (names Names) addFields(group *ast.GenDecl) {
	for _, spec := range group.Specs {
		named, ok := spec.(*ast.TypeSpec)
		if !ok {
			continue
		}
		if fields, ok := named.Type.(*ast.StructType); ok {
			for _, field := range fields.Fields.List {
				for _, id := range field.Names {
					names[named.Name.Name+"."+id.Name] = true
				}
			}
		}
	}
}

// HasMember reports whether some type has a field or method of this name.
func (names Names) HasMember(member string) bool {
	for name := range names {
		if strings.HasSuffix(name, "."+member) {
			return true
		}
	}
	return false
}

// Fresh adds a suffix to a name, and then underscores until none of the files spells it.
func Fresh(name, suffix string, files []*File) string {
	name += suffix
	for slices.ContainsFunc(files, func(f *File) bool { return strings.Contains(f.Text, name) }) {
		name += "_"
	}
	return name
}
