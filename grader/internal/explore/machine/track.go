package machine

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// A search can leave out schedules if it knows which steps commute. For that the machine
// tells a Tracker what each goroutine uses, by names that mean the same in every state.
//
// An object is named after the goroutine that made it, and the state that this was in. A goroutine is named
// after its function and arguments. Names are part of the state. They need not be unique: things that share
// a name are taken for one, which only makes more steps seem to depend on each other.

// Resource names a cell of memory, a channel or a primitive.
type Resource uint64

// Clock stands for the order of timers and sleeps, where time may pass at any moment.
const Clock Resource = 1

// ending stands for whether a test has ended.
const ending Resource = 2

// Mode is a set of ways to use a Resource.
type Mode uint32

// The modes.
const (
	Reads  Mode = 1 << iota
	Writes      // or does anything that no other mode describes
	// ReadsOwn and WritesOwn are those of an object that no other goroutine can reach just then.
	ReadsOwn
	WritesOwn
	Locks
	Unlocks
	Tallies // adds to an atomic variable, and ignores the sum
	Signals // any operation on a Cond
	Sends
	Receives
	Closes
	Watches // a select's case that receives; see armMode
	Adds    // to a WaitGroup
	Dones   // takes one from it
	Joins   // waits for it
	// Disturbs marks a step that may affect every other, whatever they use.
	Disturbs
)

// Use is a way in which a goroutine uses a Resource, or is about to.
type Use struct {
	Resource Resource
	Mode     Mode
}

// Notice is something that has happened to a channel or a WaitGroup.
type Notice uint8

// The notices.
const (
	Misused        Notice = iota // a WaitGroup's count is negative, or has left zero before a Wait has returned
	SentOn                       // a send, or a select's case that sends
	SentOnClosed                 // a send panics
	ReceiversQueue               // a receiver parks behind another
	SelectsSend                  // a select has a case that sends on it
	SelectsReceive               // a select has a case that receives from it
	PollsForSender               // such a select would go on without the sender that is there
	QueueOutlasts                // two are in one of its queues as the idle clock moves
)

// Tracker is told what goroutines use.
type Tracker interface {
	Use(goroutine int, use Use)
	// Started follows a go statement, or the setting of a timer.
	Started(parent, child int)
	Notice(n Notice, class Channel)
	// Silent reports whether nothing is ever sent on a class of channels.
	Silent(class Channel) bool
}

// Channel is a class of channels: those that are made in one place, with a buffer or without.
type Channel struct {
	Site     uint32
	Buffered bool
}

type tracking struct {
	Tracker
	seed uint64 // of the next object's name
	// fresh is where the objects start that the step under way has made. No other step can have used those.
	fresh uint32
	// asked is the object that this run has last asked ownsAlone about, and owned the answer.
	asked uint32
	owned bool
}

// Track has a machine that has yet to move tell a Tracker all that it does.
func (m *Machine) Track(t Tracker) {
	m.tracking.Tracker = t
	m.Heap.Namer = m.nameObject
}

func (m *Machine) seedNames(id int) {
	g := m.goroutines.all[id]
	g.summarise(m.Heap)
	m.tracking.seed = g.digest.hash
	m.tracking.asked = 0
	if len(m.Effects.Woken) == 0 {
		m.tracking.fresh = uint32(len(m.Heap.Cells))
	}
}

// nameObject gives all the objects of some sites one name. Which of the copies of a string
// or a growing slice a state holds is an accident of its history, which must not tell it from others.
func (m *Machine) nameObject(site int32) uint32 {
	const dynamic = 1 << 31 // no static address is so high
	if m.blanking && m.Program.Sites[site].Label {
		return uint32(len(m.Program.Sites)) | dynamic
	}
	if site == code.MachineSite || m.Program.Sites[site].Grows || m.isAlike(uint32(site)) {
		return uint32(site) | dynamic
	}
	m.tracking.seed = code.Mix(m.tracking.seed, uint64(site))
	return uint32(m.tracking.seed) | dynamic
}

func (m *Machine) isAlike(site uint32) bool { return m.blanking && m.Program.Sites[site].Alike }

func (m *Machine) nameGoroutine(parent, child *goroutine) {
	const depth = 4 // the closure of WaitGroup.Go, the one that it is given, a variable of that, and a struct
	h := uint64(child.top().fn.ID)
	child.eachCell(func(c *Cell) { h = code.Mix(h, m.describe(*c, depth)) })
	child.birth = uint32(h)
	child.digest.current = false
	m.tracking.Started(parent.id, child.id)
}

