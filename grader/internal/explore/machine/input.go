package machine

import "example.com/synclab/grader/internal/explore/code"

// plausibleLines are all the input that a search tries.
var plausibleLines = [...]string{"\n", "1\n", "2\n"}

// awaitLine is vm.AwaitLine. Its choice is fair, so that a program that asks until it gets a number does get one.
func (m *Machine) awaitLine(g *goroutine, in *code.Instr) control {
	line := "1\n" // not empty, since fmt.Scan waits for a word
	if m.Program.Input {
		if !m.may(g, Choose) {
			return pause
		}
		line = plausibleLines[m.choose(Fair, 1<<len(plausibleLines)-1, in.ID)]
		m.Effects.Partial = "the program uses what it reads from standard input, and only an empty line, 1 and 2 were tried"
	}
	m.noteWork(g)
	return g.yield(in, m.Heap.NewString(line))
}
