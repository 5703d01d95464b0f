// Package cmp stands in for github.com/google/go-cmp/cmp in both engines, so that
// tests that use it need no download. It is plain Go over the part of package
// reflect that the exploring machine models.
//
// It differs from the real package in these ways:
//
//   - Diff has another layout, which the real package does not promise either.
//   - Slices are compared index by index, with no search for the shortest edit.
//   - It does not check that the functions in options are symmetric and deterministic.
package cmp

import (
	"reflect"
	"slices"
)

// Equal reports whether x and y are equal. At each node of the two values, an option
// that applies decides first, then an Equal method, and then the node's kind. It
// panics at an unexported field, unless an option ignores or exports that.
func Equal(x, y any, opts ...Option) bool {
	c := newComparison(opts)
	c.visit(root(x, y))
	return c.differences == 0
}

// Diff is empty if x and y are Equal. Otherwise it lists the places where they
// differ, with x's value after a "-" and y's after a "+".
func Diff(x, y any, opts ...Option) string {
	c := newComparison(opts)
	c.keepsPaths = true
	c.visit(root(x, y))
	return describe(c.unequal, c.differences)
}

// A comparison walks two values together.
type comparison struct {
	rules     Options
	exporters []exporter
	reporters []reporter

	path Path
	// xPartner and yPartner pair the references that the path goes through, to find cycles.
	xPartner, yPartner map[reference]reference

	differences int
	keepsPaths  bool
	unequal     []Path
}

func newComparison(opts Options) *comparison {
	c := &comparison{}
	for _, opt := range opts.flat() {
		switch opt := opt.(type) {
		case exporter:
			c.exporters = append(c.exporters, opt)
		case reporter:
			c.reporters = append(c.reporters, opt)
		default:
			if unfiltered(opt) {
				panic("cannot use an unfiltered option: it would apply to every value")
			}
			c.rules = append(c.rules, opt)
		}
	}
	return c
}

// root is the first step. Values of different types are compared as interfaces.
func root(x, y any) PathStep {
	vx, vy := reflect.ValueOf(x), reflect.ValueOf(y)
	if x != nil && y != nil && vx.Type() == vy.Type() {
		return step{vx.Type(), vx, vy}
	}
	if x != nil {
		vx = reflect.ValueOf(&x).Elem()
	}
	if y != nil {
		vy = reflect.ValueOf(&y).Elem()
	}
	return step{reflect.TypeFor[any](), vx, vy}
}

func (c *comparison) visit(s PathStep) {
	c.path = append(c.path, s)
	for _, r := range c.reporters {
		r.PushStep(s)
	}
	x, y := s.Values()
	if index, ok := s.(SliceIndex); ok && index.inSlice && x.IsValid() && y.IsValid() {
		c.through(x.Addr(), y.Addr(), func() { c.decide(s) }) // a slice may hold itself
	} else {
		c.decide(s)
	}
	for _, r := range c.reporters {
		r.PopStep()
	}
	c.path = c.path[:len(c.path)-1]
}

func (c *comparison) decide(s PathStep) {
	x, y := s.Values()
	applicable := c.rules.applicable(c.path, nil)
	switch {
	case slices.ContainsFunc(applicable, isIgnore):
		c.report(Result{equal: true, cause: byIgnore})
	case !x.IsValid() || !y.IsValid():
		c.judge(x.IsValid() == y.IsValid())
	case !x.CanInterface() || !y.CanInterface():
		panic("cannot handle unexported field at " + c.path.GoString() + ":\n\t" + c.path.Index(-2).Type().String() +
			"\nconsider using a custom Comparer, cmp.AllowUnexported, cmpopts.IgnoreUnexported or cmpopts.EquateErrors")
	case len(applicable) > 1:
		panic("ambiguous set of applicable options at " + c.path.GoString() +
			"\nconsider using filters to ensure at most one Comparer or Transformer may apply")
	case len(applicable) == 1:
		c.apply(applicable[0], x, y)
	default:
		if method, ok := equalMethod(s.Type()); ok {
			c.report(Result{equal: holds(method, x, y), cause: byMethod})
		} else {
			c.byKind(s.Type(), x, y)
		}
	}
}

func (c *comparison) apply(opt Option, x, y reflect.Value) {
	switch opt := opt.(type) {
	case comparer:
		c.report(Result{equal: holds(opt.equal, x, y), cause: byFunc})
	case *transformer:
		const longest = 1 << 16 // steps, beyond which the transformers are taken to feed each other for ever
		if len(c.path) > longest {
			panic("recursive set of Transformers detected: consider using cmpopts.AcyclicTransformer")
		}
		x, y = opt.change.Call([]reflect.Value{x})[0], opt.change.Call([]reflect.Value{y})[0]
		c.visit(Transform{step{opt.change.Type().Out(0), x, y}, opt})
	}
}

// equalMethod finds a method (T) Equal(I) bool, where a T is assignable to I.
func equalMethod(t reflect.Type) (reflect.Value, bool) {
	if t.Kind() == reflect.Interface {
		return reflect.Value{}, false
	}
	method, ok := t.MethodByName("Equal")
	return method.Func, ok && isPredicate(method.Type) && t.AssignableTo(method.Type.In(1))
}

func holds(predicate, x, y reflect.Value) bool {
	return predicate.Call([]reflect.Value{x, y})[0].Bool()
}

func (c *comparison) judge(equal bool) { c.report(Result{equal: equal}) }

func (c *comparison) report(result Result) {
	for _, r := range c.reporters {
		r.Report(result)
	}
	if result.equal {
		return
	}
	c.differences++
	if c.keepsPaths && len(c.unequal) < mostShown {
		c.unequal = append(c.unequal, slices.Clone(c.path))
	}
}
