package machine

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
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
		fault.ThrowPlain("makechan: size out of range")
	}
	object := m.Heap.Request(1, chanBuffer+capacity*size, in.M)
	m.Heap.Cells[object+chanCap] = code.Int(capacity)
	return g.yield(in, Cell{R: object})
}

func (m *Machine) chanField(ch Cell, field uint32) int {
	if ch.R == 0 {
		return 0
	}
	return m.Heap.Int(ch.R + field)
}

// measure is a channel's len or cap.
func (m *Machine) measure(ch Cell, field uint32) Cell {
	if ch.R != 0 && m.Site(ch.R).Timer {
		return Cell{}
	}
	return code.Int(m.chanField(ch, field))
}

func (m *Machine) chanCap(g *goroutine, in *code.Instr) control {
	return g.yield(in, m.measure(m.get(g, in.A), chanCap))
}

func (m *Machine) chanLen(g *goroutine, in *code.Instr) control {
	if !m.may(g, Operation) {
		return pause
	}
	m.use(g, m.get(g, in.A), Writes)
	return g.yield(in, m.input(Observation, 0, m.measure(m.get(g, in.A), chanLen)))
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
		m.notice(SentOnClosed, ch)
		fault.ThrowPlain("send on closed channel")
	}
	if receiver, w := m.first(ch, receiving); receiver != nil {
		m.complete(receiver.id, int(w.arm), value, true)
		return
	}
	copy(m.Heap.Writable(m.item(ch, m.chanField(ch, chanLen), len(value)), len(value)), value)
	m.Heap.Add(ch.R+chanLen, 1)
}

// take receives from a channel that is ready, into zeroed cells.
func (m *Machine) take(ch Cell, into []Cell) (ok bool) {
	size, length := len(into), m.chanField(ch, chanLen)
	if length > 0 {
		front := m.Heap.Writable(m.item(ch, 0, size), size)
		copy(into, front)
		if m.chanField(ch, chanCap) <= shortBuffer {
			buffer := m.Heap.Writable(ch.R+chanBuffer, length*size)
			clear(buffer[copy(buffer, buffer[size:]):])
		} else {
			clear(front)
			m.Heap.Set(ch.R+chanHead, code.Int((m.chanField(ch, chanHead)+1)%m.chanField(ch, chanCap)*min(1, length-1)))
		}
		m.Heap.Add(ch.R+chanLen, -1)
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

// takeFor is take, by a goroutine.
func (m *Machine) takeFor(g *goroutine, ch Cell, into []Cell) (ok bool) {
	ok = m.take(ch, into)
	if ok {
		m.noteWork(g)
	} else {
		m.emit(Drained, g, nil)
	}
	return ok
}

// complete finishes the channel operation that a goroutine is parked in.
func (m *Machine) complete(id, arm int, received []Cell, ok bool) *goroutine {
	g := m.dequeue(id, blocking)
	switch in := g.next(); in.Op {
	case code.OpSelect:
		g.inbox = append(g.inbox[:0], make([]Cell, in.Type.Size)...)
		copy(armResult(in, g.inbox, arm), received)
		g.inbox[0], g.inbox[1] = code.Int(arm), code.Bool(ok)
	case code.OpReceive:
		g.inbox = append(g.inbox[:0], received...)
		if in.N == 1 {
			g.inbox = append(g.inbox, code.Bool(ok))
		}
	}
	m.wake(g)
	m.noteWork(g)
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

// useChannel asks for an operation on a channel. As in Go's race detector a send races with a
// close, but neither with one of its own kind. So a send counts as a plain read, and a close as an atomic write.
func (m *Machine) useChannel(g *goroutine, in *code.Instr, ch Cell, closes, further bool) bool {
	m.running.action = Action{Kind: Operation, Forced: further, Further: further}
	if ch.R != 0 && in.Tracked && !g.ghost() {
		m.running.action.Object = ch.R
		m.running.action.Access = Access{Address: ch.R + chanClosed, Size: 1, Write: closes, Atomic: closes, Instr: in.ID}
	}
	return m.ask(g)
}

func (m *Machine) send(g *goroutine, in *code.Instr) control {
	ch := m.get(g, in.A)
	if !m.useChannel(g, in, ch, false, false) {
		return pause
	}
	m.useToSend(g, ch, Sends)
	if !m.canSend(ch) {
		m.enqueue(g, ch, sending, 0)
		return m.park(g, in)
	}
	m.put(ch, m.cells(g, in.B, in.Type.Elem.Size))
	m.noteWork(g)
	return proceed
}

func (m *Machine) receive(g *goroutine, in *code.Instr) control {
	ch, size := m.get(g, in.A), in.Type.Elem.Size
	if m.awaitsDueTimer(g, in) || !m.may(g, Operation) {
		return pause
	}
	m.use(g, ch, Receives)
	if !m.canReceive(ch) {
		m.enqueue(g, ch, receiving, 0)
		if g.rankIn(receiving) > 0 {
			m.notice(ReceiversQueue, ch)
		}
		return m.park(g, in)
	}
	dst := m.cells(g, in.Dst, size+int(in.N))
	clear(dst)
	ok := m.takeFor(g, ch, dst[:size])
	if in.N == 1 {
		dst[size] = code.Bool(ok)
	}
	return proceed
}

func (m *Machine) closeOp(g *goroutine, in *code.Instr) control {
	ch := m.get(g, in.A)
	if !m.useChannel(g, in, ch, true, false) {
		return pause
	}
	m.use(g, ch, Closes)
	switch {
	case ch.R == 0:
		fault.ThrowPlain("close of nil channel")
	case m.chanField(ch, chanClosed) != 0, m.Program.Recovers && in.Own && !m.observes():
		fault.ThrowPlain("close of closed channel")
	}
	m.Heap.Set(ch.R+chanClosed, code.Int(1))
	zero := make([]Cell, in.Type.Elem.Size)
	for receiver, w := m.first(ch, receiving); receiver != nil; receiver, w = m.first(ch, receiving) {
		m.emit(Drained, m.complete(receiver.id, int(w.arm), zero, false), nil)
	}
	for sender, _ := m.first(ch, sending); sender != nil; sender, _ = m.first(ch, sending) {
		m.dequeue(sender.id, blocking).state = running // to try again, and panic
	}
	return proceed
}
