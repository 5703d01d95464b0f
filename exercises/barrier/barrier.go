// Package barrier is a meeting point for a fixed number of goroutines. See README.md.
package barrier

// Barrier holds goroutines until all have come, round after round.
type Barrier struct {
	// Your fields go here.
}

// New returns a barrier for n goroutines, where 1 ≤ n ≤ 16.
func New(n int) *Barrier {
	panic("not implemented")
}

// Wait returns once all n goroutines have called it in this round.
func (b *Barrier) Wait() {
	panic("not implemented")
}
