// Package code is the instruction set and data layout of the exploring
// machine. A Program is immutable, so searches share it.
package code

import "math/bits"

// Cell is the machine's word. Every Go value is a fixed number of cells, and
// no cell holds a host pointer, so a state can be copied and hashed without
// knowing its types.
//
//	bool, integer, float   N
//	complex                two floats
//	pointer, map, channel  R is the object and N the offset within it
//	slice                  R and X locate element 0; N is len | cap<<32
//	string                 R and X locate byte 0, a byte to a cell; N is len
//	function               N is Func.ID; R holds the free variables
//	interface              X is Type.ID; the value is in N and R, or boxed in R
//	struct, array, tuple   the parts, one after another
//
// An object is addressed by its first cell. The cell before that is its
// header, with the size and any name in N, and the Site in X.
type Cell struct {
	N    uint64
	R, X uint32
}

// Tag is the bit of X that marks a cell for a machine.Shadow, which gives the
// other bits their meaning. No cell of an exact run has it.
const Tag uint32 = 1 << 31

// Tagged reports whether a Shadow follows the cell.
func (c Cell) Tagged() bool { return c.X&Tag != 0 }

// Mix adds v to the hash h, by wyhash's multiply-and-fold. Its constants are
// fixed, so that every computer searches in the same order.
func Mix(h, v uint64) uint64 {
	high, low := bits.Mul64(h^0xa0761d6478bd642f, v^0xe7037ed1a0b428db)
	return high ^ low
}

// MaxObject is the size of the largest variable or make, in cells.
const MaxObject = 1 << 19

// Bool is the cell for b.
func Bool(b bool) Cell {
	if b {
		return Cell{N: 1}
	}
	return Cell{}
}

// Int is the cell for n.
func Int(n int) Cell { return Cell{N: uint64(n)} }

// Slice is the cell for a slice whose element 0 is at offset in object.
func Slice(object uint32, offset, length, capacity int) Cell {
	return Cell{R: object, X: uint32(offset), N: uint64(length) | uint64(capacity)<<32}
}

// Int is the value of an integer.
func (c Cell) Int() int { return int(c.N) }

// Len is the length of a slice or string.
func (c Cell) Len() int { return int(uint32(c.N)) }

// Cap is the capacity of a slice.
func (c Cell) Cap() int { return int(c.N >> 32) }

// Address is where a pointer points.
func (c Cell) Address() uint32 { return c.R + uint32(c.N) }
