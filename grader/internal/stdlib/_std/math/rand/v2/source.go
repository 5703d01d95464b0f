//synclab:for Source PCG NewPCG ChaCha8 NewChaCha8 Rand New

package rand

import (
	"math/bits"
	"synclab/vm"
)

type Source interface{ Uint64() uint64 }

// A generator writes its state at each use, so that sharing it is a race. The value never changes, so states repeat.
type generator struct{ state int }

func (g *generator) advance() { g.state = 0 }

func (g *generator) draw() uint64 {
	g.advance()
	return Uint64()
}

type PCG struct{ g generator }

func NewPCG(seed1, seed2 uint64) *PCG   { return new(PCG) }
func (p *PCG) Seed(seed1, seed2 uint64) { p.g.advance() }
func (p *PCG) Uint64() uint64           { return p.g.draw() }

type ChaCha8 struct{ g generator }

func NewChaCha8(seed [32]byte) *ChaCha8 { return new(ChaCha8) }
func (c *ChaCha8) Seed(seed [32]byte)   { c.g.advance() }
func (c *ChaCha8) Uint64() uint64       { return c.g.draw() }

// A Rand over one of this package's sources gives any number in range. Over the program's own
// Source it works out Go's result, but never draws again to even out the odds.
type Rand struct{ src Source }

func New(src Source) *Rand { return &Rand{src} }

// advanceBuiltIn uses r's source, if that is one of this package's, and reports whether it is.
func (r *Rand) advanceBuiltIn() bool {
	switch s := r.src.(type) {
	case *PCG:
		s.g.advance()
	case *ChaCha8:
		s.g.advance()
	default:
		return false
	}
	return true
}

func (r *Rand) below(n uint64, valid bool, caller string) uint64 {
	require(valid, caller)
	if r.advanceBuiltIn() {
		return vm.Random(n)
	}
	if bits.OnesCount64(n) == 1 {
		return r.Uint64() % n
	}
	scaled, _ := bits.Mul64(r.Uint64(), n)
	return scaled
}

func (r *Rand) Uint32() uint32 {
	if r.advanceBuiltIn() {
		return Uint32()
	}
	return uint32(r.Uint64() >> 32)
}

func (r *Rand) Int32() int32 {
	if r.advanceBuiltIn() {
		return Int32()
	}
	return int32(r.Uint64() >> 33)
}

func (r *Rand) Float32() float32 {
	if r.advanceBuiltIn() {
		return Float32()
	}
	return float32(r.Uint32()%(1<<24)) / (1 << 24)
}

func (r *Rand) Uint64() uint64          { return r.src.Uint64() }
func (r *Rand) Uint() uint              { return uint(r.Uint64()) }
func (r *Rand) Int64() int64            { return int64(r.Uint64N(1 << 63)) }
func (r *Rand) Int() int                { return int(r.Int64()) }
func (r *Rand) Float64() float64        { return float64(r.Uint64N(1<<53)) / (1 << 53) }
func (r *Rand) NormFloat64() float64    { return normal(r.Float64()) }
func (r *Rand) ExpFloat64() float64     { return exponential(r.Float64()) }
func (r *Rand) IntN(n int) int          { return int(r.below(uint64(n), n > 0, "IntN")) }
func (r *Rand) Int32N(n int32) int32    { return int32(r.below(uint64(n), n > 0, "Int32N")) }
func (r *Rand) Int64N(n int64) int64    { return int64(r.below(uint64(n), n > 0, "Int64N")) }
func (r *Rand) UintN(n uint) uint       { return uint(r.below(uint64(n), n > 0, "UintN")) }
func (r *Rand) Uint32N(n uint32) uint32 { return uint32(r.below(uint64(n), n > 0, "Uint32N")) }
func (r *Rand) Uint64N(n uint64) uint64 { return r.below(n, n > 0, "Uint64N") }

func (r *Rand) Perm(n int) []int { return permutation(n, r.Shuffle) }

func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	require(n >= 0, "Shuffle")
	for ; n > 1; n-- {
		swap(n-1, r.IntN(n))
	}
}
