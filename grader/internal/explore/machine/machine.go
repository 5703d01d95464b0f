// Package machine runs compiled Go, one goroutine at a time, in states that can
// be saved and restored. Nothing that it runs can reach the host.
//
// It only runs Go. Before each action that another goroutine could tell from
// its absence it asks a [Scheduler], which may stop the goroutine there, and
// whatever Go leaves open it lets the Scheduler choose. So whatever a Scheduler
// does, the run is one that Go could make. The only ways to make it inexact are to
// give it a [Shadow], and [Machine.BlankLabels].
//
// It differs from Go in these ways:
//
//   - Plain accesses are sequentially consistent, and a copy of a whole struct is one access.
//   - int has 64 bits, and every pointer prints as the same address.
//   - A Mutex has no queue. That no one is overtaken for ever is left to fairness.
//   - A timer fires exactly at its deadline, though the goroutine that it starts or wakes may be slow.
//   - The heap, the stack and the number of goroutines have [Limits].
//   - Where it offers fewer behaviours than Go does, it says so in [Effects].Partial.
package machine

import (
	"io"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

// Cell is the machine's word.
type Cell = code.Cell

// Limits bound what one run may use.
type Limits struct {
	Memory     int // live cells
	Depth      int // frames of one goroutine
	Goroutines int // alive at once
}

// Machine is one state of a program.
type Machine struct {
	Program *code.Program
	Heap    *heap.Heap
	// Effects collects what the goroutines do, until its user resets it.
	Effects Effects
	// Observe, if set, is told what happens. Pins are values that it wants kept.
	Observe func(Event)
	Pins    []Cell
	// Output, if set, receives what the program prints.
	Output io.Writer

	limits     Limits
	goroutines table
	clock      clock
	scenario   scenario
	halted     bool
	shadow     Shadow
	tagging    bool // as the shadow's Tags says
	blanking   bool // see BlankLabels
	running    activation
	tracking   tracking
}

// Origin is a state that runs start from. It is immutable.
type Origin struct {
	Program *code.Program
	// Cases are those declared so far.
	Cases []Case

	limits     Limits
	heap       []Cell
	goroutines []*goroutine
	now        Cell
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
	start.body = c.body
	start.Cases = nil
	return &start
}

// Start makes a machine.
func (o *Origin) Start() *Machine {
	m := &Machine{
		Program:    o.Program,
		Heap:       heap.New(o.Program, o.heap, o.limits.Memory),
		limits:     o.limits,
		clock:      clock{now: o.now},
		scenario:   scenario{labels: o.labels.clone()},
		goroutines: newTable(o.goroutines),
	}
	main := m.goroutines.create(0)
	main.client = true
	main.name = m.scenario.nameID("main")
	m.enter(main, o.body)
	if main.top().fn == o.Program.Boot {
		main.call = setupCall
	}
	return m
}

// Freeze makes the present state an origin. Its heap so far is never again
// walked or copied, however large: only changes to it are.
func (m *Machine) Freeze() *Origin {
	m.Collect()
	return &Origin{
		Program: m.Program, Cases: m.scenario.cases, limits: m.limits, now: m.clock.now, labels: m.scenario.clone(),
		heap: slices.Clone(m.Heap.Cells), goroutines: m.Save(nil).goroutines,
	}
}

// Snapshot is a saved state, good only for the machine that saved it.
type Snapshot struct {
	heap       heap.Snapshot
	goroutines []*goroutine
	alive      int
	own        int // the cells of goroutines that were copied for it
	now        Cell
	phase      phase
	halted     bool
}

// Size is roughly the memory that a snapshot holds, in cells.
func (s *Snapshot) Size() int {
	const overhead = 8
	return s.heap.Size() + len(s.goroutines) + s.own + overhead
}

// Save records the state, in spare's storage if that isn't nil.
func (m *Machine) Save(spare *Snapshot) *Snapshot {
	s := spare
	if s == nil {
		s = &Snapshot{}
	}
	m.Heap.Save(&s.heap)
	s.own = m.goroutines.shareAll(m.Heap)
	s.goroutines = append(s.goroutines[:0], m.goroutines.all...)
	s.alive = m.goroutines.alive
	s.now = m.clock.now
	s.phase = m.clock.phase
	s.halted = m.halted
	return s
}

// Restore goes back to a saved state.
func (m *Machine) Restore(s *Snapshot) {
	m.Heap.Restore(&s.heap)
	m.goroutines.all = append(m.goroutines.all[:0], s.goroutines...)
	m.goroutines.alive = s.alive
	m.clock.now = s.now
	m.clock.phase = s.phase
	m.halted = s.halted
}

// Collect frees what the program can't reach. Objects move.
func (m *Machine) Collect() {
	m.Heap.Collect(m.roots)
	m.Effects.Moved = true
}

func (m *Machine) roots(visit func(*Cell)) {
	for id, g := range m.goroutines.all {
		if g.state != done {
			m.ownDeeply(id).eachCell(visit)
		}
	}
	for i := range m.scenario.cases {
		visit(&m.scenario.cases[i].body)
	}
	for i := range m.Pins {
		visit(&m.Pins[i])
	}
}
