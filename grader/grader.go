// Package grader grades submissions:
//
//	submission ─ read ─ rules ─┬─ stress ──┬─ findings ─ rubric ─ result
//	       course ─ scenarios ─┴─ explore ─┘
//
// A program reads exercises from a [Course], opens a [Submission], and calls
// [Grade]. Scenarios and submissions import the packages beneath this one,
// never this one. docs/architecture.md maps them all.
package grader

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/score/result"
)

// Engine selects what judges a submission.
type Engine string

// The choices of engine.
const (
	Both    Engine = ""
	Stress  Engine = "stress"
	Explore Engine = "explore"
)

// Options adjusts a grade. The zero value is the grade of record.
type Options struct {
	Engine Engine
	// Seed varies the stress engine's schedules. Explore always takes the same ones.
	Seed uint64
	// Practice marks a grade that is only feedback for the student. If the stress
	// tests can't be built or run, it rests on the search, and a note says why. In
	// the grade of record the exercise gets StatusError instead.
	Practice bool
	// FailFast gives up the stress tests, and their slow first build, once the
	// search has found a failure in each exercise. It needs both engines.
	FailFast bool
	// Progress, if not nil, is told what is being waited for as the work gets
	// on. Calls come one at a time.
	Progress func(done, total int, doing string)
}

// Grade grades the exercises, in the order given. Whatever goes wrong with one
// of them is in its status; the error is that of ctx. It is safe to call from
// several goroutines, and leaves no process or file behind.
func Grade(ctx context.Context, exercises []*Exercise, submission *Submission, opts Options) (Report, error) {
	jobs := make([]*job, len(exercises))
	var ready []*job
	for i, e := range exercises {
		jobs[i] = prepare(e, e.Work(submission), startsFromCode(e, submission))
		if jobs[i].stop == nil {
			ready = append(ready, jobs[i])
		}
	}

	// Stress spends most of its time in the compiler, so explore runs meanwhile.
	var notes []string
	var engines sync.WaitGroup
	progress := newProgress(opts, len(ready))
	stressCtx, stopStress := context.WithCancel(ctx)
	defer stopStress()
	batch := &stressBatch{jobs: ready}
	if opts.Engine != Explore {
		engines.Go(func() { notes = batch.run(stressCtx, opts, progress) })
	}
	if opts.Engine != Stress {
		runExplore(ctx, ready, progress, batch.drop)
	}
	settled := opts.FailFast && opts.Engine == Both && searchFailsAll(ready)
	if settled {
		stopStress()
	}
	engines.Wait()
	if err := ctx.Err(); err != nil {
		return Report{}, err
	}
	if settled {
		notes = discardStress(ready)
	} else if opts.Practice {
		notes = append(notes, excuseStress(ready)...)
	}

	report := Report{Version: result.Version, Notes: slices.Concat(notes, unfinishedNotes(ready), hiddenNotes(ready))}
	for _, j := range jobs {
		e := j.result()
		report.Exercises = append(report.Exercises, e)
		report.Score += e.Score
		report.MaxScore += e.MaxScore
	}
	return report, nil
}

// GradeOne grades a single exercise, and drops the report's notes.
func GradeOne(ctx context.Context, e *Exercise, submission *Submission, opts Options) (ExerciseResult, error) {
	report, err := Grade(ctx, []*Exercise{e}, submission, opts)
	if err != nil {
		return ExerciseResult{}, err
	}
	return report.Exercises[0], nil
}

func hiddenNotes(jobs []*job) []string {
	for _, j := range jobs {
		if j.exercise.LacksHiddenTests() {
			return append([]string{"Only the visible tests were run. The final grade also uses hidden ones."}, apiNotes(jobs)...)
		}
	}
	if slices.ContainsFunc(jobs, func(j *job) bool { return j.exercise.LacksHidden() }) {
		return []string{"Only the visible scenarios were run. The final grade also uses larger, hidden ones."}
	}
	return nil
}

// apiNotes warns of changes that the visible tests let pass, but that hidden ones may not.
func apiNotes(jobs []*job) (notes []string) {
	for _, j := range jobs {
		if j.exercise.LacksHiddenTests() && len(j.apiChanges) > 0 {
			notes = append(notes, fmt.Sprintf("In %s the hidden tests may not compile, since the code departs from the stub: %s.",
				j.exercise.Name, strings.TrimPrefix(j.apiChanges[0].At.String()+": ", ": ")+j.apiChanges[0].Message))
		}
	}
	return notes
}

// result scores the job, once its engines have finished.
func (j *job) result() ExerciseResult {
	name, rubric := j.exercise.Name, j.exercise.Rubric
	var e ExerciseResult
	if stop := j.stopped(); stop != nil {
		e = score.Ungraded(name, rubric, stop.Status, stop.Message)
		e.Problems = stop.Problems
	} else {
		e = score.Exercise(name, rubric, score.Runs{
			Explored: j.explore.ran, Explore: j.explore.outcomes,
			Stressed: j.stress.ran, Stress: j.stress.outcomes,
		})
	}
	e.Dir, e.Files = j.work.Dir, j.exercise.Shown(j.work.Files)
	return e
}
