package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// protected is how a check.Data is named.
const protected = "the protected data"

func (n *Narrator) cell(id int, r code.Register) machine.Cell { return n.m.Operand(id, r, 1)[0] }

// did tells an instruction that has just been done.
func (n *Narrator) did(id int, in *code.Instr) {
	switch op := in.Op; {
	case isPrint(in):
		n.tellPrint(id, in)
	case op == code.OpFail:
		n.reported(id, in)
	case op == code.OpNote:
		n.write(id, finding.Note, n.m.Heap.String(n.cell(id, in.Args[0].Register)))
	case op == code.OpDataRead:
		n.access(id, in, finding.Read, place{name: protected}, "reads "+protected).hidden = true
	case op == code.OpDataWrite:
		n.access(id, in, finding.Write, place{name: protected}, "writes "+protected).hidden = true
	case op == code.OpDelay && n.cell(id, in.Args[0].Register).Int() <= 0:
	case op == code.OpDelay && n.m.Program.Timers && n.shown(id):
		n.write(id, finding.Sync, fmt.Sprintf("wakes from Sleep(%v)", time.Duration(n.cell(id, in.Args[0].Register).N)))
	case op == code.OpNow && n.run.SlowClock && n.run.Facts.Timed && !n.m.Program.IdleClock && n.position(id).File != "":
		n.write(id, finding.Sync, fmt.Sprintf("reads the clock, %v after the start", time.Duration(n.cell(id, in.Dst).N)))
	case op == code.OpAwaitLine:
		n.tellInput(id, in)
	case op == code.OpReflect:
		n.reflected(id, in)
	case op == code.OpRandom:
		n.draw(id, in)
	case op == code.OpGateOpen, op == code.OpCallEnd, op == code.OpEnd:
	case op.Atomic() && n.goroutines[id].operation.depth == 0:
		n.atomic(id, in)
	case op >= code.OpSelect && op <= code.OpClose && n.goroutines[id].operation.depth == 0:
		n.communicate(id, in, n.m.Operand(id, in.Dst, resultSize(in)))
	case op == code.OpGroupAdd && len(n.roused) > 0 && !n.shown(id) && n.goroutines[id].operation.depth == 0: // the Done within WaitGroup.Go
		n.write(id, finding.Sync, "ends, and")
	case op >= code.OpSelect && op <= code.OpRandom && op != code.OpChanCap && op != code.OpChanLen:
		n.primitive(id, in, false)
	case in.Tracked && !n.m.Ghost(id):
		n.plain(id, in)
	}
	if op := n.goroutines[id].operation; in.Op == code.OpGateOpen {
		n.roused = nil
	} else if op.depth > 0 {
		n.nameWoken(op.line)
	} else {
		n.nameWoken(len(n.lines) - 1)
	}
	n.noteWaiting(id)
}

// draw tells of a random number, unless it is just the first value of one that decides nothing.
func (n *Narrator) draw(id int, in *code.Instr) {
	bound, value := n.cell(id, in.Args[0].Register).N, n.cell(id, in.Dst).N
	if n.position(id).File == "" || value == 0 && !n.run.Facts.Drawn[n.m.Caller(id).ID] {
		return
	}
	text := fmt.Sprintf("draws %d at random", value)
	if call := n.libraryCall(id); bound > 1<<31 || bound == 0 { // the library goes on to scale it
		text = fmt.Sprintf("%s draws %.0f%% of the way up its range", cmp.Or(call, "a call"), 100*float64(value)/float64(bound-1))
	}
	n.write(id, finding.Sync, text)
}

func (n *Narrator) access(id int, in *code.Instr, kind finding.StepKind, p place, text string) *line {
	l := n.write(id, kind, text)
	l.variable = p.name
	l.instr = in.ID
	l.plain = !in.Op.Atomic()
	l.private = !p.shared
	if l.plain && !n.quiet {
		l.library = n.libraryCall(id)
		l.held = n.heldBy(id)
	}
	return l
}

func (n *Narrator) plain(id int, in *code.Instr) {
	const most = 100 // in one move: a loop that is longer says no more by being told
	n.accesses++
	initialising := n.program && n.position(id).File == "" // a library's own variables
	initialising = initialising || n.test != "" && id == 0 && n.m.Depth(id) > 1 && n.m.Frame(id, 1).Func.Name == "init"
	if n.quiet || in.A == code.None || n.accesses > most || initialising {
		return
	}
	switch a := n.cell(id, in.A); {
	case in.Op == code.OpLoad || in.Op == code.OpStore:
		at := machine.Cell{R: a.R, N: a.N + uint64(in.M)}
		p, value := n.locate(at, in.Type), n.m.Cells(at.Address(), in.Type.Size)
		if in.Op == code.OpLoad {
			n.access(id, in, finding.Read, p, p.name+" is "+n.showIn(p, in.Type, value)).pointer = leadsOn(in.Type)
		} else {
			n.noticeWrap(p, in.Type, value)
			n.access(id, in, finding.Write, p, p.name+" ← "+n.showIn(p, in.Type, value))
		}
	case a.R == 0 && in.Op != code.OpAppend:
	case in.Type.Kind == code.KindMap:
		n.mapAccess(id, in, place{name: n.channel(a, in.Type, n.spelling(in.Pos)), shared: true})
	case in.Type.Kind == code.KindSlice && in.Op <= code.OpToString:
		p, kind, verb := place{name: "the elements of " + cmp.Or(n.spelling(in.Pos), "a slice")}, finding.Write, "writes "
		if in.Op == code.OpToString {
			kind, verb = finding.Read, "reads "
		}
		n.access(id, in, kind, p, verb+p.name).hidden = true
	}
}

