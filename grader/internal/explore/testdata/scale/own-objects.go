// want: clean
// Twenty goroutines, each with an account that main makes just before it starts that goroutine.
package main

import "sync"

type account struct {
	mu      sync.Mutex
	balance int
}

func (a *account) deposit(amount int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.balance += amount
}

func main() {
	accounts := make([]*account, 20)
	var wg sync.WaitGroup
	for i := range accounts {
		accounts[i] = &account{}
		wg.Go(func() {
			for range 3 {
				accounts[i].deposit(i)
			}
		})
	}
	wg.Wait()
	for i, a := range accounts {
		if a.balance != 3*i {
			panic("lost")
		}
	}
}
