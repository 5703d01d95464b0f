// Package rand gives any number in range, whatever the seed: no verdict may rest on luck.
package rand

import "synclab/vm"

func Int() int                { return int(vm.Random(1 << 63)) }
func Uint32() uint32          { return uint32(vm.Random(1 << 32)) }
func Uint64() uint64          { return vm.Random(0) }
func Float64() float64        { return float64(vm.Random(1<<53)) / (1 << 53) }
func Float32() float32        { return float32(vm.Random(1<<24)) / (1 << 24) }
func NormFloat64() float64    { return (Float64() - 0.5) * 16 }
func ExpFloat64() float64     { return (1 - Float64()) * 32 }
func Int32() int32            { return int32(vm.Random(1 << 31)) }
func Int64() int64            { return int64(vm.Random(1 << 63)) }
func Uint() uint              { return uint(vm.Random(0)) }
func IntN(n int) int          { return int(below(uint64(n), n > 0, "IntN")) }
func Int32N(n int32) int32    { return int32(below(uint64(n), n > 0, "Int32N")) }
func Int64N(n int64) int64    { return int64(below(uint64(n), n > 0, "Int64N")) }
func UintN(n uint) uint       { return uint(below(uint64(n), n > 0, "UintN")) }
func Uint32N(n uint32) uint32 { return uint32(below(uint64(n), n > 0, "Uint32N")) }
func Uint64N(n uint64) uint64 { return uint64(below(uint64(n), n > 0, "Uint64N")) }

func Perm(n int) []int {
	p := make([]int, n)
	for i := range p {
		p[i] = i
	}
	Shuffle(n, func(i, j int) { p[i], p[j] = p[j], p[i] })
	return p
}

func Shuffle(n int, swap func(i, j int)) {
	if n < 0 {
		panic("invalid argument to Shuffle")
	}
	for ; n > 1; n-- {
		swap(n-1, IntN(n))
	}
}

func below(n uint64, valid bool, caller string) uint64 {
	if !valid {
		panic("invalid argument to " + caller)
	}
	return vm.Random(n)
}

type intType interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

func N[Int intType](n Int) Int { return Int(below(uint64(n), n > 0, "N")) }
