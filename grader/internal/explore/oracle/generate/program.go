package generate

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

// join is a way for main to wait for its workers.
type join struct {
	// before precedes each go statement, signal is the worker's, and wait is
	// main's, with N for the number of workers.
	before, signal, wait string
	// all says that main waits for every worker, and may then read what they wrote.
	all bool
}

// The zero join is a main that doesn't wait. Ways that are listed twice are chosen twice as often.
var joins = []join{
	{},
	{},
	{signal: "$done <- 0", wait: "<-$done"}, // any other worker may leak
	{before: "$wg.Add(1)", signal: "$wg.Done()", wait: "$wg.Wait()", all: true},
	{before: "$wg.Add(1)", signal: "$wg.Done()", wait: "$wg.Wait()", all: true},
	{signal: "$done <- 0", wait: "for range N { <-$done }", all: true},
	{signal: "$done <- 0", wait: "for range N { <-$done }", all: true},
	{signal: "$finished.Add(1)", wait: "for $finished.Load() < N {}", all: true},
}

// Program writes a package main program of two or three goroutines. A search
// shows only kinds of finding, so most programs make their results visible by
// panicking on one combination of them.
func Program(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	d := newDraft(random, storage(random.IntN(int(storages))), programTopics)
	j := pick(d, joins)
	bodies := d.bodies(pick(d, []int{2, 2, 2, 3}))
	workers := len(bodies)
	if workers > 2 || d.oneIn(2) {
		workers-- // main takes the last body
	}

	main := []string{"r := 0"}
	for id, body := range bodies[:workers] {
		if d.oneIn(5) { // before the first go statement, main is alone
			main = append(main, d.mainStatement(id == 0))
		}
		main = append(main, j.before, d.worker(id, body, j))
	}
	if workers < len(bodies) {
		main = append(main, bodies[workers]...)
	}
	main = append(main, strings.ReplaceAll(j.wait, "N", fmt.Sprint(workers)))
	if d.oneIn(4) { // main may be alone again, or not quite
		main = append(main, d.mainStatement(j.all))
	}
	main = append(main, d.probe(lines(main), bodies, workers, j))
	if d.oneIn(10) { // most other deadlocks and leaks need schedules that real runs seldom take
		main = append(main, d.expand("<<select {}|go func() { select {} }()>>"))
	}

	declarations, opening := d.declare(lines(main))
	return d.file("main", declarations+"\nfunc main() {\n"+opening+lines(main)+"}\n")
}

// mainStatement writes a plain statement for main, which needs no guard where it takes itself to be alone.
func (d *draft) mainStatement(alone bool) string {
	if alone {
		return d.plainStatement()
	}
	return d.guarded(d.plainStatement())
}

// worker writes the go statement that runs a body.
func (d *draft) worker(id int, body []string, j join) string {
	code := lines(body)
	if !j.all {
		code += d.expand("<<_ = r|_ = r|if r == 2 { panic(`worker`) }>>\n") + j.signal
	} else {
		code += fmt.Sprintf("$results[%d] = r\n%s", id, j.signal)
		if d.oneIn(8) { // an access that main has not waited for
			code += "\n" + d.plainStatement()
		}
	}
	if d.storage == inMain || d.oneIn(2) {
		return "go func() {\nr := 0\n" + code + "\n}()"
	}
	name := fmt.Sprint("worker", id)
	d.helpers = append(d.helpers, d.function(name, "(r int)", code))
	return "go " + d.qualified(name) + "(0)"
}

// probe writes main's last statement, which panics if one or two final values are those chosen.
func (d *draft) probe(main string, bodies [][]string, workers int, j join) string {
	var values []string
	for id, body := range bodies {
		switch {
		case !setsResult.MatchString(lines(body)):
		case id == workers:
			values = append(values, "r")
		case j.all:
			values = append(values, fmt.Sprintf("$results[%d]", id))
		}
	}
	for _, v := range variablesIn(main + strings.Join(d.helpers, "")) {
		if j.all && v.final != "" {
			values = append(values, v.final)
		}
	}
	if len(values) == 0 {
		return "_ = r"
	}
	order := d.random.Perm(len(values))
	// A value of 0 is often there from the start, and alone it tells the least.
	condition := values[order[0]] + " == <<1|2>>"
	if len(values) > 1 && !d.oneIn(3) {
		condition += " && " + values[order[1]] + " == #"
	}
	return d.expand("_ = r\nif " + condition + " { panic(`probe`) }")
}

var setsResult = regexp.MustCompile(`\br = |&r\b`)

// lines ends each statement with a newline, and drops the empty ones.
func lines(statements []string) (text string) {
	for _, s := range statements {
		if s != "" {
			text += s + "\n"
		}
	}
	return text
}
