// The math, math/bits and math/rand packages.
package main

import (
	"fmt"
	"math"
	"math/bits"
	old "math/rand"
	"math/rand/v2"
	"slices"
	"time"
)

func try(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func main() {
	fmt.Println(math.Pi, math.E, math.Phi, math.Sqrt2, math.SqrtE, math.SqrtPi, math.SqrtPhi, math.Ln2, math.Log2E, math.Ln10, math.Log10E)
	fmt.Println(math.MaxInt, math.MinInt8, uint64(math.MaxUint64), math.MaxFloat32, math.MaxFloat64, math.SmallestNonzeroFloat64)
	fmt.Println(math.Sqrt(2), math.Pow(2, 10), math.Floor(-1.5), math.Inf(-1), math.IsNaN(math.NaN()), math.Float32bits(1.5), math.Float32frombits(0x40490fdb), math.Mod(7, 4))
	fmt.Println(math.Frexp(48))
	fmt.Println(bits.Len(255), bits.OnesCount64(1<<63+1), bits.TrailingZeros8(0), bits.RotateLeft16(0x8001, 1), bits.Reverse32(1), bits.UintSize)
	fmt.Println(bits.Mul64(1<<63, 6))
	try(func() { bits.Div64(0, 1, 0) })

	f, d := rand.Float64(), rand.N(time.Second)
	fmt.Println(0 <= f && f < 1, 0 <= d && d < time.Second, old.Intn(1), old.Int63() >= 0, rand.IntN(3) < 3, slices.Sorted(slices.Values(rand.Perm(3))))
	fmt.Println(old.New(old.NewSource(1)).Intn(2) < 2)
	try(func() { old.Intn(0) })
	try(func() { rand.IntN(-1) })
}
