package gate

import "sync/atomic"

type Lock struct{ held atomic.Bool }

func New(n int) *Lock { return &Lock{} }

func (l *Lock) Lock(id int) {
	for l.held.Swap(true) {
	}
}

func (l *Lock) Unlock(id int) {}
