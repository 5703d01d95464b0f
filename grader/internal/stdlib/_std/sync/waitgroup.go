//synclab:for WaitGroup

package sync

type WaitGroup struct{ count int32 }

func (wg *WaitGroup) Add(delta int) {
	if wg.add(delta) < 0 {
		panic("sync: negative WaitGroup counter")
	}
}

func (wg *WaitGroup) Done() { wg.Add(-1) }

func (wg *WaitGroup) Wait() {
	if wg.sleep() && wg.busy() {
		panic("sync: WaitGroup is reused before previous Wait has returned")
	}
}

func (wg *WaitGroup) add(delta int) (count int)
func (wg *WaitGroup) sleep() (slept bool)
func (wg *WaitGroup) busy() bool

func (wg *WaitGroup) Go(f func()) {
	wg.Add(1)
	go wg.run(f)
}

func (wg *WaitGroup) run(f func()) {
	defer wg.finish()
	f()
}

// finish counts a return or a Goexit as done. A panic must not release Wait, or main could outrun it.
func (wg *WaitGroup) finish() {
	if p := recover(); p != nil {
		panic(p)
	}
	wg.Done()
}
