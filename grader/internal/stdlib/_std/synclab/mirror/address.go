package mirror

import "synclab/vm"

// numbered lists the pointers that have been given an address.
var numbered []Pointer

// Address gives equal pointers equal numbers, and others different ones. The machine's own addresses won't do, since objects move.
func Address(p Pointer) uintptr {
	const first, apart = 0xc000010000, 64 // as Go's heap might have them
	if p == nil {
		return 0
	}
	i := 0
	for i < len(numbered) && numbered[i] != p {
		i++
	}
	if i == len(numbered) {
		numbered = append(numbered, p)
	}
	if i > 0 {
		vm.Partial("addresses may be in any order, and only one was tried")
	}
	return uintptr(first + i*apart)
}
