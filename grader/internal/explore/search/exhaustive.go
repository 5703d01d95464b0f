package search

import (
	"context"
	"fmt"
	"slices"

	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/finding"
)

// Budget limits an exhaustive search, from its start.
type Budget struct {
	States int
	Work   int64 // in the machine's units
}

// Exhaustive is a breadth-first search of every state. It can be carried on
// with a larger budget.
type Exhaustive struct {
	problem   Problem
	knowledge *machine.Knowledge
	spent     int64      // the work of earlier passes
	races     []*Witness // which outlast a pass
	probed    bool
	decided   bool // it takes no further counter to grow
	pass
}

// pass is a search under one Knowledge. When that grows, a new pass starts.
type pass struct {
	m *machine.Machine
	graph
	store
	next        int32   // the first state not yet expanded
	settled     int32   // the first not yet examined for standstills
	releasable  []int32 // in cyclic standstills, with a client to release
	approximate bool
	suspects    suspects
	kept        []*Witness // found by running, and not in the graph
	spun        int
	loops       map[uint64]habitOfLoop // by place
	steps       []explored             // from the state being expanded
	accesses    []machine.Access
	statuses    []machine.Status
}

// explored is a step from the state being expanded, and its part of pass.accesses.
type explored struct {
	move       Move
	start, end int
}

// NewExhaustive prepares a search.
func NewExhaustive(problem Problem) *Exhaustive {
	s := &Exhaustive{problem: problem, knowledge: problem.knowledge(), decided: problem.Program}
	s.restart()
	return s
}

// NewAnchored prepares to repeat a search that had an Abstraction, once for
// each value of the leading counters. It has no end.
func NewAnchored(problem Problem, abstraction *machine.Knowledge) *Exhaustive {
	s := &Exhaustive{problem: problem, knowledge: abstraction.Clone(), decided: true}
	s.knowledge.Anchored = true
	s.restart()
	return s
}

func (s *Exhaustive) restart() {
	if s.m != nil {
		s.spent += s.m.Work
	}
	s.pass = pass{m: s.problem.Origin.Start(s.knowledge), store: store{spare: s.spare}, suspects: suspects{}, loops: map[uint64]habitOfLoop{}}
	s.m.Interns = true
	s.m.Slack = 48 // every state's heap is copied, so little garbage is worth keeping
	s.effectID(&effect{})
	s.reach(0, edge{})
}

// Work is how much has been spent.
func (s *Exhaustive) Work() int64 { return s.spent + s.m.Work }

// Run searches until it is done, which it reports, or the budget is spent.
func (s *Exhaustive) Run(ctx context.Context, budget Budget) (done bool) {
	for turn := 0; len(s.nodes) <= budget.States && s.Work() <= budget.Work && !s.full(); turn++ {
		switch {
		case ctx.Err() != nil:
			return false
		case s.m.Learned || turn%256 == 0 && s.learnGrowth(ctx):
			s.restart()
		case int(s.next) < len(s.nodes):
			s.expand(s.next)
			s.next++
		case len(s.releasable) > 0:
			s.releaseLater(s.releasable[0])
			s.releasable = s.releasable[1:]
		case s.settled < s.next:
			s.findStandstills()
		default:
			return true
		}
	}
	return false
}

// learnGrowth decides whether the search is endless because counters grow.
func (s *Exhaustive) learnGrowth(ctx context.Context) bool {
	// The more states there are, the fewer values it takes to blame a counter.
	// Up to 64 may be a buffer's count; clients that end give it the benefit of the doubt for longer.
	const few, many, lots = 24, 60, 110
	switch states := len(s.nodes); {
	case s.decided || s.problem.Origin.Program.Families == 0 || states < 500:
		return false
	case !s.probed && s.repeats():
		s.probed = true
		return probe(ctx, s.problem, s.knowledge).LearnGrowth(many) || s.m.Learned
	case states > 40_000 || states > 8000 && s.repeats():
		return s.m.LearnGrowth(few)
	case states > 4000:
		return s.m.LearnGrowth(lots)
	}
	return false
}

// repeats reports whether some client comes again without end.
func (s *Exhaustive) repeats() bool {
	return slices.ContainsFunc(s.views.values, func(view []machine.Status) bool {
		return slices.ContainsFunc(view, func(status machine.Status) bool { return status.Activity == machine.Resting })
	})
}

// Abstract prepares a second search, in which the counters that have grown so
// far are reduced to their order. It gives nil if there are none.
func (s *Exhaustive) Abstract() *Exhaustive {
	const values = 24
	abstract := &Exhaustive{problem: s.problem, knowledge: s.knowledge.Clone(), decided: true}
	s.m.Knowledge = abstract.knowledge
	grown := s.m.LearnGrowth(values)
	if s.m.Knowledge = s.knowledge; !grown {
		return nil
	}
	abstract.restart()
	return abstract
}

// reach adds the machine's state, if it is new, and gives its number.
func (s *Exhaustive) reach(from int32, via edge) int32 {
	state, added := s.index.add(s.m.Hash(machine.Learned))
	if added {
		s.statuses = s.m.Statuses(s.statuses[:0])
		via.to = state
		s.nodes = append(s.nodes, node{parent: from, via: via, view: s.viewID(s.statuses), first: -1})
		s.keep(s.m)
	}
	return state
}

