package account

import (
	"sync"
	"testing"
	"time"
)

// move starts a transfer that is approved, and for which there is enough money.
func move(t *testing.T, wg *sync.WaitGroup, from, to *Account, amount int) {
	wg.Go(func() {
		if !Transfer(from, to, amount, func() bool { return true }) {
			t.Errorf("a transfer of %d was refused, though the money was there", amount)
		}
	})
}

func openAll(balances ...int) []*Account {
	var accounts []*Account
	for _, balance := range balances {
		accounts = append(accounts, Open(balance))
	}
	return accounts
}

func wantAll(t *testing.T, accounts []*Account, balances ...int) {
	t.Helper()
	for i, want := range balances {
		got := accounts[i].Balance()
		if got != want {
			t.Errorf("account %d holds %d, and should hold %d", i, got, want)
		}
	}
}

func TestChain(t *testing.T) {
	const large = 1 << 30
	a := openAll(0, 5, large)
	var wg sync.WaitGroup
	move(t, &wg, a[2], a[1], large)
	move(t, &wg, a[1], a[0], 5)
	wg.Wait()
	wantAll(t, a, 5, large, 0)
}

func TestOppositeAsBalancesCross(t *testing.T) {
	a := openAll(10, 11)
	var wg sync.WaitGroup
	move(t, &wg, a[1], a[0], 5)
	move(t, &wg, a[0], a[1], 1)
	move(t, &wg, a[1], a[0], 2)
	wg.Wait()
	wantAll(t, a, 16, 5)
}

func TestCircleBackwards(t *testing.T) {
	a := openAll(3, 2, 1)
	var wg sync.WaitGroup
	for i := range a {
		move(t, &wg, a[(i+1)%len(a)], a[i], 1)
	}
	wg.Wait()
	wantAll(t, a, 3, 2, 1)
}

// TestOppositeFarApart has accounts whose numbers would be equal in a byte.
func TestOppositeFarApart(t *testing.T) {
	const apart = 256
	a := openAll(make([]int, apart+1)...)
	var wg sync.WaitGroup
	move(t, &wg, a[0], a[apart], 0)
	move(t, &wg, a[apart], a[0], 0)
	wg.Wait()
}

// TestManyGoOn has enough accounts that some would share a lock, if locks were few.
func TestManyGoOn(t *testing.T) {
	a := openAll(make([]int, 70)...)
	done := make(chan struct{})
	Transfer(a[0], a[1], 0, func() bool {
		go func() {
			defer close(done)
			for _, other := range a[2:] {
				Transfer(other, Open(other.Balance()), 0, func() bool { return true })
			}
		}()
		select {
		case <-done:
		case <-time.After(5 * time.Second):
			t.Error("calls on other accounts are held up while a transfer waits for approval")
		}
		return true
	})
	<-done
}
