package trace

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/finding"
)

// This file tells what tests and scenarios report, and the idle clock.

// report is a test's error, or a call of check.Failf.
type report struct {
	property, message string
	at                finding.Position
	// lines is how many lines the trace has, up to and with this one.
	lines int
	// waits is set if the report is about the goroutines that are left behind.
	waits []finding.Wait
}

func inPackage(fn *code.Func, path string) bool {
	return fn.Source != nil && fn.Source.Object() != nil && fn.Source.Object().Pkg() != nil && fn.Source.Object().Pkg().Path() == path
}

func isTesting(fn *code.Func) bool { return fn.Origin == code.System && inPackage(fn, "testing") }

// noteHelper records that the innermost function of the test's own has called t.Helper.
func (n *Narrator) noteHelper(id int) {
	for depth := n.m.Depth(id) - 1; depth >= 0; depth-- {
		if fn := n.m.Frame(id, depth).Func; fn.Origin != code.System && !fn.Wrapper {
			n.helpers[fn] = true
			return
		}
	}
}

// testLine is the line that `go test` would give for a message.
func (n *Narrator) testLine(id int) finding.Position {
	for depth := n.m.Depth(id) - 1; depth >= 0; depth-- {
		if frame := n.m.Frame(id, depth); frame.Func.Origin == code.Subject && !n.helpers[frame.Func] {
			return n.source.Position(frame.At.Pos)
		}
	}
	return n.position(id)
}

func (n *Narrator) reported(id int, in *code.Instr) {
	text := func(i int) string { return n.m.Heap.String(n.cell(id, in.Args[i].Register)) }
	r := report{property: text(0), message: text(1)}
	if n.cell(id, in.Args[2].Register).N != 0 {
		r.waits = n.waits(func(other int, status machine.Status) bool { return !status.Client && other != id })
	}
	if n.program {
		r.at = n.testLine(id)
		first, _ := splitMessage(r.message)
		step := finding.Step{Goroutine: n.goroutines[id].lane, Kind: finding.Crash, At: r.at, Text: "reports: " + first}
		n.lines = append(n.lines, line{Step: step, move: n.moves})
	}
	r.lines = len(n.lines)
	n.reports = append(n.reports, r)
}

// splitMessage gives a message's headline, and as many of the rest as suit a report.
func splitMessage(message string) (first string, rest []string) {
	const most = 40
	lines := strings.Split(strings.TrimSpace(message), "\n")
	if len(lines) > most {
		lines = append(lines[:most], fmt.Sprintf("(%d more lines are left out)", len(lines)-most))
	}
	if lines[0] == "" {
		return "the test reports an error", nil
	}
	// The assertions of testify start with their place, and say what is wrong further down.
	for _, line := range lines {
		if text, ok := strings.CutPrefix(strings.TrimSpace(line), "Error:"); ok && strings.HasPrefix(lines[0], "Error Trace:") {
			return strings.TrimSpace(text), lines[1:]
		}
	}
	if len(lines) > 1 && isChange(lines[0], lines[1]) {
		return lines[0] + ", " + lines[1], lines[2:]
	}
	return lines[0], lines[1:]
}

// isChange reports whether two lines are the halves of one difference, as cmp.Diff gives them. The test's own words may come first.
func isChange(first, second string) bool {
	return strings.Contains(" "+first, " - ") && strings.HasPrefix(second, "+ ")
}

const clockLane = "the clock"

func (n *Narrator) ticked(d time.Duration) {
	n.elapsed += d
	if n.quiet {
		n.omitted++
		return
	}
	lane := slices.Index(n.lanes, clockLane)
	if lane < 0 {
		lane = len(n.lanes)
		n.lanes = append(n.lanes, clockLane)
	}
	n.lines = append(n.lines, line{Step: finding.Step{Goroutine: lane, Kind: finding.Sync, Text: fmt.Sprint("moves on to ", n.elapsed)}, move: n.moves})
}

// misuse places a scenario's mistake, which has ended the run.
func (n *Narrator) misuse(crash *fault.Fault) finding.Finding {
	f := finding.Finding{Kind: finding.Misuse, Message: crash.Message}
	if at := n.crashInScenario; at.File != "" {
		f.Message = at.String() + ": " + f.Message
	}
	return f
}

// scenarioLine is the innermost line of a scenario's that a goroutine is at.
func (n *Narrator) scenarioLine(id int) finding.Position {
	for depth := n.m.Depth(id) - 1; depth >= 0; depth-- {
		if frame := n.m.Frame(id, depth); frame.Func.Origin == code.Scenario {
			return n.source.Position(frame.At.Pos)
		}
	}
	return finding.Position{}
}
