// Package trace tells a schedule in the student's own lines and names.
package trace

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/loop"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
)

// Narrator watches a machine, and writes down what it does.
type Narrator struct {
	run    *schedule.Run
	m      *machine.Machine
	source *load.Program
	// program says that a whole program runs, and not a scenario.
	program bool
	// test names the test that it runs, if any, and helpers holds the functions that have called t.Helper.
	test      string
	helpers   map[*code.Func]bool
	spellings map[token.Pos]ast.Expr
	calls     map[token.Pos]ast.Expr
	layout    *memoryMap // nil once memory may have changed
	mapped    int        // the places in all the memory maps so far
	// mapLimit is the value of mapped at which the rest of the move under way goes untold.
	mapLimit int
	// quiet counts steps without writing them.
	quiet bool
	// skimming says that the middle of a long run is being passed over.
	skimming bool
	// fixedPaths holds the names of the pointers that were set as things were set up.
	fixedPaths map[string]bool
	history
	ending
}

// ending is what is known of how a told run ends.
type ending struct {
	loop    int              // the index of the first line that repeats for ever, or else the number of lines
	blocked map[int]blockage // by lane
	raced   string           // the variable in a data race
	used    map[local]bool   // see noteUse
}

// blockage is what a goroutine is blocked on.
type blockage struct {
	op     code.Op
	object string // as in operation
	call   int    // as in line
}

// history is all that a step changes.
type history struct {
	lanes      []string
	goroutines []goroutine // by goroutine
	roots      []root
	lines      []line
	values     map[string]string // the shared variables, as last written down
	initial    []finding.Variable
	holders    map[string][]int       // the lanes that hold each lock
	acquired   map[string]acquisition // the latest of each lock
	omitted    int
	moves      int
	mover      int
	accesses   int      // the plain ones in this move
	roused     []string // by the operation under way
	made       int      // the calls of New that have returned
	wraps      []string // a sentence for each variable or operation that has overflowed
	// crash is where the latest panic began, innermost call first.
	crash     []finding.Position
	crashLane int
	// crashInScenario is the scenario's line beneath it, if there is one.
	crashInScenario finding.Position
	ended           *fault.Fault
	// reports holds the failures that the latest move has reported.
	reports []report
	// elapsed is how far the idle clock has moved.
	elapsed time.Duration
}

func (h history) clone() history {
	h.lanes = slices.Clone(h.lanes)
	h.goroutines = slices.Clone(h.goroutines)
	h.roots = slices.Clone(h.roots)
	h.lines = slices.Clone(h.lines)
	h.values = maps.Clone(h.values)
	h.holders = maps.Clone(h.holders)
	h.acquired = maps.Clone(h.acquired)
	return h
}

// goroutine is what is kept about one goroutine.
type goroutine struct {
	lane int
	// call names the call into the submission that it is in.
	call      string
	callDepth int
	calls     int // how many such calls it has begun
	// prints counts those that it has made in the move numbered printMove.
	prints, printMove int
	setupFrom         int // where the lines of a New start, or -1
	operation         operation
	crash             []finding.Position // where its latest panic began
	waits             bool               // the operation under way makes it a waiter
	drained           bool               // the receive under way has found its channel closed
}

// operation is a call of a primitive, which is told as one thing however it is made.
type operation struct {
	text, subject string
	object        string // the primitive's name, which unlike subject no other shares
	at            finding.Position
	depth         int // 0 if there is none
	line          int // where it was told, or -1
	blocked       bool
}

// line is a step, and what decides whether it is worth showing.
type line struct {
	finding.Step
	variable string
	instr    uint32
	move     int
	plain    bool // an access that isn't atomic
	private  bool // to memory that no shared variable leads to
	hidden   bool // shown only if it races
	kept     bool // shown whatever else holds
	void     bool // the return of a call with no result
	use      bool // of a primitive or channel, which leaves the variable that holds it as it was
	pointer  bool // a read whose value is no number, text or list, but leads somewhere
	// library is the student's call, if the access was made by a library on its behalf.
	library string
	// held lists the locks that the goroutine held at a plain access.
	held []string
	// call tells a goroutine's calls into the submission apart.
	call int
	// op and object are the instruction behind a call of a primitive, and that primitive. Its end has the op of its start.
	op     code.Op
	object string
	woke   []string // the goroutines that it woke
}

// New starts to watch a run that has made no step.
func New(problem schedule.Problem, run *schedule.Run, source *load.Program) *Narrator {
	n := &Narrator{run: run, m: run.Machine, source: source, program: problem.Program, test: problem.Test}
	n.helpers = map[*code.Func]bool{}
	n.values = map[string]string{}
	n.holders = map[string][]int{}
	n.acquired = map[string]acquisition{}
	n.fixedPaths = map[string]bool{}
	n.blocked = map[int]blockage{}
	n.used = map[local]bool{}
	n.m.Observe = n.observe
	run.Slack = 1 << 18 // cells; a race is told by its addresses, so objects had better stay put
	for id := range run.Statuses {
		n.addLane(id)
	}
	if n.test != "" {
		n.lanes[0] = n.test
	}
	return n
}

