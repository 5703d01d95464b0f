package explore

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/explore/trace"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
)

// Move is one step of a schedule.
type Move = schedule.Move

// Option is a move that can be made, and what it would do.
type Option struct {
	Move Move
	// Goroutine indexes the trace's lanes.
	Goroutine int
	At        finding.Position
	Text      string
}

// Session is a run of one case in which a person chooses the moves.
type Session struct {
	// Case is what is being run.
	Case Case

	problem schedule.Problem
	source  *load.Program
	rules   reduce.Rules
	// opening is how many of the moves only set the case up, and can't be undone.
	opening int
	moves   []Move
	// Both are nil after an Undo, until they are needed again.
	walk     *schedule.Walk
	narrator *trace.Narrator
}

// Start begins a session on one of the Cases, with its clients ready to move.
func (s *Suite) Start(c Case) (*Session, error) {
	for _, t := range s.runnable() {
		if t.Case == c {
			return s.open(t, search.Learn(t.search.Problem, budget.New(context.Background(), budget.FirstTry)), nil), nil
		}
	}
	return nil, fmt.Errorf("there is no case %q in the scenario %s", c.Name, c.Scenario)
}

// Resume begins a session on a counterexample's case, and gives the moves that follow it, once round any loop.
func (s *Suite) Resume(ctx context.Context, token string) (*Session, []Move, error) {
	t, w, err := s.recall(ctx, token)
	if err != nil {
		return nil, nil, err
	}
	moves := slices.Concat(w.Path, w.Loop)
	session := s.open(t, w.Rules, moves)
	return session, moves[session.opening:], nil
}

// open starts a session, and lets main set the case up as far as it has no choice.
func (s *Suite) open(t *trial, rules reduce.Rules, example []Move) *Session {
	const longest = 64
	session := &Session{Case: t.Case, problem: t.search.Problem, source: s.source, rules: rules}
	for session.catchUp(); len(session.moves) < longest && (example == nil || len(session.moves) < len(example)-1); session.opening++ {
		options := session.walk.Options()
		if len(options) != 1 || options[0].Goroutine != 0 || example != nil && example[session.opening] != options[0] {
			break
		}
		session.Take(options[0])
	}
	return session
}

// unhurried is the meter of a run that a person waits for, and can interrupt.
func unhurried() *budget.Meter { return budget.New(context.Background(), math.MaxInt64) }

func (s *Session) catchUp() {
	if s.walk != nil {
		return
	}
	s.walk = s.problem.Walk(s.rules, unhurried(), s.moves)
	s.narrator = trace.New(s.problem, s.problem.Exact(s.rules, unhurried()), s.source)
	for _, move := range s.moves {
		s.narrator.Step(move)
	}
}

// Options lists what each goroutine that can move would do next.
func (s *Session) Options() (options []Option) {
	s.catchUp()
	for _, move := range s.walk.Options() {
		o := Option{Move: move}
		o.Goroutine, o.At, o.Text = s.narrator.Preview(move)
		options = append(options, o)
	}
	return options
}

// Take makes a move: one of the Options, or the next of a counterexample.
func (s *Session) Take(move Move) {
	s.moves = append(s.moves, move)
	if s.walk != nil {
		s.walk.Take(move)
		s.narrator.Step(move)
	}
}

// Undo takes back the last move, and reports whether there was one.
func (s *Session) Undo() bool {
	if len(s.moves) == s.opening {
		return false
	}
	s.moves, s.walk, s.narrator = s.moves[:len(s.moves)-1], nil, nil
	return true
}

// Trace is the run so far, and who is blocked.
func (s *Session) Trace() finding.Trace {
	s.catchUp()
	return s.narrator.Trace()
}

// Findings lists what the run has broken so far.
func (s *Session) Findings() (findings []finding.Finding) {
	s.catchUp()
	for _, w := range s.walk.Witnesses() {
		findings = append(findings, trace.Tell(s.problem, s.source, w, unhurried()))
	}
	return findings
}
