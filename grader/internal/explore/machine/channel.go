package machine

import (
	"math/bits"

	"example.com/synclab/grader/internal/explore/code"
)

// A channel is an object of these cells, and then its buffer.
const (
	chanCap, chanLen, chanHead, chanClosed, chanBuffer = 0, 1, 2, 3, 4
	// A buffer up to this long keeps its first item at the front, so that
	// equal contents make equal states. A longer one is a ring.
	shortBuffer = 64
)

func (m *Machine) makeChan(g *goroutine, in *code.Instr) control {
	capacity, size := m.get(g, in.A).Int(), in.Type.Elem.Size
	if capacity < 0 || size > 0 && capacity > addressable/8/size {
		m.throwPlain("makechan: size out of range")
	}
	object := m.request(1, chanBuffer+capacity*size, in.M)
	m.heap[object+chanCap] = code.Int(capacity)
	return g.yield(in, Cell{R: object})
}

func (m *Machine) chanField(ch Cell, field uint32) int {
	if ch.R == 0 {
		return 0
	}
	return m.heap[ch.R+field].Int()
}

func (m *Machine) chanCap(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Int(m.chanField(m.get(g, in.A), chanCap)))
}

func (m *Machine) chanLen(g *goroutine, in *code.Instr) control {
	if !m.operate(g) {
		return pause
	}
	return g.yield(in, code.Int(m.chanField(m.get(g, in.A), chanLen)))
}

func (m *Machine) item(ch Cell, i, size int) uint32 {
	return ch.R + chanBuffer + uint32((m.chanField(ch, chanHead)+i)%m.chanField(ch, chanCap)*size)
}

func (m *Machine) canSend(ch Cell) bool {
	receiver, _ := m.first(ch, receiving)
	return ch.R != 0 && (receiver != nil || m.chanField(ch, chanClosed) != 0 || m.chanField(ch, chanLen) < m.chanField(ch, chanCap))
}

func (m *Machine) canReceive(ch Cell) bool {
	sender, _ := m.first(ch, sending)
	return ch.R != 0 && (sender != nil || m.chanField(ch, chanClosed) != 0 || m.chanField(ch, chanLen) > 0)
}

// put sends on a channel that is ready.
func (m *Machine) put(ch Cell, value []Cell) {
	if m.chanField(ch, chanClosed) != 0 {
		m.throwPlain("send on closed channel")
	}
	if receiver, w := m.first(ch, receiving); receiver != nil {
		m.complete(receiver.id, int(w.arm), value, true)
		return
	}
	copy(m.writable(m.item(ch, m.chanField(ch, chanLen), len(value)), len(value)), value)
	m.add(ch.R+chanLen, 1)
}

// take receives from a channel that is ready, into zeroed cells.
func (m *Machine) take(ch Cell, into []Cell) (ok bool) {
	size, length := len(into), m.chanField(ch, chanLen)
	if length > 0 {
		front := m.writable(m.item(ch, 0, size), size)
		copy(into, front)
		if m.chanField(ch, chanCap) <= shortBuffer {
			buffer := m.writable(ch.R+chanBuffer, length*size)
			clear(buffer[copy(buffer, buffer[size:]):])
		} else {
			clear(front)
			m.set(ch.R+chanHead, code.Int((m.chanField(ch, chanHead)+1)%m.chanField(ch, chanCap)*min(1, length-1)))
		}
		m.add(ch.R+chanLen, -1)
	}
	sender, w := m.first(ch, sending)
	if sender == nil {
		return length > 0
	}
	in := sender.next()
	value := in.B
	if in.Op == code.OpSelect {
		value = in.Args[2*w.arm+1].Register
	}
	sender = m.complete(sender.id, int(w.arm), nil, false)
	if length > 0 {
		m.put(ch, m.cells(sender, value, size))
	} else {
		copy(into, m.cells(sender, value, size))
	}
	return true
}

// complete finishes the channel operation that a goroutine is parked in.
func (m *Machine) complete(id, arm int, received []Cell, ok bool) *goroutine {
	g := m.dequeue(id, false)
	switch in := g.next(); in.Op {
	case code.OpSelect:
		g.inbox = append(g.inbox[:0], make([]Cell, in.Type.Size)...)
		copy(armResult(in, g.inbox, arm), received)
		g.inbox[0], g.inbox[1] = code.Int(arm), code.Bool(ok)
	case code.OpReceive:
		if g.inbox = append(g.inbox[:0], received...); in.N == 1 {
			g.inbox = append(g.inbox, code.Bool(ok))
		}
	}
	m.wake(g)
	return g
}

