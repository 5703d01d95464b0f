//synclab:for Ticker NewTicker Tick
//synclab:needs Time

package time

import (
	"sync"
	"synclab/vm"
)

// A Ticker's goroutine blocks while its tick is unread, so that states repeat.
type Ticker struct {
	C <-chan Time

	c       chan Time
	stop    chan struct{} // unbuffered, so that no tick follows Stop
	mu      sync.Mutex
	running bool
}

func Tick(d Duration) <-chan Time {
	if d <= 0 {
		return nil
	}
	return NewTicker(d).C
}

func NewTicker(d Duration) *Ticker {
	if d <= 0 {
		panic("non-positive interval for NewTicker")
	}
	c := make(chan Time)
	t := &Ticker{C: c, c: c, stop: make(chan struct{}), running: true}
	go t.run(vm.Clock(), d)
	return t
}

func (t *Ticker) run(clock int64, d Duration) {
	vm.Daemon()
	for {
		if vm.Timed {
			vm.Advance(clock + int64(d))
			clock = vm.Now()
		}
		select {
		case t.c <- at(clock):
		case <-t.stop:
			return
		}
	}
}

func (t *Ticker) Stop() { t.restart(0) }

func (t *Ticker) Reset(d Duration) {
	if d <= 0 {
		panic("non-positive interval for Ticker.Reset")
	}
	if t.c == nil {
		panic("time: Reset called on uninitialized Ticker")
	}
	t.restart(d)
}

func (t *Ticker) restart(d Duration) {
	t.mu.Lock()
	if t.running {
		t.stop <- struct{}{}
	}
	if t.running = d > 0; t.running {
		go t.run(vm.Clock(), d)
	}
	t.mu.Unlock()
}
