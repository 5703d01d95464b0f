package account

import (
	"sync"
	"testing"
	"time"
)

func yes() bool { return true }

// together runs each function in a goroutine of its own, and waits for them all.
func together(functions ...func()) {
	var wg sync.WaitGroup
	for _, f := range functions {
		wg.Go(f)
	}
	wg.Wait()
}

// pay gives a function that makes a transfer for which there is enough money.
func pay(t *testing.T, from, to *Account, amount int) func() {
	return func() {
		if !Transfer(from, to, amount, yes) {
			t.Errorf("a transfer of %d was refused, though the money was there", amount)
		}
	}
}

func wantBalance(t *testing.T, name string, a *Account, want int) {
	t.Helper()
	got := a.Balance()
	if got != want {
		t.Errorf("%s holds %d, and should hold %d", name, got, want)
	}
}

func TestOneTransfer(t *testing.T) {
	for _, c := range []struct {
		name           string
		amount         int
		answer, want   bool
		asked, leaving int
	}{
		{name: "some", amount: 3, answer: true, want: true, asked: 1, leaving: 7},
		{name: "all", amount: 10, answer: true, want: true, asked: 1, leaving: 0},
		{name: "nothing", amount: 0, answer: true, want: true, asked: 1, leaving: 10},
		{name: "too much", amount: 11, answer: true, leaving: 10},
		{name: "not approved", amount: 3, asked: 1, leaving: 10},
	} {
		t.Run(c.name, func(t *testing.T) {
			a, b := Open(10), Open(0)
			asked := 0
			got := Transfer(a, b, c.amount, func() bool { asked++; return c.answer })
			if got != c.want {
				t.Errorf("a transfer of %d out of 10 returned %v", c.amount, got)
			}
			if asked != c.asked {
				t.Errorf("approve was called %d times, and should be called %d", asked, c.asked)
			}
			wantBalance(t, "a", a, c.leaving)
			wantBalance(t, "b", b, 10-c.leaving)
		})
	}
}

func TestNoOverdraft(t *testing.T) {
	a, b, c := Open(10), Open(0), Open(0)
	spend := func(to *Account) func() {
		return func() {
			approved := false
			moved := Transfer(a, to, 7, func() bool { approved = true; return true })
			if moved != approved {
				t.Errorf("a transfer returned %v, though approved is %v", moved, approved)
			}
		}
	}
	together(spend(b), spend(c))
	wantBalance(t, "a", a, 3)
	paid := b.Balance() + c.Balance()
	if paid != 7 {
		t.Errorf("b and c hold %d between them, and should hold 7", paid)
	}
}

func TestTwoPayOne(t *testing.T) {
	a, b, c := Open(10), Open(10), Open(0)
	together(pay(t, a, c, 1), pay(t, b, c, 2))
	wantBalance(t, "c", c, 3)
}

func TestMoneyIsNeverOnItsWay(t *testing.T) {
	a, b := Open(10), Open(0)
	together(pay(t, a, b, 10), func() {
		if a.Balance() == 0 && b.Balance() == 0 {
			t.Error("the money had left a, and after that had not reached b")
		}
		if b.Balance() == 10 && a.Balance() == 10 {
			t.Error("the money had reached b, and after that had not left a")
		}
	})
}

func TestRefusalIsNeverSeen(t *testing.T) {
	a, b := Open(10), Open(0)
	together(
		func() { Transfer(a, b, 10, func() bool { return false }) },
		func() { wantBalance(t, "a", a, 10) },
	)
}

func TestOpposite(t *testing.T) {
	a, b := Open(10), Open(10)
	together(pay(t, a, b, 1), pay(t, b, a, 3))
	wantBalance(t, "a", a, 12)
	wantBalance(t, "b", b, 8)
}

func TestCircle(t *testing.T) {
	a, b, c := Open(10), Open(10), Open(10)
	together(pay(t, a, b, 1), pay(t, b, c, 2), pay(t, c, a, 3))
	wantBalance(t, "a", a, 12)
	wantBalance(t, "b", b, 9)
	wantBalance(t, "c", c, 9)
}

func TestToItself(t *testing.T) {
	a := Open(10)
	pay(t, a, a, 4)()
	if Transfer(a, a, 11, yes) {
		t.Error("an account that holds 10 paid itself 11")
	}
	wantBalance(t, "a", a, 10)
}

func TestOpenedTogether(t *testing.T) {
	var a, b *Account
	together(func() { a = Open(10) }, func() { b = Open(10) })
	together(pay(t, a, b, 1), pay(t, b, a, 1))
}

func TestOthersGoOn(t *testing.T) {
	a, b, c, d := Open(10), Open(10), Open(10), Open(10)
	whileApproving(t, a, b, pay(t, c, d, 1))
}

// whileApproving makes other calls during the approval of a transfer.
func whileApproving(t *testing.T, from, to *Account, calls func()) {
	asked, done := make(chan struct{}), make(chan struct{})
	go func() {
		<-asked
		calls()
		close(done)
	}()
	Transfer(from, to, 1, func() bool {
		close(asked)
		select {
		case <-done:
		case <-time.After(5 * time.Second):
			t.Error("calls on other accounts are held up while a transfer waits for approval")
		}
		return true
	})
	<-done
}

// TestSharing uses one account in every way at once, for the sake of the race check.
func TestSharing(t *testing.T) {
	a, b := Open(10), Open(10)
	together(pay(t, a, b, 1), pay(t, a, b, 2), func() {
		a.Balance()
		b.Balance()
	})
}
