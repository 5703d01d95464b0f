package verify

import (
	"context"
	"slices"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/sample"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
)

// hiddenOnly names the samples that lose points, but not in the visible suite.
//
// A grade mostly tells, since it prefers a visible failure to a hidden one. But
// it puts explore before stress, and a small case before a large one, so a hidden
// failure may stand in front of a visible one. Only a sample all of whose failures
// are hidden is therefore graded again.
func hiddenOnly(ctx context.Context, e *course.Exercise, samples []sample.Sample, grades []result.Exercise, opts grader.Options) ([]string, error) {
	var suspects []string
	var submissions []*source.Submission
	for i, s := range samples {
		if grades[i].Status == result.Graded && grades[i].Score < grades[i].MaxScore && !slices.ContainsFunc(grades[i].Criteria, failsVisibly) {
			suspects = append(suspects, s.Name)
			submissions = append(submissions, s.Submission())
		}
	}
	if len(suspects) == 0 {
		return nil, nil
	}
	if opts.Engine == grader.Both {
		opts.Engine = grader.Explore // a student can't count on stress, and its build is most of a grade's time
	}
	visible := *e
	visible.Hidden, visible.HiddenTests = nil, nil
	again, _, err := gradeAll(ctx, &visible, submissions, opts, "trying the visible suite of "+e.Name)
	if err != nil {
		return nil, err
	}
	var names []string
	for i, name := range suspects {
		if !slices.ContainsFunc(again[i].Criteria, failsVisibly) {
			names = append(names, name)
		}
	}
	return names, nil
}

func failsVisibly(c result.Criterion) bool { return c.Failure != nil && !c.Failure.Hidden }
