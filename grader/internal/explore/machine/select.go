package machine

import (
	"math/bits"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

func (m *Machine) selectOp(g *goroutine, in *code.Instr) control {
	const mostArms = 64 // the bits of a Choice
	if len(in.Sends) > mostArms {
		fault.Refuse("a select with more than 64 cases")
	}
	if m.awaitsDueTimer(g, in) || !m.may(g, Choose) || !m.may(g, Operation) {
		return pause
	}
	var ready uint64
	for arm, sends := range in.Sends {
		ch := m.arg(g, in, 2*arm)
		if sends {
			m.useChannel(g, in, ch, false, true)
		}
		if sends && m.canSend(ch) || !sends && m.canReceive(ch) {
			ready |= 1 << arm
		}
	}
	blocks := in.N == 1
	if m.tracking.Tracker != nil {
		m.trackSelect(g, in, ready)
	}
	if ready == 0 && blocks {
		return m.parkInSelect(g, in)
	}
	dst := m.cells(g, in.Dst, in.Type.Size)
	clear(dst)
	if !blocks && !g.atomic && !m.observes() || ready == 0 {
		return g.yield(in, code.Int(-1))
	}
	arm := bits.TrailingZeros64(ready) // a primitive's own select takes its first ready case
	if !g.atomic {
		arm = int(m.choose(Fair, ready, in.ID))
	}
	ch, value := m.arg(g, in, 2*arm), in.Args[2*arm+1]
	dst[0] = code.Int(arm)
	if in.Sends[arm] {
		m.put(ch, m.cells(g, value.Register, int(value.Size)))
		m.noteWork(g)
	} else {
		dst[1] = code.Bool(m.takeFor(g, ch, armResult(in, dst, arm)))
	}
	return proceed
}

// parkInSelect joins each arm's queue. Go shuffles the arms first, which shows if two are in the same queue.
func (m *Machine) parkInSelect(g *goroutine, in *code.Instr) control {
	var twins uint64
	for arm := range in.Sends {
		for other := range arm {
			ch := m.arg(g, in, 2*arm)
			if ch.R == 0 || ch != m.arg(g, in, 2*other) || in.Sends[arm] != in.Sends[other] {
				continue
			}
			if twins != 0 && twins>>other&1 == 0 {
				m.Effects.Partial = "a select has several cases on each of several channels, and only some of their orders were tried"
			}
			twins |= 1<<arm | 1<<other
		}
	}
	first := 0
	if twins != 0 {
		first = int(m.choose(Fair, twins, in.ID))
	}
	for i := range in.Sends {
		arm, kind := (first+i)%len(in.Sends), receiving
		if in.Sends[arm] {
			kind = sending
		}
		m.enqueue(g, m.arg(g, in, 2*arm), kind, arm)
	}
	return m.park(g, in)
}