// Step makes a move.
func (n *Narrator) Step(move schedule.Move) *reduce.Result { return n.step(n.run, move) }

func (n *Narrator) step(run *schedule.Run, move schedule.Move) *reduce.Result {
	const mostMapped = 150_000 // in one move, which may make millions of calls
	n.moves++
	n.mover = int(move.Goroutine)
	n.accesses = 0
	n.reports = nil
	n.layout = nil
	n.mapLimit = n.mapped + mostMapped
	quiet, written := n.quiet, len(n.lines)
	result := run.Step(move)
	if n.quiet != quiet && n.omitted > 0 {
		n.lines = append(n.lines, line{Step: omission(n.omitted)})
		n.omitted = 0
	}
	n.layout = nil
	n.quiet = quiet
	switch {
	case run.Skipped > 0:
		n.skipped(*move.Skip, run.Skipped)
	case result.Crash != nil:
		n.end(result.Crash)
		return result
	case result.Computing && len(n.lines) == written && !n.m.Halted():
		n.write(n.mover, finding.Sync, "goes round its loop")
	}
	for _, id := range append([]int{n.mover}, result.Woken...) {
		if id < len(run.Statuses) && run.Statuses[id].Activity == machine.Blocked && n.top(id).At.Op == code.OpLock {
			n.parked(id, n.top(id).At)
		}
	}
	return result
}

// skipped tells of laps that were not made one by one.
func (n *Narrator) skipped(lap loop.Lap, laps int64) {
	if n.quiet {
		n.omitted += int(laps) * len(lap)
		return
	}
	text := fmt.Sprintf("%s goes round that loop %d more times", n.name(n.mover), laps)
	if slices.ContainsFunc(lap, func(move reduce.Move) bool { return int(move.Goroutine) != n.mover }) {
		text = fmt.Sprintf("they go round those loops %d more times", laps)
	}
	n.lines = append(n.lines, line{Step: finding.Step{Kind: finding.Omitted, Text: text}})
}

func (n *Narrator) end(crash *fault.Fault) {
	n.ended = crash
	if a := n.goroutines[n.mover]; a.crash != nil && n.m.Next(n.mover) == nil { // it began to panic in an earlier move
		n.crash, n.crashLane = a.crash, a.lane
	}
	if crash.Kind != fault.Unsupported && crash.Kind != fault.Misuse {
		n.lines = append(n.lines, line{Step: finding.Step{Goroutine: n.crashLane, Kind: finding.Crash, At: n.crashAt(), Text: crash.Message}, call: n.goroutines[n.mover].calls})
	}
}

// try makes a move, gives what it wrote, and takes it back.
func (n *Narrator) try(move schedule.Move) []line {
	saved, before := n.m.Save(nil), n.history
	pins := slices.Clone(n.m.Pins)
	n.history = before.clone()
	n.step(schedule.NewRun(n.run.Stepper), move)
	written := n.lines[min(len(before.lines), len(n.lines)):]
	n.m.Restore(saved)
	n.history = before
	n.m.Pins = pins
	n.layout = nil
	return written
}

// Preview says what a move would do first, and where.
func (n *Narrator) Preview(move schedule.Move) (lane int, at finding.Position, text string) {
	lane, text = n.goroutines[move.Goroutine].lane, n.silentMove(int(move.Goroutine))
	rank := 0
	for _, l := range n.try(move) {
		// An operation says more than a plain access, and that more than a call.
		telling := 3
		switch {
		case l.Goroutine != lane || l.hidden:
			continue
		case l.Kind == finding.Call || l.Kind == finding.Note || l.Kind == finding.Print:
			telling = 1
		case l.plain:
			telling = 2
		}
		if telling > rank || telling == 2 && rank == 2 {
			at, text, rank = l.At, l.Text, telling
		}
	}
	return lane, at, text
}

// silentMove words a move that leaves no line.
func (n *Narrator) silentMove(id int) string {
	switch activity := n.m.Statuses(nil)[id].Activity; {
	case activity == machine.Settling:
		return "stops waiting for the others, and goes on with the test"
	case activity == machine.Sleeping:
		return "lets the clock move on"
	case activity == machine.Resting:
		return "leaves its remainder section"
	case n.position(id).File == "":
		return "goes on with the test, outside your code"
	}
	return "goes on" + n.within(id)
}

// addLane gives a new goroutine a lane.
func (n *Narrator) addLane(id int) {
	for len(n.goroutines) <= id {
		n.goroutines = append(n.goroutines, goroutine{})
	}
	name := n.m.Name(id)
	if name == "" && n.m.Depth(id) > 0 {
		name = n.nameFor(n.m.Frame(id, 0).Func)
	}
	if n.test != "" && name == n.test { // m.Run has started it, so the first goroutine is not the test after all
		n.lanes[0] = "TestMain"
	}
	n.goroutines[id] = goroutine{lane: len(n.lanes), setupFrom: -1}
	n.lanes = append(n.lanes, name)
}

