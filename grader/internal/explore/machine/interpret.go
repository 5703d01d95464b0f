package machine

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// control is what the interpreter does after an instruction.
type control uint8

const (
	proceed control = iota // to the next instruction
	pause                  // the goroutine stops, and the instruction is still to be done
	jumped                 // the instruction has set the frames itself
)

const (
	// turnWork is the Work of a call, or of a turn of a loop. Other instructions are counted by these.
	turnWork = 12
	// checkWork is the Work between two Check actions: about a tenth of a millisecond.
	checkWork = 1 << 14
	// ComputeTurns is how many turns of the student's loops and calls lie between two Compute actions.
	ComputeTurns = 128
)

// Run runs a goroutine until the scheduler stops it, it blocks or it ends.
func (m *Machine) Run(id int, scheduler Scheduler) {
	if m.tracking.Tracker != nil {
		m.seedNames(id)
	}
	g := m.own(id)
	m.running.scheduler = scheduler
	m.running.lapped = false
	m.running.turns = ComputeTurns
	if in := m.Next(id); in != nil && in.Own && (in.Op == code.OpLoop || in.Op >= code.OpCall && in.Op <= code.OpInvoke) {
		m.running.turns++ // it stopped at a turn that has been counted
	}
	m.running.nextCheck = m.Heap.Work + checkWork
	switch {
	case g.state == crashed:
		m.crash(g, *g.crash)
	case m.Ticks(id):
		m.tick(g)
		return
	case g.alarm.kind == timerAlarm && !m.fire(g):
		return
	case g.woken:
		m.leaveWait(g)
	}
	for panicked := true; panicked && g.state == running && !m.halted; {
		panicked = m.guard(g, func() { m.interpret(g) })
	}
}

// Tidy collects garbage, if more than slack cells of it may have piled up. If
// the program keeps too much, that is the fault of the goroutine that ran last.
func (m *Machine) Tidy(id, slack int) {
	if !m.halted && m.Heap.Littered(slack) {
		m.guard(m.own(id), m.reclaim)
	}
}

func (m *Machine) reclaim() {
	m.Collect()
	m.Heap.CheckLimit()
}

// turn counts a call or a turn of a loop, and reports whether the goroutine goes on.
func (m *Machine) turn(g *goroutine, in *code.Instr) bool {
	m.Heap.Work += turnWork
	if in.Own {
		m.running.turns--
	}
	return m.running.turns > 0 && m.Heap.Work < m.running.nextCheck || m.checkpoint(g)
}

func (m *Machine) checkpoint(g *goroutine) bool {
	if m.Heap.Work >= m.running.nextCheck {
		if !m.running.scheduler.Allow(&Action{Kind: Check}) {
			fault.Abandon()
		}
		if m.Heap.Littered(m.limits.Memory / 2) {
			m.reclaim()
		}
		m.running.nextCheck = m.Heap.Work + checkWork
	}
	if m.running.turns > 0 {
		return true
	}
	m.running.turns = ComputeTurns
	return m.may(g, Compute)
}