// armResult gives the part of a select's result that an arm receives into.
func armResult(in *code.Instr, result []Cell, arm int) []Cell {
	if in.Sends[arm] {
		return nil
	}
	field := 2
	for _, sends := range in.Sends[:arm] {
		if !sends {
			field++
		}
	}
	return result[in.Type.Fields[field].Offset:][:in.Type.Fields[field].Type.Size]
}

// noteSend makes a send race with a close, as Go's race detector does.
func (m *Machine) noteSend(g *goroutine, in *code.Instr, ch Cell) {
	if ch.R != 0 && in.Tracked && !g.ghost() {
		m.touchAtomically(in, Cell{R: ch.R, N: chanClosed}, false)
	}
}

func (m *Machine) send(g *goroutine, in *code.Instr) control {
	ch := m.get(g, in.A)
	if m.noteSend(g, in, ch); !m.operate(g) {
		return pause
	}
	if !m.canSend(ch) {
		m.enqueue(g, ch, sending, 0)
		return m.park(g, in)
	}
	m.put(ch, m.cells(g, in.B, in.Type.Elem.Size))
	return proceed
}

func (m *Machine) receive(g *goroutine, in *code.Instr) control {
	ch, size := m.get(g, in.A), in.Type.Elem.Size
	if !m.operate(g) {
		return pause
	}
	if !m.canReceive(ch) {
		m.enqueue(g, ch, receiving, 0)
		return m.park(g, in)
	}
	dst := m.cells(g, in.Dst, size+int(in.N))
	clear(dst)
	if ok := m.take(ch, dst[:size]); in.N == 1 {
		dst[size] = code.Bool(ok)
	}
	return proceed
}

func (m *Machine) closeOp(g *goroutine, in *code.Instr) control {
	ch := m.get(g, in.A)
	if ch.R != 0 && !m.visible && in.Tracked {
		m.touch(g, in, ch.R, chanClosed, 1, true)
	}
	switch {
	case !m.operate(g):
		return pause
	case ch.R == 0:
		m.throwPlain("close of nil channel")
	case m.chanField(ch, chanClosed) != 0:
		m.throwPlain("close of closed channel")
	}
	m.set(ch.R+chanClosed, code.Int(1))
	zero := make([]Cell, in.Type.Elem.Size)
	for receiver, w := m.first(ch, receiving); receiver != nil; receiver, w = m.first(ch, receiving) {
		m.complete(receiver.id, int(w.arm), zero, false)
	}
	for sender, _ := m.first(ch, sending); sender != nil; sender, _ = m.first(ch, sending) {
		m.dequeue(sender.id, false).state = running // to try again, and panic
	}
	return proceed
}

func (m *Machine) selectOp(g *goroutine, in *code.Instr) control {
	const mostArms = 64
	if len(in.Sends) > mostArms {
		m.refuse("a select with more than 64 cases")
	}
	if !g.atomic && !m.mayChoose(g) {
		return pause
	}
	var ready uint64
	for arm, sends := range in.Sends {
		ch := m.arg(g, in, 2*arm)
		if sends {
			m.noteSend(g, in, ch)
		}
		if sends && m.canSend(ch) || !sends && m.canReceive(ch) {
			ready |= 1 << arm
		}
	}
	m.publish()
	if ready == 0 && in.N == 1 {
		return m.parkInSelect(g, in)
	}
	dst := m.cells(g, in.Dst, in.Type.Size)
	clear(dst)
	if ready == 0 {
		return g.yield(in, code.Int(-1))
	}
	arm := bits.TrailingZeros64(ready) // a primitive's own select takes its first ready case
	if !g.atomic {
		arm = m.chooseFairly(in, ready)
	}
	ch, value := m.arg(g, in, 2*arm), in.Args[2*arm+1]
	if dst[0] = code.Int(arm); in.Sends[arm] {
		m.put(ch, m.cells(g, value.Register, int(value.Size)))
	} else {
		dst[1] = code.Bool(m.take(ch, armResult(in, dst, arm)))
	}
	return proceed
}

func (m *Machine) parkInSelect(g *goroutine, in *code.Instr) control {
	for arm, sends := range in.Sends {
		kind := receiving
		if sends {
			kind = sending
		}
		m.enqueue(g, m.arg(g, in, 2*arm), kind, arm)
	}
	return m.park(g, in)
}

// chooseFairly picks one of the options whose bits are set.
func (m *Machine) chooseFairly(in *code.Instr, offered uint64) int {
	rest := offered
	for range m.choose(bits.OnesCount64(offered)) {
		rest &= rest - 1
	}
	taken := bits.TrailingZeros64(rest)
	m.result.Fair = FairChoice{in.ID, uint8(taken), offered}
	return taken
}
