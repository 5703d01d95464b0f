// Package library holds the host functions behind the pure parts of the models in package stdlib.
package library

import (
	"errors"
	"maps"
)

// ErrTooLarge is the value that a native panics with rather than make a result of more than MaxResult bytes.
var ErrTooLarge = errors.New("the result is too large")

// MaxResult is the size in bytes of the largest result that a native makes.
const MaxResult = 1 << 20

// Natives maps the name of a function that a model leaves without a body, such
// as "math/bits.Len", to the host function that computes it. Each is pure, and
// its parameters and results are bools, numbers, strings, or slices of those.
// None writes to a slice that it is given. Its panics are the program's.
var Natives = merge(fmtNatives, mathNatives, regexpNatives, strconvNatives, stringsNatives, timeNatives)

func merge(tables ...map[string]any) map[string]any {
	all := map[string]any{}
	for _, t := range tables {
		maps.Copy(all, t)
	}
	return all
}

// fit refuses a result of count pieces of size bytes each, if that is too large.
func fit(count, size int) {
	if size > 0 && count > MaxResult/size {
		panic(ErrTooLarge)
	}
}
