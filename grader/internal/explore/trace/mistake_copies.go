package trace

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/copylock"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// local names a function's variable. With no name it stands for the function.
type local struct {
	function token.Pos // where its syntax starts
	name     string
}

// noteUse records that the run has locked or changed the variable that a pointer points into.
func (n *Narrator) noteUse(id int, pointer machine.Cell) {
	const deepest = 8 // helpers between a variable's function and its use; a recursion has far more frames
	site := n.m.Site(pointer.R)
	if site.Name == "" || site.Global {
		return
	}
	for depth := n.m.Depth(id) - 1; depth >= max(n.m.Depth(id)-deepest, 0); depth-- {
		if fn := n.m.Frame(id, depth).Func; fn.Origin == code.Subject && fn.Source != nil && fn.Source.Syntax() != nil {
			n.used[local{fn.Source.Syntax().Pos(), site.Name}] = true
		}
	}
}

// lockCopy is a place in the source that copies a lock.
type lockCopy struct {
	at   finding.Position
	into local // its name is "" if the copy goes into no variable
	text string
}

// copiedLock recognises a copy of a lock that the run has used in place of the original, or has raced to make.
func (n *Narrator) copiedLock(f *finding.Finding) *finding.Mistake {
	misused := f.Kind == finding.Panic && strings.Contains(f.Message, "nlock of unlocked")
	for _, c := range slices.Concat(n.valueReceivers(), n.vetCopies()) {
		races := slices.ContainsFunc(f.Trace.Accesses, func(a finding.Access) bool { return a.At == c.at && strings.Contains(a.Text, "reads") })
		ran := n.used[local{function: c.into.function}]
		if races || c.into.name != "" && n.used[c.into] || misused && ran {
			return newMistake(finding.CopiedLock, c.at, "%s What is done to the copy doesn't reach the original.", c.text)
		}
	}
	return nil
}

// valueReceivers lists the methods that copy a struct which holds a primitive, or a word for sync/atomic's functions.
// Vet would miss those with atomics, whose models lack the marker that it looks for.
func (n *Narrator) valueReceivers() (copies []lockCopy) {
	for node := range n.nodes() {
		method, ok := node.(*ast.FuncDecl)
		if !ok || method.Recv == nil || len(method.Recv.List[0].Names) == 0 {
			continue
		}
		receiver := method.Recv.List[0].Names[0]
		object := n.source.Subject.Info.Defs[receiver]
		if object == nil {
			continue
		}
		_, isStruct := object.Type().Underlying().(*types.Struct)
		if holdsPrimitive(object.Type()) || isStruct && addressesField(method, receiver.Name) {
			text := method.Name.Name + " has a value receiver, so each call works on its own copy of " + receiver.Name + "."
			copies = append(copies, lockCopy{n.source.Position(method.Pos()), local{method.Pos(), receiver.Name}, text})
		}
	}
	return copies
}

// addressesField reports whether a method hands sync/atomic the address of something in its receiver.
func addressesField(method *ast.FuncDecl, receiver string) bool {
	for node := range ast.Preorder(method) {
		call, ok := node.(*ast.CallExpr)
		if ok && len(call.Args) > 0 && mentions(call.Fun, "atomic") && strings.HasPrefix(types.ExprString(call.Args[0]), "&"+receiver+".") {
			return true
		}
	}
	return false
}

// holdsPrimitive reports whether a copy of a value includes one of a primitive.
func holdsPrimitive(t types.Type) bool {
	switch under := t.Underlying().(type) {
	case *types.Array:
		return holdsPrimitive(under.Elem())
	case *types.Struct:
		if named, ok := types.Unalias(t).(*types.Named); ok && slices.Contains([]string{"sync", "atomic", "prim"}, named.Obj().Pkg().Name()) {
			return true
		}
		for field := range under.Fields() {
			if holdsPrimitive(field.Type()) {
				return true
			}
		}
	}
	return false
}

// vetCopies lists what go vet's copylocks check reports.
func (n *Narrator) vetCopies() (copies []lockCopy) {
	subject := n.source.Subject
	pass := &analysis.Pass{
		Analyzer: copylock.Analyzer, Fset: n.source.Fset, Files: subject.Files, Pkg: subject.Types, TypesInfo: subject.Info,
		ResultOf: map[*analysis.Analyzer]any{inspect.Analyzer: inspector.New(subject.Files)},
		Report: func(d analysis.Diagnostic) {
			c := lockCopy{at: n.source.Position(d.Pos)}
			if path := n.enclosing(c.at); len(path) > 0 {
				c.into = local{path[0].Pos(), copiedInto(path, d.Pos)}
			}
			c.text = "This line copies a value that holds a lock."
			if c.into.name != "" {
				c.text = c.into.name + " is a copy of a value that holds a lock."
			}
			copies = append(copies, c)
		},
	}
	_, _ = copylock.Analyzer.Run(pass) // it has no result, and never fails
	return copies
}

// copiedInto names the variable that receives the copy which vet reports at pos, or is "".
func copiedInto(path []ast.Node, pos token.Pos) string {
	for _, node := range path {
		switch node := node.(type) {
		case *ast.Field:
			if node.Type.Pos() == pos && len(node.Names) > 0 {
				return node.Names[0].Name
			}
		case *ast.RangeStmt:
			if node.Value != nil && node.Value.Pos() == pos {
				return types.ExprString(node.Value)
			}
		case *ast.AssignStmt:
			if i := slices.IndexFunc(node.Rhs, func(e ast.Expr) bool { return e.Pos() == pos }); i >= 0 {
				return types.ExprString(node.Lhs[i])
			}
		case *ast.ValueSpec:
			if i := slices.IndexFunc(node.Values, func(e ast.Expr) bool { return e.Pos() == pos }); i >= 0 {
				return node.Names[i].Name
			}
		}
	}
	return ""
}