func (n *Narrator) mapAccess(id int, in *code.Instr, p place) {
	value := func(r code.Register, t *code.Type) string { return n.show(t, n.m.Operand(id, r, t.Size)) }
	switch t := in.Type; in.Op {
	case code.OpLookup:
		n.access(id, in, finding.Read, p, fmt.Sprintf("%s[%s] is %s", p.name, value(in.B, t.Key), value(in.Dst, t.Elem)))
	case code.OpUpdate:
		n.access(id, in, finding.Write, p, fmt.Sprintf("%s[%s] ← %s", p.name, value(in.B, t.Key), value(in.C, t.Elem)))
	case code.OpDelete:
		n.access(id, in, finding.Write, p, fmt.Sprintf("delete(%s, %s)", p.name, value(in.B, t.Key)))
	case code.OpClear:
		n.access(id, in, finding.Write, p, "clear("+p.name+")")
	default:
		n.access(id, in, finding.Read, p, "reads "+p.name).hidden = true
	}
}

func (n *Narrator) atomic(id int, in *code.Instr) {
	if n.quiet || n.position(id).File == "" {
		n.omitted++
		return
	}
	p := n.locate(n.cell(id, in.Args[0].Register), in.Args[0].Type.Elem)
	n.noteUse(id, n.cell(id, in.Args[0].Register))
	result := func() string { return n.show(in.Type, n.m.Operand(id, in.Dst, 1)) }
	args := n.showOperands(id, in.Args[1:])
	switch in.Op {
	case code.OpAtomicLoad:
		n.access(id, in, finding.Read, p, p.name+" is "+result())
	case code.OpAtomicStore:
		n.access(id, in, finding.Write, p, p.name+" ← "+args)
	case code.OpAtomicCAS:
		outcome := "succeeds"
		if n.cell(id, in.Dst).N == 0 {
			outcome = "fails"
		}
		n.access(id, in, finding.Sync, p, fmt.Sprintf("%s.CompareAndSwap(%s) %s", p.name, args, outcome))
	default:
		verb := map[code.Op]string{code.OpAtomicSwap: "Swap", code.OpAtomicAdd: "Add", code.OpAtomicAnd: "And", code.OpAtomicOr: "Or"}[in.Op]
		n.access(id, in, finding.Sync, p, fmt.Sprintf("%s.%s(%s) returns %s", p.name, verb, args, result()))
	}
}

func resultSize(in *code.Instr) int {
	switch in.Op {
	case code.OpSelect:
		return in.Type.Size
	case code.OpReceive:
		return in.Type.Elem.Size
	}
	return 0
}

// arm words a send or a receive, and names its channel.
func (n *Narrator) arm(id int, in *code.Instr, arm int) (text, channel string) {
	ch, value, pos := code.Operand{Register: in.A, Type: in.Type}, code.None, in.Pos
	switch in.Op {
	case code.OpSend:
		value = in.B
	case code.OpSelect:
		ch, value, pos = in.Args[2*arm], in.Args[2*arm+1].Register, in.Source.(*ssa.Select).States[arm].Pos
	}
	channel = n.channel(n.cell(id, ch.Register), ch.Type, n.spelling(pos))
	if value == code.None {
		return "<-" + channel, channel
	}
	return channel + " <- " + n.show(ch.Type.Elem, n.m.Operand(id, value, ch.Type.Elem.Size)), channel
}

// communicate tells a channel operation that is done.
func (n *Narrator) communicate(id int, in *code.Instr, result []machine.Cell) {
	drained := n.goroutines[id].drained
	n.goroutines[id].drained = false
	if n.quiet || !n.shown(id) || n.top(id).Func.Origin == code.System {
		return
	}
	var text, channel string
	switch {
	case in.Op == code.OpClose:
		_, channel = n.arm(id, in, 0)
		text = "close(" + channel + ")"
	case in.Op == code.OpSelect && result[0].Int() < 0:
		text = "select takes default"
	case in.Op == code.OpSelect:
		text, channel = n.arm(id, in, result[0].Int())
		text = "select takes " + text
		if drained {
			text += ", which is closed"
		}
	case drained:
		text, channel = n.arm(id, in, 0)
		text += " finds that it is closed"
	default:
		text, channel = n.arm(id, in, 0)
		if len(result) > 0 {
			text += " gives " + n.show(in.Type.Elem, result)
		}
	}
	l := n.write(id, finding.Sync, text)
	l.variable = channel
	l.instr = in.ID
	l.use = true
}

