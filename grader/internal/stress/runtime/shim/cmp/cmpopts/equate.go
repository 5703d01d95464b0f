// Package cmpopts stands in for github.com/google/go-cmp/cmp/cmpopts: the common options of package cmp.
package cmpopts

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"time"

	"example.com/synclab/grader/internal/stress/runtime/shim/cmp"
)

// equate takes two values to be equal where the func(T, T) bool holds.
func equate(where any) cmp.Option {
	return cmp.FilterValues(where, cmp.Comparer(func(_, _ any) bool { return true }))
}

// alike reports whether x and y have one type, which is of that kind.
func alike(x, y any, kind reflect.Kind) bool {
	return x != nil && reflect.TypeOf(x) == reflect.TypeOf(y) && reflect.TypeOf(x).Kind() == kind
}

func length(x any) int { return reflect.ValueOf(x).Len() }

// EquateEmpty takes an empty slice or map to equal a nil one.
func EquateEmpty() cmp.Option {
	return equate(func(x, y any) bool {
		return (alike(x, y, reflect.Slice) || alike(x, y, reflect.Map)) && length(x) == 0 && length(y) == 0
	})
}

// EquateApprox takes finite floats to be equal if they differ by at most margin, or by that fraction of the smaller.
func EquateApprox(fraction, margin float64) cmp.Option {
	if margin < 0 || fraction < 0 || math.IsNaN(margin) || math.IsNaN(fraction) {
		panic("margin or fraction must be a non-negative number")
	}
	finite := func(x, y float64) bool {
		return !math.IsNaN(x) && !math.IsNaN(y) && !math.IsInf(x, 0) && !math.IsInf(y, 0)
	}
	near := func(x, y float64) bool {
		return math.Abs(x-y) <= max(margin, fraction*min(math.Abs(x), math.Abs(y)))
	}
	return cmp.Options{
		cmp.FilterValues(finite, cmp.Comparer(near)),
		cmp.FilterValues(narrow(finite), cmp.Comparer(narrow(near))),
	}
}

func narrow(f func(x, y float64) bool) func(x, y float32) bool {
	return func(x, y float32) bool { return f(float64(x), float64(y)) }
}

// EquateNaNs takes one NaN to equal another.
func EquateNaNs() cmp.Option {
	both := func(x, y float64) bool { return math.IsNaN(x) && math.IsNaN(y) }
	return cmp.Options{equate(both), equate(narrow(both))}
}

// EquateApproxTime takes times that are not zero to be equal if they differ by at most margin.
func EquateApproxTime(margin time.Duration) cmp.Option {
	if margin < 0 {
		panic("margin must be a non-negative number")
	}
	set := func(x, y time.Time) bool { return !x.IsZero() && !y.IsZero() }
	near := func(x, y time.Time) bool { return !x.Add(margin).Before(y) && !y.Add(margin).Before(x) }
	return cmp.FilterValues(set, cmp.Comparer(near))
}

// AnyError equals every error but nil, under EquateErrors.
var AnyError anyError

type anyError struct{}

func (anyError) Error() string     { return "any error" }
func (anyError) Is(err error) bool { return err != nil }

// EquateErrors takes two errors to be equal if errors.Is holds of them either way round.
func EquateErrors() cmp.Option {
	both := func(x, y any) bool {
		_, first := x.(error)
		_, second := y.(error)
		return first && second
	}
	return cmp.FilterValues(both, cmp.Comparer(func(x, y any) bool {
		return errors.Is(x.(error), y.(error)) || errors.Is(y.(error), x.(error))
	}))
}

// EquateComparable compares with == the values that have the types of these.
func EquateComparable(typs ...any) cmp.Option {
	var listed []reflect.Type
	for _, t := range typesOf(typs) {
		if !t.Comparable() {
			panic(t.String() + " is not a comparable Go type")
		}
		if slices.Contains(listed, t) {
			panic(t.String() + " is already specified")
		}
		listed = append(listed, t)
	}
	isListed := func(p cmp.Path) bool { return slices.Contains(listed, p.Last().Type()) }
	return cmp.FilterPath(isListed, cmp.Comparer(func(x, y any) bool { return x == y }))
}

func typesOf(examples []any) []reflect.Type {
	var types []reflect.Type
	for _, example := range examples {
		if example == nil {
			panic("cannot determine the type of nil")
		}
		types = append(types, reflect.TypeOf(example))
	}
	return types
}
