package search

import (
	"context"
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// Sampling says how much to sample.
type Sampling struct {
	// Runs are started until Steps have been made in all, and each goes on to its end.
	Steps int
	// Work stops everything, even in mid-run.
	Work int64
}

// sampler runs seeded schedules, and judges each as it goes.
type sampler struct {
	ctx       context.Context
	problem   Problem
	knowledge *machine.Knowledge
	budget    int64 // the work that is left
	found     []*Witness
	first     *machine.Snapshot
	*run
	shadow    shadow
	tentative bool // a client has been released from a standstill that may be none
	ended     bool
	panicked  bool
}

func newSampler(ctx context.Context, problem Problem, work int64) *sampler {
	s := &sampler{ctx: ctx, problem: problem, knowledge: problem.knowledge(), budget: work}
	s.knowledge.Cautious = true // so that there is nothing to learn in mid-run
	return s
}

// Sample runs schedules of several styles, always the same ones.
func Sample(ctx context.Context, problem Problem, limit Sampling) Report {
	const mostRuns = 2000
	s := newSampler(ctx, problem, limit.Work)
	var report Report
	for steps := 0; steps < limit.Steps && report.Runs < mostRuns && s.budget > 0 && ctx.Err() == nil; report.Runs++ {
		s.start(uint64(report.Runs))
		s.play(newStyle(report.Runs, s.random))
		steps, s.budget = steps+s.time+len(s.records), s.budget-s.m.Work
		if len(s.statuses) == 0 && !problem.Program {
			steps = limit.Steps // a crash fails every criterion, so there is no more to find
		}
	}
	report.Witnesses = s.found
	return report
}

// Boot runs the start of a program. It gives the state that follows, or else why there is none.
func Boot(ctx context.Context, problem Problem, work int64) (*machine.Origin, []*Witness) {
	s := newSampler(ctx, problem, work)
	s.start(0)
	for s.going() && s.statuses[0].Activity != machine.Done {
		if since, tentative, found := s.stand(); found {
			s.judgeStandstill(since, tentative)
			break
		}
	}
	if len(s.found) > 0 || len(s.statuses) == 0 || s.statuses[0].Activity != machine.Done {
		return nil, s.found
	}
	return s.m.Freeze(), nil
}

// probe runs clients that never stop, and hashes each state, to see which counters grow.
func probe(ctx context.Context, problem Problem, knowledge *machine.Knowledge) *machine.Machine {
	const steps, work = 3000, 2 << 20
	r := newRun(problem.Origin.Start(knowledge), 0)
	r.forgetful = true
	for r.time < steps && r.m.Work < work && ctx.Err() == nil {
		id, count := r.longestIdle(true)
		if count == 0 {
			break
		}
		if other := r.random.IntN(len(r.statuses)); r.statuses[other].Activity == machine.Ready {
			id = other
		}
		if r.step(r.draw(id)).Crash == nil {
			r.m.Hash(machine.Exact)
		}
	}
	return r.m
}

func (s *sampler) start(seed uint64) {
	if s.first == nil {
		s.run = &run{m: s.problem.Origin.Start(s.knowledge)}
		s.first = s.m.Save(nil)
	}
	s.m.Restore(s.first)
	s.m.Knowledge, s.m.Work = s.knowledge.Clone(), 0
	s.run = newRun(s.m, seed)
	s.shadow.reset()
	s.tentative, s.ended, s.panicked = false, false, false
}

func (s *sampler) going() bool {
	return !s.ended && len(s.statuses) > 0 && s.m.Work < s.budget && (s.time%256 != 0 || s.ctx.Err() == nil)
}

// report keeps the shortest witness of a claim, and one that is not tentative if that is another.
func (s *sampler) report(claim Claim, end int, fill func(*Witness)) {
	w := &Witness{Property: claim.Property, Kind: claim.Kind, Path: s.moves[:end:end], Tentative: s.tentative}
	if fill != nil {
		fill(w)
	}
	i := slices.IndexFunc(s.found, func(other *Witness) bool {
		return other.Claim() == claim && other.Tentative == w.Tentative && other.OnData == w.OnData
	})
	if i < 0 {
		i, s.found = len(s.found), append(s.found, w)
	} else if len(s.found[i].Path) <= end {
		return
	}
	w.Knowledge, s.found[i] = s.m.Knowledge, w
}

// move makes a move, and judges it.
func (s *sampler) move(move Move) *machine.Result {
	ready := max(s.records[move.Goroutine].done, s.records[move.Goroutine].woken)
	result := s.step(move)
	for _, claim := range claims(result) {
		s.report(claim, s.time, nil)
		s.panicked = claim.Kind == finding.Panic
	}
	if s.exceeded >= 0 {
		s.report(Claim{s.call.Overtaking, finding.Overtaking}, s.time, func(w *Witness) { w.Victim = s.exceeded })
	}
	for _, access := range result.Accesses {
		if earlier := s.shadow.race(access, ready, s.time); earlier > 0 {
			s.report(Claim{finding.RaceFree, finding.Race}, earlier-1, func(w *Witness) {
				w.Racers, w.OnData = [2]Move{s.moves[earlier-1], move}, access.OnData()
			})
			s.knowledge.LearnRace(access)
		}
	}
	if result.Moved {
		s.shadow.reset()
	}
	return result
}

// A run is left unfinished once it has taken so many steps, and so many more for each call served.
const longestCrawl, crawlPerReturn = 400_000, 400

// play runs one schedule to its end.
func (s *sampler) play(style *style) {
	var watch vigil
	defer s.endVigil(&watch)
	for s.going() {
		if s.problem.Program && s.keepVigil(&watch) || !s.problem.Program && s.time > longestCrawl+crawlPerReturn*s.returns {
			return
		}
		if style.endless && s.progress > 0 {
			s.serve()
			style.endless = false
		} else if move, ok := style.pick(s.run); ok {
			style.saw(move, s.move(move))
		} else {
			s.rest(style)
		}
	}
}

// rest deals with a run in which nothing seems to be getting anywhere.
func (s *sampler) rest(style *style) {
	since, tentative, found := s.stand()
	if style.wake(s.run); !found {
		return
	}
	s.judgeStandstill(since, tentative)
	resting := slices.IndexFunc(s.statuses, func(status machine.Status) bool { return status.Activity == machine.Resting })
	switch waiting := settler(s.statuses); {
	case resting >= 0:
		s.move(style.move(s.run, resting))
	case waiting >= 0:
		s.tentative = s.tentative || tentative
		s.move(s.draw(waiting))
	default:
		s.ended = true
	}
}

// stand schedules fairly until a call returns, or else the run is found to have
// been at a standstill since some time.
func (s *sampler) stand() (since int, tentative, found bool) {
	var seen repetition
	for start := s.time; s.going() && s.progress <= start; {
		id, count := s.longestIdle(false)
		if count == 0 {
			return s.time, false, true
		}
		if since, tentative, found = seen.look(s.run, count); found && (!tentative || !s.problem.Program) {
			return since, tentative, true
		}
		if s.move(s.draw(id)); s.problem.Program && s.time-start > longestStand {
			break // a program's work has no returns to show for it
		}
	}
	return 0, false, false
}

// longestStand is how many steps a program is scheduled fairly before random moves resume.
const longestStand = 400

func (s *sampler) judgeStandstill(since int, tentative bool) {
	broken := func(claim Claim, victim int) {
		s.report(claim, since, func(w *Witness) {
			w.Loop, w.Victim, w.Tentative = slices.Clone(s.moves[since:]), victim, w.Tentative || tentative
		})
	}
	if s.problem.Program {
		s.since(since).judgeProgram(since == s.time || s.stays(), broken)
	} else {
		s.since(since).judge(s.m, broken)
	}
}

// stays reports whether a long random run, which is then undone, frees no blocked goroutine.
func (s *sampler) stays() bool {
	const steps = 2000
	saved := s.m.Save(nil)
	defer s.m.Restore(saved)
	trial := newRun(s.m, 0)
	trial.forgetful = true
	for range steps {
		if len(trial.statuses) == 0 {
			return false
		}
		if id := trial.random.IntN(len(trial.statuses)); trial.statuses[id].Activity == machine.Ready {
			trial.step(trial.draw(id))
		}
	}
	s.shadow.reset()
	return !slices.ContainsFunc(trial.records[:len(s.records)], func(rec record) bool { return rec.returned > 0 })
}

// serve schedules fairly, with clients that never stop, until the state
// repeats: a call that has been pending all the way round starves.
func (s *sampler) serve() {
	const longest = 4000
	var seen repetition
	for start := s.time; s.going() && s.time-start < longest; {
		id, count := s.longestIdle(true)
		if count == 0 || settler(s.statuses) >= 0 {
			return
		}
		if len(s.move(s.draw(id)).Returns) == 0 {
			continue
		}
		since, tentative, found := seen.look(s.run, 1)
		for victim, status := range s.statuses {
			if property := s.m.Call(status.Call).Starvation; found && property != "" && s.records[victim].returned <= since {
				s.report(Claim{property, finding.Starvation}, since, func(w *Witness) {
					w.Loop, w.Victim, w.Tentative = slices.Clone(s.moves[since:]), victim, w.Tentative || tentative
				})
			}
		}
		if found {
			return
		}
	}
}
