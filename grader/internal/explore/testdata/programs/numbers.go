// Integer, floating-point and complex arithmetic, and conversions between them.
package main

import (
	"fmt"
	"math"
)

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

func integers[T integer]() {
	var values []T
	for _, v := range []int64{0, 1, -1, 7, -128, 1 << 15, 1<<31 - 1, math.MinInt64} {
		values = append(values, T(v))
	}
	for _, a := range values {
		var sum uint64
		mix := func(results ...T) {
			for _, r := range results {
				sum = sum*31 + uint64(r)
			}
		}
		for _, b := range values {
			mix(a+b, a-b, a*b, a&b, a|b, a^b, a&^b, min(a, b), max(a, b))
			if b != 0 {
				mix(a/b, a%b)
			}
			if a < b {
				mix(1)
			}
			if a >= b {
				mix(2)
			}
		}
		for _, n := range []uint64{0, 1, 7, 8, 31, 32, 63, 64, 1 << 40} {
			mix(a<<n, a>>n, a<<uint8(n))
		}
		fmt.Printf("%T %v: %x %v %v %v %v %v %v %v %v\n", a, a, sum, -a, ^a, int8(a), uint16(a), int32(a), uint64(a), float32(a), float64(a))
	}
}

func floats[T float32 | float64]() {
	var zero T
	values := []T{0, -zero, 0.1, -2.5, 16777217, 1e38, 1 / zero, zero / zero}
	for _, a := range values {
		for _, b := range values {
			fmt.Println(a+b, a-b, a*b, a/b, a < b, a <= b, a > b, a >= b, a == b, a != b, min(a, b), max(a, b))
		}
	}
	for _, a := range values[:5] {
		fmt.Println(int(a), int32(a), float32(a), float64(a), -a)
	}
}

type celsius float32

func main() {
	integers[int]()
	integers[int8]()
	integers[int16]()
	integers[int32]()
	integers[int64]()
	integers[uint]()
	integers[uint8]()
	integers[uint16]()
	integers[uint32]()
	integers[uint64]()
	integers[uintptr]()
	floats[float32]()
	floats[float64]()

	big, odd := 1.5e19, uint64(1<<63+1<<39+1)
	fmt.Println(uint64(big), float32(odd), celsius(big), 1<<70>>68, 7/2.0, 'a'*2)
	a, b := complex(1.5, -2), complex64(complex(0.1, 3))
	fmt.Println(a+a, a-1i, a*a, a/(2+1i), -a, b*b, b/2, complex128(b), complex64(a), real(b), imag(a), a == 1.5-2i, a != a)
	var i8 int8 = 127
	var u8 uint8
	i8++
	u8--
	c := celsius(1.25)
	c++
	fmt.Println(i8, u8, c, i8/-1, i8%-1)
}
