// Package rand gives any number in range, whatever the seed: no verdict may rest on luck.
package rand

import "synclab/vm"

func Int() int             { return int(vm.Random(1 << 63)) }
func Uint32() uint32       { return uint32(vm.Random(1 << 32)) }
func Uint64() uint64       { return vm.Random(0) }
func Float64() float64     { return float64(vm.Random(1<<53)) / (1 << 53) }
func Float32() float32     { return float32(vm.Random(1<<24)) / (1 << 24) }
func NormFloat64() float64 { return normal(Float64()) }
func ExpFloat64() float64  { return exponential(Float64()) }
func Int31() int32         { return int32(vm.Random(1 << 31)) }
func Int63() int64         { return int64(vm.Random(1 << 63)) }
func Intn(n int) int       { return int(below(uint64(n), n > 0, "Intn")) }
func Int31n(n int32) int32 { return int32(below(uint64(n), n > 0, "Int31n")) }
func Int63n(n int64) int64 { return int64(below(uint64(n), n > 0, "Int63n")) }
func Seed(seed int64)      {}

func Perm(n int) []int {
	p := make([]int, n)
	for i := range p {
		p[i] = i
	}
	Shuffle(n, func(i, j int) { p[i], p[j] = p[j], p[i] })
	return p
}

func Shuffle(n int, swap func(i, j int)) {
	require(n >= 0, "Shuffle")
	for ; n > 1; n-- {
		swap(n-1, Intn(n))
	}
}

func Read(p []byte) (n int, err error) {
	for i := range p {
		p[i] = byte(vm.Random(1 << 8))
	}
	return len(p), nil
}

// normal spreads a fraction over eight standard deviations each way: all but one draw in 10^15.
func normal(fraction float64) float64 {
	vm.Partial("a normally distributed number is drawn only from -8 to 8")
	return (fraction - 0.5) * 16
}

// exponential spreads a fraction up to 32: all but one draw in 10^13.
func exponential(fraction float64) float64 {
	vm.Partial("an exponentially distributed number is drawn only up to 32")
	return (1 - fraction) * 32
}

func below(n uint64, valid bool, caller string) uint64 {
	require(valid, caller)
	return vm.Random(n)
}

func require(valid bool, caller string) {
	if !valid {
		panic("invalid argument to " + caller)
	}
}
