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

// Blank reports whether the stub's functions, if it has any, only stand in for code:
// each is empty, panics, or returns zero values. Any other stub is working code.
func Blank(stub []suite.File) bool {
	for _, f := range stub {
		file, err := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.SkipObjectResolution)
		if err != nil {
			return false
		}
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && !isPlaceholder(fn.Body) {
				return false
			}
		}
	}
	return true
}

func isPlaceholder(body *ast.BlockStmt) bool {
	if body == nil || len(body.List) > 1 {
		return false
	}
	if len(body.List) == 0 {
		return true
	}
	switch statement := body.List[0].(type) {
	case *ast.ReturnStmt:
		return !slices.ContainsFunc(statement.Results, func(e ast.Expr) bool { return !isZero(e) })
	case *ast.ExprStmt:
		return calls(statement.X, "panic")
	}
	return false
}

// isZero also accepts a pointer to a zero value, which is what an unwritten New returns.
func isZero(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name == "nil" || e.Name == "false"
	case *ast.BasicLit:
		return e.Value == "0" || e.Value == "0.0" || e.Value == `""`
	case *ast.CompositeLit:
		return len(e.Elts) == 0
	case *ast.UnaryExpr:
		return e.Op == token.AND && isZero(e.X)
	}
	return calls(e, "new")
}

func calls(e ast.Expr, builtin string) bool {
	call, ok := e.(*ast.CallExpr)
	if !ok {
		return false
	}
	name, ok := call.Fun.(*ast.Ident)
	return ok && name.Name == builtin
}
