package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"path"
	"regexp"
	"slices"
	"sync"
)

// hostBound lists the library members that would behave differently under stress than
// under go test: they need files, the network or real time, or would see the harness.
var hostBound = []struct{ packages, members func() *regexp.Regexp }{
	{whole(`net|net/(http|rpc|smtp)(/.*)?|os/.*|runtime/.*|syscall|plugin|weak|crypto/(rand|tls)|database/sql|log/.*`), whole(`[A-Z].*`)},
	{whole(`os`), whole(`Stdin|Ch(dir|mod|own|times)|Clearenv|CopyFS|Create.*|DirFS|Environ|Executable|FindProcess|Get(e?[gu]id|groups|pp?id|wd)|` +
		`Hostname|Lchown|Link|Lstat|Mkdir.*|NewFile|Open.*|Pipe|Read.*|Remove.*|Rename|StartProcess|Stat|Symlink|TempDir|Truncate|User.*Dir|WriteFile`)},
	{whole(`runtime`), whole(`AddCleanup|Breakpoint|GOROOT|.*Profile(Rate|Fraction)?|ReadMemStats|SetCgoTraceback|SetFinalizer|Stack|.*Trace`)},
	{whole(`io/ioutil`), whole(`ReadDir|ReadFile|Temp.*|WriteFile`)},
	{whole(`path/filepath`), whole(`Abs|EvalSymlinks|Glob|Walk.*`)},
	{whole(`flag`), whole(`CommandLine|Lookup|Parsed|Set|Visit.*`)},
	{whole(`fmt`), whole(`Scan(f|ln)?`)},
}

// whole compiles a pattern when it is first needed, so that no command starts the slower for it.
func whole(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(` + pattern + `)$`) })
}

// markHostUses has each statement that names a host-bound member leave the run
// unjudged. Without types it may mark too much, which costs no points.
func (w *writer) markHostUses(tree *ast.File) {
	for _, spec := range tree.Imports {
		for _, bound := range hostBound {
			if bound.packages().MatchString(importPath(spec)) {
				w.markUses(tree, spec, bound.members())
			}
		}
	}
}

func (w *writer) markUses(tree *ast.File, spec *ast.ImportSpec, members *regexp.Regexp) {
	local := path.Base(importPath(spec))
	if spec.Name != nil {
		local = spec.Name.Name
	}
	ast.PreorderStack(tree, nil, func(n ast.Node, stack []ast.Node) bool {
		id, ok := n.(*ast.Ident)
		if !ok || !members.MatchString(id.Name) {
			return true
		}
		qualifier := "."
		if selector, ok := stack[len(stack)-1].(*ast.SelectorExpr); ok && selector.Sel == id {
			qualifier = ""
			if x, ok := selector.X.(*ast.Ident); ok {
				qualifier = x.Name
			}
		} else if w.names.declared[id.Name] {
			return true
		}
		if qualifier == local {
			w.markEnclosing(stack, importPath(spec)+"."+id.Name)
		}
		return true
	})
}

// markEnclosing marks the innermost statement on the stack, or else the declaration of a package's variable.
func (w *writer) markEnclosing(stack []ast.Node, what string) {
	mark := fmt.Sprintf("%s.Unjudged(%q); ", w.hook, what)
	for i := len(stack) - 1; i > 0; i-- {
		var list []ast.Stmt
		switch parent := stack[i-1].(type) {
		case *ast.BlockStmt:
			list = parent.List
		case *ast.CaseClause:
			list = parent.Body
		case *ast.CommClause:
			list = parent.Body
		}
		switch n := stack[i].(type) {
		case *ast.CaseClause, *ast.CommClause:
		case ast.Stmt:
			if slices.Contains(list, n) {
				w.insert(n.Pos(), mark)
				return
			}
		case *ast.GenDecl:
			if i == 1 && n.Tok == token.VAR && len(stack[2].(*ast.ValueSpec).Values) > 0 {
				w.insert(n.Pos(), "var _ = "+mark)
			}
		}
	}
}
