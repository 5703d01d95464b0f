// unsafe.Pointer as a way to hold any pointer, and a result that is returned by name.
package main

import (
	"fmt"
	"sync/atomic"
	"unsafe"
)

type node struct {
	value int
	next  *node
}

func push(top **node, value int) {
	slot := (*unsafe.Pointer)(unsafe.Pointer(top))
	n := &node{value, (*node)(atomic.LoadPointer(slot))}
	atomic.CompareAndSwapPointer(slot, unsafe.Pointer(n.next), unsafe.Pointer(n))
}

func swapped() (a, b int) {
	defer func() { a *= 10 }()
	a, b = 1, 2
	return b, a
}

func main() {
	var top *node
	push(&top, 1)
	push(&top, 2)
	fmt.Println(*(*int)(unsafe.Pointer(top)), top.next.value, unsafe.Sizeof(*top), unsafe.Pointer(top.next.next) == nil)
	fmt.Println(swapped())
}
