package verify

import (
	"context"
	"slices"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/sample"
	"example.com/synclab/grader/internal/score/result"
)

// checkLuck warns of each sample that would earn more without stress. A grade prefers
// a failure of explore's, so only a sample that shows one of stress's is graded again.
func (r *Report) checkLuck(ctx context.Context, e *course.Exercise, samples []sample.Sample, grades []result.Exercise, opts grader.Options) error {
	if opts.Engine != grader.Both {
		return nil
	}
	opts.Engine = grader.Explore
	for i, s := range samples {
		if !slices.ContainsFunc(grades[i].Criteria, failsUnderStress) {
			continue
		}
		alone, err := grader.GradeOne(ctx, e, s.Submission(), opts)
		if err != nil {
			return err
		}
		if alone.Score != grades[i].Score {
			r.warn("sample %s earns %d, but %d without stress, so its score rests on luck; add a small case that shows the fault",
				s.Name, grades[i].Score, alone.Score)
		}
	}
	return nil
}

func failsUnderStress(c result.Criterion) bool {
	return c.Failure != nil && c.Failure.Engine == "stress"
}
