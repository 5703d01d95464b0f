package trace

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

func (n *Narrator) observe(e machine.Event) {
	id := e.Goroutine
	if n.skimming && !n.outlines(e) {
		return
	}
	n.layout = nil
	n.quiet = n.quiet || n.mapped > n.mapLimit
	switch e.Kind {
	case machine.Entered:
		n.entered(id)
	case machine.Leaving:
		n.noteHeldAtReturn(id, e.Instr)
		n.leaving(id, e.Instr)
	case machine.Started:
		n.started(id, e.Other)
	case machine.Did:
		if e.Object == 0 || !n.run.Unpublished(e.Object) {
			n.did(id, e.Instr)
		}
	case machine.Fired:
		n.write(id, finding.Sync, fires)
	case machine.Ticked:
		n.ticked(time.Duration(e.Result))
	case machine.Drained:
		n.goroutines[id].drained = true
	case machine.Parked:
		n.parked(id, e.Instr)
	case machine.Woke:
		n.woke(id, e.Instr)
	case machine.Roused:
		n.roused = append(n.roused, n.lanes[n.goroutines[id].lane])
	case machine.Waits:
		n.goroutines[id].waits = true
	case machine.Truncates:
		n.noticeTruncation(id, e.Instr, int64(e.Result))
	case machine.Panicked:
		const most = 6
		// A library may panic again, as WaitGroup.Go does, once the student's frames are gone.
		if stack := slices.Compact(n.stack(id, most)); len(stack) > 0 {
			n.goroutines[id].crash = stack
		}
		n.crash = n.goroutines[id].crash
		n.crashLane = n.goroutines[id].lane
		n.crashInScenario = n.scenarioLine(id)
	}
}

// outlines reports whether an event is one of the few that the middle of a long run is followed by.
func (n *Narrator) outlines(e machine.Event) bool {
	switch e.Kind {
	case machine.Entered, machine.Leaving:
		return n.top(e.Goroutine).Func.Origin == code.Subject
	case machine.Started, machine.Panicked, machine.Truncates, machine.Ticked:
		return true
	}
	return false
}

func (n *Narrator) started(parent, child int) {
	n.addLane(child)
	if n.m.Name(child) != "" {
		return
	}
	frame := n.m.Frame(child, 0)
	switch fn := frame.Func; {
	case fn.Origin == code.Subject:
		n.nameArguments(frame)
		n.nameSlices(frame)
	case fn.Origin == code.System && frame.Via != nil && frame.Via.Own: // as in go mu.Lock()
		n.entered(child)
	}
	switch name, op := n.lanes[n.goroutines[child].lane], n.goroutines[parent].operation; {
	case strings.HasPrefix(name, "timer"):
	case op.depth > 0 && op.line >= 0 && op.line == len(n.lines)-1 && !n.quiet: // as in wg.Go
		n.lines[op.line].Text += " starts " + name
	default:
		n.write(parent, finding.Sync, "starts "+name)
	}
}

// caller is the origin of the nearest frame below the top that isn't the compiler's own.
func (n *Narrator) caller(id int) code.Origin {
	for depth := n.m.Depth(id) - 2; depth >= 0; depth-- {
		if fn := n.m.Frame(id, depth).Func; !fn.Wrapper {
			return fn.Origin
		}
	}
	return code.Subject // a go statement's
}

