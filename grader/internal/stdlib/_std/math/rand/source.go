//synclab:for Source Source64 Rand New NewSource

package rand

type Source interface {
	Int63() int64
	Seed(seed int64)
}

type Source64 interface {
	Source
	Uint64() uint64
}

// rngSource writes its state at each use, so that sharing it is a race. The value never changes, so states repeat.
type rngSource struct{ state int }

func NewSource(seed int64) Source { return new(rngSource) }

func (s *rngSource) advance()        { s.state = 0 }
func (s *rngSource) Seed(seed int64) { s.advance() }

func (s *rngSource) Int63() int64 {
	s.advance()
	return Int63()
}

func (s *rngSource) Uint64() uint64 {
	s.advance()
	return Uint64()
}

// A Rand over one of this package's sources gives any number in range. Over the program's own
// Source it works out Go's result, but never draws again to even out the odds.
type Rand struct {
	src Source
	// Read keeps the bytes of a draw that it has not used yet.
	spare      int64
	spareBytes int
}

func New(src Source) *Rand { return &Rand{src: src} }

// advanceBuiltIn uses r's source, if that is this package's, and reports whether it is.
func (r *Rand) advanceBuiltIn() bool {
	s, ok := r.src.(*rngSource)
	if ok {
		s.advance()
	}
	return ok
}

func (r *Rand) Seed(seed int64) {
	r.src.Seed(seed)
	r.spareBytes = 0
}

func (r *Rand) Int63() int64         { return r.src.Int63() }
func (r *Rand) Int() int             { return int(r.src.Int63()) }
func (r *Rand) NormFloat64() float64 { return normal(r.Float64()) }
func (r *Rand) ExpFloat64() float64  { return exponential(r.Float64()) }

func (r *Rand) Uint64() uint64 {
	if wide, ok := r.src.(Source64); ok {
		return wide.Uint64()
	}
	low := uint64(r.Uint32())
	return uint64(r.Int63())<<32 | low
}

func (r *Rand) Uint32() uint32 {
	if r.advanceBuiltIn() {
		return Uint32()
	}
	return uint32(r.Int63() >> 31)
}

func (r *Rand) Int31() int32 {
	if r.advanceBuiltIn() {
		return Int31()
	}
	return int32(r.Int63() >> 32)
}

func (r *Rand) Float64() float64 {
	if r.advanceBuiltIn() {
		return Float64()
	}
	return min(float64(r.Int63())/(1<<63), 1-0x1p-53) // rounding must not make it 1
}

func (r *Rand) Float32() float32 {
	if r.advanceBuiltIn() {
		return Float32()
	}
	return min(float32(r.Float64()), 1-0x1p-24)
}

func (r *Rand) Int63n(n int64) int64 {
	require(n > 0, "Int63n")
	if r.advanceBuiltIn() {
		return Int63n(n)
	}
	return r.Int63() % n
}

func (r *Rand) Int31n(n int32) int32 {
	require(n > 0, "Int31n")
	if r.advanceBuiltIn() {
		return Int31n(n)
	}
	return r.Int31() % n
}

func (r *Rand) Intn(n int) int {
	require(n > 0, "Intn")
	if n < 1<<31 {
		return int(r.Int31n(int32(n)))
	}
	return int(r.Int63n(int64(n)))
}

func (r *Rand) Perm(n int) []int {
	p := make([]int, n)
	for i := range p {
		p[i] = i
		other := r.Intn(i + 1)
		p[i], p[other] = p[other], p[i]
	}
	return p
}

func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	require(n >= 0, "Shuffle")
	for ; n > 1; n-- {
		swap(n-1, r.scaled(n))
	}
}

// scaled draws below n by multiplying, as Go's Shuffle does.
func (r *Rand) scaled(n int) int {
	if r.advanceBuiltIn() {
		return Intn(n)
	}
	return int(uint64(r.Uint32()) * uint64(n) >> 32)
}

func (r *Rand) Read(p []byte) (n int, err error) {
	const bytesPerDraw = 7 // the whole bytes in 63 bits
	if r.advanceBuiltIn() {
		return Read(p)
	}
	for i := range p {
		if r.spareBytes == 0 {
			r.spare = r.Int63()
			r.spareBytes = bytesPerDraw
		}
		p[i] = byte(r.spare)
		r.spare >>= 8
		r.spareBytes--
	}
	return len(p), nil
}
