//synclab:for Source PCG NewPCG Rand New

package rand

type Source interface{ Uint64() uint64 }

type PCG struct{ _ int }

func NewPCG(seed1, seed2 uint64) *PCG   { return &PCG{} }
func (p *PCG) Seed(seed1, seed2 uint64) {}
func (p *PCG) Uint64() uint64           { return Uint64() }

type Rand struct{ src Source }

func New(src Source) *Rand { return &Rand{src} }

func (r *Rand) Int() int                           { return Int() }
func (r *Rand) Uint32() uint32                     { return Uint32() }
func (r *Rand) Uint64() uint64                     { return Uint64() }
func (r *Rand) Float64() float64                   { return Float64() }
func (r *Rand) Float32() float32                   { return Float32() }
func (r *Rand) NormFloat64() float64               { return NormFloat64() }
func (r *Rand) ExpFloat64() float64                { return ExpFloat64() }
func (r *Rand) Int32() int32                       { return Int32() }
func (r *Rand) Int64() int64                       { return Int64() }
func (r *Rand) Uint() uint                         { return Uint() }
func (r *Rand) IntN(n int) int                     { return IntN(n) }
func (r *Rand) Int32N(n int32) int32               { return Int32N(n) }
func (r *Rand) Int64N(n int64) int64               { return Int64N(n) }
func (r *Rand) UintN(n uint) uint                  { return UintN(n) }
func (r *Rand) Uint32N(n uint32) uint32            { return Uint32N(n) }
func (r *Rand) Uint64N(n uint64) uint64            { return Uint64N(n) }
func (r *Rand) Perm(n int) []int                   { return Perm(n) }
func (r *Rand) Shuffle(n int, swap func(i, j int)) { Shuffle(n, swap) }