// describe hashes a value by the names of what it refers to. A closure has no name of its own, nor has an Alike object, so its contents stand for it.
func (m *Machine) describe(c Cell, depth int) uint64 {
	const most = 16 // cells of one closure
	if c.Tagged() {
		return 0
	}
	h := code.Mix(c.N, uint64(m.Heap.Name(c.R))<<32|uint64(c.X))
	if int(c.R) > m.Heap.Static && depth > 0 && (m.Heap.Site(c.R) == code.MachineSite || m.isAlike(m.Heap.Site(c.R))) {
		cells := m.Heap.Object(c.R)
		for _, inner := range cells[:min(len(cells), most)] {
			h = code.Mix(h, m.describe(inner, depth-1))
		}
	}
	return h
}

// Far into a large object, a block of cells is one Resource.
const finest, block = 1 << 10, 1 << 6

func (m *Machine) resource(object uint32, offset int) Resource {
	if offset >= finest {
		offset -= offset % block
	}
	return Resource(m.Heap.Name(object))<<32 | Resource(offset)
}

func readsOrWrites(write bool) Mode {
	if write {
		return Writes
	}
	return Reads
}

func (m *Machine) isFresh(object uint32) bool { return object > m.tracking.fresh && !m.Effects.Moved }

func (m *Machine) useCells(g *goroutine, object uint32, offset, n int, mode Mode) {
	if m.tracking.Tracker == nil || m.isFresh(object) {
		return
	}
	if !g.atomic && m.ownsAlone(g, object) {
		mode *= ReadsOwn / Reads
	}
	for end := offset + n; offset < end; offset++ {
		m.tracking.Use(g.id, Use{m.resource(object, offset), mode})
		if offset >= finest {
			offset += block - 1 - offset%block
		}
	}
}

// ownsAlone reports whether only g's own variables refer to an object. It may say no, if that is dear to tell.
// If the step goes on to publish the object, or has just withdrawn it, then it also uses what it did that through.
func (m *Machine) ownsAlone(g *goroutine, object uint32) bool {
	const largest = 1 << 11 // cells of heap
	h, t := m.Heap, &m.tracking
	if int(object) <= h.Static || len(h.Cells)-h.Static > largest || m.Effects.Moved {
		return false
	}
	if t.asked == object {
		return t.owned
	}
	refers := func(c Cell) bool { return c.R == object }
	t.asked = object
	t.owned = !slices.ContainsFunc(m.goroutines.all, func(other *goroutine) bool {
		if other == g || other.state == done {
			return false
		}
		other.summarise(h)
		return slices.ContainsFunc(other.digest.loose, refers)
	})
	if t.owned {
		h.Work += int64(len(h.Cells)-h.Static) / 8
		t.owned = !slices.ContainsFunc(h.Cells[h.Static:], refers) && !slices.ContainsFunc(h.Dirty, func(address uint32) bool { return refers(h.Cells[address]) })
	}
	return t.owned
}

// use tells of a use of what a pointer points to, or of a channel.
func (m *Machine) use(g *goroutine, at Cell, mode Mode) {
	if m.tracking.Tracker == nil || at.R == 0 && mode != Disturbs || m.isFresh(at.R) {
		return
	}
	m.tracking.Use(g.id, m.useOf(at, mode))
	if mode&(Receives|Watches) != 0 && m.Program.Sites[m.Heap.Site(at.R)].Timer {
		m.useClock(g) // a ticker whose tick has been read holds later alarms back
	}
}

// useToSend is use for a send. It tells of one on a fresh channel too, since receivers will compete for the value.
func (m *Machine) useToSend(g *goroutine, ch Cell, mode Mode) {
	if m.tracking.Tracker != nil && ch.R != 0 {
		m.tracking.Use(g.id, m.useOf(ch, mode))
		m.notice(SentOn, ch)
	}
}

// trackTick is told that the idle clock moves. Those parked on channels by then could not as well have
// come later. So where a close could wake one as well, it matters which comes first: they watch their channels.
func (m *Machine) trackTick() {
	if m.tracking.Tracker == nil {
		return
	}
	for _, g := range m.goroutines.all {
		for _, w := range g.waits {
			if w.kind == sending || w.kind == receiving && len(g.waits) > 1 {
				m.use(g, w.at, Watches)
			}
			if w.kind&(sending|receiving) != 0 && w.rank > 0 {
				m.notice(QueueOutlasts, w.at)
			}
		}
	}
}

// trackReuse is told that a WaitGroup's count has left zero.
func (m *Machine) trackReuse(group Cell) {
	returning := func(g *goroutine) bool {
		return g.state == running && g.next().Op == code.OpGroupBusy && m.raw(g, g.next().Args[0].Register) == group
	}
	if m.tracking.Tracker != nil && slices.ContainsFunc(m.goroutines.all, returning) {
		m.notice(Misused, group)
	}
}