func (n *Narrator) entered(id int) {
	a, frame, depth := &n.goroutines[id], n.top(id), n.m.Depth(id)
	fn := frame.Func
	if a.operation.depth >= depth { // a panic has left it
		a.operation = operation{}
	}
	if fn.Origin == code.Subject && fn.Source != nil && fn.Source.Syntax() != nil {
		n.used[local{function: fn.Source.Syntax().Pos()}] = true
	}
	switch {
	case isTesting(fn) && fn.Name == "Helper":
		n.noteHelper(id)
	case isTesting(fn) && fn.Name != "Run" && fn.Name != "Parallel":
	case fn.Origin == code.Subject && n.program:
		n.nameArguments(frame)
	case fn.Origin == code.Subject && a.call == "" && n.m.Name(id) != "":
		a.call, a.callDepth = fn.Name, depth
		a.calls++
		params := fn.Signature.Fields
		if fn.Source.Signature.Recv() != nil {
			n.nameValue(params[0].Type, frame.Cells)
			params = params[1:]
		}
		if n.m.Call(n.m.Statuses(nil)[id].Call).Progress == finding.Every {
			a.setupFrom = len(n.lines)
		}
		n.write(id, finding.Call, fmt.Sprintf("calls %s(%s)", fn.Name, n.showAll(params, frame.Cells)))
	case fn.Origin == code.System && a.operation.depth == 0 && fn.Source != nil && n.callsPrimitive(id):
		at := frame.Via
		for below := depth - 2; at == nil; below-- {
			if caller := n.m.Frame(id, below); !caller.Func.Wrapper || below == 0 {
				at = caller.At
			} else {
				at = caller.Via
			}
		}
		params, cells := n.arguments(frame)
		a.operation = n.describe(id, fn.Name, fn.Source.Signature.Recv() != nil, params, cells, at)
		if callee := n.callee(at.Pos); fn.Source.Parent() != nil && callee != "" { // as a context's cancel function is
			a.operation = operation{text: callee + "()", line: -1}
		}
		a.operation.at, a.operation.depth = n.position(id), depth
	}
}

// arguments lays out those of a call as it was written, with a short variadic list spread out.
func (n *Narrator) arguments(frame machine.Frame) ([]code.Field, []machine.Cell) {
	const longest = 8
	params, last := frame.Func.Signature.Fields, len(frame.Func.Signature.Fields)-1
	if !frame.Func.Source.Signature.Variadic() || frame.Cells[params[last].Offset].Len() > longest {
		return params, frame.Cells
	}
	list, element := frame.Cells[params[last].Offset], params[last].Type.Elem
	spread := slices.Clone(params[:last])
	for i := range list.Len() {
		spread = append(spread, code.Field{Offset: params[last].Offset + i*element.Size, Type: element})
	}
	return spread, slices.Concat(frame.Cells[:params[last].Offset], n.m.Heap.Elements(list, element.Size))
}

// callsPrimitive reports whether the function that a goroutine has just entered was called by code whose operations are shown.
func (n *Narrator) callsPrimitive(id int) bool {
	if n.caller(id) == code.Scenario {
		return n.position(id).File == "" && n.shown(id) && !inPackage(n.top(id).Func, suite.CheckPath)
	}
	return n.position(id).File != ""
}

// nameValue makes a value of the submission's a root, under the name that its methods give it.
func (n *Narrator) nameValue(t *code.Type, cells []machine.Cell) {
	if t.Kind != code.KindPointer || t.Elem == nil || cells[0].R == 0 || namedType(t.Elem) == nil {
		return
	}
	if _, known := n.pinned(cells[0], t.Elem); known {
		return
	}
	name := strings.ToLower(typeName(t.Elem))
	for method := range t.Elem.Go.(*types.Named).Methods() {
		if receiver := method.Signature().Recv().Name(); receiver != "" && receiver != "_" {
			name = receiver
			break
		}
	}
	n.pin(root{name: name, t: t, shared: true}, cells[0])
}

// nameArguments names, after its parameter, whatever a function is passed that has no name yet.
func (n *Narrator) nameArguments(frame machine.Frame) {
	for i, param := range frame.Func.Signature.Fields {
		name := frame.Func.Source.Params[i].Name()
		if param.Type.Size != 1 || frame.Cells[param.Offset].R == 0 || name == "_" || n.quiet {
			continue
		}
		switch value, t := frame.Cells[param.Offset], param.Type; {
		case t.Kind == code.KindChan, t.Kind == code.KindMap:
			n.channel(value, t, name)
		case t.Kind == code.KindPointer && t.Elem != nil && t.Elem.Size > 0 && n.m.Site(value.R).Name == "":
			if _, known := n.mapMemory().find(value.Address(), t.Elem); !known {
				n.pin(root{name: name, t: t, shared: true}, value)
			}
		}
	}
}