func (s *Exhaustive) expand(state int32) {
	view, first := s.view(state), len(s.edges)
	s.steps, s.accesses = s.steps[:0], s.accesses[:0]
	obliged := false
	for id, status := range view {
		if status.Activity == machine.Ready || status.Activity == machine.Resting {
			obliged = obliged || status.Activity == machine.Ready
			s.try(state, s.snapshots[state], id, false)
		}
	}
	s.findRaces(state)
	waiting := settler(view)
	if !obliged {
		s.stuck(standstill{statuses: view}, true, suspect{state: state})
		if waiting >= 0 {
			s.try(state, s.snapshots[state], waiting, true)
		}
	}
	s.nodes[state].first, s.nodes[state].count = int32(first), int32(len(s.edges)-first)
	s.drop(state, obliged && waiting >= 0)
}

// try adds the edges of one goroutine's step, one for each way that it can choose.
func (s *Exhaustive) try(state int32, from *machine.Snapshot, id int, release bool) {
	first := len(s.edges)
	for choice, options := 0, 1; choice < options; choice++ {
		move := Move{Goroutine: int32(id), Choice: uint32(choice)}
		s.m.Restore(from)
		result := s.m.Step(move)
		options, s.approximate = result.Options, s.approximate || result.Approximate
		s.steps = append(s.steps, explored{move, len(s.accesses), len(s.accesses) + len(result.Accesses)})
		s.accesses = append(s.accesses, result.Accesses...)

		did := effect{returns: result.Returns, claims: claims(result), fair: result.Fair, release: release, counted: result.Counted}
		e := edge{to: nowhere, goroutine: uint16(id), choice: uint16(choice), effect: s.effectID(&did)}
		if result.Crash == nil {
			e.to = s.reach(state, e)
		}
		for _, claim := range did.claims {
			s.suspects.add(claim, suspect{state: state, last: &e})
		}
		if did.counted && len(did.returns) == 0 && did.claims == nil && choice == 0 && s.pump(state, e) {
			did.bounded = true
			e.effect = s.effectID(&did)
		}
		if !slices.ContainsFunc(s.edges[first:], func(other edge) bool { return other.to == e.to && other.effect == e.effect }) {
			s.edges = append(s.edges, e)
		}
	}
}

func claims(result *machine.Result) (all []Claim) {
	for _, failure := range result.Failures {
		all = append(all, Claim{failure.Property, finding.Assertion})
	}
	if result.Crash != nil && !result.Crash.Abandoned {
		all = append(all, crashClaim(result.Crash))
	}
	return all
}

// findRaces compares the next steps of each two goroutines.
func (s *Exhaustive) findRaces(state int32) {
	if len(s.accesses) < 2 {
		return
	}
	for i, first := range s.steps {
		for _, second := range s.steps[:i] {
			if first.move.Goroutine == second.move.Goroutine {
				continue
			}
			a, b, found := racing(s.accesses[first.start:first.end], s.accesses[second.start:second.end])
			if !found {
				continue
			}
			if s.m.Work += int64(first.end-first.start) * int64(second.end-second.start); !slices.ContainsFunc(s.races, func(w *Witness) bool { return !w.OnData || a.OnData() }) {
				s.races = append(s.raceWitnesses(state, [2]Move{second.move, first.move}, a.OnData()), s.races...)
			}
			// From now on the variable's accesses are steps, so that the search sees what the race can do.
			if x, y := s.knowledge.LearnRace(a), s.knowledge.LearnRace(b); x || y {
				s.m.Learned = true
			}
		}
	}
}

// releaseLater releases the client in Settle from a state that was expanded before it was known to be in a standstill.
func (s *Exhaustive) releaseLater(state int32) {
	from := s.snapshots[state]
	if from == nil {
		s.m.Restore(s.snapshots[0])
		for _, move := range s.moves(s.firstWay(state)) {
			s.m.Step(move)
		}
		from = s.m.Save(nil)
	}
	first := len(s.edges)
	s.edges = append(s.edges, s.out(state)...)
	s.try(state, from, settler(s.view(state)), true)
	s.nodes[state].first, s.nodes[state].count = int32(first), int32(len(s.edges)-first)
}

// Report judges what has been searched. The search can't be carried on after it.
func (s *Exhaustive) Report() Report {
	complete := int(s.next) == len(s.nodes) && len(s.releasable) == 0 && s.settled == s.next && !s.m.Learned
	s.findStandstills()
	s.findStarvation()
	report := Report{States: len(s.nodes), Witnesses: slices.Concat(s.races, s.witnesses(), s.kept, s.findOvertaking())}
	_, unsupported := s.suspects[Claim{"", finding.Unsupported}]
	switch {
	case !complete:
		report.Limit = fmt.Sprintf("the search stopped at its budget, after %d states", len(s.nodes))
	case unsupported:
		report.Limit = "a run reached something that is not modelled"
	case s.knowledge.Growing():
		report.Limit = "counters grow without end, so only their order was followed"
		if s.repeats() {
			report.Abstraction = s.knowledge
		}
	case s.approximate:
		report.Limit = "a choice among many values was only sampled"
	}
	return report
}
