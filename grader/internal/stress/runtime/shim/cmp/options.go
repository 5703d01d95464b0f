package cmp

import (
	"reflect"
	"slices"
)

// Option changes how Equal and Diff compare. Ignore, Comparer and Transformer
// say what to do, and FilterPath and FilterValues say where.
type Option interface {
	// applicable appends those of Ignore, Comparer and Transformer that apply at the end of a path.
	applicable(p Path, found []Option) []Option
}

// Options is a list of options that is an option itself.
type Options []Option

func (opts Options) applicable(p Path, found []Option) []Option {
	for _, opt := range opts {
		found = opt.applicable(p, found)
		if len(found) > 0 && isIgnore(found[len(found)-1]) {
			break
		}
	}
	return found
}

// flat opens nested lists, and drops nils.
func (opts Options) flat() Options {
	var all Options
	for _, opt := range opts {
		if nested, ok := opt.(Options); ok {
			all = append(all, nested.flat()...)
		} else if opt != nil {
			all = append(all, opt)
		}
	}
	return all
}

// filterable gives the options that a filter is to guard.
func filterable(opt Option) Options {
	all := Options{opt}.flat()
	for _, opt := range all {
		switch opt.(type) {
		case exporter, reporter:
			panic("invalid option type: an Exporter or Reporter can't be filtered")
		}
	}
	return all
}

// unfiltered reports whether an option would apply to every value.
func unfiltered(opt Option) bool {
	var operand reflect.Type
	switch opt := opt.(type) {
	case ignore:
		return true
	case comparer:
		operand = opt.equal.Type().In(0)
	case *transformer:
		operand = opt.change.Type().In(0)
	default:
		return false
	}
	return operand.Kind() == reflect.Interface && operand.NumMethod() == 0
}

// accepts reports whether a function's first parameter takes the values at the end of a path.
func accepts(f reflect.Value, p Path) bool { return p.Last().Type().AssignableTo(f.Type().In(0)) }

// isPredicate reports whether t is a func(A, B) bool.
func isPredicate(t reflect.Type) bool {
	return t.Kind() == reflect.Func && !t.IsVariadic() && t.NumIn() == 2 && t.NumOut() == 1 && t.Out(0) == reflect.TypeFor[bool]()
}

// relation checks that f is a func(T, T) bool.
func relation(f any, role string) reflect.Value {
	v := reflect.ValueOf(f)
	if !isPredicate(v.Type()) || v.Type().In(0) != v.Type().In(1) || v.IsNil() {
		panic("invalid " + role + " function: " + v.Type().String())
	}
	return v
}

type pathFilter struct {
	keep func(Path) bool
	opts Options
}

// FilterPath applies opt only where f holds of the path.
func FilterPath(f func(Path) bool, opt Option) Option {
	if f == nil {
		panic("invalid path filter function")
	}
	return pathFilter{f, filterable(opt)}
}

func (f pathFilter) applicable(p Path, found []Option) []Option {
	if !f.keep(p) {
		return found
	}
	return f.opts.applicable(p, found)
}

type valuesFilter struct {
	keep reflect.Value
	opts Options
}

// FilterValues applies opt only to two values of which f, a func(T, T) bool, holds.
func FilterValues(f any, opt Option) Option {
	return valuesFilter{relation(f, "values filter"), filterable(opt)}
}

func (f valuesFilter) applicable(p Path, found []Option) []Option {
	x, y := p.Last().Values()
	if !x.IsValid() || !y.IsValid() || !x.CanInterface() || !y.CanInterface() || !accepts(f.keep, p) || !holds(f.keep, x, y) {
		return found
	}
	return f.opts.applicable(p, found)
}

type ignore struct{}

// Ignore takes values to be equal. It must be given to a filter.
func Ignore() Option { return ignore{} }

func (i ignore) applicable(_ Path, found []Option) []Option { return append(found, i) }

func isIgnore(opt Option) bool {
	_, ok := opt.(ignore)
	return ok
}

type comparer struct{ equal reflect.Value }

// Comparer has f, a func(T, T) bool, compare the values that are assignable to T.
func Comparer(f any) Option { return comparer{relation(f, "comparer")} }

func (c comparer) applicable(p Path, found []Option) []Option {
	if !accepts(c.equal, p) {
		return found
	}
	return append(found, c)
}

type transformer struct {
	name   string
	change reflect.Value
}

// Transformer compares the results of f, a func(T) R, in place of the values that are assignable to T.
func Transformer(name string, f any) Option {
	v := reflect.ValueOf(f)
	t := v.Type()
	if t.Kind() != reflect.Func || t.IsVariadic() || t.NumIn() != 1 || t.NumOut() != 1 || v.IsNil() {
		panic("invalid transformer function: " + t.String())
	}
	if name == "" {
		name = "λ"
	}
	return &transformer{name, v}
}

func (t *transformer) applicable(p Path, found []Option) []Option {
	for _, s := range slices.Backward(p) {
		earlier, ok := s.(Transform)
		if !ok {
			break
		}
		if earlier.by == t {
			return found // it never applies to its own result
		}
	}
	if !accepts(t.change, p) {
		return found
	}
	return append(found, t)
}

type exporter func(reflect.Type) bool

// Exporter has the unexported fields compared in the struct types of which f holds.
func Exporter(f func(reflect.Type) bool) Option { return exporter(f) }

func (exporter) applicable(_ Path, found []Option) []Option { return found }

// AllowUnexported has the unexported fields compared in the types of these structs.
func AllowUnexported(types ...any) Option {
	var allowed []reflect.Type
	for _, example := range types {
		t := reflect.TypeOf(example)
		if t.Kind() != reflect.Struct {
			panic("invalid struct type: " + t.String())
		}
		allowed = append(allowed, t)
	}
	return exporter(func(t reflect.Type) bool { return slices.Contains(allowed, t) })
}

type listener = interface {
	PushStep(PathStep)
	Report(Result)
	PopStep()
}

type reporter struct{ listener }

// Reporter tells r of each step into and out of the values, and of the result at each leaf.
func Reporter(r listener) Option { return reporter{r} }

func (reporter) applicable(_ Path, found []Option) []Option { return found }

// Result is the outcome at one leaf.
type Result struct {
	equal bool
	cause cause
}

type cause int

const (
	byIgnore cause = iota + 1
	byMethod
	byFunc
	byCycle
)

// Equal reports whether the values are equal, or ignored.
func (r Result) Equal() bool { return r.equal }

// ByIgnore reports whether the values were ignored.
func (r Result) ByIgnore() bool { return r.cause == byIgnore }

// ByMethod reports whether an Equal method decided.
func (r Result) ByMethod() bool { return r.cause == byMethod }

// ByFunc reports whether a Comparer decided.
func (r Result) ByFunc() bool { return r.cause == byFunc }

// ByCycle reports whether a cycle decided.
func (r Result) ByCycle() bool { return r.cause == byCycle }
