// A Rand over the program's own Source gives Go's numbers.
package main

import (
	"fmt"
	"math/rand"
	v2 "math/rand/v2"
)

type source struct{}

func (source) Seed(seed int64) { state = uint64(seed) }
func (source) Int63() int64    { return int64(draw(1<<31))<<32 | int64(draw(1<<31)) }

type wide struct{ source }

func (w wide) Uint64() uint64 { return uint64(w.Int63())<<1 | uint64(draw(2)) }

func main() {
	for range 20 {
		n, bytes := draw(18)-1, make([]byte, draw(10))
		swap := func(i, j int) { fmt.Print(i, j, ";") }
		for _, r := range []*rand.Rand{rand.New(source{}), rand.New(wide{})} {
			fmt.Println(r.Int(), r.Int31(), r.Int63(), r.Uint32(), r.Uint64(), r.Float32(), r.Float64())
			try("below", func() any { return []any{r.Intn(n), r.Int31n(int32(n)), r.Int63n(int64(n)), r.Intn(n << 33)} })
			try("order", func() any { r.Shuffle(n, swap); return r.Perm(n) })
			try("bytes", func() any { r.Read(bytes); r.Read(bytes); r.Seed(r.Int63()); r.Read(bytes[:n%3]); return bytes })
		}
		r := v2.New(wide{})
		fmt.Println(r.Int(), r.Int32(), r.Int64(), r.Uint(), r.Uint32(), r.Uint64(), r.Float32(), r.Float64())
		try("below", func() any {
			return []any{r.IntN(n), r.Int32N(int32(n)), r.Int64N(int64(n)), r.UintN(uint(n)), r.Uint32N(uint32(n)), r.Uint64N(uint64(n))}
		})
		try("order", func() any { r.Shuffle(n, swap); return r.Perm(n) })
	}
}
