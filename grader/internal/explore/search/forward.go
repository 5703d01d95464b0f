package search

import (
	"example.com/synclab/grader/internal/explore/schedule"
)

// fastForward has the goroutines take turns, with clients that never stop, until the run repeats
// but for its counters. It then skips to just before one of them reaches a limit or wraps, and
// reports whether that was many laps on. A fault that needs 65,536 calls is then a few steps away.
// The run must be recording. step makes each move but the skip, and reports whether to go on.
func fastForward(r *schedule.Run, step func(schedule.Move) bool) bool {
	const (
		longest  = 600 // steps; a lap of a few goroutines has come round by then
		attempts = 3
		far      = 8 // laps; a nearer limit is an index going round, and any search passes it
	)
	seen := map[uint64]int{}
	for start, failures := r.Time, 0; r.Time-start < longest && failures < attempts && !r.Spent(); {
		id, count := r.LongestIdle(true)
		if count == 0 || !step(schedule.MoveOf(id)) {
			return false
		}
		if r.Progress != r.Time || r.Machine.Halted() {
			continue
		}
		control := r.Hasher.Control()
		since, again := seen[control]
		seen[control] = r.Time
		lap, plain := schedule.LapOf(r.Moves[since:])
		if !again || !plain {
			continue
		}
		r.Step(schedule.Move{Move: lap[0], Skip: &lap})
		if r.Skipped >= far {
			return true
		}
		failures++
		clear(seen)
	}
	return false
}

// playForward is a sampled run that skips the long stretches in which only counters change, and is random round each limit.
func (s *sampler) playForward(style style) (skipped bool) {
	const mostLimits, around = 6, 120 // and the steps after each
	step := func(move schedule.Move) bool {
		s.move(move)
		return !s.ended
	}
	for range mostLimits {
		if !s.going() || !fastForward(s.Run, step) {
			break
		}
		skipped = true
		s.races.reset()
		style.resume(s.Run)
		for end := s.Time + around; s.going() && s.Time < end; {
			s.advance(style)
		}
	}
	return skipped
}
