// Package gate is a spin lock. See README.md.
package gate

// Lock lets one goroutine into the critical section at a time.
type Lock struct {
	// Your fields go here.
}

// New returns a free lock for goroutines 0 to n-1.
func New(n int) *Lock {
	panic("not implemented")
}

// Lock returns when goroutine id holds the lock.
func (l *Lock) Lock(id int) {
	panic("not implemented")
}

// Unlock releases the lock, which goroutine id holds.
func (l *Lock) Unlock(id int) {
	panic("not implemented")
}
