package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/schedule"
)

// Sample runs seeded schedules of several styles, always the same ones, on the exact machine.
type Sample struct {
	// Runs are started until Steps have been made in all, and each goes on to its end.
	Steps int
	// Reserve is a part of the meter that is only for taking a run that has begun to its end, while its calls keep returning.
	Reserve int64
}

// seedStream is the second half of every seed. Any fixed number would do.
const seedStream = 0x5eed

// sampling is how far a Sample has got.
type sampling struct {
	*sampler
	// stage is what it is doing, and run how many runs it has made of that.
	stage stage
	run   int
	// runs and steps count all that it has made, though steps only in the assorted stage. cost is the work of the last run.
	runs, steps int
	cost        int64
	// cut is the work that the last run had taken when it was cut short, or 0.
	cut int64
	// goroutines is the most that a run has started.
	goroutines int
}

// The stages of a Sample. However long the runs are, those that reach limits come first.
type stage int

const (
	forwarding stage = iota
	harassing
	oneByOne
	assorted
	damming
	sampled
)

// Search implements Strategy. It goes on from where the last one ran out of work.
func (p Sample) Search(c *Case, meter *budget.Meter) Report {
	s := c.sampling
	if s == nil {
		s = &sampling{sampler: newSampler(c, meter)}
		if c.Program {
			s.stage = assorted
		}
	}
	s.Meter, s.reserve = meter, p.Reserve
	// A crash fails every criterion, so after one there is no more to find.
	// Nor is a run begun that can't be expected to end.
	affordable := func() bool { return !s.Spent() && meter.Left()-p.Reserve > s.cost }
	for s.stage != sampled && affordable() && !c.Crashed() && (!s.crashed || !c.Graded()) {
		s.next(p.Steps)
	}
	report := Report{Runs: s.runs, Limit: "schedules were only sampled", Short: s.stage != sampled && !affordable()}
	report.Unfinished = s.cut > 2*s.cost
	s.confirmAll()
	s.suspects = slices.DeleteFunc(s.suspects, func(w *schedule.Witness) bool { return c.Witness(w.Claim) != nil })
	report.Short = report.Short || len(s.suspects) > 0 && c.confirming.Left() < s.cost // more work may bear the rest out
	c.sampling = nil
	if report.Short {
		c.sampling = s
	}
	return report
}

// next makes a run. One that is cut short, or that learns of a race, is made again.
func (s *sampling) next(steps int) {
	const mostRuns = 2000  // a tiny case has no more schedules worth trying
	const forwardRuns = 12 // a fault at a limit mostly needs only that two goroutines meet there
	const damRuns = 4      // each has several rounds
	const dearStep = 2000  // work; a step that takes more counts as several
	before, more := s.Meter.Left(), false
	s.begin(uint64(s.runs))
	switch s.stage {
	case forwarding:
		more = s.playForward(newStyle(s.run, s.random)) && s.run+1 < forwardRuns
	case harassing:
		s.play(&harass{bursts: bursts{steadfast: true}})
	case oneByOne:
		s.play(&bursts{stay: always})
	case damming:
		s.play(newDams())
		more = s.run+1 < damRuns
	default:
		style := newStyle(s.run, s.random)
		style.latecomer = s.latecomer()
		style.crowd = s.goroutines
		s.play(style)
		s.goroutines = max(s.goroutines, style.births)
	}
	s.cut = 0
	if s.Spent() {
		s.cut = before
		return
	}
	s.runs++
	if s.stage != forwarding {
		s.cost = before - s.Meter.Left()
	}
	if s.stage == assorted {
		s.steps += max(s.Time+len(s.Records), int(s.cost/dearStep))
		more = s.steps < steps && s.run+1 < mostRuns
	}
	switch {
	case s.learned && s.stage != forwarding:
	case s.stage != forwarding && !s.c.Program && !s.branched && !s.open:
		s.stage = sampled // the case has just this one schedule
	case more:
		s.run++
	case s.stage == assorted && len(s.Records) < leastDammed:
		s.stage = sampled
	default:
		s.stage++
		s.run = 0
	}
}

// latecomer has each of a program's goroutines start late in its turn, in some of the runs. Chance alone would seldom keep one back behind a crowd.
func (s *sampling) latecomer() int {
	const every = 4 // runs
	if !s.c.Program || s.run < len(firstRuns) || s.run%every != 0 || s.goroutines < 2 {
		return 0
	}
	return 1 + s.run/every%(s.goroutines-1)
}
