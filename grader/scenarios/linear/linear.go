// Package linear checks that a concurrent object is linearizable: that each call
// seems to take effect at one moment between its start and its return, with the
// result that a sequential model gives at that moment.
//
//	func queue(items []int, method string, args []int) (next []int, result string, ok bool) {
//		if method == "Put" {
//			return append(items, args[0]), "", true
//		}
//		if len(items) == 0 {
//			return nil, "", false // Get waits
//		}
//		return items[1:], strconv.Itoa(items[0]), true
//	}
//
//	history := linear.New("fifo", queue)
//	c := history.Join("goroutine 1")
//	c.Do(check.Call{}, func() string { q.Put(7); return "" }, "Put", 7)
//	c.Do(check.Call{}, func() string { return strconv.Itoa(q.Get()) }, "Get")
//
// It judges each call as it returns, and keeps only the orders that are still
// possible, in a canonical form. So it adds no history to the states of a
// search, and clients may repeat without end if the model's states are finite.
//
// The orders multiply with the calls that overlap. Beyond a few hundred it gives
// up on the run, with no verdict, so keep to about four calls at a time. A small
// case in which it gives up is no proof.
package linear

import (
	"cmp"

	"example.com/synclab/grader/check"
)

// Model is the object as one goroutine would see it. It gives the state after a
// call, and the call's result as a message should show it, or "" if there is none.
// If the call has to wait in this state, ok is false.
//
// The state is a list: a queue's items, a set's members in order, a balance for
// each account. The model may change it in place, and must depend on nothing else.
type Model[E cmp.Ordered] func(state []E, method string, args []E) (next []E, result string, ok bool)

// History follows the calls on one object.
type History[E cmp.Ordered] struct {
	property string
	model    Model[E]
	clients  []*Client[E]
	pending  int         // the calls under way
	orders   []*order[E] // sorted; nil once there is nothing more to say
	log      *log[E]     // nil unless a failure would be shown
}

// New begins the history of an object that holds the given state.
// [Client.Do] fails the property if the results fit no order.
func New[E cmp.Ordered](property string, model Model[E], state ...E) *History[E] {
	h := &History[E]{property: property, model: model, orders: []*order[E]{{state: exact(state)}}}
	if check.Explaining() {
		h.log = &log[E]{start: exact(state)}
	}
	return h
}

// Client makes one call at a time.
type Client[E cmp.Ordered] struct {
	history *History[E]
	id      int
	name    string

	calling bool
	method  string
	args    []E
}

// Join adds a client. Give it the name that it has in [check.Go].
func (h *History[E]) Join(name string) *Client[E] {
	c := &Client[E]{history: h, id: len(h.clients), name: name}
	h.clients = append(h.clients, c)
	return c
}

// Do makes one call into the submission with [check.Call.Do], and judges its
// result. The method and its arguments say what the call is to the model.
func (c *Client[E]) Do(promise check.Call, call func() string, method string, args ...E) {
	// Without a pause this call would begin as the last one ends, and so would
	// seem to overlap calls that are over before its first step.
	check.Pause()
	c.Begin(method, args...)
	var result string
	promise.Do(func() { result = call() })
	fault := c.End(result)
	if fault != "" {
		check.Failf(c.history.property, "%s", fault)
	}
}

// Begin records that the client makes a call. With [Client.End], it is for
// scenarios that [Client.Do] doesn't suit.
func (c *Client[E]) Begin(method string, args ...E) {
	if c.calling {
		panic("linear: " + c.name + " begins " + method + " before its " + c.method + " has ended")
	}
	c.calling = true
	c.method = method
	c.args = exact(args)
	h := c.history
	if h.log != nil && h.orders != nil {
		if h.pending == 0 && len(h.orders) == 1 {
			h.log.restartFrom(h.orders[0].state)
		}
		h.log.begin(c)
	}
	h.pending++
}

// End records what the client's call has returned. The first time that the
// results fit no order, it gives a message for [check.Failf]; otherwise "".
func (c *Client[E]) End(result string) (fault string) {
	if !c.calling {
		panic("linear: " + c.name + " ends a call that it has not begun")
	}
	h := c.history
	if h.orders != nil {
		fault = h.judge(c, result)
	}
	h.pending--
	c.calling = false
	c.method = ""
	c.args = nil
	return fault
}

func (h *History[E]) judge(c *Client[E], result string) (fault string) {
	if h.log != nil {
		h.log.end(c, result)
	}
	if h.pending == 1 && len(h.orders) == 1 && h.advanceAlone(c, result) {
		return ""
	}
	all := h.extensions(c)
	if all == nil {
		check.Inconclusive("too many orders of the calls were possible for the linearizability check to follow")
		h.orders = nil
		return ""
	}
	h.orders = survivors(all, c.id, result)
	if h.orders != nil {
		return ""
	}
	fault = headline(c, result, resultsOf(all, c.id))
	if h.log != nil {
		fault += h.log.notes()
	}
	return fault
}

// exact copies a list into an array of just its size. Spare capacity, and what
// lies in it, would tell apart states of a search that mean the same.
func exact[T any](list []T) []T {
	if len(list) == 0 {
		return nil
	}
	copied := make([]T, len(list))
	copy(copied, list)
	return copied
}
