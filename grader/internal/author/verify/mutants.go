package verify

import (
	"context"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/author/mutate"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
)

// Mutation is how the changed copies of a solution fared.
type Mutation struct {
	// Caught counts those that lost points, and Invalid those that didn't compile or broke a rule.
	Caught, Invalid int
	// Survivors kept full marks. Each is correct too, or shows a hole in the suite.
	Survivors []mutate.Mutant
	// Unjudged got no grade, by the grader's fault.
	Unjudged []mutate.Mutant
}

// Mutants grades the mutants of the solution of e. With both engines, the slower
// stress engine sees only those that explore lets through.
func Mutants(ctx context.Context, e *course.Exercise, opts grader.Options) (*Mutation, error) {
	solution, err := e.Solution()
	if err != nil {
		return nil, err
	}
	m := new(Mutation)
	if m.Survivors, err = mutate.All(solution); err != nil {
		return nil, err
	}
	engines := []grader.Engine{opts.Engine}
	if opts.Engine == grader.Both {
		engines = []grader.Engine{grader.Explore, grader.Both}
	}
	for _, opts.Engine = range engines {
		if err := m.sift(ctx, e, opts); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// sift grades the mutants that are not yet caught.
func (m *Mutation) sift(ctx context.Context, e *course.Exercise, opts grader.Options) error {
	mutants := append(m.Survivors, m.Unjudged...)
	m.Survivors, m.Unjudged = nil, nil
	submissions := make([]*source.Submission, len(mutants))
	for i, mutant := range mutants {
		submissions[i] = source.Of(e.Name, mutant.Files)
	}
	grades, _, err := gradeAll(ctx, e, submissions, opts, "mutating "+e.Name)
	if err != nil {
		return err
	}
	for i, grade := range grades {
		switch {
		case grade.Status == result.Error:
			m.Unjudged = append(m.Unjudged, mutants[i])
		case grade.Status != result.Graded:
			m.Invalid++
		case grade.Score < grade.MaxScore:
			m.Caught++
		default:
			m.Survivors = append(m.Survivors, mutants[i])
		}
	}
	return nil
}
