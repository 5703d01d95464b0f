// Package demo takes a student's demo out of a submission: a func main that
// nothing calls. It may use anything, since neither the rules nor the engines see it.
package demo

import (
	"cmp"
	"go/ast"
	"go/types"
	"regexp"
	"slices"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// Strip returns files, which p was loaded from, with the demo's statements and
// the imports that only it uses turned into spaces. It reports whether there is a demo.
func Strip(p *load.Program, files []suite.File) ([]suite.File, bool) {
	file, main := find(p.Subject)
	if main == nil {
		return files, false
	}
	source := p.Fset.File(main.Pos())
	files = slices.Clone(files)
	i := slices.IndexFunc(files, func(f suite.File) bool { return f.Name == source.Name() })
	text := []byte(files[i].Text)
	blank := func(from, to int) {
		for at := from; at < to; at++ {
			if text[at] != '\n' {
				text[at] = ' '
			}
		}
	}
	closing := cmp.Or(main.Body.Rbrace, file.FileEnd) // the brace may be missing
	blank(source.Offset(main.Body.Lbrace)+1, source.Offset(closing))
	inside, outside := importsUsed(p.Subject.Info, file, main)
	for _, decl := range file.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok {
			continue
		}
		for _, spec := range group.Specs {
			if !inside[spec] || outside[spec] {
				continue
			}
			var unwanted ast.Node = spec
			if !group.Lparen.IsValid() {
				unwanted = group
			}
			from, to := source.Offset(unwanted.Pos()), source.Offset(unwanted.End())
			blank(from, to+len(semicolon.Find(text[to:])))
		}
	}
	files[i].Text = string(text)
	return files, true
}

// semicolon matches the separator after an import that shares its line with more code.
var semicolon = regexp.MustCompile(`^[ \t]*;`)

// find returns the demo and its file, or nils.
func find(pkg *load.Package) (*ast.File, *ast.FuncDecl) {
	for _, file := range pkg.Written() {
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if ok && fn.Name.Name == "main" && fn.Recv == nil && fn.Body != nil && !isMentioned(pkg.Info, fn) {
				return file, fn
			}
		}
	}
	return nil, nil
}

func isMentioned(info *types.Info, fn *ast.FuncDecl) bool {
	for id, obj := range info.Uses {
		if obj == info.Defs[fn.Name] && !holds(fn.Body, id) {
			return true
		}
	}
	return false
}

func holds(outer, inner ast.Node) bool {
	return outer.Pos() <= inner.Pos() && inner.Pos() < outer.End()
}

// importsUsed gives the file's imports that are used inside the body of main, and those that are used outside it.
func importsUsed(info *types.Info, file *ast.File, main *ast.FuncDecl) (inside, outside map[ast.Spec]bool) {
	inside, outside = map[ast.Spec]bool{}, map[ast.Spec]bool{}
	for _, spec := range file.Imports {
		name := info.PkgNameOf(spec)
		if name == nil {
			continue
		}
		for id, obj := range info.Uses {
			dotted := name.Name() == "." && obj.Parent() == name.Imported().Scope()
			switch {
			case obj != name && !dotted || !holds(file, id):
			case holds(main.Body, id):
				inside[spec] = true
			default:
				outside[spec] = true
			}
		}
	}
	return inside, outside
}

// unmodelled matches the type checker's complaints about a package, a member or a method that the models may merely lack.
var unmodelled = regexp.MustCompile(`^could not import |^undefined: \w+\.|\(type \*?[\w"/]+\.\w+ has no field or method`)

// Mistakes picks, from the errors of a submission with its demo, those that Go's compiler would give too.
func Mistakes(errs []load.Error) []load.Error {
	return slices.DeleteFunc(slices.Clone(errs), func(e load.Error) bool { return !e.InSubject || unmodelled.MatchString(e.Message) })
}
