// Package budget holds every limit on the exploring engine's work, and the meter
// that enforces them. None counts seconds, so a slow computer gives the same
// answer. Reaching one can make a pass less sure, and never makes a failure.
//
// Work is in the machine's units, of which one core does about 100 million a second.
package budget

const million = 1_000_000

// The work for one exercise. Together these come to about fifteen CPU-seconds at worst.
const (
	// Boot initialises the packages. It is enough to fill the heap to its limit.
	Boot = 60 * million
	// FirstTry is what each case gets at first. It settles the cases of a textbook solution.
	FirstTry = 6 * million
	// AllFirstTries is shared instead, if an exercise has so many cases that it comes to less: over fifty. A case
	// that needs a second round waits for all the first tries, and then mostly has one core to itself.
	AllFirstTries = 300 * million
	// Shared is divided among the small cases that FirstTry doesn't settle, and as
	// much again among the large ones.
	Shared = 220 * million
	// LongRuns is divided among the large cases that have had a long run cut short, if that gives each more than
	// its share. It pays only for finishing a run, whose fault may be at the very end. It is enough for three of 130,000 rounds.
	LongRuns = 3 * Shared
	// LongWait is the most of that which a run may take with no call returning: thousands of times what a call takes.
	LongWait = 2 * million
	// Confirming is the least that a case may spend on running its suspicions. It may spend as much as on finding them.
	Confirming = 8 * million
	// Runaways is shared by the cases in which a stack or the heap keeps growing. Following one to the limit takes up to half.
	Runaways = 100 * million
	// Telling is the most that the run for one trace may take. It has been confirmed with less.
	Telling = 1000 * million
	// Printing is the most that a run made only for its prints may take. It is small, since every pass pays for it.
	Printing = 2 * million
)

// The work for a whole program, which has no share of a grade's time to keep to.
const (
	ProgramFirstTry = 40 * million
	Program         = 550 * million
	// AllTests is shared among a package's tests, though none gets more than Program, or less than LeastForTest.
	AllTests     = 4 * Program
	LeastForTest = 30 * million
)

// The most states in one search, unless a rubric or a flag says otherwise. They bound its memory to about 100 MB.
const (
	States        = 400_000
	ProgramStates = 500_000
	// WaitingCells bounds the contents of the states that are yet to be expanded, at 16 bytes a cell.
	WaitingCells = 4 << 20
)

// Crowd is the number of goroutines from which a program is sampled before it is searched, since a search will seldom end.
const Crowd = 128

// The steps sampled in one case, unless a rubric says otherwise. A run that has begun goes on to its end.
const (
	Steps        = 6000
	ProgramSteps = 400_000
)

// The parts of a case's work that its strategies may take, as divisors. What one leaves goes to the later ones.
const (
	// ReservePart is kept from the exact search, which comes first where the states seem to have an end.
	ReservePart = 2
	// ProgramReservePart is kept instead in a whole program, whose counters mostly end its loops, and so can't be forgotten.
	ProgramReservePart = 4
	// SamplingOnlyPart is kept instead, if there is nothing for an abstraction to forget or a hunt to merge.
	SamplingOnlyPart = 8
	// SamplingPart is large because a long run may need it. Sampling seldom takes a tenth of it.
	SamplingPart = 3
	// AbstractPart is small because an abstraction that works has few states.
	AbstractPart = 4
	// EarlyAbstractPart is what it gets in a whole program, before the exact search.
	EarlyAbstractPart = 16
	HuntPart          = 2
	// StridePart is the part of a hunt that may go on running loops to their ends.
	StridePart = 2
)

// Small pieces of work.
const (
	// Glance is the exact search that is made before anything is known of a case. Most cases need no more.
	Glance = 5 * million / 2
	// SecondGlance is a further look, such as the exact search of a case whose counters seem to grow without end. They may not.
	SecondGlance = 2 * million
	// Priming is the most for the random runs that show a reduced search what the goroutines do.
	Priming = 2 * million
	// Shortening is what a program may spend on making its traces shorter.
	Shortening = 30 * million
	// Probe is the random run that finds out which counters grow.
	Probe = million
	// Deepening is the most that goes on visiting states that seem to have no end. It takes a byte-wide ticket round its range.
	Deepening = 25 * million
	// SummingUp is what may be spent on finding cycles and routes in a graph, beyond a search's budget.
	SummingUp = 4 * million
	// Refinements is how often an abstraction is tried again with one more counter kept.
	Refinements = 8
)

// The turns of loops and calls in one step.
const (
	// ProofTurns is large, since a long computation would otherwise be interleaved with everything else.
	ProofTurns = 1 << 22
	// HeuristicTurns is small, so that a long loop is seen as a lap, and can be skipped or proved endless.
	HeuristicTurns = 1 << 11
)

// The limits of the machine. Outgrowing the stack, or in an exercise the heap, is a crash, as it is in Go at larger sizes.
const (
	Memory            = 1 << 20 // live values: 16 MB
	Depth             = 100_000 // calls
	Goroutines        = 256
	ProgramMemory     = 1 << 22
	ProgramDepth      = 200_000
	ProgramGoroutines = 8192
)

// shares lists the numbers of cases that Shared may be divided by. An index is one digit of a replay token.
var shares = [16]int64{0, 1, 2, 3, 4, 6, 8, 11, 15, 20, 27, 36, 50, 80, 160, 1000}

// ShareFor gives the share, from 1 to 15, that each of so many cases can have of some work. It is 15 if even that is too much.
func ShareFor(cases int, work int64) (share int) {
	for share = 1; share < len(shares)-1 && OfShare(share)*int64(cases) > work; {
		share++
	}
	return share
}

// OfShare is the work that a share comes to.
func OfShare(share int) int64 { return Shared / shares[share] }
