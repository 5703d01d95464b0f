package trace

import (
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/format"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
)

const (
	// longestPrint is the characters that are kept of one print: two lines of a terminal.
	longestPrint = 160
	// mostPrintsInMove keeps a loop that only prints from burying the steps round it.
	mostPrintsInMove = 12
	// mostPrintsInRun is about two screens, for a run that is shown by its prints alone.
	mostPrintsInRun = 40
	// mostMovesInRun ends such a run, whose clients may repeat for ever. A round of a small case takes tens of moves.
	mostMovesInRun = 400
)

func isPrint(in *code.Instr) bool { return in.Op == code.OpWrite || in.Op == code.OpPrint }

// tellPrint gives a print of the student's a line. Quoting it spells out its control characters.
func (n *Narrator) tellPrint(id int, in *code.Instr) {
	if n.quiet || n.position(id).File == "" {
		return
	}
	g := &n.goroutines[id]
	if g.printMove != n.moves {
		g.printMove = n.moves
		g.prints = 0
	}
	g.prints++
	step := finding.Step{Goroutine: g.lane, Kind: finding.Print, At: n.position(id)}
	switch {
	case g.prints <= mostPrintsInMove:
		step.Text = "prints " + strconv.Quote(n.printed(id, in))
	case g.prints == mostPrintsInMove+1:
		step.Text = "prints more, which is left out"
	default:
		return
	}
	n.lines = append(n.lines, line{Step: step, move: n.moves, call: g.calls})
}

// tellInput tells of a line of standard input, with its text if that matters.
func (n *Narrator) tellInput(id int, in *code.Instr) {
	line := "a line"
	if n.m.Program.Input {
		line = strconv.Quote(n.m.Heap.String(n.cell(id, in.Dst)))
	}
	n.write(id, finding.Sync, "reads "+line+" from standard input")
}

// printed is the start of the text that an instruction has printed, without a final newline.
func (n *Narrator) printed(id int, in *code.Instr) string {
	operands, separator := in.Args, ""
	if in.Op == code.OpWrite {
		operands = operands[:1]
	} else if in.Text == "println" {
		separator = " "
	}
	var parts []string
	for _, operand := range operands {
		cells := n.m.Operand(id, operand.Register, int(operand.Size))
		if operand.Type.Kind <= code.KindString {
			parts = append(parts, format.Value(n.m.Heap, operand.Type, cells))
		} else { // Go prints an address, which would say less
			parts = append(parts, n.show(operand.Type, cells))
		}
	}
	text := strings.TrimSuffix(strings.Join(parts, separator), "\n")
	characters := 0
	for i := range text {
		if characters == longestPrint {
			return text[:i] + "…"
		}
		characters++
	}
	return text
}

// Prints runs a case under one fair schedule, and gives the first things that the student's code prints.
func Prints(problem schedule.Problem, source *load.Program, meter *budget.Meter) (printed []finding.Printed) {
	rules := problem.Rules(budget.HeuristicTurns)
	rules.Facts.Timed = true
	n := New(problem, problem.Exact(rules, meter), source)
	n.m.Observe = func(e machine.Event) {
		n.layout = nil
		switch id := e.Goroutine; {
		case e.Kind == machine.Started:
			n.addLane(e.Other)
		case e.Kind == machine.Did && isPrint(e.Instr) && len(printed) < mostPrintsInRun && n.position(id).File != "":
			printed = append(printed, finding.Printed{Goroutine: n.name(id), At: n.position(id), Text: n.printed(id, e.Instr)})
		}
	}
	for range mostMovesInRun {
		id, ready := n.run.LongestIdle(true)
		if ready == 0 {
			id = schedule.Settler(n.run.Statuses)
		}
		if id < 0 || len(printed) == mostPrintsInRun || n.m.Halted() || n.run.Spent() {
			break
		}
		if n.run.Step(schedule.MoveOf(id)).Crash != nil {
			break
		}
	}
	return printed
}

// MayPrint reports whether the student's code mentions any means of printing.
func MayPrint(source *load.Program) bool {
	for _, object := range source.Subject.Info.Uses {
		if pkg := object.Pkg(); pkg == nil && strings.HasPrefix(object.Name(), "print") || pkg != nil && slices.Contains([]string{"fmt", "log", "os"}, pkg.Path()) {
			return true
		}
	}
	return false
}
