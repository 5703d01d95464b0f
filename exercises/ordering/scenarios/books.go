package scenarios

import (
	"fmt"

	"example.com/synclab/exercises/ordering"
	"example.com/synclab/grader/check"
)

var (
	mayWait    = check.Call{BusyWait: "no-busy-wait"}
	mustFinish = check.Call{Progress: "progress", BusyWait: "no-busy-wait"}
)

// Statements is one Sequence and the books on it.
type Statements struct {
	sequence *ordering.Sequence
	suffix   string
	runs     [2]int // of the first and the second statement
	finished bool   // the first statement
	returned bool   // First
	data     check.Data
}

// NewStatements makes a Sequence. The suffix tells two apart in names.
func NewStatements(suffix string) *Statements {
	s := &Statements{suffix: suffix}
	check.Setup(func() { s.sequence = ordering.NewSequence() })
	return s
}

// StartFirst starts the goroutine that calls First. Its statement lasts as long as linger.
func (s *Statements) StartFirst(linger func()) {
	sequence := s.sequence
	statement := s.statement(0, func() {
		check.Note("statement 1 begins")
		linger()
		s.data.Write()
		s.finished = true
		check.Note("statement 1 ends")
	})
	check.Go("goroutine 0"+s.suffix, func() {
		mustFinish.Do(func() { sequence.First(statement) })
		s.returned = true
		s.checkRan(0, "First")
	})
}

// StartSecond starts the goroutine that calls Second.
func (s *Statements) StartSecond() {
	sequence := s.sequence
	statement := s.statement(1, func() {
		check.Note("statement 2 runs")
		if !s.finished {
			check.Failf("order", "statement 2%s runs before statement 1 has finished", s.suffix)
		}
		s.data.Read()
	})
	check.Go("goroutine 1"+s.suffix, func() {
		mustFinish.Do(func() { sequence.Second(statement) })
		s.checkRan(1, "Second")
	})
}

func (s *Statements) statement(which int, body func()) func() {
	return func() {
		check.Callback(func() {
			if s.runs[which] > 0 {
				check.Failf("order", "statement %d%s runs twice", which+1, s.suffix)
				return
			}
			s.runs[which]++
			body()
		})
	}
}

func (s *Statements) checkRan(which int, method string) {
	if s.runs[which] == 0 {
		check.Failf("order", "%s has returned without running its statement", method)
	}
}

// Meetings is one Rendezvous and the books on it.
type Meetings struct {
	rendezvous *ordering.Rendezvous
	suffix     string
	calls      [2]int
	waiting    [2]bool
	// What each leaves for the other, in odd and in even meetings: one may be
	// writing the next note while the other still reads the last.
	notes [2][2]check.Data
}

// NewMeetings makes a Rendezvous. The suffix tells two apart in names.
func NewMeetings(suffix string) *Meetings {
	m := &Meetings{suffix: suffix}
	check.Setup(func() { m.rendezvous = ordering.NewRendezvous() })
	return m
}

// Start starts goroutine id, which calls Meet so many times.
func (m *Meetings) Start(id, rounds int) {
	rendezvous := m.rendezvous
	meet := func() { rendezvous.Meet(id) }
	check.Go(fmt.Sprintf("goroutine %d%s", id, m.suffix), func() {
		for round := 1; round <= rounds; round++ {
			check.Pause()
			m.notes[id][round%2].Write()
			m.calls[id], m.waiting[id] = round, true
			mayWait.Do(meet)
			m.waiting[id] = false
			early := m.calls[1-id] < round
			if early {
				check.Failf("rendezvous", "goroutine %d%s leaves meeting %d before goroutine %d has arrived at it", id, m.suffix, round, 1-id)
			}
			// Read in either case: the books order nothing, so a read that waited for them would hide a race from the search.
			m.notes[1-id][round%2].Read()
			if early {
				return
			}
		}
	})
}

// Audit waits until no call can finish, and checks that whoever is left has a
// reason to wait.
func (m *Meetings) Audit() {
	check.Settle()
	for id := range 2 {
		if m.waiting[id] && m.calls[1-id] >= m.calls[id] {
			check.Failf("progress", "goroutine %d%s never leaves meeting %d, though both have arrived", id, m.suffix, m.calls[id])
		}
	}
}
