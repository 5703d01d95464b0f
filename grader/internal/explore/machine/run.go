package machine

import "example.com/synclab/grader/internal/explore/code"

// control is what the interpreter does after an instruction.
type control uint8

const (
	proceed control = iota // to the next instruction
	pause                  // the goroutine's part in the step is over
	jumped                 // the instruction has set the frames itself
)

// run runs a goroutine until its part in the step is over.
func (m *Machine) run(g *goroutine) {
	m.loops, m.nextCheck = cycleFinder{}, m.Work+checkInterval
	if g.woken {
		m.leaveWait(g)
	}
	for again := true; again && g.state == running && !m.halted; {
		again = m.guard(g, func() { m.interpret(g) })
	}
}

func wrap(n uint64, in *code.Instr) uint64 {
	if in.Signed {
		return uint64(int64(n<<(in.Shift&63)) >> (in.Shift & 63))
	}
	return n << (in.Shift & 63) >> (in.Shift & 63)
}

// interpret is the inner loop. It holds only the commonest instructions.
func (m *Machine) interpret(g *goroutine) {
	consts := m.Program.Consts
frames:
	for g.state == running && !m.halted {
		f := g.top()
		instrs, regs := f.fn.Code, g.stack[f.base:]
		get := func(r code.Register) Cell {
			if r >= 0 {
				return regs[r]
			}
			return consts[^r]
		}
		for {
			in := &instrs[f.pc]
			switch in.Op {
			case code.OpMove:
				if in.N == 1 && in.M == 0 {
					regs[in.Dst] = get(in.A)
				} else {
					copy(regs[in.Dst:], m.cells(g, in.A, int(in.M+in.N))[in.M:])
				}
			case code.OpLoop:
				if m.Work += turnWork; m.Work > m.nextCheck && !m.checkpoint(g) {
					return
				}
				f.pc = in.N
				continue
			case code.OpJump:
				f.pc = in.N
				continue
			case code.OpBranch:
				if f.pc = in.M; get(in.A).N != 0 {
					f.pc = in.N
				}
				continue
			case code.OpAdd:
				regs[in.Dst] = Cell{N: wrap(get(in.A).N+get(in.B).N, in)}
			case code.OpSub:
				regs[in.Dst] = Cell{N: wrap(get(in.A).N-get(in.B).N, in)}
			case code.OpCount:
				a, b := get(in.A), get(in.B)
				n := a.N + b.N
				if in.M < 0 {
					n = a.N - b.N
				}
				regs[in.Dst] = Cell{N: wrap(n, in), X: m.count(a, b, in.M < 0, uint32(in.N)&familyMask)}
			case code.OpMul, code.OpDiv, code.OpRem, code.OpAnd, code.OpOr, code.OpXor, code.OpAndNot, code.OpShl, code.OpShr:
				a, b := get(in.A).N, get(in.B).N
				n := wrap(m.integer(in, a, b), in)
				if m.Observe != nil && in.Op == code.OpShl && n == 0 && a != 0 {
					m.Observe(Event{Kind: Truncates, Goroutine: g.id, Instr: in})
				}
				regs[in.Dst] = Cell{N: n}
			case code.OpWrap:
				a := get(in.A)
				n := wrap(a.N, in)
				if m.Observe != nil && n != a.N {
					m.Observe(Event{Kind: Truncates, Goroutine: g.id, Instr: in, Result: n})
				}
				regs[in.Dst] = Cell{N: n, X: a.X}
			case code.OpSame, code.OpLess:
				a, b := get(in.A), get(in.B)
				if a.X&b.X&code.Counter != 0 && a.X != b.X {
					m.compared(a.X, b.X)
				}
				if m.gauging {
					m.measure(in, a, b)
				}
				regs[in.Dst] = code.Bool(holds(in, a, b))
			case code.OpField:
				a := m.notNil(get(in.A))
				regs[in.Dst] = Cell{R: a.R, N: a.N + uint64(in.N)}
			case code.OpElem:
				a, i := get(in.A), get(in.B).N
				m.checkIndex(in, i, a.Len())
				regs[in.Dst] = Cell{R: a.R, N: uint64(a.X) + i*uint64(in.N)}
			case code.OpItem:
				a, i := m.notNil(get(in.A)), get(in.B).N
				m.checkIndex(in, i, int(in.M))
				regs[in.Dst] = Cell{R: a.R, N: a.N + i*uint64(in.N)}
			case code.OpLen:
				regs[in.Dst] = code.Int(get(in.A).Len())
			case code.OpLoad:
				a := m.notNil(get(in.A))
				offset := int(a.N) + int(in.M)
				if in.Tracked && !m.touch(g, in, a.R, offset, int(in.N), false) {
					return
				}
				if in.N == 1 {
					regs[in.Dst] = m.heap[int(a.R)+offset]
				} else {
					copy(regs[in.Dst:], m.heap[int(a.R)+offset:][:in.N])
					m.Work += int64(in.N) / 4
				}
				m.accessed(g, in, a.R)
			case code.OpStore:
				a := m.notNil(get(in.A))
				offset := int(a.N) + int(in.M)
				if in.Tracked && !m.touch(g, in, a.R, offset, int(in.N), true) {
					return
				}
				if in.N == 1 {
					m.set(a.R+uint32(offset), stored(in, get(in.B)))
				} else {
					copy(m.writable(a.R+uint32(offset), int(in.N)), m.cells(g, in.B, int(in.N)))
				}
				m.accessed(g, in, a.R)
			case code.OpCall, code.OpCallValue, code.OpInvoke:
				if m.Work += turnWork; m.Work > m.nextCheck && !m.checkpoint(g) {
					return
				}
				m.call(g, in)
				continue frames
			case code.OpReturn:
				m.leave(g, in)
				continue frames
			default:
				switch handlers[in.Op](m, g, in) {
				case pause:
					return
				case jumped:
					continue frames
				}
				if m.Observe != nil && in.Op.CanStop() {
					m.Observe(Event{Kind: Did, Goroutine: g.id, Instr: in})
				}
				m.afterAccess()
			}
			f.pc++
		}
	}
}

func (m *Machine) accessed(g *goroutine, in *code.Instr, object uint32) {
	if m.Observe != nil && in.Tracked && object <= m.fresh && !g.ghost() {
		m.Observe(Event{Kind: Did, Goroutine: g.id, Instr: in})
	}
	m.afterAccess()
}

func stored(in *code.Instr, value Cell) Cell {
	if in.Inert {
		value.X = code.Inert
	}
	return value
}

func holds(in *code.Instr, a, b Cell) bool {
	switch {
	case in.Op == code.OpSame:
		return (a.N == b.N && a.R == b.R) == (in.N == 1)
	case a.N == b.N:
		return in.N == 1
	case in.Signed:
		return int64(a.N) < int64(b.N)
	}
	return a.N < b.N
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

func (m *Machine) get(g *goroutine, r code.Register) Cell {
	if r >= 0 {
		return g.stack[g.top().base+r]
	}
	return m.Program.Consts[^r]
}

// arg gives a one-cell argument of an intrinsic.
func (m *Machine) arg(g *goroutine, in *code.Instr, i int) Cell { return m.get(g, in.Args[i].Register) }

// yield sets an instruction's one-cell result, and goes on.
func (g *goroutine) yield(in *code.Instr, value Cell) control {
	g.stack[g.top().base+in.Dst] = value
	return proceed
}
