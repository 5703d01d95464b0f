package machine

import "example.com/synclab/grader/internal/explore/code"

// EventKind says what an Event reports.
type EventKind uint8

// The kinds of event.
const (
	Did       EventKind = iota // Instr, which others may see, is done, and its operands are still in place
	Parked                     // Instr blocks
	Roused                     // the operation under way, another goroutine's, wakes it
	Woke                       // Instr, which had blocked, is done
	Entered                    // a frame has been pushed, and holds its arguments
	Leaving                    // the top frame is about to return, by Instr
	Started                    // the goroutine has started Other
	Waits                      // its call is waiting from here on, in the contract's sense
	Panicked                   // it starts to panic, or ends the program, where it is
	Fired                      // it is a timer, and its deadline has come
	Ticked                     // its move has moved the idle clock on by Result
	Drained                    // the receive that it is in finds the channel closed
	Truncates                  // Instr, a left shift or a conversion, is about to give Result, which has lost bits
)

// Event is something that a goroutine has done.
type Event struct {
	Kind             EventKind
	Goroutine, Other int
	Instr            *code.Instr
	Object           uint32 // that a load or a store has used
	Result           uint64
}

func (m *Machine) emit(kind EventKind, g *goroutine, in *code.Instr) {
	if m.Observe != nil {
		m.Observe(Event{Kind: kind, Goroutine: g.id, Instr: in})
	}
}

// Frame is a call under way.
type Frame struct {
	Func *code.Func
	// At is the instruction that it has reached.
	At *code.Instr
	// Via is the defer or go statement that made the call, if one did.
	Via *code.Instr
	// Cells are its registers, the arguments first. Dead ones hold rubbish.
	Cells []Cell
}

// Depth is the number of a goroutine's frames.
func (m *Machine) Depth(id int) int { return len(m.goroutines.all[id].frames) }

// Frame gives one of a goroutine's frames; 0 is the outermost.
func (m *Machine) Frame(id, depth int) Frame {
	g := m.goroutines.all[id]
	f := g.frames[depth]
	return Frame{f.fn, &f.fn.Code[f.pc], f.via, g.stack[f.base:][:f.fn.FrameSize]}
}

// Operand reads n cells of an operand in a goroutine's top frame.
func (m *Machine) Operand(id int, r code.Register, n int) []Cell {
	return m.cells(m.goroutines.all[id], r, n)
}

// Cells reads n cells of the heap.
func (m *Machine) Cells(address uint32, n int) []Cell { return m.Heap.Cells[address:][:n] }

// Site tells where an object was allocated.
func (m *Machine) Site(object uint32) code.Site { return m.Program.Sites[m.Heap.Site(object)] }

// Name is what a scenario calls a client. It is "" for other goroutines.
func (m *Machine) Name(id int) string { return m.scenario.names[m.goroutines.all[id].name] }

// Next is the instruction that a goroutine is at, or nil if it has ended or crashed.
func (m *Machine) Next(id int) *code.Instr {
	if g := m.goroutines.all[id]; g.state != crashed && len(g.frames) > 0 {
		return g.next()
	}
	return nil
}

// Ghost reports whether a goroutine is running a scenario's own code, or is inside a primitive.
func (m *Machine) Ghost(id int) bool { return m.goroutines.all[id].ghost() }

// InCall reports whether a client is inside a check.Call, and not in a Callback from there.
func (m *Machine) InCall(id int) bool {
	g := m.goroutines.all[id]
	return g.client && g.call != 0 && g.callbacks == 0
}

// Buffered gives at most so many of the items in a channel, oldest first, and whether it is closed.
func (m *Machine) Buffered(t *code.Type, ch Cell, most int) (items [][]Cell, closed bool) {
	for i := range min(m.chanField(ch, chanLen), most) {
		items = append(items, m.Cells(m.item(ch, i, t.Elem.Size), t.Elem.Size))
	}
	return items, m.chanField(ch, chanClosed) != 0
}
