package generate

import (
	"fmt"
	"math/rand/v2"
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
			main = append(main, d.plainStatementAfter(id))
		}
		main = append(main, j.before, d.worker(id, body, j))
	}
	if workers < len(bodies) {
		main = append(main, bodies[workers]...)
	}
	main = append(main, strings.ReplaceAll(j.wait, "N", fmt.Sprint(workers)))
	if d.oneIn(4) { // main may be alone again, or not quite
		main = append(main, d.lastStatement(j))
	}
	main = append(main, d.probe(lines(main), workers, j))

	declarations, opening := d.declare(lines(main))
	return d.file("main", declarations+"\nfunc main() {\n"+opening+lines(main)+"}\n")
}

// plainStatementAfter writes a statement for a main that has started some workers.
func (d *draft) plainStatementAfter(started int) string {
	if started == 0 {
		return d.plainStatement()
	}
	return d.guarded(d.plainStatement())
}

func (d *draft) lastStatement(j join) string {
	if !j.all {
		return d.guarded(d.plainStatement())
	}
	return d.plainStatement()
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
func (d *draft) probe(main string, workers int, j join) string {
	values := []string{"r"}
	if j.all {
		for id := range workers {
			values = append(values, fmt.Sprintf("$results[%d]", id))
		}
		for _, v := range variablesIn(main + strings.Join(d.helpers, "")) {
			if v.final != "" {
				values = append(values, v.final)
			}
		}
	}
	// A value of 0 is often there from the start, and tells the least.
	condition := pick(d, values) + " == <<1|2>>"
	if d.oneIn(2) {
		condition += " && " + pick(d, values) + " == #"
	}
	return d.expand("_ = r\nif " + condition + " { panic(`probe`) }")
}

// lines ends each statement with a newline, and drops the empty ones.
func lines(statements []string) (text string) {
	for _, s := range statements {
		if s != "" {
			text += s + "\n"
		}
	}
	return text
}
