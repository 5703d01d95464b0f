package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/boundedbuffer"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/fifo"
)

// Books is one buffer and what is known of it.
type Books struct {
	buffer   *boundedbuffer.Buffer
	capacity int
	suffix   string
	order    fifo.Checker

	held             int    // finished Puts less finished Gets
	putting, getting uint32 // the calls under way, a bit for each client
	used             bool   // Get has been called
	wrong            bool   // a Get has returned a wrong item, so held means nothing more

	producers, consumers int // started so far, for their names
}

// Open makes a buffer. The suffix tells two buffers apart in names.
func Open(capacity int, suffix string) *Books {
	b := &Books{capacity: capacity, suffix: suffix}
	check.Setup(func() { b.buffer = boundedbuffer.New(capacity) })
	return b
}

// Client is one goroutine's use of one buffer.
type Client struct {
	books *Books
	id    int
}

// Start starts a client, of which a buffer may have 32.
func (b *Books) Start(name string, script func(Client)) {
	c := Client{b, b.order.JoinAs(name + b.suffix)}
	check.Go(name+b.suffix, func() { script(c) })
}

// Producer starts a client that puts n items. They are distinct from all others:
// producer 1 puts 1001, 1002 and so on. Between calls it runs rest, if not nil,
// and stops when that says false.
func (b *Books) Producer(n int, rest func() bool) {
	b.producers++
	base := 1000 * b.producers
	b.Start(fmt.Sprintf("producer %d", b.producers), func(c Client) {
		for i := 1; i <= n && (rest == nil || rest()); i++ {
			c.Put(base + i)
		}
	})
}

// Consumer starts a client that gets n items. rest is as for Producer.
func (b *Books) Consumer(n int, rest func() bool) {
	b.consumers++
	b.Start(fmt.Sprintf("consumer %d", b.consumers), func(c Client) {
		for i := 0; i < n && (rest == nil || rest()); i++ {
			c.Get()
		}
	})
}

// Dawdle is a rest between calls that may last any time, or for ever.
func Dawdle() bool { return check.Again(20) }

// A call may rightly wait for ever, so Audit judges progress, not the engine.
var mayWait = check.Call{BusyWait: "no-busy-wait"}

// Put calls the buffer's Put.
func (c Client) Put(item int) {
	b, buffer := c.books, c.books.buffer
	check.Pause() // the later a call may begin, the more its order is pinned down
	b.order.BeginPut(c.id, item)
	b.putting |= 1 << c.id
	mayWait.Do(func() { buffer.Put(item) })
	b.putting &^= 1 << c.id
	b.order.EndPut(c.id)
	b.held++
	if !b.used && b.held == b.capacity+1 {
		check.Failf("capacity", "%d calls of Put have finished with no Get, though the capacity%s is %d", b.held, b.suffix, b.capacity)
	}
}

// Get calls the buffer's Get.
func (c Client) Get() {
	b, buffer := c.books, c.books.buffer
	check.Pause()
	b.used = true
	b.order.BeginGet(c.id)
	b.getting |= 1 << c.id
	var item int
	mayWait.Do(func() { item = buffer.Get() })
	b.getting &^= 1 << c.id
	b.held--
	if fault := b.order.EndGet(c.id, item); fault != "" {
		b.wrong = true
		check.Failf("fifo", "%s", fault)
	}
}

// Audit waits until no call can finish, and checks that each call that is left
// has a reason to wait.
func (b *Books) Audit() {
	check.Settle()
	b.Review()
}

// Review is Audit at a standstill that has just been reached.
func (b *Books) Review() {
	if b.wrong {
		return
	}
	if b.putting != 0 && b.held < b.capacity {
		if !b.used {
			check.Failf("capacity", "only %d calls of Put can finish on a new buffer, though the capacity%s is %d", b.held, b.suffix, b.capacity)
		}
		check.Failf("progress", "a Put%s never returns, though there is room: %d of %d places are taken", b.suffix, max(b.held, 0), b.capacity)
	} else if b.getting != 0 && b.held > 0 {
		check.Failf("progress", "a Get%s never returns, though there is an item: %d of %d places are taken", b.suffix, b.held, b.capacity)
	}
}
