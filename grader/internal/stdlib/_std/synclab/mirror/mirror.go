// Package mirror is how the model of package reflect reaches the machine. No other code may import it.
//
// A type is its number in the program, or 0 for none. A value is a pointer to its cells. Where
// shared is set, others may reach those cells, and reading them is an access like any other.
package mirror

import "unsafe"

type Pointer = unsafe.Pointer

// Slice is a slice of anything.
type Slice = []struct{}

// Kind gives a type's reflect.Kind.
func Kind(t int) int

// Cells is the size of a type in the machine.
func Cells(t int) int

// Bytes gives the size and alignment of a type in Go.
func Bytes(t int) (size uintptr, align int)

// Parts gives those of a type's element, key and length that it has.
func Parts(t int) (elem, key, length int)

// Names gives a type's text, and its name and package if it has them.
func Names(t int) (text, name, pkgPath string)

// Traits gives what else there is to know of a type. The direction is a reflect.ChanDir.
func Traits(t int) (canCompare, variadic bool, direction int)

// Counts gives the number of a type's fields, parameters, results and methods.
func Counts(t int) (fields, params, results, methods int)

// Place gives a field's type and its offset in cells.
func Place(t, i int) (typ, offset int, exported, embedded bool)

// Field gives the rest about a field.
func Field(t, i int) (name, pkgPath, tag string, offset uintptr)

// Operand gives the type of a function's parameter or, counting on from those, of its result.
func Operand(t, i int) int

// MethodIndex gives the place of an exported method among a type's, or -1.
func MethodIndex(t int, name string) int

// Method gives a method as a function that takes its receiver first.
func Method(t, i int) (name string, typ int, function func())

// PointerTo gives the type *t.
func PointerTo(t int) int

// Relation says how a value of one type may become one of another.
func Relation(from, to int) (assignable, convertible bool)

// Caller gives a function that calls a function of type t. Its arguments, and its results, lie one after another.
func Caller(t int) func(function func(), args, results Pointer)

// Unpack gives the type and value in an interface.
func Unpack(x any) (t int, p Pointer)

// Pack copies a value into an interface.
func Pack(t int, p Pointer, shared bool) any

// Read gives a value as a T, which must have the same layout.
func Read[T any](t int, p Pointer, shared bool) T

// Copy copies n values that lie one after another.
func Copy(t int, from Pointer, shared bool, to Pointer, n int)

// Box gives a new copy of a value.
func Box[T any](value T) Pointer

// New gives room for n values of so many cells.
func New(n, cells int) Pointer

// Offset points so many cells further on.
func Offset(p Pointer, cells int) Pointer

// Elements points at the first element of a slice.
func Elements(s Slice) Pointer

// MakeSlice gives the slice whose first element is at p.
func MakeSlice(p Pointer, length, capacity int) Slice

// MakeMap gives a new map, with room for so many entries.
func MakeMap(hint int) Pointer

// MapLen gives the length of the map m, of type t.
func MapLen(t int, m Pointer) int

// Entries copies out a map's keys, each followed by its value. They are in any order
// that a range could take, unless the order can't matter.
func Entries(t int, m Pointer, anyOrder bool) (entries Pointer, n int)

// Lookup gives a copy of the value for a key, or nil.
func Lookup(t int, m, key Pointer) Pointer

// Update sets the value for a key, or with nil deletes it.
func Update(t int, m, key, value Pointer)

// Code stands for a function's code, which its closures share. It is good only for comparing.
func Code(function func()) Pointer

// SliceOf gives the type []t.
func SliceOf(t int) int

// Grown gives the capacity that append would give a slice of type t.
func Grown(t, capacity, length int) int

// CheckPointer ends a run as unsupported if p is known to point at something other than a t.
func CheckPointer(t int, p Pointer)

// Entry is the program counter at which a function starts.
func Entry(function func()) uintptr
