package scenarios

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/synclab/exercises/region"
	"example.com/synclab/grader/check"
)

// Books is one region, the number v that it guards, and what is known of them.
type Books struct {
	region  *region.Region
	suffix  string
	callers []*caller

	v          int
	statements int // running now
	data       check.Data
}

// action is "when least <= v <= most do v += add".
type action struct {
	guard            string
	least, most, add int
}

const unlimited = 1 << 30

// caller is one goroutine, and the call that it is in.
type caller struct {
	*Books
	name    string
	pending *action
	ran     bool
	linger  *check.Gate // if not nil, its statements last until this opens
}

// Open makes a region. The suffix tells two apart in names.
func Open(suffix string) *Books {
	b := &Books{suffix: suffix}
	check.Setup(func() { b.region = region.New() })
	return b
}

// Play starts a goroutine for each script, and returns when they can do no more.
// Each word is a call: +2 adds 2, -2 subtracts 2 when v >= 2, and =2 adds 1 when v == 2.
func (b *Books) Play(scripts ...string) {
	for _, script := range scripts {
		var actions []*action
		for _, word := range strings.Fields(script) {
			actions = append(actions, parse(word))
		}
		b.start("goroutine", func(c *caller) {
			for _, a := range actions {
				c.when(a)
			}
		})
	}
	b.audit()
}

func parse(word string) *action {
	n, err := strconv.Atoi(word[1:])
	switch {
	case err != nil:
		panic(err)
	case word[0] == '+':
		return &action{"true", -unlimited, unlimited, n}
	case word[0] == '-':
		return &action{"v >= " + word[1:], n, unlimited, -n}
	}
	return &action{"v == " + word[1:], n, n, 1}
}

// Trade has producers and consumers of a buffer that holds v items, and has room
// for so many. They come again and again, or stop coming.
func (b *Books) Trade(producers, consumers, room, rounds int) {
	put, get := &action{fmt.Sprintf("v < %d", room), -unlimited, room - 1, 1}, parse("-1")
	for i := range producers + consumers {
		role, a := "producer", put
		if i >= producers {
			role, a = "consumer", get
		}
		b.start(role, func(c *caller) {
			// A v out of range has been reported, and must not grow for ever.
			for check.Again(rounds) && b.v >= 0 && b.v <= room {
				c.when(a)
			}
		})
	}
	b.audit()
}

// Pester has one goroutine wait for v >= 2, while another takes v to 1 and back so
// many times, and then to 2. After each call the waiter has time to test its guard.
func (b *Books) Pester(rounds int) {
	b.Play("-2")
	up, down := parse("+1"), parse("-1")
	b.start("goroutine", func(c *caller) {
		for range rounds {
			c.when(up)
			check.Settle()
			c.when(down)
			check.Settle()
		}
		c.when(parse("+2"))
	})
	b.audit()
}

// Occupy keeps a statement running while main does something else.
func (b *Books) Occupy(meanwhile func()) {
	var done check.Gate
	b.start("goroutine", func(c *caller) {
		c.linger = &done
		c.when(parse("+1"))
	})
	check.Settle()
	meanwhile()
	done.Open()
	b.audit()
}

func (b *Books) start(role string, script func(*caller)) {
	c := &caller{Books: b, name: fmt.Sprintf("%s %d%s", role, len(b.callers), b.suffix)}
	b.callers = append(b.callers, c)
	check.Go(c.name, func() { script(c) })
}

func (b *Books) audit() {
	check.Settle()
	for _, c := range b.callers {
		if a := c.pending; a != nil && c.ran {
			check.Failf("progress", "the When of %s never returns, though its statement has run", c.name)
			return
		} else if a != nil && b.holds(a) {
			check.Failf("progress", "%s waits for ever, though v is %d and its guard is %s", c.name, b.v, a.guard)
			return
		}
	}
}

func (b *Books) holds(a *action) bool { return a.least <= b.v && b.v <= a.most }

func (c *caller) when(a *action) {
	r := c.region
	guard := func() (holds bool) {
		check.Callback(func() { holds = c.test(a) })
		return holds
	}
	statement := func() { check.Callback(func() { c.run(a) }) }
	c.pending = a
	check.Call{BusyWait: "no-busy-wait"}.Do(func() { r.When(guard, statement) })
	if !c.ran {
		check.Failf("guard-holds", "When returns, though its statement has not run")
	}
	c.pending, c.ran = nil, false
}

func (b *Books) test(a *action) bool {
	b.data.Read()
	holds := b.holds(a)
	check.Notef("tests %s, which is %t", a.guard, holds)
	if b.statements > 0 {
		check.Failf("mutual-exclusion", "a guard is tested while a statement is running")
	}
	return holds
}

func (c *caller) run(a *action) {
	check.Note("starts a statement")
	switch {
	case c.ran || c.pending != a:
		check.Failf("guard-holds", "the statement of %s runs twice, or after its When has returned", c.name)
		return
	case !c.holds(a):
		check.Failf("guard-holds", "a statement starts while v is %d, though its guard is %s", c.v, a.guard)
	}
	c.ran = true
	if c.statements++; c.statements > 1 {
		check.Failf("mutual-exclusion", "two statements are running at once")
	}
	if c.linger != nil {
		c.linger.Wait()
	}
	check.Pause()
	c.data.Write()
	c.v += a.add
	check.Notef("ends it: v ← %d", c.v)
	c.statements--
}
