// Package weighted is a semaphore that hands out many units at once. See README.md.
package weighted

import "context"

// Semaphore hands out units, first come, first served.
type Semaphore struct {
	// Your fields go here.
}

// New returns a semaphore with size free units, where size ≥ 1.
func New(size int) *Semaphore {
	panic("not implemented")
}

// Acquire waits for n units and takes them, where 1 ≤ n ≤ size. If ctx is done
// first, it takes none, and returns ctx.Err().
func (s *Semaphore) Acquire(ctx context.Context, n int) error {
	panic("not implemented")
}

// Release gives back n units.
func (s *Semaphore) Release(n int) {
	panic("not implemented")
}
