package fifo

import (
	"cmp"
	"strconv"
	"strings"

	"example.com/synclab/grader/scenarios/linear"
)

// The lengths of a journal, in events.
const (
	shortJournal = 16  // a history shows eight calls, so up to here it is kept whole
	longJournal  = 256 // more than a small case has; beyond it the journal is dropped
)

// A journal holds the calls since the queue's items were last certain, so that
// package linear can go through them once there is a fault. It decides nothing.
type journal struct {
	names   []string
	items   []int // what the queue held before the events
	events  []event
	trimmed bool // the events don't go back to the first call
	dropped bool // nor even to items
}

type event struct {
	kind         eventKind
	client, item int
}

type eventKind int

const (
	beginPut eventKind = iota
	endPut
	beginGet
	endGet
)

// record must be called before the event changes the checker.
func (c *Checker) record(e event) {
	j := c.journal
	if (j.trimmed || len(j.events) >= shortJournal) && c.certain() {
		j.items = j.items[:0]
		for i := range c.stored {
			j.items = append(j.items, c.stored[i].item)
		}
		j.events = j.events[:0]
		j.trimmed = true
		j.dropped = false
	}
	if len(j.events) < longJournal {
		j.events = append(j.events, e)
	} else {
		j.dropped = true
	}
}

// certain reports whether no call is under way, and the items have only one order.
func (c *Checker) certain() bool {
	if c.getting != 0 {
		return false
	}
	for i := range c.putting {
		if c.putting[i].present {
			return false
		}
	}
	for i := range c.stored {
		if c.stored[i].behind != i {
			return false
		}
	}
	return true
}

// history gives linear's account of the fault, with a newline before each line,
// or "" if it has none.
func (j *journal) history() string {
	if j.dropped {
		return ""
	}
	history := linear.New("", Model, j.items...)
	var clients []*linear.Client[int]
	for id, name := range j.names {
		clients = append(clients, history.Join(cmp.Or(name, "client "+strconv.Itoa(id))))
	}
	fault := ""
	for _, e := range j.events {
		switch client := clients[e.client]; e.kind {
		case beginPut:
			client.Begin("Put", e.item)
		case endPut:
			client.End("")
		case beginGet:
			client.Begin("Get")
		case endGet:
			fault += client.End(strconv.Itoa(e.item))
		}
	}
	_, notes, found := strings.Cut(fault, "\n")
	if !found {
		return ""
	}
	return "\n" + notes
}
