package linear

import (
	"cmp"
	"slices"
)

// maxOrders is where the check gives up. Four calls at once have 65 partial
// orders, which leaves room for several states that they may start from.
const maxOrders = 600

// An order is one way in which the calls so far may have taken effect, cut down
// to what the future depends on. Every call that has returned is in it.
type order[E cmp.Ordered] struct {
	state   []E
	effects []effect // of the calls under way that are in it too, by client
}

// An effect is a call that has taken effect, and has yet to return its result.
type effect struct {
	client int
	result string
}

// find gives the place of a client's effect, or where it would go.
func (o *order[E]) find(client int) (at int, found bool) {
	for at < len(o.effects) && o.effects[at].client < client {
		at++
	}
	return at, at < len(o.effects) && o.effects[at].client == client
}

func (o *order[E]) compare(other *order[E]) int {
	if len(o.effects) != len(other.effects) {
		return len(o.effects) - len(other.effects)
	}
	for i, mine := range o.effects {
		theirs := other.effects[i]
		if mine.client != theirs.client {
			return mine.client - theirs.client
		}
		if mine.result != theirs.result {
			return cmp.Compare(mine.result, theirs.result)
		}
	}
	return slices.Compare(o.state, other.state)
}

// advanceAlone is the short way for a call that nothing overlaps now, in a history
// with one order. It reports whether the call was judged right.
func (h *History[E]) advanceAlone(c *Client[E], result string) bool {
	only := h.orders[0]
	if only.effects != nil {
		return false
	}
	next, expected, ok := h.model(exact(only.state), c.method, c.args)
	if !ok || expected != result {
		return false
	}
	only.state = exact(next)
	return true
}

// then gives the order in which c's call comes next, or nil if it can't.
func (o *order[E]) then(c *Client[E]) *order[E] {
	at, found := o.find(c.id)
	if found {
		return nil
	}
	next, result, ok := c.history.model(exact(o.state), c.method, c.args)
	if !ok {
		return nil
	}
	effects := make([]effect, len(o.effects)+1)
	copy(effects, o.effects[:at])
	effects[at] = effect{c.id, result}
	copy(effects[at+1:], o.effects[at:])
	return &order[E]{exact(next), effects}
}

// An extension is a possible order, followed by any of the calls under way.
type extension[E cmp.Ordered] struct {
	*order[E]
	// implied says that it extends another in which the returning call has already
	// taken effect. It need not be kept, since it can be made again from that one.
	implied bool
}

// extensions lists them all, sorted, or gives nil if there are too many.
func (h *History[E]) extensions(returning *Client[E]) []extension[E] {
	all := make([]extension[E], len(h.orders))
	for i, o := range h.orders {
		all[i].order = o
	}
	// An order sorts before those with more effects, so the loop reaches all that it inserts.
	for i := 0; i < len(all); i++ {
		from := all[i].order
		_, implied := from.find(returning.id)
		for _, c := range h.clients {
			if !c.calling {
				continue
			}
			next := from.then(c)
			if next == nil {
				continue
			}
			at, found := slices.BinarySearchFunc(all, next, extension[E].compare)
			if !found {
				all = slices.Insert(all, at, extension[E]{order: next})
			}
			all[at].implied = all[at].implied || implied
		}
		if len(all) > maxOrders {
			return nil
		}
	}
	return all
}

// survivors gives the shortest orders in which a client's call has the result, now
// without that effect. They are still sorted, since each has lost the same one.
// Two histories that allow the same orders have the same survivors.
func survivors[E cmp.Ordered](all []extension[E], client int, result string) []*order[E] {
	var kept []*order[E]
	for _, e := range all {
		at, found := e.find(client)
		if found && !e.implied && e.effects[at].result == result {
			others := slices.Delete(exact(e.effects), at, at+1)
			kept = append(kept, &order[E]{e.state, exact(others)})
		}
	}
	return exact(kept)
}

// resultsOf lists the results that a client's call could have had.
func resultsOf[E cmp.Ordered](all []extension[E], client int) []string {
	var results []string
	for _, e := range all {
		at, found := e.find(client)
		if found && !slices.Contains(results, e.effects[at].result) {
			results = append(results, e.effects[at].result)
		}
	}
	return results
}
