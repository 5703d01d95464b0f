package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/monitor"
	"example.com/synclab/grader/check"
)

// Books is one monitor, its conditions a, b and so on, and what is known of them.
type Books struct {
	monitor *monitor.Monitor
	conds   []condition
	suffix  string
	started int
	paused  check.Gate

	inside  int // in scenario code, between two calls
	staying int // in a Signal with no waiter, and so inside as well
	aside   int // signallers that have yet to resume
	owed    int // over all conditions
	// astray says that a Wait has returned with no Signal for it. From then on
	// there is no telling which Signal finds a waiter.
	astray bool
	data   check.Data
}

type condition struct {
	cond    *monitor.Cond
	waiting int // with no Signal for them
	owed    int // signalled, and not yet back
}

var (
	mayWait    = check.Call{BusyWait: "no-busy-wait"}
	mustFinish = check.Call{Progress: "progress", BusyWait: "no-busy-wait"}
)

// Open makes a monitor with so many conditions. The suffix tells two apart in names.
func Open(conds int, suffix string) *Books {
	b := &Books{conds: make([]condition, conds), suffix: suffix}
	check.Setup(func() { b.monitor = monitor.New() })
	for i := range b.conds {
		check.Setup(func() { b.conds[i].cond = b.monitor.NewCond() })
	}
	return b
}

// Play starts a goroutine for each script, and returns when they can do no more.
// Each enters, follows its script and leaves. Wa waits on condition a, Sb signals
// b, P stays inside until Resume, and - does nothing.
func (b *Books) Play(scripts ...string) {
	for _, script := range scripts {
		b.start(func() {
			b.enter()
			for i := range len(script) {
				switch script[i] {
				case 'W':
					b.wait(int(script[i+1] - 'a'))
				case 'S':
					b.signal(int(script[i+1] - 'a'))
				case 'P':
					b.paused.Wait()
				}
			}
			b.leave()
		})
	}
	b.audit()
}

// Resume ends the stay of a script at P.
func (b *Books) Resume() {
	b.paused.Open()
	b.audit()
}

// Roam starts goroutines that come again and again, and each time wait or
// signal up to so many times, as they like.
func (b *Books) Roam(goroutines, rounds, actions int) {
	for range goroutines {
		b.start(func() {
			for check.Again(rounds) {
				b.enter()
				for range actions {
					// Signals are likelier, or a sampled run would soon have everyone waiting.
					if action := check.Choose(3 * len(b.conds)); action < len(b.conds) {
						b.wait(action)
					} else {
						b.signal(action % len(b.conds))
					}
				}
				b.leave()
			}
		})
	}
	b.audit()
}

// Rally has one goroutine wait on condition a and another signal it, so many
// times, while a newcomer is at the door.
func (b *Books) Rally(turns int) {
	b.start(func() {
		b.enter()
		for range turns {
			b.wait(0)
		}
		b.leave()
	})
	b.audit()
	b.start(func() {
		b.enter()
		b.paused.Wait()
		for range turns {
			b.signal(0)
		}
		b.leave()
	})
	b.audit()
	b.Play("-")
	b.Resume()
}

func (b *Books) start(body func()) {
	b.started++
	check.Go(fmt.Sprintf("goroutine %d%s", b.started-1, b.suffix), body)
}

func (b *Books) audit() {
	check.Settle()
	if b.owed > 0 {
		check.Failf("progress", "a Wait%s never returns, though it was signalled", b.suffix)
	}
}

func (b *Books) enter() {
	mustFinish.Do(func() { b.monitor.Enter() })
	check.Note("enters")
	if b.owed > 0 {
		check.Failf("signal-and-wait", "a newcomer enters between a Signal and the return of its Wait")
	} else if b.aside > 0 {
		check.Failf("signaller-first", "a newcomer enters while a signaller has yet to resume")
	}
	b.work()
}

// work is a stretch inside the monitor.
func (b *Books) work() {
	b.inside++
	if b.inside > 1 || b.staying > 0 && !b.astray {
		check.Failf("mutual-exclusion", "two goroutines%s are both inside the monitor", b.suffix)
	}
	check.Pause()
	b.data.Write()
}

func (b *Books) leave() {
	b.inside--
	check.Note("leaves")
	mustFinish.Do(func() { b.monitor.Leave() })
}

func (b *Books) wait(i int) {
	c := &b.conds[i]
	b.inside--
	c.waiting++
	check.Notef("waits on %c", 'a'+i)
	mayWait.Do(func() { c.cond.Wait() })
	check.Note("is back from Wait")
	if c.owed > 0 {
		c.owed--
		b.owed--
	} else {
		c.waiting--
		b.astray = true
		check.Failf("wake-up", "a Wait on condition %c returns with no Signal for it", 'a'+i)
	}
	b.work()
}

func (b *Books) signal(i int) {
	c := &b.conds[i]
	if c.waiting == 0 {
		b.signalNobody(i)
		return
	}
	c.waiting--
	c.owed++
	b.owed++
	b.inside--
	b.aside++
	check.Notef("signals %c", 'a'+i)
	mustFinish.Do(func() { c.cond.Signal() })
	check.Note("is back from Signal")
	b.aside--
	if b.owed > 0 {
		check.Failf("signal-and-wait", "a signaller goes on before the signalled Wait has returned")
	}
	b.work()
}

// signalNobody signals a condition on which no waiter is due a Signal. The caller
// must stay inside, unless a waiter that an earlier Signal left behind is there to be found.
func (b *Books) signalNobody(i int) {
	c := &b.conds[i]
	stays := c.owed == 0
	b.inside--
	if stays {
		b.staying++
		check.Notef("signals %c, where none waits", 'a'+i)
	} else {
		check.Notef("signals %c again", 'a'+i)
	}
	mustFinish.Do(func() { c.cond.Signal() })
	if stays {
		b.staying--
	}
	b.work()
}
