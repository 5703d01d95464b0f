package stub

import (
	"fmt"
	"go/token"
	"go/types"
	"strings"
)

// Mismatch is a part of the stub's API that a submission lacks or has changed.
type Mismatch struct {
	Pos     token.Pos // in the submission, if it has something to point at
	Message string
}

// CompareAPI checks got against the exported names and methods of want, the
// stub. The two may come from different runs of the type checker. Whatever got
// adds is free.
func CompareAPI(want, got *types.Package) []Mismatch {
	c := comparison{want: want, got: got}
	for _, name := range want.Scope().Names() {
		if token.IsExported(name) {
			c.object(want.Scope().Lookup(name), got.Scope().Lookup(name))
		}
	}
	return c.mismatches
}

type comparison struct {
	want, got  *types.Package
	mismatches []Mismatch
}

func (c *comparison) add(pos token.Pos, format string, args ...any) {
	c.mismatches = append(c.mismatches, Mismatch{pos, fmt.Sprintf(format, args...)})
}

func (c *comparison) object(want, got types.Object) {
	_, wantType := want.(*types.TypeName)
	_, gotType := got.(*types.TypeName)
	switch {
	case got == nil:
		var others []types.Object
		for _, name := range c.got.Scope().Names() {
			others = append(others, c.got.Scope().Lookup(name))
		}
		c.missing(want, others, token.NoPos)
	case wantType && gotType:
		c.methods(want, got)
	case wantType || gotType || !c.same(want.Type(), got.Type()):
		c.add(got.Pos(), "this must be %s, as in the stub", c.describe(want))
	}
}

func (c *comparison) methods(want, got types.Object) {
	have := methodsOf(got.Type())
	for _, method := range methodsOf(want.Type()) {
		if !method.Exported() {
			continue
		}
		found, _, _ := types.LookupFieldOrMethod(got.Type(), true, c.got, method.Name())
		if _, ok := found.(*types.Func); !ok {
			c.missing(method, have, got.Pos())
		} else if !c.same(method.Type(), found.Type()) && found.Pkg() == c.got {
			c.add(found.Pos(), "this must be %s, as in the stub", c.describe(method))
		} else if !c.same(method.Type(), found.Type()) {
			c.missing(method, nil, got.Pos()) // an embedded type's method is no stand-in
		}
	}
}

func methodsOf(t types.Type) []types.Object {
	if !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	var methods []types.Object
	for selection := range types.NewMethodSet(t).Methods() {
		methods = append(methods, selection.Obj())
	}
	return methods
}

// missing points at a name that differs only in letter case, or else at pos.
func (c *comparison) missing(want types.Object, others []types.Object, pos token.Pos) {
	for _, other := range others {
		if other.Pkg() == c.got && strings.EqualFold(other.Name(), want.Name()) {
			c.add(other.Pos(), "%s must be spelt %s: the tests use %s", other.Name(), want.Name(), c.describe(want))
			return
		}
	}
	c.add(pos, "the tests use %s, which is missing", c.describe(want))
}

// describe gives a declaration as the stub has it.
func (c *comparison) describe(o types.Object) string {
	qualify := func(p *types.Package) string {
		if p == c.want {
			return ""
		}
		return p.Name()
	}
	if _, ok := o.(*types.TypeName); ok {
		return "type " + o.Name()
	}
	return strings.Replace(types.ObjectString(o, qualify), ").", ") ", 1)
}

// same is types.Identical across two runs of the checker.
func (c *comparison) same(want, got types.Type) bool {
	got = types.Unalias(got)
	switch w := types.Unalias(want).(type) {
	case *types.Named:
		if w.Obj().Pkg() == c.want && w.TypeArgs().Len() == 0 {
			// The submission may declare the name as an alias. If it has no such
			// name, that is reported once, and not for each function too.
			own := c.got.Scope().Lookup(w.Obj().Name())
			return own == nil || types.Identical(own.Type(), got)
		}
	case *types.Pointer:
		g, ok := got.(*types.Pointer)
		return ok && c.same(w.Elem(), g.Elem())
	case *types.Slice:
		g, ok := got.(*types.Slice)
		return ok && c.same(w.Elem(), g.Elem())
	case *types.Signature:
		g, ok := got.(*types.Signature)
		return ok && w.Variadic() == g.Variadic() && c.sameTuple(w.Params(), g.Params()) && c.sameTuple(w.Results(), g.Results())
	case *types.TypeParam:
		g, ok := got.(*types.TypeParam)
		return ok && w.Index() == g.Index()
	}
	want = types.Unalias(want)
	if w, ok := want.(*types.Named); ok && w.TypeArgs().Len() > 0 {
		g, ok := got.(*types.Named)
		return ok && w.Obj().Name() == g.Obj().Name() // the scenarios' own type check does the rest
	}
	return types.Identical(want, got) || types.TypeString(want, nil) == types.TypeString(got, nil)
}

func (c *comparison) sameTuple(want, got *types.Tuple) bool {
	if want.Len() != got.Len() {
		return false
	}
	for i := range want.Len() {
		if !c.same(want.At(i).Type(), got.At(i).Type()) {
			return false
		}
	}
	return true
}
