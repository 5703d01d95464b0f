// Package account is a set of bank accounts. See README.md.
package account

// Account holds money.
type Account struct {
	// Your fields go here.
}

// Open returns an account that holds balance, where balance ≥ 0.
func Open(balance int) *Account {
	panic("not implemented")
}

// Balance returns what the account holds.
func (a *Account) Balance() int {
	panic("not implemented")
}

// Transfer moves amount, if from holds that much and approve then says yes.
// It reports whether it did.
func Transfer(from, to *Account, amount int, approve func() bool) bool {
	panic("not implemented")
}
