//synclab:for Zipf NewZipf
//synclab:needs Rand

package rand

// A Zipf may give any number in its range.
type Zipf struct {
	r    *Rand
	imax uint64
}

func NewZipf(r *Rand, s float64, v float64, imax uint64) *Zipf {
	if s <= 1 || v < 1 {
		return nil
	}
	return &Zipf{r, imax}
}

func (z *Zipf) Uint64() uint64 {
	if z.imax >= 1<<63-1 {
		return min(z.r.Uint64(), z.imax)
	}
	return uint64(z.r.Int64N(int64(z.imax + 1)))
}