func (m *Machine) useOf(at Cell, mode Mode) Use { return Use{m.resource(at.R, int(at.N)), mode} }

// ordersAlarms reports whether the order of operations on the clock can matter. The idle clock moves only between them.
func (m *Machine) ordersAlarms() bool { return m.Program.Timers && !m.Program.IdleClock }

func (m *Machine) useClock(g *goroutine) {
	if m.tracking.Tracker != nil && m.ordersAlarms() {
		m.tracking.Use(g.id, Use{Clock, Writes})
	}
}

func (m *Machine) useEnding(g *goroutine, mode Mode) {
	if m.tracking.Tracker != nil {
		m.tracking.Use(g.id, Use{ending, mode})
	}
}

func (m *Machine) useTimer(g *goroutine, key Cell) {
	m.use(g, key, Writes)
	m.useClock(g)
}

// modeOf is the mode of an instruction that operates on a word.
func (m *Machine) modeOf(g *goroutine, in *code.Instr, write bool) Mode {
	switch in.Op {
	case code.OpLock:
		return Locks
	case code.OpUnlock:
		return m.unlockMode(m.raw(g, in.Args[0].Register))
	case code.OpAtomicAdd:
		if in.Ignored {
			return Tallies
		}
	case code.OpGroupWait, code.OpGroupBusy:
		return Joins
	case code.OpGroupAdd:
		if delta := m.raw(g, in.Args[1].Register).Int(); delta == -1 {
			return Dones
		} else if delta > 0 {
			return Adds
		}
	}
	return readsOrWrites(write)
}

// unlockMode tells apart the Unlock of a free mutex, which is fatal unless a Lock comes first.
func (m *Machine) unlockMode(mutex Cell) Mode {
	if m.held(mutex) {
		return Unlocks
	}
	return Writes
}

func (m *Machine) channelClass(ch Cell) Channel {
	return Channel{m.Heap.Site(ch.R), m.Heap.Cells[ch.R+chanCap].N > 0}
}

func (m *Machine) notice(n Notice, object Cell) {
	if m.tracking.Tracker != nil && object.R != 0 {
		m.tracking.Notice(n, m.channelClass(object))
	}
}

// trackSelect is told which cases are ready. A sender that has parked on a channel
// with no buffer could as well have come later, unless the idle clock has moved since.
func (m *Machine) trackSelect(g *goroutine, in *code.Instr, ready uint64) {
	polls := in.N != 1
	for arm, sends := range in.Sends {
		ch := m.arg(g, in, 2*arm)
		polls = polls || ready>>arm&1 != 0 && (sends || m.Program.IdleClock || m.chanField(ch, chanCap)+m.chanField(ch, chanClosed) > 0)
	}
	for arm, sends := range in.Sends {
		ch := m.arg(g, in, 2*arm)
		if sends {
			m.useToSend(g, ch, m.armMode(g, in, arm))
			m.notice(SelectsSend, ch)
			continue
		}
		m.use(g, ch, m.armMode(g, in, arm))
		m.notice(SelectsReceive, ch)
		if polls && m.hasSenderAt(ch) {
			m.notice(PollsForSender, ch)
		}
	}
}

// hasSenderAt reports whether a goroutine has come to a send on a channel. If one could get there before a
// select that polls it, a search tries that order too, since the two don't commute.
func (m *Machine) hasSenderAt(ch Cell) bool {
	return slices.ContainsFunc(m.goroutines.all, func(g *goroutine) bool {
		return (g.state == running || g.state == parked) && g.next().Op == code.OpSend && m.raw(g, g.next().A).R == ch.R
	})
}

// armMode is the mode of a select's case. One that stands beside nothing but silent
// channels that are still open, as a context's is, acts as a plain send or receive.
func (m *Machine) armMode(g *goroutine, in *code.Instr, arm int) Mode {
	plain := in.N == 1
	for other, sends := range in.Sends {
		ch := m.raw(g, in.Args[2*other].Register)
		if plain && other != arm && ch.R != 0 {
			plain = !sends && m.chanField(ch, chanClosed) == 0 && m.tracking.Silent(m.channelClass(ch))
		}
	}
	own := m.raw(g, in.Args[2*arm].Register)
	switch {
	case in.Sends[arm] && plain:
		return Sends
	case in.Sends[arm]:
		return Writes
	case plain && own.R != 0 && !m.tracking.Silent(m.channelClass(own)):
		return Receives
	}
	return Watches
}
