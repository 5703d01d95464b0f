package linear

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The most that a message shows, so that it fits on a screen with its trace.
const (
	maxCalls   = 8
	maxResults = 4
	maxValues  = 8
)

// headline says what a call returned, and what it could have.
func headline[E cmp.Ordered](c *Client[E], result string, possible []string) string {
	call := spell(c.method, c.args) + " " + returned(result)
	if len(possible) == 0 {
		return call + ", but it has to wait in every order of the calls so far"
	}
	for i := range possible {
		possible[i] = cmp.Or(possible[i], "nothing")
	}
	if len(possible) > maxResults {
		return call + ", which fits no order of the calls so far"
	}
	return call + ", but in every order of the calls so far it returns " + strings.Join(possible, " or ")
}

func spell[E cmp.Ordered](method string, args []E) string { return method + "(" + list(args) + ")" }

func returned(result string) string { return strings.TrimSpace("returned " + result) }

// list shows both ends of a long list.
func list[E cmp.Ordered](values []E) string {
	if len(values) > maxValues {
		return list(values[:maxValues/2]) + ", …, " + list(values[len(values)-maxValues/2:])
	}
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = fmt.Sprint(value)
	}
	return strings.Join(words, ", ")
}

// A log holds the latest calls, for a message. It decides nothing.
type log[E cmp.Ordered] struct {
	start  []E // the state when it was last known, or at first
	before int // the calls that led to start
	begun  int // all calls
	now    int // counts beginnings and ends
	calls  []record[E]
}

type record[E cmp.Ordered] struct {
	number       int
	client       *Client[E]
	method       string
	args         []E
	result       string
	began, ended int // ended is 0 while the call is under way
}

func (r record[E]) hasEnded() bool { return r.ended != 0 }

func (r record[E]) precedes(other record[E]) bool { return r.hasEnded() && r.ended < other.began }

// restartFrom is told the state whenever it is certain. That then stands for all
// earlier calls, unless they are few enough to show.
func (l *log[E]) restartFrom(state []E) {
	if l.begun >= maxCalls {
		l.start = state
		l.before = l.begun
		l.calls = l.calls[:0]
	}
}

func (l *log[E]) begin(c *Client[E]) {
	if len(l.calls) >= maxCalls {
		oldest := slices.IndexFunc(l.calls, record[E].hasEnded)
		if oldest >= 0 {
			l.calls = slices.Delete(l.calls, oldest, oldest+1)
		}
	}
	l.begun++
	l.now++
	l.calls = append(l.calls, record[E]{number: l.begun, client: c, method: c.method, args: c.args, began: l.now})
}

func (l *log[E]) end(c *Client[E], result string) {
	at := len(l.calls) - 1
	for l.calls[at].client != c {
		at--
	}
	l.now++
	l.calls[at].result = result
	l.calls[at].ended = l.now
}

// notes tells the history, with a newline before each line.
func (l *log[E]) notes() string {
	text := ""
	switch {
	case l.before+len(l.calls) < l.begun:
		text = fmt.Sprintf("\nThese are the latest of %d calls.", l.begun)
	case l.before > 0:
		text = fmt.Sprintf("\nThe first %d calls leave [%s].", l.before, list(l.start))
	case len(l.start) > 0:
		text = fmt.Sprintf("\nBefore these calls it holds [%s].", list(l.start))
	}
	for _, r := range l.calls {
		text += "\n" + l.line(r)
	}
	return text
}

func (l *log[E]) line(r record[E]) string {
	outcome := "has not returned"
	if r.hasEnded() {
		outcome = returned(r.result)
	}
	text := fmt.Sprintf("Call %d, by %s: %s %s", r.number, r.client.name, spell(r.method, r.args), outcome)
	var overlaps []string
	for _, other := range l.calls {
		if other.number != r.number && !r.precedes(other) && !other.precedes(r) {
			overlaps = append(overlaps, strconv.Itoa(other.number))
		}
	}
	switch len(overlaps) {
	case 0:
		return text + "."
	case 1:
		return text + "; overlaps call " + overlaps[0] + "."
	}
	return text + "; overlaps calls " + strings.Join(overlaps, ", ") + "."
}
