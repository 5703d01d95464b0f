package reduce

import (
	"math/bits"
	"time"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
)

// Narrow is the widest range of which a search tries every number. It takes in a percentage.
const Narrow = 128

// listed is the least Move.Choice that is no index into a list of options, but a seed.
const listed = 1 << 16

// FairChoice is a select, or a sim.FairChoose. The zero value is none.
type FairChoice struct {
	Site    uint32
	Taken   uint8
	Offered uint64 // a bit for each option
}

// Choose implements machine.Scheduler.
func (s *Stepper) Choose(c machine.Choice) uint64 {
	st := &s.step
	st.result.Chose = true
	switch {
	case c.Kind == machine.Quit:
		return code.Bool(st.move.Quit).N
	case c.Kind == machine.Fair:
		return s.chooseFairly(c)
	case c.Kind == machine.Any:
		return s.option(int(c.N))
	case c.Kind == machine.Number && !s.Facts.Drawn[c.Source], c.Kind == machine.Elapse && (!s.SlowClock || s.untimed() || st.chose):
		return s.seeded(c)
	case c.Kind == machine.Number && c.N > 0 && c.N <= Narrow:
		return s.option(int(c.N))
	}
	samples := s.samples(c)
	st.result.Partial = "a random number has too many values to try them all"
	if pick := s.option(len(samples)); st.move.Choice < listed {
		return samples[pick]
	}
	return s.seeded(c)
}

// option makes the step's one choice.
func (s *Stepper) option(options int) uint64 {
	st := &s.step
	if st.chose && options > 1 {
		st.result.Partial = "one indivisible operation made two choices"
		return 0
	}
	st.chose = true
	st.result.Options = max(st.result.Options, options)
	return uint64(int(st.move.Choice) % options)
}

func (s *Stepper) chooseFairly(c machine.Choice) uint64 {
	rest := c.N
	for range s.option(bits.OnesCount64(c.N)) {
		rest &= rest - 1
	}
	taken := bits.TrailingZeros64(rest)
	s.step.result.Fair = FairChoice{c.Source, uint8(taken), c.N}
	return uint64(taken)
}

// samples lists the likeliest values of a wide range to matter: its ends, its middle, and the code's own constants.
func (s *Stepper) samples(c machine.Choice) []uint64 {
	const most, mostSeconds = 20, 100
	last, program := c.N-1, s.Machine.Program
	samples := []uint64{0, last, last / 2}
	add := func(n int64) {
		if n > 2 && uint64(n) < last && len(samples) < most {
			samples = append(samples, uint64(n))
		}
	}
	if c.Kind == machine.Number {
		samples = append(samples, min(1, last), last/2+min(1, last), last/4, last-last/4, min(2, last))
		for _, n := range program.Literals {
			add(n)
		}
		return samples
	}
	for _, d := range program.Durations {
		add(d + 1)
	}
	for _, n := range program.Literals {
		if n <= mostSeconds { // as when two readings of Unix are compared
			add(n * int64(time.Second))
		}
	}
	return samples
}

// seeded gives a value that follows from the move, and is 0 for the moves that an exhaustive search makes.
func (s *Stepper) seeded(c machine.Choice) uint64 {
	st := &s.step
	if st.move.Choice < listed {
		return 0
	}
	st.draws++
	value := code.Mix(uint64(st.move.Choice), st.draws)
	// One value in eight is a sample. Of the rest, a number is uniform, and no time passes.
	switch rest := value >> 3; {
	case value&7 == 0:
		samples := s.samples(c)
		return samples[rest%uint64(len(samples))]
	case c.Kind == machine.Elapse:
		return 0
	case c.N == 0:
		return code.Mix(value, 0)
	}
	return code.Mix(value, 0) % c.N
}
