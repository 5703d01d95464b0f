package rules

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/vocabulary"
)

// A use is a mention of something that a rubric can rule on.
type use struct {
	pos     token.Pos
	what    string // as messages name it
	through string // the interface method that leads to it, if it is not named itself
	word    string // empty if it is beyond its library's portion,
	limit   string // and then this says why
	passive bool   // a type, constructor or constant, rather than an operation
	free    bool   // allowed unless it is denied
	// comesWith holds other words, any of which allows it too.
	comesWith []string
}

type finder struct {
	pkg  *load.Package
	uses []use
	// loose holds the types of the values that might end up in an interface or
	// type parameter: all that are used other than to select from them.
	loose    map[types.Type]bool
	order    []types.Type
	abstract []*ast.SelectorExpr // selections of an interface's or type parameter's method
}

func findUses(pkg *load.Package) []use {
	f := &finder{pkg: pkg, loose: map[types.Type]bool{}}
	for _, file := range pkg.Written() {
		ast.PreorderStack(file, nil, func(n ast.Node, stack []ast.Node) bool {
			f.visit(n)
			if e, ok := n.(ast.Expr); ok && !isOperand(e, stack[len(stack)-1]) && pkg.Info.Types[e].IsValue() {
				f.loosen(pkg.Info.TypeOf(e))
			}
			return true
		})
	}
	for _, sel := range f.abstract {
		f.dispatch(sel)
	}
	return f.uses
}

func isOperand(e ast.Expr, parent ast.Node) bool {
	sel, ok := parent.(*ast.SelectorExpr)
	return ok && sel.X == e
}

func (f *finder) visit(n ast.Node) {
	construct := func(what, word string, comesWith ...string) {
		f.uses = append(f.uses, use{pos: n.Pos(), what: what, word: word, comesWith: comesWith})
	}
	switch n := n.(type) {
	case *ast.GoStmt:
		construct("a go statement", vocabulary.Go)
	case *ast.SelectStmt:
		construct("a select statement", vocabulary.Channels, vocabulary.Context, vocabulary.Time) // its cases are judged apart
	case *ast.SendStmt:
		construct("a channel", vocabulary.Channels)
	case *ast.ChanType:
		construct("a channel", vocabulary.Channels, librariesOf(f.pkg.Info.TypeOf(n))...)
	case *ast.UnaryExpr:
		if n.Op == token.ARROW {
			construct("a channel", vocabulary.Channels, librariesOf(f.pkg.Info.TypeOf(n.X))...)
		}
	case *ast.CallExpr: // a library may hand out a channel whose type is never written
		if t := f.pkg.Info.TypeOf(n); t != nil {
			if _, ok := t.Underlying().(*types.Chan); ok {
				construct("a channel", vocabulary.Channels, librariesOf(t)...)
			}
		}
	case *ast.SelectorExpr:
		if s := f.pkg.Info.Selections[n]; s != nil && isAbstract(s.Obj()) {
			f.abstract = append(f.abstract, n)
		}
		f.unresolved(n)
	case *ast.Ident:
		f.mention(n.Pos(), f.pkg.Info.Uses[n], "")
		for t := range f.pkg.Info.Instances[n].TypeArgs.Types() {
			f.loosen(t)
		}
	}
}

// librariesOf names the libraries that hand out channels of type t. These are for
// receiving only, so leave to use them is no leave to make channels of one's own.
func librariesOf(t types.Type) []string {
	if t == nil || t == types.Typ[types.Invalid] {
		return []string{vocabulary.Context, vocabulary.Time} // a slip there is a build error
	}
	channel, ok := t.Underlying().(*types.Chan)
	if !ok || channel.Dir() != types.RecvOnly {
		return nil
	}
	switch types.Unalias(channel.Elem()).String() {
	case "struct{}":
		return []string{vocabulary.Context}
	case "time.Time":
		return []string{vocabulary.Time}
	}
	return nil
}

func (f *finder) loosen(t types.Type) {
	if tuple, ok := t.(*types.Tuple); ok {
		for v := range tuple.Variables() {
			f.loosen(v.Type())
		}
	} else if t != nil && !f.loose[t] {
		f.loose[t] = true
		f.order = append(f.order, t)
	}
}

func isAbstract(obj types.Object) bool {
	fn, ok := obj.(*types.Func)
	return ok && fn.Signature().Recv() != nil && types.IsInterface(fn.Signature().Recv().Type())
}

