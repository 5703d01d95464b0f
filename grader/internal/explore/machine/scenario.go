package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/finding"
)

// This file holds the intrinsics of package check, which scenarios call.

// Call is a check.Call: what is promised of a call into the submission.
type Call struct {
	Progress, Starvation, BusyWait, Overtaking string
	Bound, Group                               int
	Watch                                      bool
	LockFree                                   string
}

// CallID stands for a Call in one machine. 0 is no call.
type CallID uint16

// setupCall is a check.Setup, or the start of the program.
const setupCall CallID = 1

// callCells is a check.Call as the program holds it.
type callCells [8]Cell

// Case is a case that a scenario has declared.
type Case struct {
	Scenario, Name string
	Small          bool
	body           Cell
}

// scenario is what the machine keeps for package check, apart from any state.
type scenario struct {
	labels
	cases []Case
}

// knownCall saves reading a Call's strings again.
type knownCall struct {
	cells callCells
	id    CallID
}

// labels numbers the calls and client names met so far.
type labels struct {
	calls    []Call
	byCells  []knownCall // a program has few
	watching bool        // as Machine.Watching reports
	names    []string
}

func (l labels) clone() labels {
	if l.calls == nil {
		return labels{calls: []Call{{}, setupCall: {Progress: finding.Every}}, names: []string{""}}
	}
	return labels{slices.Clone(l.calls), slices.Clone(l.byCells), l.watching, slices.Clone(l.names)}
}

func (l *labels) nameID(name string) int32 {
	id := slices.Index(l.names, name)
	if id < 0 {
		id = len(l.names)
		l.names = append(l.names, name)
	}
	return int32(id)
}

// Call gives what an id stands for.
func (m *Machine) Call(id CallID) Call { return m.scenario.calls[id] }

func (m *Machine) callID(cells *callCells) CallID {
	for i := range m.scenario.byCells {
		known := &m.scenario.byCells[i]
		if known.cells == *cells {
			return known.id
		}
	}
	h := m.Heap
	call := Call{
		Progress: h.String(cells[0]), Starvation: h.String(cells[1]), BusyWait: h.String(cells[2]), Overtaking: h.String(cells[3]),
		Bound: h.Known(cells[4]).Int(), Group: h.Known(cells[5]).Int(), Watch: h.Known(cells[6]).N != 0, LockFree: h.String(cells[7]),
	}
	call.Watch = call.Watch || call.Overtaking != ""
	id := slices.Index(m.scenario.calls[1:], call) + 1
	if id == 0 {
		id = len(m.scenario.calls)
		m.scenario.calls = append(m.scenario.calls, call)
		m.scenario.watching = m.scenario.watching || call.Watch || call.LockFree != ""
	}
	const mostKnown = 32 // so that looking stays quicker than reading
	mayMove := slices.ContainsFunc(cells[:], func(c Cell) bool { return !m.Heap.InImage(c.R) })
	if !mayMove && len(m.scenario.byCells) < mostKnown {
		m.scenario.byCells = append(m.scenario.byCells, knownCall{*cells, CallID(id)})
	}
	return CallID(id)
}

func (m *Machine) declare(g *goroutine, in *code.Instr) control {
	if g.frames[0].fn != m.Program.Boot {
		fault.Refuse("check.Small or check.Large inside a case")
	}
	m.scenario.cases = append(m.scenario.cases, Case{g.frames[1].fn.Name, m.Heap.String(m.arg(g, in, 0)), in.Op == code.OpSmall, m.notNilFunction(m.arg(g, in, 1))})
	return proceed
}

func (m *Machine) notNilFunction(function Cell) Cell {
	if function.N == 0 {
		fault.ThrowNil()
	}
	return function
}

func (m *Machine) startClient(g *goroutine, in *code.Instr) control {
	body := m.notNilFunction(m.arg(g, in, 1))
	g.needTurn(in)
	m.force(g, Spawn)
	client := m.spawn(g, true)
	client.name = m.scenario.nameID(m.Heap.String(m.arg(g, in, 0)))
	m.enter(client, body)
	m.announce(g, client)
	return g.yield(in, code.Int(client.id))
}

func (m *Machine) callStart(g *goroutine, in *code.Instr) control {
	switch {
	case g.call != 0:
		fault.Blame("check." + in.Text + " called inside another call, or outside a case")
	case !m.may(g, Calling):
		return pause
	case in.Op == code.OpSetupStart:
		g.call = setupCall
	default:
		g.call = m.callID((*callCells)(m.cells(g, in.Args[0].Register, len(callCells{}))))
	}
	return proceed
}

func (m *Machine) callEnd(g *goroutine, _ *code.Instr) control {
	// Where the moment of entering counts, a call may be slow to return.
	m.propose(Operation).Forced = m.scenario.calls[g.call].Overtaking == "" && !m.Program.Priorities
	if !m.ask(g) {
		return pause
	}
	m.endCall(g)
	return proceed
}

func (m *Machine) endCall(g *goroutine) {
	m.Effects.Returns = append(m.Effects.Returns, Returned{g.id, g.call})
	g.call = 0
	g.waiting = false
	g.doorway = g.doorway[:0]
}

