// Package generate writes small concurrent programs and submissions, each a
// function of its seed. They are built from statements that meet the condition
// of some reduction of the search, or just miss it.
//
// Statements are templates, in which
//
//	$name    is one of the shared variables
//	r        is the goroutine's result so far, always 0, 1 or 2
//	#        is any of 0, 1 and 2
//	<<a|b>>  is either a or b; these don't nest
//	@        is another statement
package generate

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// results is how many values r takes. Few values keep the states few, and make
// it likely that a run meets the combination which a program looks out for.
const results = 3

// storage says where the shared variables live.
type storage int

const (
	inPackage storage = iota
	inStruct          // fields of s, a *Shared
	inMain            // locals of main, which closures capture
	storages
)

// draft is a program or submission that is being written.
type draft struct {
	random  *rand.Rand
	storage storage
	topics  []topic
	// guard is the template that protects plain statements, with %s for one.
	guard string
	// slips is how many more plain statements may go without the guard.
	slips int
	// helpers holds the functions into which statements have been moved.
	helpers []string
}

// newDraft chooses one or two of the topics, so that statements often share variables.
func newDraft(random *rand.Rand, where storage, from []topic) *draft {
	d := &draft{random: random, storage: where}
	for range 1 + random.IntN(2) {
		d.topics = append(d.topics, pick(d, from))
	}
	d.guard = pick(d, guards)
	// A kind is listed once, so a second race would hide the loss of the first.
	d.slips = pick(d, []int{0, 0, 0, 1, 1, 2})
	return d
}

func pick[T any](d *draft, from []T) T { return from[d.random.IntN(len(from))] }

func (d *draft) oneIn(n int) bool { return d.random.IntN(n) == 0 }

// bodies writes the statements of each of several goroutines.
func (d *draft) bodies(goroutines int) [][]string {
	bodies := make([][]string, goroutines)
	if pairs := pick(d, d.topics).pairs; len(pairs) > 0 && !d.oneIn(3) {
		order := d.random.Perm(goroutines)
		for side, template := range pick(d, pairs) {
			bodies[order[side]] = []string{d.disguise(d.expand(template))}
		}
		if d.oneIn(6) { // the other side may be left to wait for ever
			bodies[order[0]] = nil
		}
	}
	// Schedules multiply, so more than two goroutines get a statement each.
	most := 1
	if goroutines == 2 {
		most = 2
	}
	for i := range bodies {
		for length := 1 + d.random.IntN(most); len(bodies[i]) < length; {
			bodies[i] = slices.Insert(bodies[i], d.random.IntN(len(bodies[i])+1), d.statement())
		}
	}
	return bodies
}

// statement writes one statement on one of the draft's topics.
func (d *draft) statement() string {
	t := pick(d, d.topics)
	n := d.random.IntN(len(t.free) + len(t.plain))
	if n < len(t.free) {
		return d.disguise(d.expand(t.free[n]))
	}
	return d.guarded(d.disguise(d.expand(t.plain[n-len(t.free)])))
}

// plainStatement writes an unguarded statement that never blocks.
func (d *draft) plainStatement() string {
	templates := pick(d, d.topics).plain
	if len(templates) == 0 {
		templates = plainAccesses.plain
	}
	return d.disguise(d.expand(pick(d, templates)))
}

func (d *draft) guarded(statement string) string {
	if d.slips > 0 && d.oneIn(2) {
		d.slips--
		return statement
	}
	return fmt.Sprintf(d.guard, statement)
}

var (
	alternatives = regexp.MustCompile(`<<.*?>>`)
	anyResult    = regexp.MustCompile(`#`)
	nested       = regexp.MustCompile(`@`)
)

// expand makes the choices in a template. Shared variables keep their $.
func (d *draft) expand(template string) string {
	text := alternatives.ReplaceAllStringFunc(template, func(match string) string {
		return pick(d, strings.Split(match[len("<<"):len(match)-len(">>")], "|"))
	})
	text = anyResult.ReplaceAllStringFunc(text, func(string) string { return strconv.Itoa(d.random.IntN(results)) })
	return nested.ReplaceAllStringFunc(text, func(string) string {
		if d.oneIn(2) { // often enough that nesting soon ends
			return "r = (r + 1) % 3"
		}
		return d.statement()
	})
}

// disguise gives a statement its own scope: a block or, one time in three, a call.
func (d *draft) disguise(statement string) string {
	switch {
	case !d.oneIn(3):
		if strings.Contains(statement, ":=") || strings.Contains(statement, "var ") {
			return "{\n" + statement + "\n}"
		}
		return statement
	case d.storage == inMain || d.oneIn(3):
		return fmt.Sprintf(pick(d, closureCalls), statement)
	}
	name := fmt.Sprint("helper", len(d.helpers))
	d.helpers = append(d.helpers, d.function(name, "(r int) int", statement+"\nreturn r"))
	return "r = " + d.qualified(name) + "(r)"
}

var closureCalls = []string{
	"func() {\n%s\n}()",
	"r = func(r int) int {\n%s\nreturn r\n}(r)",
	"func() {\ndefer func() {\n%s\n}()\n}()",
}

// function declares a function that can reach the shared variables: a method, if they are fields.
func (d *draft) function(name, signature, body string) string {
	if d.storage == inStruct {
		name = "(s *Shared) " + name
	}
	return fmt.Sprintf("func %s%s {\n%s\n}\n", name, signature, body)
}

// qualified spells the name of a shared variable, or of a function that can reach them.
func (d *draft) qualified(name string) string {
	if d.storage == inStruct {
		return "s." + name
	}
	return name
}