// nameSlices names, after its parameter, each slice that a new goroutine is passed, if its elements have no names yet.
func (n *Narrator) nameSlices(frame machine.Frame) {
	for i, param := range frame.Func.Signature.Fields {
		name := frame.Func.Source.Params[i].Name()
		if param.Type.Kind != code.KindSlice || name == "_" || n.quiet {
			continue
		}
		value := frame.Cells[param.Offset]
		if p, known := n.mapMemory().find(value.R+value.X, param.Type.Elem); value.Len() > 0 && (!known || !p.shared) {
			n.pin(root{name: name, t: param.Type, shared: true}, value)
		}
	}
}

func (n *Narrator) leaving(id int, in *code.Instr) {
	a, depth := &n.goroutines[id], n.m.Depth(id)
	switch {
	case depth == a.operation.depth && a.operation.line < 0: // so its results are given no names
		a.operation = operation{}
	case depth == a.operation.depth:
		n.finishOperation(id, n.showOperands(id, in.Args))
	case depth == a.callDepth && a.call != "" && a.setupFrom >= 0:
		n.dropDrafts()
		n.made++
		for _, result := range in.Args {
			n.nameValue(result.Type, n.m.Operand(id, result.Register, int(result.Size)))
		}
		n.endSetup(a)
	case depth == a.callDepth && a.call != "":
		text := strings.TrimSpace(a.call + " returns " + n.showOperands(id, in.Args))
		n.write(id, finding.Call, text).void = len(in.Args) == 0
		a.call = ""
	case n.program && n.test == "" && depth == 2 && id == 0 && n.top(id).Func.Name == "main":
		n.write(id, finding.Call, "returns from main")
	}
}

// endSetup drops the lines of a New that went well. Once clients are at work it
// keeps the call, and what it does to package variables.
func (n *Narrator) endSetup(a *goroutine) {
	mine := func(l line) bool { return l.Goroutine == a.lane }
	before, during := n.lines[:a.setupFrom], slices.Clone(n.lines[a.setupFrom:])
	begun := slices.ContainsFunc(before, func(l line) bool { return !mine(l) })
	n.lines = append(before, slices.DeleteFunc(during, func(l line) bool {
		return mine(l) && l.Kind != finding.Print && (!begun || l.Kind != finding.Call && (l.Kind == finding.Read || l.private))
	})...)
	n.layout = nil
	n.mapMemory() // while it still counts as setting up, so that what New has made is named by its path
	a.call = ""
	a.setupFrom = -1
	if !begun {
		clear(n.values)
		n.initial = n.changes()
	}
}

// describe words a call of a primitive.
func (n *Narrator) describe(id int, name string, method bool, params []code.Field, cells []machine.Cell, at *code.Instr) operation {
	op := operation{subject: n.spelling(at.Pos), line: -1}
	if n.quiet {
		return op
	}
	if method {
		if t := params[0].Type; t.Kind == code.KindPointer && cells[0].R != 0 && t.Elem.Size > 0 {
			p := n.locate(cells[0], t.Elem)
			op.object = p.name
			n.noteUse(id, cells[0])
			// A variable's own name says more than a number would.
			if op.subject == "" || !strings.Contains(p.name, "#") || strings.Contains(p.name, ".") {
				op.subject = p.name
			}
		}
		params = params[1:]
	}
	op.text = fmt.Sprintf("%s(%s)", name, n.showAll(params, cells))
	if op.subject != "" {
		op.text = op.subject + "." + op.text
	}
	return op
}

// finishOperation tells the end of a call of a primitive, if it took effect at all.
func (n *Narrator) finishOperation(id int, results string) {
	op := n.goroutines[id].operation
	n.goroutines[id].operation = operation{}
	text := strings.TrimSpace(op.text + " returns " + results)
	switch {
	case op.line < 0 || op.line >= len(n.lines):
	case op.blocked || results != "" && n.lines[op.line].move != n.moves:
		n.writeOperation(id, finding.Sync, text, &op, n.lines[op.line].op)
	case results != "":
		n.lines[op.line].Text = text
		fallthrough
	default:
		if !n.quiet {
			last := &n.lines[len(n.lines)-1]
			last.Changes = append(slices.Clone(last.Changes), n.changes()...)
		}
	}
}
