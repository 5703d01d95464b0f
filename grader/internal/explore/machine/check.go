package machine

import (
	"maps"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/finding"
)

// This file holds the intrinsics of package check, which scenarios call.

// Call is a check.Call: what is promised of a call into the submission.
type Call struct {
	Progress, Starvation, BusyWait, Overtaking string
	Bound, Group                               int
	Watch                                      bool
}

// CallID stands for a Call in one machine. 0 is no call.
type CallID uint16

// setupCall is a check.Setup, or the start of the program.
const setupCall CallID = 1

// callCells is a check.Call as the program holds it.
type callCells [7]Cell

// labels numbers the calls and client names met so far.
type labels struct {
	calls   []Call
	byCells map[callCells]CallID
	names   []string
}

func (l labels) clone() labels {
	if l.calls == nil {
		return labels{calls: []Call{{}, setupCall: {Progress: finding.Every}}, byCells: map[callCells]CallID{}, names: []string{""}}
	}
	return labels{slices.Clone(l.calls), maps.Clone(l.byCells), slices.Clone(l.names)}
}

func (l *labels) nameID(name string) int32 {
	id := slices.Index(l.names, name)
	if id < 0 {
		id, l.names = len(l.names), append(l.names, name)
	}
	return int32(id)
}

// Call gives what an id stands for.
func (m *Machine) Call(id CallID) Call { return m.calls[id] }

func (m *Machine) callID(cells callCells) CallID {
	if id, ok := m.byCells[cells]; ok {
		return id
	}
	call := Call{m.String(cells[0]), m.String(cells[1]), m.String(cells[2]), m.String(cells[3]), cells[4].Int(), cells[5].Int(), cells[6].N != 0}
	call.Watch = call.Watch || call.Overtaking != ""
	if call.Watch && !m.Knowledge.watching {
		m.Knowledge.watching, m.Learned = true, true
	}
	id := slices.Index(m.calls[1:], call) + 1
	if id == 0 {
		id, m.calls = len(m.calls), append(m.calls, call)
	}
	if !slices.ContainsFunc(cells[:], func(c Cell) bool { return int(c.R) > m.static }) { // others may move
		m.byCells[cells] = CallID(id)
	}
	return CallID(id)
}

func (m *Machine) declare(g *goroutine, in *code.Instr) control {
	if g.frames[0].fn != m.Program.Boot {
		m.refuse("check.Small or check.Large inside a case")
	}
	m.cases = append(m.cases, Case{g.frames[1].fn.Name, m.String(m.arg(g, in, 0)), in.Op == code.OpSmall, m.notNilFunction(m.arg(g, in, 1))})
	return proceed
}

func (m *Machine) notNilFunction(function Cell) Cell {
	if function.N == 0 {
		m.throwNil()
	}
	return function
}

func (m *Machine) startClient(g *goroutine, in *code.Instr) control {
	body := m.notNilFunction(m.arg(g, in, 1))
	client := m.spawn(g, true)
	client.name = m.nameID(m.String(m.arg(g, in, 0)))
	m.enter(client, body)
	m.announce(g, client)
	return g.yield(in, code.Int(client.id))
}

func (m *Machine) callStart(g *goroutine, in *code.Instr) control {
	switch {
	case g.call != 0:
		m.refuse("a check.Call inside another, or outside a case")
	case m.visible:
		return pause
	case in.Op == code.OpSetupStart:
		g.call = setupCall
	default:
		g.call = m.callID(callCells(m.cells(g, in.Args[0].Register, len(callCells{}))))
	}
	m.fresh = uint32(len(m.heap))
	return proceed
}

func (m *Machine) callEnd(g *goroutine, _ *code.Instr) control {
	// Where the moment of entering counts, a call may be slow to return.
	if m.visible && (m.calls[g.call].Overtaking != "" || m.Program.Schedules) {
		return pause
	}
	m.endCall(g)
	m.publish()
	return proceed
}

func (m *Machine) endCall(g *goroutine) {
	m.result.Returns = append(m.result.Returns, Return{g.id, g.call})
	g.call, g.waiting, g.doorway = 0, false, g.doorway[:0]
}

func (m *Machine) callbackStart(g *goroutine, _ *code.Instr) control {
	if !m.operate(g) {
		return pause
	}
	g.callbacks++
	return proceed
}

func (m *Machine) callbackEnd(g *goroutine, _ *code.Instr) control {
	g.callbacks--
	m.publish()
	return proceed
}

// pauseOp is Pause, Again and Settle: each ends one step and starts another.
func (m *Machine) pauseOp(g *goroutine, in *code.Instr) control {
	if !m.resume {
		return pause
	}
	if m.resume = false; in.Op == code.OpAgain {
		return g.yield(in, code.Bool(!m.move.Quit))
	}
	return proceed
}

// Rounds is how many rounds a Resting client has asked for.
func (m *Machine) Rounds(id int) int {
	g := m.goroutines[id]
	return m.arg(g, g.next(), 0).Int()
}

func (m *Machine) isWaiting(g *goroutine, in *code.Instr) control {
	id := m.arg(g, in, 0).Int()
	return g.yield(in, code.Bool(id >= 0 && id < len(m.goroutines) && m.goroutines[id].waiting))
}

func (m *Machine) literals(g *goroutine, in *code.Instr) control {
	all := m.Program.Literals
	object := m.allocate(len(all), 0)
	for i, n := range all {
		m.heap[int(object)+i].N = uint64(n)
	}
	return g.yield(in, code.Slice(object, 0, len(all), len(all)))
}

func (m *Machine) gateOpen(g *goroutine, in *code.Instr) control {
	gate := m.notNil(m.arg(g, in, 0))
	m.publish()
	m.set(gate.Address(), code.Bool(true))
	m.wakeEvery(gate)
	return proceed
}

func (m *Machine) gateWait(g *goroutine, in *code.Instr) control {
	gate := m.notNil(m.arg(g, in, 0))
	if m.heap[gate.Address()].N != 0 {
		return proceed
	}
	m.enqueue(g, gate, sleeping, 0)
	g.state = parked
	return pause
}

// useData only records the access: the data has no value, so nothing can follow from a race on it.
func (m *Machine) useData(g *goroutine, in *code.Instr) control {
	data := m.notNil(m.arg(g, in, 0))
	if m.visible {
		return pause
	}
	if data.R <= m.fresh {
		m.record(Access{Address: data.Address(), Size: 1, Write: in.Op == code.OpDataWrite, Instr: in.ID})
	}
	return proceed
}

func (m *Machine) fail(g *goroutine, in *code.Instr) control {
	const most = 64
	if len(m.result.Failures) < most {
		m.result.Failures = append(m.result.Failures, Failure{m.String(m.arg(g, in, 0)), m.String(m.arg(g, in, 1))})
	}
	return proceed
}
