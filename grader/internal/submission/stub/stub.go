// Package stub compares a student's code with the stub that it started from.
package stub

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"

	"example.com/synclab/grader/internal/suite"
)

// Same reports whether files hold the stub's code, whatever their names,
// comments and layout.
func Same(stub, files []suite.File) bool {
	return len(stub) > 0 && slices.Equal(tokens(stub), tokens(files))
}

// tokens leaves out semicolons and commas, which come and go with line breaks.
func tokens(files []suite.File) []string {
	var words []string
	for _, f := range files {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(f.Name, -1, len(f.Text)), []byte(f.Text), nil, 0)
		for {
			_, tok, literal := s.Scan()
			if tok == token.EOF {
				break
			}
			if tok != token.SEMICOLON && tok != token.COMMA {
				words = append(words, tok.String(), literal)
			}
		}
	}
	return words
}

// Blank reports whether the stub's functions do nothing but panic. A stub that
// isn't blank is working code, which is graded as it stands.
func Blank(stub []suite.File) bool {
	found := false
	for _, f := range stub {
		file, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.SkipObjectResolution)
		if err != nil {
			return false
		}
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok {
				if found = true; !justPanics(fn.Body) {
					return false
				}
			}
		}
	}
	return found
}

func justPanics(body *ast.BlockStmt) bool {
	if body == nil || len(body.List) != 1 {
		return false
	}
	statement, ok := body.List[0].(*ast.ExprStmt)
	if !ok {
		return false
	}
	call, ok := statement.X.(*ast.CallExpr)
	if !ok {
		return false
	}
	name, ok := call.Fun.(*ast.Ident)
	return ok && name.Name == "panic"
}