func (n *Narrator) nameFor(fn *code.Func) string {
	base := "goroutine"
	switch {
	case fn.Origin == code.System && fn.Source != nil && fn.Source.Pkg != nil && slices.Contains([]string{"time", "context"}, fn.Source.Pkg.Pkg.Name()):
		base = "timer"
	case fn.Origin == code.Subject && token.IsIdentifier(fn.Name):
		base = fn.Name
	case !n.program:
		base = "helper"
	}
	k := 1
	for _, lane := range n.lanes {
		if strings.HasPrefix(lane, base+" ") {
			k++
		}
	}
	for ; ; k++ {
		if name := fmt.Sprintf("%s %d", base, k); !slices.Contains(n.lanes, name) {
			return name
		}
	}
}

func (n *Narrator) top(id int) machine.Frame { return n.m.Frame(id, n.m.Depth(id)-1) }

// stack lists the student's lines that a goroutine is in, innermost first.
func (n *Narrator) stack(id, most int) (lines []finding.Position) {
	var via *code.Instr
	for depth := n.m.Depth(id) - 1; depth >= 0 && len(lines) < most; depth-- {
		frame := n.m.Frame(id, depth)
		at := frame.At
		if via != nil { // a deferred call is shown where it was put off
			at = via
		}
		if frame.Func.Origin == code.Subject && at.Pos.IsValid() {
			lines = append(lines, n.source.Position(at.Pos))
		} else if method := n.wrapped(frame.Func); method != nil && depth == n.m.Depth(id)-1 {
			lines = append(lines, n.source.Position(method.Pos())) // it is copying the receiver
		}
		via = frame.Via
	}
	if len(lines) == 0 && via != nil && via.Source.Parent().Pkg != nil && via.Source.Parent().Pkg.Pkg == n.source.Subject.Types {
		lines = append(lines, n.source.Position(via.Pos))
	}
	return lines
}

// wrapped gives the student's method that a function of the compiler's own stands in for, or nil.
func (n *Narrator) wrapped(fn *code.Func) types.Object {
	if fn.Wrapper && fn.Source != nil && fn.Source.Object() != nil && fn.Source.Object().Pkg() == n.source.Subject.Types {
		return fn.Source.Object()
	}
	return nil
}

// position is the student's line that a goroutine is at.
func (n *Narrator) position(id int) finding.Position {
	switch lines := n.stack(id, 2); {
	case len(lines) == 2 && n.inWrapper(id) && inTestFile(lines[0]) == inTestFile(lines[1]):
		return lines[1]
	case len(lines) > 0:
		return lines[0]
	}
	return finding.Position{}
}

// shown reports whether a goroutine's operations belong in a trace: it is in the student's code, or in a scenario's Call.Do.
func (n *Narrator) shown(id int) bool {
	return n.position(id).File != "" || !n.program && n.m.InCall(id) && n.goroutines[id].call == ""
}

// inWrapper reports whether a goroutine uses a primitive or a channel through a function that is only
// another name for the operation, such as P or V. Its caller's line says more than its own, unless it is a test's.
func (n *Narrator) inWrapper(id int) bool {
	top := n.top(id)
	if top.Func.Origin != code.System && (top.At.Op < code.OpSelect || top.At.Op > code.OpRandom) {
		return false
	}
	for depth := n.m.Depth(id) - 1; depth >= 0; depth-- {
		if fn := n.m.Frame(id, depth).Func; fn.Origin == code.Subject && fn.Source != nil {
			decl, ok := fn.Source.Syntax().(*ast.FuncDecl)
			return ok && n.source.Position(decl.Pos()) == n.source.Position(decl.End()-1) && isOneOperation(decl.Body)
		}
	}
	return false
}

// isOneOperation reports whether a function's body is a single call, send or receive.
func isOneOperation(body *ast.BlockStmt) bool {
	if body == nil || len(body.List) != 1 {
		return false
	}
	switch body.List[0].(type) {
	case *ast.ExprStmt, *ast.SendStmt, *ast.ReturnStmt:
		return true
	}
	return false
}

func inTestFile(at finding.Position) bool { return strings.HasSuffix(at.File, "_test.go") }

func (n *Narrator) crashAt() finding.Position {
	if len(n.crash) == 0 {
		return finding.Position{}
	}
	return n.crash[0]
}

// write adds a line for a goroutine, where it is now.
func (n *Narrator) write(id int, kind finding.StepKind, text string) *line {
	if n.quiet {
		n.omitted++
		return &line{}
	}
	l := line{Step: finding.Step{Goroutine: n.goroutines[id].lane, Kind: kind, Text: text}, move: n.moves, call: n.goroutines[id].calls}
	if kind != finding.Call && kind != finding.Note {
		l.At = n.position(id)
	}
	l.Changes = n.changes()
	n.lines = append(n.lines, l)
	return &n.lines[len(n.lines)-1]
}

// changes lists the variables whose values are not those last written down.
func (n *Narrator) changes() (changed []finding.Variable) {
	for _, v := range n.variables() {
		if n.values[v.Name] != v.Value {
			n.values[v.Name] = v.Value
			changed = append(changed, v)
		}
	}
	return changed
}