// mention records a use of obj, if it is restricted.
func (f *finder) mention(pos token.Pos, obj types.Object, through string) {
	if obj == nil || obj.Pkg() == nil || obj.Pkg() == f.pkg.Types {
		return
	}
	if v, ok := obj.(*types.Var); ok && v.IsField() {
		return // its struct was mentioned, or made by something that was
	}
	u := use{pos: pos, what: obj.Pkg().Name() + "." + memberName(obj), through: through}
	path := obj.Pkg().Path()
	f.limit(u, path, memberName(obj))
	family, ok := families[path]
	if !ok || path == "sync" && isLocker(memberName(obj)) {
		return
	}
	_, isFunc := obj.(*types.Func)
	u.word, u.passive = family.word(obj), !isFunc || isAbstract(obj) || strings.HasPrefix(obj.Name(), "New")
	f.uses = append(f.uses, u)
	if u.what == "sync.WaitGroup.Go" {
		f.uses = append(f.uses, use{pos: pos, what: "starting a goroutine with " + u.what, through: through, word: vocabulary.Go})
	}
}

// limit records u, which is of a library's member. Whether the library may be imported at all is judged apart.
func (f *finder) limit(u use, path, member string) {
	if _, ok := families[path]; ok {
		return
	}
	switch portion, partly := portions[path]; {
	case partly && !portion.has(member):
		u.limit = portion.limit
		if path != vocabulary.Time { // allowing time is about the clock, and opens no way to the host
			u.comesWith = []string{path}
		}
	case path == vocabulary.Time && isTimer(member):
		f.uses = append(f.uses, use{pos: u.pos, what: u.what, through: u.through, word: path, free: true})
		u.what += ", like any timer or channel,"
		u.word, u.comesWith = vocabulary.Channels, []string{path}
	case path+"."+member == vocabulary.Sleep:
		u.word, u.free = vocabulary.Sleep, true
	default:
		u.word, u.free = path, true
	}
	f.uses = append(f.uses, u)
}

// unresolved judges a library's member that has no model, so that the verdict is the same with no Go installed.
func (f *finder) unresolved(sel *ast.SelectorExpr) {
	qualifier, _ := sel.X.(*ast.Ident)
	if name, ok := f.pkg.Info.Uses[qualifier].(*types.PkgName); ok && f.pkg.Info.Uses[sel.Sel] == nil {
		library := name.Imported()
		f.limit(use{pos: sel.Sel.Pos(), what: library.Name() + "." + sel.Sel.Name}, library.Path(), sel.Sel.Name)
	}
}

// dispatch records the methods of primitives that an abstract method might stand for.
func (f *finder) dispatch(sel *ast.SelectorExpr) {
	method := f.pkg.Info.Selections[sel].Obj().(*types.Func)
	iface, _ := method.Signature().Recv().Type().Underlying().(*types.Interface)
	if whole, ok := f.pkg.Info.TypeOf(sel.X).Underlying().(*types.Interface); ok {
		iface = whole
	}
	for _, t := range f.order {
		if m := methodOf(t, method); m != nil && !isAbstract(m) && mightImplement(t, iface) {
			f.mention(sel.Sel.Pos(), m, types.ExprString(sel))
		}
	}
}

func methodOf(t types.Type, like *types.Func) *types.Func {
	obj, _, _ := types.LookupFieldOrMethod(t, false, like.Pkg(), like.Name())
	m, _ := obj.(*types.Func)
	return m
}

// mightImplement is types.Implements, but a type parameter in a signature matches anything.
func mightImplement(t types.Type, iface *types.Interface) bool {
	for want := range iface.Methods() {
		got := methodOf(t, want)
		if got == nil || !alike(got.Signature().Params(), want.Signature().Params()) ||
			!alike(got.Signature().Results(), want.Signature().Results()) {
			return false
		}
	}
	return true
}

func alike(a, b *types.Tuple) bool {
	if a.Len() != b.Len() {
		return false
	}
	for i := range a.Len() {
		if x, y := a.At(i).Type(), b.At(i).Type(); !types.Identical(x, y) && !isOpen(x) && !isOpen(y) {
			return false
		}
	}
	return true
}

// isOpen reports whether a type may depend on a type parameter.
func isOpen(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		return true
	case *types.Named:
		return t.TypeArgs().Len() > 0
	case interface{ Elem() types.Type }:
		return isOpen(t.Elem())
	}
	return false
}

// hasUnknownCall reports whether the code calls or selects something that did not resolve.
func hasUnknownCall(pkg *load.Package) bool {
	for _, file := range pkg.Written() {
		for n := range ast.Preorder(file) {
			var id *ast.Ident
			switch n := n.(type) {
			case *ast.SelectorExpr:
				id = n.Sel
			case *ast.CallExpr:
				id, _ = n.Fun.(*ast.Ident)
			}
			if id != nil && pkg.Info.Uses[id] == nil {
				return true
			}
		}
	}
	return false
}
