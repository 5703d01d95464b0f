package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/interrupts"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/prim"
)

// Machine is one processor, its locks A, B and so on, and the books on them.
// A path such as "AB" says which locks a goroutine takes, outermost first.
type Machine struct {
	// Parallel lets the others run on while one goroutine has interrupts off,
	// up to their own DisableInterrupts.
	Parallel bool

	cpu       *prim.CPU
	rooms     []room
	exclusion string // the criterion that two goroutines inside break
}

type room struct {
	lock   *interrupts.Lock
	inside int
	data   check.Data
}

var finishes = check.Call{Progress: "progress"}

// Boot makes a processor with so many locks.
func Boot(locks int) *Machine {
	m := &Machine{cpu: prim.BootCPU(0), rooms: make([]room, locks), exclusion: "mutual-exclusion"}
	if locks > 1 {
		m.exclusion = "nesting"
	}
	for i := range m.rooms {
		check.Setup(func() { m.rooms[i].lock = interrupts.New(m.cpu) })
	}
	return m
}

// Once starts a goroutine for each path, which takes it once.
func (m *Machine) Once(paths ...string) { m.start(paths, m.visit) }

// Rounds starts a goroutine for each path, which takes it so many times.
func (m *Machine) Rounds(rounds int, paths ...string) {
	m.start(paths, func(path string) {
		for range rounds {
			m.visit(path)
		}
	})
}

// Repeat starts a goroutine for each path, which takes it again and again, or stops coming.
func (m *Machine) Repeat(rounds int, paths ...string) {
	m.start(paths, func(path string) {
		for check.Again(rounds) {
			m.visit(path)
		}
	})
}

// Toggle has one goroutine take a path with interrupts on, then off, then on.
func (m *Machine) Toggle(path string) {
	m.start([]string{path}, func(path string) {
		m.visit(path)
		m.cpu.DisableInterrupts()
		check.Note("disables interrupts itself")
		m.visit(path)
		m.cpu.EnableInterrupts()
		check.Note("enables interrupts itself")
		m.visit(path)
	})
}

func (m *Machine) start(paths []string, script func(path string)) {
	for id, path := range paths {
		check.Go(fmt.Sprintf("goroutine %d", id), func() {
			if m.Parallel {
				prim.BootCPU(1 + id)
			}
			script(path)
		})
	}
}

func (m *Machine) visit(path string) {
	r, name := &m.rooms[path[0]-'A'], path[:1]
	before := m.cpu.InterruptsEnabled()
	finishes.Do(func() { r.lock.Lock() })
	check.Notef("enters %s", name)
	if r.inside++; r.inside > 1 {
		check.Failf(m.exclusion, "two goroutines are both in the critical section of lock %s", name)
	}
	if len(path) > 1 {
		m.visit(path[1:])
	}
	check.Pause()
	r.data.Write()
	r.inside--
	check.Notef("leaves %s", name)
	finishes.Do(func() { r.lock.Unlock() })
	if after := m.cpu.InterruptsEnabled(); after != before {
		check.Failf("mask-restored", "interrupts are %s after the Unlock of %s, but were %s before its Lock", onOff(after), name, onOff(before))
	}
}

func onOff(enabled bool) string {
	if enabled {
		return "on"
	}
	return "off"
}
