// Package reflectlite has what package sort, read from GOROOT, needs to sort any slice, and what context needs.
package reflectlite

import "synclab/vm"

type Value struct{ slice any }

func ValueOf(i any) Value { return Value{i} }
func (v Value) Len() int  { return vm.Len(v.slice) }

func Swapper(slice any) func(i, j int) {
	return func(i, j int) { vm.Swap(slice, i, j) }
}

// Type is what package context needs of a type.
type Type interface {
	Comparable() bool
	String() string
}

type typeOf struct{ value any }

func TypeOf(i any) Type           { return typeOf{i} }
func (t typeOf) Comparable() bool { return vm.Comparable(t.value) }
func (t typeOf) String() string   { return vm.Format("%T", t.value) }
