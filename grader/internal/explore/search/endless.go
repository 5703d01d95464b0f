package search

import (
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// A program may run on for ever without repeating a state, as when a goroutine
// keeps a log. It never comes to a standstill, so a goroutine that is blocked
// for ever is known instead by what it waits for being out of everyone's reach.

// vigil is what the sampler keeps about one run of a program.
type vigil struct {
	nextLook int
	stranded *Witness
	// settled is when main returned or was stranded, or 0.
	settled int
}

// keepVigil looks now and then for a stranded goroutine. It reports whether the
// run has gone on long enough since main's fate was settled.
func (s *sampler) keepVigil(v *vigil) (enough bool) {
	const firstLook, linger = 16, 100_000 // steps
	if v.settled == 0 && (v.stranded != nil || s.statuses[0].Activity == machine.Done) {
		v.settled = s.time
	}
	// A program that can exit may do so at any later time, and then nobody waited for ever.
	if v.stranded == nil && s.time >= v.nextLook && !s.m.Program.Exits {
		v.nextLook = 2*s.time + firstLook
		if claim, victim, found := s.stranded(); found {
			v.stranded = &Witness{Property: claim.Property, Kind: claim.Kind, Path: slices.Clip(s.moves), Victim: victim}
		}
	}
	return v.settled > 0 && s.time-v.settled > linger
}

// endVigil reports the stranded goroutine of a run that came to no end of its own.
func (s *sampler) endVigil(v *vigil) {
	if w := v.stranded; w != nil && !s.ended && !s.panicked {
		s.report(w.Claim(), len(w.Path), func(x *Witness) { x.Victim, x.Stranded, x.Tentative = w.Victim, true, true })
	}
}

// stranded gives the first goroutine whose being stranded is a finding.
func (r *run) stranded() (claim Claim, victim int, found bool) {
	if len(r.statuses) == 0 {
		return Claim{}, 0, false
	}
	for _, id := range r.m.Stranded() {
		switch {
		case id == 0:
			return Claim{finding.Every, finding.Deadlock}, id, true
		case r.statuses[0].Activity == machine.Done && !r.statuses[id].Daemon:
			return Claim{finding.Every, finding.Leak}, id, true
		}
	}
	return Claim{}, 0, false
}
