// Package machine runs compiled Go one step at a time, with states that can be
// saved, restored and hashed. Nothing that it runs can reach the host.
//
// A step is one goroutine's run up to and including one operation that others
// can see, and then on through whatever no one else can tell apart from it.
// Plain accesses come at the start of a step, so two that race are the next
// steps of two goroutines in one state. This is exact for programs without
// races; once a variable is known to race, its accesses count as visible too.
package machine

import (
	"io"

	"example.com/synclab/grader/internal/explore/code"
)

// Cell is the machine's word.
type Cell = code.Cell

// Limits bound what one run may use.
type Limits struct {
	Memory     int   // live cells
	Depth      int   // frames of one goroutine
	Goroutines int   // alive at once
	StepWork   int64 // Work in one step
	// Strict makes outgrowing Memory by small pieces the program's fault.
	Strict bool
	// expired, if set, is asked during a long step whether to abandon it.
	expired func() bool
}

// Machine is one state of a program.
type Machine struct {
	Program   *code.Program
	Knowledge *Knowledge
	// Work measures the computing done so far. It stands in for time in budgets.
	Work int64
	// Learned is set when Knowledge has grown so that earlier steps don't stand.
	Learned bool
	// Slack is how many cells of garbage may pile up before they are collected.
	Slack int
	// Interns lets snapshots share goroutines that differ only in inert values.
	Interns bool
	// Observe, if set, is told what happens. Pins are values that it wants kept.
	Observe func(Event)
	Pins    []Cell
	// Output, if set, receives what the program prints.
	Output io.Writer

	limits Limits
	memory
	goroutines []*goroutine
	scratch    []*goroutine          // by id: the copies that may be changed
	common     map[uint64]*goroutine // shared ones, by their contents
	alive      int
	clock      int64
	halted     bool

	labels
	cases   []Case
	trusted []bool // by class: read on the assumption that no one writes it
	hasher
	gauge
	step
}

// Case is a case that a scenario has declared.
type Case struct {
	Scenario, Name string
	Small          bool
	body           Cell
}

// Origin is a state that runs start from. It is immutable.
type Origin struct {
	Program *code.Program
	// Cases are those declared so far.
	Cases []Case

	limits     Limits
	heap       []Cell
	goroutines []*goroutine
	clock      int64
	labels     labels
	body       Cell
}

// NewOrigin is the start of a program: goroutine 0 is about to initialise it.
// Until that goroutine ends, it counts as being in a call that must return.
func NewOrigin(program *code.Program, limits Limits) *Origin {
	return &Origin{Program: program, limits: limits, heap: program.Image, body: code.Int(program.Boot.ID)}
}

// Case is the start of one of the declared cases.
func (o *Origin) Case(c Case) *Origin {
	start := *o
	start.body, start.Cases = c.body, nil
	return &start
}

// Until is the same start, for machines that abandon a long step once expired says so.
func (o *Origin) Until(expired func() bool) *Origin {
	start := *o
	start.limits.expired = expired
	return &start
}

// Start makes a machine, which goes on to add to knowledge.
func (o *Origin) Start(knowledge *Knowledge) *Machine {
	m := &Machine{
		Program: o.Program, Knowledge: knowledge, Slack: 1 << 14, limits: o.limits, clock: o.clock,
		memory:  newMemory(o.heap),
		labels:  o.labels.clone(),
		trusted: make([]bool, o.Program.Classes),
		hasher:  hasher{seen: make([]uint64, min(o.Program.Families, familyMask+1))},
	}
	m.goroutines = append(m.goroutines, o.goroutines...)
	for _, g := range o.goroutines {
		if g.state != done {
			m.alive++
		}
	}
	main := m.newGoroutine(0)
	main.client, main.name = true, m.nameID("main")
	m.enter(main, o.body)
	if main.top().fn == o.Program.Boot {
		main.call = setupCall
	}
	return m
}

// Freeze makes the present state an origin. Its heap so far is never again
// walked or copied, however large: only changes to it are.
func (m *Machine) Freeze() *Origin {
	m.collect()
	saved := m.Save(nil)
	return &Origin{
		Program: m.Program, Cases: m.cases, limits: m.limits, clock: m.clock, labels: m.clone(),
		heap: append([]Cell(nil), m.heap...), goroutines: saved.goroutines,
	}
}

// Snapshot is a saved state, good only for the machine that saved it.
type Snapshot struct {
	heap, changed []Cell
	goroutines    []*goroutine
	alive, live   int
	own           int // the cells of goroutines that were made for it
	clock         int64
	halted        bool
}

// Size is roughly the memory that a snapshot holds, in cells.
func (s *Snapshot) Size() int {
	return cap(s.heap) + len(s.changed) + len(s.goroutines) + s.own + 8
}

// Save records the state, in spare's storage if that isn't nil.
func (m *Machine) Save(spare *Snapshot) *Snapshot {
	s := spare
	if s == nil {
		s = &Snapshot{}
	}
	s.heap, s.changed, s.own = append(s.heap[:0], m.heap[m.static:]...), s.changed[:0], 0
	for _, address := range m.dirty {
		s.changed = append(s.changed, m.heap[address])
	}
	for id, g := range m.goroutines {
		if !g.shared {
			var made bool
			if m.goroutines[id], made = m.share(g); made {
				s.own += len(g.stack) + 3*len(g.frames) + 16
			}
		}
	}
	s.goroutines = append(s.goroutines[:0], m.goroutines...)
	s.alive, s.live, s.clock, s.halted = m.alive, m.live, m.clock, m.halted
	m.Work += int64(len(s.heap)+len(s.changed)) / 4
	return s
}

// Restore goes back to a saved state.
func (m *Machine) Restore(s *Snapshot) {
	m.heap = append(m.heap[:m.static], s.heap...)
	for i, address := range m.dirty {
		if i < len(s.changed) {
			m.heap[address] = s.changed[i]
		} else {
			m.heap[address] = m.base[address]
		}
	}
	m.goroutines = append(m.goroutines[:0], s.goroutines...)
	m.alive, m.live, m.clock, m.halted = s.alive, s.live, s.clock, s.halted
	m.Work += int64(len(s.heap)+len(m.dirty)) / 8
}
