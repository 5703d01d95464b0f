// Package fifo decides, call by call, whether the results of a concurrent queue
// fit a first-in first-out one.
package fifo

import (
	"fmt"
	"strconv"

	"example.com/synclab/grader/check"
)

// Model is a queue for package linear, with the methods "Put" and "Get". Get waits
// for an item. Use it where equal items may come from several clients.
func Model(items []int, method string, args []int) (next []int, result string, ok bool) {
	if method == "Put" {
		return append(items, args[0]), "", true
	}
	if len(items) == 0 {
		return nil, "", false
	}
	return items[1:], strconv.Itoa(items[0]), true
}

// Checker follows the calls on one queue. The zero value has no clients yet.
//
// It gives the verdicts of package linear with [Model], by a shortcut. Each pair
// of Puts that overlap doubles the orders that linear keeps until their items come
// out, so linear gives up on a crowd or a long queue, and it doubles the cost of
// a small search. Here it is asked only to show the history behind a fault.
//
// Calls that overlap may take effect in either order, so the shortcut insists only
// on this: an item comes out once, after its Put began; and if Put(a) returned
// before Put(b) began, the Get of a begins before the Get of b returns. With
// distinct items that is linearizability. Equal items are judged rightly as
// long as there is one producer and one consumer.
//
// It forgets each item that has come out, so that it adds no history to the
// states of a search.
type Checker struct {
	stored  []entry // items whose Put has returned, by when it did
	putting []entry // by client: the item of a Put under way
	getting uint32  // the Gets under way, a bit for each client
	broken  bool
	journal *journal // nil unless a failure would be shown
}

type entry struct {
	item    int
	present bool
	behind  int // the first so many of stored were there before this item's Put began
	// Once a later item has come out, this one must be on its way out too, in
	// one of the Gets that were under way then.
	takers   uint32 // those Gets; 0 if no later item is out
	passedBy int    // that later item
}

// Join adds a client, which makes one call at a time, and gives its number.
// There may be 32.
func (c *Checker) Join() int { return c.JoinAs("") }

// JoinAs is Join for a client that a history should show by its name.
func (c *Checker) JoinAs(name string) int {
	if c.putting == nil {
		// If the list grew in a small search, its capacity would be history.
		c.stored = make([]entry, 0, 4)
		if check.Explaining() {
			c.journal = new(journal)
		}
	}
	if c.journal != nil {
		c.journal.names = append(c.journal.names, name)
	}
	c.putting = append(c.putting, entry{})
	return len(c.putting) - 1
}

// BeginPut records that the client calls Put.
func (c *Checker) BeginPut(client, item int) {
	if c.journal != nil {
		c.record(event{beginPut, client, item})
	}
	if !c.broken {
		c.putting[client] = entry{item: item, present: true, behind: len(c.stored)}
	}
}

// EndPut records that the client's Put has returned.
func (c *Checker) EndPut(client int) {
	if c.journal != nil {
		c.record(event{endPut, client, 0})
	}
	if c.putting[client].present {
		c.stored = append(c.stored, c.putting[client])
		c.putting[client] = entry{}
	}
}

// BeginGet records that the client calls Get.
func (c *Checker) BeginGet(client int) {
	if c.journal != nil {
		c.record(event{beginGet, client, 0})
	}
	c.getting |= 1 << client
}

// EndGet records what the client's Get has returned. The first time that the
// results fit no queue it says why, with any history on further lines; otherwise
// it gives "".
func (c *Checker) EndGet(client, item int) (fault string) {
	if c.journal != nil {
		c.record(event{endGet, client, item})
	}
	c.getting &^= 1 << client
	if c.broken {
		return ""
	}
	if fault = c.take(client, item); fault != "" {
		// One wrong result makes the rest meaningless.
		c.broken, c.stored = true, nil
		clear(c.putting)
		if c.journal != nil {
			fault += c.journal.history()
		}
	}
	return fault
}

func (c *Checker) take(client, item int) string {
	got := c.remove(item)
	if !got.present {
		return fmt.Sprintf("Get returned %d, which was never put or has already been taken", item)
	}
	if got.takers != 0 && got.takers&(1<<client) == 0 {
		return got.overtaken()
	}
	for i := 0; i < len(c.stored) && (i < got.behind || c.stored[i].takers != 0); i++ {
		e := &c.stored[i]
		if e.takers == 0 {
			e.takers, e.passedBy = c.getting, item
		}
		e.takers &^= 1 << client
		// Each item's takers include those of the items before it, and every
		// item needs a Get of its own.
		if size(e.takers) <= i {
			return e.overtaken()
		}
	}
	return ""
}

func (e entry) overtaken() string {
	return fmt.Sprintf("Get returned %d, but %d was put before it and had not come out", e.passedBy, e.item)
}

// remove takes an item off the books. It gives the zero entry if there is none.
func (c *Checker) remove(item int) entry {
	for i := range c.stored {
		if c.stored[i].item == item {
			return c.removeStored(i)
		}
	}
	for i := range c.putting {
		if e := c.putting[i]; e.present && e.item == item {
			c.putting[i] = entry{}
			return e
		}
	}
	return entry{}
}

func (c *Checker) removeStored(at int) entry {
	e, last := c.stored[at], len(c.stored)-1
	copy(c.stored[at:], c.stored[at+1:])
	c.stored[last] = entry{}
	c.stored = c.stored[:last]
	moveUp(c.stored, at)
	moveUp(c.putting, at)
	return e
}

func moveUp(entries []entry, removed int) {
	for i := range entries {
		if entries[i].behind > removed {
			entries[i].behind--
		}
	}
}

func size(set uint32) int {
	n := 0
	for ; set != 0; set &= set - 1 {
		n++
	}
	return n
}
