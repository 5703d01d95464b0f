// Compares each pair of some values under each of some options.
package main

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

type Base struct{ ID, Rank int }

type record struct {
	Base
	Name string
	Tags []string
	Next *record
	Any  any
	_    int
}

type secret struct {
	Open   int
	hidden []string
}

type caseless string

func (c caseless) Equal(d caseless) bool { return strings.EqualFold(string(c), string(d)) }

type parity struct{ n int }

func (p *parity) String() string { return "parity" }
func (p *parity) Equal(q fmt.Stringer) bool {
	other := q.(*parity)
	return p == nil && other == nil || p != nil && other != nil && p.n%2 == other.n%2
}

type misfit struct{ N int }

func (misfit) Equal(int) bool { return true }

func ring(n int) *record {
	first := &record{}
	last := first
	for range n - 1 {
		last.Next = &record{}
		last = last.Next
	}
	last.Next = first
	return first
}

func loop() []any {
	s := []any{nil}
	s[0] = s
	return s
}

func outcome(x, y any, opt cmp.Option) (mark string) {
	defer func() {
		if recover() != nil {
			mark = "!"
		}
	}()
	equal := cmp.Equal(x, y, opt)
	switch {
	case equal != (cmp.Diff(x, y, opt) == ""):
		return "?"
	case equal:
		return "="
	}
	return "."
}

func table(name string, values []any, opts ...cmp.Option) {
	for i, opt := range append(opts, nil) {
		line := ""
		for j, x := range values {
			for _, y := range values[j:] {
				line += outcome(x, y, opt)
			}
			line += " "
		}
		fmt.Println(name, i, line)
	}
}

func main() {
	c := make(chan int)
	table("basic", []any{nil, 1, int8(1), "1", true, 1i, c, make(chan int), main, (func())(nil), [2]int{1, 2}, [2]int{1, 3}},
		cmp.Ignore(), cmp.Comparer(func(x, y int) bool { return true }), cmpopts.IgnoreTypes(0))
	table("float", []any{1.0, 1.05, 2.0, math.NaN(), math.Inf(1), float32(1), float32(1.05)},
		cmpopts.EquateApprox(0.1, 0), cmpopts.EquateApprox(0, 1), cmpopts.EquateNaNs(),
		cmp.Options{cmpopts.EquateApprox(0, 1), cmpopts.EquateApprox(0, 2)})
	table("slice", []any{[]int(nil), []int{}, []int{0}, []int{1, 2}, []int{2, 1}, []int{1, 0, 2}, [][]int{{2, 1}}, [][]int{{1, 2}}},
		cmpopts.EquateEmpty(), cmpopts.SortSlices(func(a, b int) bool { return a < b }),
		cmp.Options{cmpopts.SortSlices(func(a, b int) int { return b - a }), cmpopts.EquateEmpty()},
		cmpopts.IgnoreSliceElements(func(n int) bool { return n == 0 }),
		cmp.Transformer("Len", func(s []int) int { return len(s) }))
	type m = map[caseless]int
	table("map", []any{m(nil), m{}, m{"a": 1}, m{"A": 1}, m{"a": 1, "b": 0}, m{"b": 0, "a": 2}},
		cmpopts.EquateEmpty(), cmpopts.SortMaps(func(a, b caseless) bool { return a < b }),
		cmpopts.IgnoreMapEntries(func(_ caseless, n int) bool { return n == 0 }))
	table("struct", []any{
		record{}, record{Base: Base{ID: 1}}, record{Name: "a b"}, record{Name: "a  b"}, record{Any: 1}, record{Any: "1"},
		record{Next: &record{}}, record{Next: &record{Name: "n"}},
	},
		cmpopts.IgnoreFields(record{}, "ID", "Any"), cmpopts.IgnoreFields(record{}, "Next.Name"), cmpopts.IgnoreTypes(Base{}),
		cmp.FilterPath(func(p cmp.Path) bool { return p.String() == "Base.ID" }, cmp.Ignore()),
		cmpopts.AcyclicTransformer("Fields", strings.Fields), cmp.Transformer("Same", func(s string) string { return s[:min(1, len(s))] }))
	table("NaN key", []any{map[float64]int{math.NaN(): 1}})
	table("cycle", []any{ring(1), ring(1), ring(2), ring(2), loop(), loop()})
	table("unexported", []any{secret{}, secret{1, nil}, secret{0, []string{"a"}}, secret{0, []string{"A"}}, &secret{}, []secret{{}}, []secret{{}, {}}},
		cmp.AllowUnexported(secret{}), cmpopts.IgnoreUnexported(secret{}), cmpopts.IgnoreFields(secret{}, "hidden"),
		cmp.Options{cmp.Exporter(func(reflect.Type) bool { return true }), cmp.Comparer(strings.EqualFold)},
		cmp.FilterValues(func(x, y secret) bool { return x.Open == y.Open }, cmp.Ignore()))
	epoch := time.Unix(100, 0)
	table("method", []any{
		caseless("a"), caseless("A"), &parity{1}, &parity{3}, &parity{2}, (*parity)(nil), parity{1}, misfit{1}, misfit{2},
		epoch, epoch.UTC(), epoch.Add(time.Second),
	},
		cmpopts.EquateComparable(parity{}, caseless("")), cmpopts.EquateApproxTime(time.Second), cmpopts.IgnoreInterfaces(struct{ fmt.Stringer }{}))
	full := errors.New("full")
	table("error", []any{nil, full, errors.New("full"), fmt.Errorf("put: %w", full), cmpopts.AnyError, []error{full}, []error{nil}, []error{cmpopts.AnyError}},
		cmpopts.EquateErrors())
}
