// Package peterson takes strict turns, so it waits for a goroutine that may never come.
package peterson

import "sync/atomic"

type Lock struct{ turn atomic.Int32 }

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	for l.turn.Load() != int32(id) {
	}
}

func (l *Lock) Unlock(id int) { l.turn.Store(int32(1 - id)) }