// interpret is the inner loop. It holds only the commonest instructions.
func (m *Machine) interpret(g *goroutine) {
	consts, h := m.Program.Consts, m.Heap
frames:
	for g.state == running && !m.halted && g.alarm.kind != timerAlarm {
		f := g.top()
		instrs, regs := f.fn.Code, g.stack[f.base:]
		get := func(r code.Register) Cell {
			if r >= 0 {
				return regs[r]
			}
			return consts[^r]
		}
		for pc := f.pc; ; {
			f.pc = pc
			in := &instrs[pc]
			switch in.Op {
			case code.OpMove:
				if in.N == 1 && in.A >= 0 {
					regs[in.Dst] = regs[in.A+in.M]
				} else if in.N == 1 {
					regs[in.Dst] = consts[^in.A+in.M]
				} else {
					copy(regs[in.Dst:], m.cells(g, in.A, int(in.M+in.N))[in.M:])
					h.Work += int64(in.N) / 4
				}
			case code.OpLoop:
				h.Work += int64(pc-in.N) / 2
				if !m.turn(g, in) {
					return
				}
				pc = in.N
				continue
			case code.OpJump:
				pc = in.N
				continue
			case code.OpBranch:
				pc = in.M
				if m.holds(get(in.A)) {
					pc = in.N
				}
				continue
			case code.OpAdd:
				a, b := get(in.A), get(in.B)
				regs[in.Dst] = Cell{N: wrap(a.N+b.N, in)}
				if m.follows(a, b) {
					regs[in.Dst] = m.shadowed(in.Op, in, a, b, regs[in.Dst])
				}
			case code.OpSub:
				a, b := get(in.A), get(in.B)
				regs[in.Dst] = Cell{N: wrap(a.N-b.N, in)}
				if m.follows(a, b) {
					regs[in.Dst] = m.shadowed(in.Op, in, a, b, regs[in.Dst])
				}
			case code.OpMul, code.OpDiv, code.OpRem, code.OpAnd, code.OpOr, code.OpXor, code.OpAndNot, code.OpShl, code.OpShr:
				regs[in.Dst] = m.integer(g, in, get(in.A), get(in.B))
			case code.OpWrap:
				regs[in.Dst] = m.resize(g, in, get(in.A))
			case code.OpSame, code.OpLess:
				a, b := get(in.A), get(in.B)
				regs[in.Dst] = code.Bool(compares(in, a, b))
				if m.follows(a, b) {
					regs[in.Dst] = m.shadowed(in.Op, in, a, b, regs[in.Dst])
				}
			case code.OpField:
				a := m.notNil(get(in.A))
				regs[in.Dst] = Cell{R: a.R, N: a.N + uint64(in.N)}
			case code.OpElem:
				a, i := h.Known(get(in.A)), h.Known(get(in.B)).N
				checkIndex(in, i, a.Len())
				regs[in.Dst] = Cell{R: a.R, N: uint64(a.X) + i*uint64(in.N)}
			case code.OpItem:
				a, i := m.notNil(get(in.A)), h.Known(get(in.B)).N
				checkIndex(in, i, int(in.M))
				regs[in.Dst] = Cell{R: a.R, N: a.N + i*uint64(in.N)}
			case code.OpLen:
				a := get(in.A)
				regs[in.Dst] = code.Int(a.Len())
				if a.Tagged() {
					regs[in.Dst] = m.derived(in, a, regs[in.Dst])
				}
			case code.OpLoad:
				a := m.notNil(get(in.A))
				offset := int(a.N) + int(in.M)
				m.running.accessed = false
				if (in.Tracked || m.tracking.Tracker != nil && !in.Private) && !m.touch(g, in, a.R, offset, int(in.N), false) {
					return
				}
				if in.N == 1 {
					regs[in.Dst] = h.Cells[int(a.R)+offset]
				} else {
					copy(regs[in.Dst:], h.Cells[int(a.R)+offset:][:in.N])
					h.Work += int64(in.N) / 4
				}
				if m.Observe != nil {
					m.noteAccess(g, in, a.R)
				}
			case code.OpStore:
				a := m.notNil(get(in.A))
				offset := int(a.N) + int(in.M)
				m.running.accessed = false
				if !in.Private && !m.touch(g, in, a.R, offset, int(in.N), true) {
					return
				}
				if in.N == 1 {
					h.Set(a.R+uint32(offset), get(in.B))
				} else {
					copy(h.Writable(a.R+uint32(offset), int(in.N)), m.cells(g, in.B, int(in.N)))
				}
				if m.Observe != nil {
					m.noteAccess(g, in, a.R)
				}
			case code.OpCall, code.OpCallValue, code.OpInvoke:
				if !m.turn(g, in) {
					return
				}
				m.call(g, in)
				continue frames
			case code.OpReturn:
				if len(g.frames) == 1 && f.role != describing && !m.may(g, Finish) {
					return
				}
				m.leave(g, in)
				continue frames
			default:
				m.running.accessed = false
				switch handlers[in.Op](m, g, in) {
				case pause:
					return
				case jumped:
					continue frames
				}
				if m.Observe != nil && in.Op.CanStop() {
					m.Observe(Event{Kind: Did, Goroutine: g.id, Instr: in})
				}
			}
			pc++
		}
	}
}

func (m *Machine) noteAccess(g *goroutine, in *code.Instr, object uint32) {
	if in.Tracked && !g.ghost() {
		m.Observe(Event{Kind: Did, Goroutine: g.id, Instr: in, Object: object})
	}
}

// cells gives n cells of an operand, in place.
func (m *Machine) cells(g *goroutine, r code.Register, n int) []Cell {
	switch {
	case n == 0:
		return nil
	case r >= 0:
		return g.stack[g.top().base+r:][:n]
	}
	return m.Program.Consts[^r:][:n]
}

// raw gives a one-cell operand with any tag, for copying it or for Shadow.Compute.
func (m *Machine) raw(g *goroutine, r code.Register) Cell {
	if r >= 0 {
		return g.stack[g.top().base+r]
	}
	return m.Program.Consts[^r]
}

// get gives the value of a one-cell operand.
func (m *Machine) get(g *goroutine, r code.Register) Cell { return m.Heap.Known(m.raw(g, r)) }

// arg gives the value of a one-cell argument of an intrinsic.
func (m *Machine) arg(g *goroutine, in *code.Instr, i int) Cell { return m.get(g, in.Args[i].Register) }

// pointerArg is arg for a pointer that must not be nil.
func (m *Machine) pointerArg(g *goroutine, in *code.Instr, i int) Cell {
	return m.notNil(m.arg(g, in, i))
}

// yield sets an instruction's one-cell result, and goes on.
func (g *goroutine) yield(in *code.Instr, value Cell) control {
	g.stack[g.top().base+in.Dst] = value
	return proceed
}
