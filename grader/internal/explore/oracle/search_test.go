package oracle

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// The budgets of a search of generated code. One that runs out is incomplete, and is held to less.
const (
	// searchStates is enough for nearly all code that has finitely many states.
	searchStates = 10_000
	// searchWork is some fifty times what a usual search of a program takes.
	searchWork = 12_000_000
	// sampledSteps keeps short the sampling that follows an incomplete search of a submission.
	sampledSteps = 200
)

// claim is what can be compared of a finding.
type claim struct {
	kind     finding.Kind
	property string
}

// answer is what can be compared of a search.
type answer struct {
	complete bool
	// mayRace says that it has visited every state, but could not rule out a race that no state shows.
	mayRace bool
	claims  []claim
}

func answerOf(outcome finding.Outcome) answer {
	mayRace := strings.HasSuffix(outcome.Limit, "which would be a race")
	a := answer{complete: outcome.Complete || mayRace, mayRace: mayRace}
	for _, f := range outcome.Findings {
		a.claims = append(a.claims, claim{f.Kind, f.Property})
	}
	return a
}

// kinds lists the kinds of finding, sorted and each once.
func (a answer) kinds() (kinds []finding.Kind) {
	for _, c := range a.claims {
		kinds = append(kinds, c.kind)
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

// misses lists the claims of other that a denies. An incomplete search denies nothing.
func (a answer) misses(other answer) (missed []claim) {
	for _, c := range other.claims {
		if a.complete && !slices.Contains(a.claims, c) && (c.kind != finding.Race || !a.mayRace) {
			missed = append(missed, c)
		}
	}
	return missed
}

func mainPackage(program string) suite.Package {
	return suite.Package{Path: "main", Files: []suite.File{{Name: "main.go", Text: program}}}
}

func (s setting) options() explore.Options {
	return explore.Options{States: searchStates, Work: searchWork, Switches: s.switches}
}

func searchProgram(ctx context.Context, program string, s setting) (answer, error) {
	outcome, err := explore.Main(ctx, mainPackage(program), grader.Kit, s.options())
	return answerOf(outcome), err
}

// searchSubmission searches a target that has one case.
func searchSubmission(ctx context.Context, target suite.Target, s setting) (answer, error) {
	target.Budget = suite.Budget{States: searchStates, Steps: sampledSteps}
	source, problems := load.Check(target)
	if len(problems) > 0 {
		return answer{}, explore.LoadError(problems)
	}
	compiled, err := s.switches.Compile(target, source)
	if err != nil {
		return answer{}, err
	}
	outcomes, err := compiled.Run(ctx)
	if err != nil {
		return answer{}, err
	}
	if len(outcomes) != 1 {
		return answer{}, fmt.Errorf("one case has %d outcomes", len(outcomes))
	}
	return answerOf(outcomes[0]), nil
}