// Watching reports whether any call so far has kept track of its waiting, or must never wait.
func (m *Machine) Watching() bool { return m.scenario.watching }

// visit is an atomic operation in the doorway of a call.
type visit struct {
	stack uint64
	at    Cell
	// recent says that the call has done nothing for the first time since.
	recent bool
}

// visitDoorway applies the test for waiting: an atomic operation repeated on
// one variable, from one call stack. For overtaking, the contract asks no more.
// Otherwise the call must have done nothing new in between, so that a doorway
// may reread one variable on its way through others.
func (m *Machine) visitDoorway(g *goroutine, at Cell) {
	if !m.scenario.calls[g.call].Watch || g.waiting {
		return
	}
	m.Heap.Work += int64(len(g.doorway))
	stack := g.place()
	before := slices.IndexFunc(g.doorway, func(v visit) bool { return v.stack == stack && v.at == at })
	switch {
	case before < 0:
		for i := range g.doorway {
			g.doorway[i].recent = false
		}
		g.doorway = append(g.doorway, visit{stack, at, true})
	case g.doorway[before].recent || m.scenario.calls[g.call].Overtaking != "":
		m.startWaiting(g)
	default:
		g.doorway[before].recent = true
	}
}

func (m *Machine) startWaiting(g *goroutine) {
	if m.scenario.calls[g.call].Watch && !g.waiting {
		g.waiting = true
		g.doorway = g.doorway[:0]
		m.emit(Waits, g, nil)
	}
}

func (m *Machine) callbackStart(g *goroutine, _ *code.Instr) control {
	if !m.may(g, Operation) {
		return pause
	}
	g.callbacks++
	return proceed
}

func (m *Machine) callbackEnd(g *goroutine, _ *code.Instr) control {
	g.callbacks--
	m.force(g, Operation)
	return proceed
}

// needTurn refuses a function of package check that only scenario code may call, when it has its turn.
func (g *goroutine) needTurn(in *code.Instr) {
	if !g.ghost() {
		fault.Blame("check." + in.Text + " called from the submission: wrap it in check.Callback")
	}
}

// pauseOp is Pause, Again and Settle.
func (m *Machine) pauseOp(g *goroutine, in *code.Instr) control {
	g.needTurn(in)
	switch {
	case !m.may(g, Pause):
		return pause
	case in.Op == code.OpAgain:
		return g.yield(in, code.Bool(m.choose(Quit, 2, in.ID) == 0))
	}
	return proceed
}

// Rounds is how many rounds a Resting client has asked for.
func (m *Machine) Rounds(id int) int {
	g := m.goroutines.all[id]
	return m.raw(g, g.next().Args[0].Register).Int()
}

func (m *Machine) isWaiting(g *goroutine, in *code.Instr) control {
	id := m.arg(g, in, 0).Int()
	return g.yield(in, code.Bool(id >= 0 && id < len(m.goroutines.all) && m.goroutines.all[id].waiting))
}

func (m *Machine) literals(g *goroutine, in *code.Instr) control {
	all := m.Program.Literals
	object := m.Heap.Allocate(len(all), code.MachineSite)
	for i, n := range all {
		m.Heap.Cells[int(object)+i].N = uint64(n)
	}
	return g.yield(in, code.Slice(object, 0, len(all), len(all)))
}

func (m *Machine) gateOpen(g *goroutine, in *code.Instr) control {
	gate := m.pointerArg(g, in, 0)
	m.force(g, Operation)
	m.Heap.Set(gate.Address(), code.Bool(true))
	m.wakeEvery(gate)
	return proceed
}

func (m *Machine) gateWait(g *goroutine, in *code.Instr) control {
	g.needTurn(in)
	gate := m.pointerArg(g, in, 0)
	if m.Heap.Int(gate.Address()) != 0 {
		return proceed
	}
	m.enqueue(g, gate, sleeping, 0)
	g.state = parked
	return pause
}

// useData only records the access: the data has no value, so nothing can follow from a race on it.
func (m *Machine) useData(g *goroutine, in *code.Instr) control {
	data := m.pointerArg(g, in, 0)
	m.proposeAccess(Plain, in, data.R, uint32(data.N), 1, in.Op == code.OpDataWrite).OnData = true
	if !m.ask(g) {
		return pause
	}
	return proceed
}

func (m *Machine) fail(g *goroutine, in *code.Instr) control {
	const most = 64
	if len(m.Effects.Failures) < most {
		failure := Failure{m.Heap.String(m.arg(g, in, 0)), m.Heap.String(m.arg(g, in, 1)), m.arg(g, in, 2).N != 0}
		m.Effects.Failures = append(m.Effects.Failures, failure)
	}
	return proceed
}

// countHelpers follows a Settle, so it needs no step of its own.
func (m *Machine) countHelpers(g *goroutine, in *code.Instr) control {
	count := 0
	for _, other := range m.goroutines.all {
		if other.state != done && !other.daemon && !other.client {
			count++
		}
	}
	return g.yield(in, code.Int(count))
}
