// Package account is a set of bank accounts, whose locks are taken in one order.
package account

import (
	"sync"
	"sync/atomic"
)

// opened numbers the accounts.
var opened atomic.Int64

// Account holds money.
type Account struct {
	number  int64
	mu      sync.Mutex // guards balance
	balance int
}

// Open returns an account that holds balance, where balance ≥ 0.
func Open(balance int) *Account {
	return &Account{number: opened.Add(1), balance: balance}
}

// Balance returns what the account holds.
func (a *Account) Balance() int {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.balance
}

// Transfer moves amount, if from holds that much and approve then says yes.
// It reports whether it did.
func Transfer(from, to *Account, amount int, approve func() bool) bool {
	// Everyone locks the older account first, so nobody can wait in a circle.
	first, second := from, to
	if second.number < first.number {
		first, second = second, first
	}
	first.mu.Lock()
	defer first.mu.Unlock()
	if second != first {
		second.mu.Lock()
		defer second.mu.Unlock()
	}
	if from.balance < amount || !approve() {
		return false
	}
	from.balance -= amount
	to.balance += amount
	return true
}
