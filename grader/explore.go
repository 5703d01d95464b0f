package grader

import (
	"context"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// runExplore takes the jobs one by one: the engine uses all cores itself, and memory stays that of one search.
// It calls misused as soon as a job's scenarios turn out to break a rule.
func runExplore(ctx context.Context, jobs []*job, progress *progress, misused func(*job)) {
	for _, j := range jobs {
		progress.explore(j.exercise.Name)
		j.explore.stop = guard(exploring, func() *Stop {
			compiled, err := explore.Compile(j.target, j.program)
			if j.program = nil; err == nil {
				j.explore.outcomes, err = compiled.Run(ctx)
			}
			if err != nil {
				return fault(exploring, err)
			}
			j.explore.ran = true
			return nil
		})
		if j.explore.misuse() != nil {
			misused(j)
		}
		progress.step()
	}
	progress.explore("")
}

// searchFailsAll reports whether there are jobs, and the search alone has judged each and found a failure in it.
func searchFailsAll(jobs []*job) bool {
	for _, j := range jobs {
		if !j.explore.ran {
			return false
		}
		e := score.Exercise(j.exercise.Name, j.exercise.Rubric, score.Runs{Explored: true, Explore: j.explore.outcomes})
		if e.Status != StatusGraded || e.Cause == "" {
			return false
		}
	}
	return len(jobs) > 0
}

const exploring = "searching the schedules"

// Compile readies the work on one exercise for replaying and stepping, and
// returns the files that a trace may quote too. Its error is a *Stop.
func Compile(e *course.Exercise, submission *source.Submission) (*explore.Suite, []suite.File, error) {
	j := prepare(e, e.Work(submission), false) // starting code that works is worth stepping through
	if j.stop != nil {
		return nil, nil, j.stop
	}
	compiled, err := explore.Compile(j.target, j.program)
	if err != nil {
		return nil, nil, fault(exploring, err)
	}
	return compiled, e.Shown(j.work.Files), nil
}