// operation gives the call of a primitive that an instruction belongs to.
func (n *Narrator) operation(id int, in *code.Instr) *operation {
	if op := &n.goroutines[id].operation; op.depth > 0 {
		return op
	}
	op := operation{line: -1}
	switch in.Op {
	case code.OpSelect:
		var arms []string
		for i := range in.Sends {
			text, _ := n.arm(id, in, i)
			arms = append(arms, text)
		}
		op.text, op.subject = "select", strings.Join(arms, " or ")
	case code.OpSend, code.OpReceive:
		op.text, op.subject = n.arm(id, in, 0)
	default:
		var params []code.Field
		var cells []machine.Cell
		for _, arg := range in.Args {
			params = append(params, code.Field{Offset: len(cells), Type: arg.Type})
			cells = append(cells, n.m.Operand(id, arg.Register, int(arg.Size))...)
		}
		_, name, method := strings.Cut(in.Text, ".")
		op = n.describe(id, name, method, params, cells, in)
	}
	op.at = n.position(id)
	return &op
}

// unnamed reports whether a goroutine is in a library's function that is not told as an operation, such as t.Errorf.
func (n *Narrator) unnamed(id int) bool {
	return n.goroutines[id].operation.depth == 0 && (isTesting(n.top(id).Func) || n.position(id).File == "")
}

// primitive tells the first visible operation in a call of a primitive.
func (n *Narrator) primitive(id int, in *code.Instr, blocks bool) {
	if origin := n.top(id).Func.Origin; !n.shown(id) || origin == code.Scenario && n.m.Ghost(id) || origin == code.System && n.unnamed(id) {
		return
	}
	op := n.operation(id, in)
	if !blocks {
		n.track(id, in, op.object)
	}
	told := op.line >= 0 && op.line < len(n.lines)
	switch {
	case blocks && op.blocked && in.Op == code.OpLock:
	case blocks && told && n.lines[op.line].move == n.moves:
		n.lines[op.line].Kind, n.lines[op.line].Text = finding.Block, op.text+" blocks"
		n.lines[op.line].op = in.Op
	case blocks:
		op.line = len(n.lines)
		n.writeOperation(id, finding.Block, op.text+" blocks", op, in.Op)
	case !told:
		op.line = len(n.lines)
		text := op.text
		if in.Op == code.OpTryLock && op.depth == 0 {
			text += " returns " + n.show(in.Type.Fields[0].Type, n.m.Operand(id, in.Dst, 1))
		}
		if in.Op == code.OpSignal || in.Op == code.OpBroadcast {
			text += wakesNobody
		}
		l := n.writeOperation(id, finding.Sync, text, op, in.Op)
		l.variable = op.subject
		l.instr = in.ID
		l.use = true
	}
	op.blocked = op.blocked || blocks
}

// writeOperation adds a line for a call of a primitive, in which the machine has done an instruction.
func (n *Narrator) writeOperation(id int, kind finding.StepKind, text string, op *operation, done code.Op) *line {
	l := n.write(id, kind, text)
	l.At = op.at
	l.op = done
	l.object = op.object
	return l
}

const wakesNobody, fires = " wakes nobody", "fires"

func (n *Narrator) parked(id int, in *code.Instr) {
	if n.top(id).Func == n.m.Program.Outlive {
		n.write(id, finding.Block, "leaves by runtime.Goexit")
		return
	}
	if in.Op == code.OpUnlockAndSleep {
		n.track(id, in, "")
	}
	n.primitive(id, in, true)
	n.noteWaiting(id)
}

// woke tells the end of an operation that had blocked.
func (n *Narrator) woke(id int, in *code.Instr) {
	switch {
	case in.Op == code.OpAcquire:
		n.track(id, in, n.goroutines[id].operation.object)
	case in.Op >= code.OpSelect && in.Op <= code.OpReceive && n.goroutines[id].operation.depth == 0:
		n.communicate(id, in, n.m.Operand(id, in.Dst, resultSize(in)))
	}
}

// nameWoken adds to a line the goroutines that its operation has woken.
func (n *Narrator) nameWoken(index int) {
	if len(n.roused) > 0 && index >= 0 && index < len(n.lines) && n.lines[index].Kind == finding.Sync {
		l := &n.lines[index]
		l.Text = strings.TrimSuffix(l.Text, wakesNobody) + " wakes " + and(n.roused)
		l.Text = strings.Replace(l.Text, fires+" wakes", fires+" and wakes", 1)
		l.woke = slices.Concat(l.woke, n.roused)
	}
	n.roused = nil
}
