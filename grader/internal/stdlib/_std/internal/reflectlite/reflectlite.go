// Package reflectlite has what package sort, read from GOROOT, needs to sort any slice.
package reflectlite

import "synclab/vm"

type Value struct{ slice any }

func ValueOf(i any) Value { return Value{i} }
func (v Value) Len() int  { return vm.Len(v.slice) }

func Swapper(slice any) func(i, j int) {
	return func(i, j int) { vm.Swap(slice, i, j) }
}
