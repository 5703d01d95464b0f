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

type Rand struct{ src Source }

func New(src Source) *Rand        { return &Rand{src} }
func NewSource(seed int64) Source { return &Rand{} }

func (r *Rand) Int() int                           { return Int() }
func (r *Rand) Uint32() uint32                     { return Uint32() }
func (r *Rand) Uint64() uint64                     { return Uint64() }
func (r *Rand) Float64() float64                   { return Float64() }
func (r *Rand) Float32() float32                   { return Float32() }
func (r *Rand) NormFloat64() float64               { return NormFloat64() }
func (r *Rand) ExpFloat64() float64                { return ExpFloat64() }
func (r *Rand) Int31() int32                       { return Int31() }
func (r *Rand) Int63() int64                       { return Int63() }
func (r *Rand) Intn(n int) int                     { return Intn(n) }
func (r *Rand) Int31n(n int32) int32               { return Int31n(n) }
func (r *Rand) Int63n(n int64) int64               { return Int63n(n) }
func (r *Rand) Seed(seed int64)                    { Seed(seed) }
func (r *Rand) Perm(n int) []int                   { return Perm(n) }
func (r *Rand) Shuffle(n int, swap func(i, j int)) { Shuffle(n, swap) }
func (r *Rand) Read(p []byte) (n int, err error)   { return Read(p) }
