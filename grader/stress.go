package grader

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/stress"
	"example.com/synclab/grader/internal/suite"
)

const stressing = "running the stress tests"

// stressBatch is the jobs that the stress engine is to run. One may be dropped from another goroutine.
type stressBatch struct {
	mu      sync.Mutex
	jobs    []*job
	restart context.CancelFunc // ends the attempt that is under way
}

// run starts afresh whenever a job is dropped, since the jobs share one program.
func (b *stressBatch) run(ctx context.Context, opts Options, progress *progress) (notes []string) {
	for {
		attempt, cancel := context.WithCancel(ctx)
		b.mu.Lock()
		jobs := slices.Clone(b.jobs)
		b.restart = cancel
		b.mu.Unlock()
		notes = runStress(attempt, jobs, opts, progress)
		dropped := attempt.Err() != nil && ctx.Err() == nil
		cancel()
		if !dropped {
			return notes
		}
		discardStress(jobs)
	}
}

// drop gives up a job that will get no score, and on which stress might wait for minutes.
func (b *stressBatch) drop(j *job) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.jobs = slices.DeleteFunc(slices.Clone(b.jobs), func(other *job) bool { return other == j })
	if b.restart != nil {
		b.restart()
	}
}

// runStress runs all the jobs at once, since they share one build, and returns notes for the report.
func runStress(ctx context.Context, all []*job, opts Options, progress *progress) (notes []string) {
	var jobs []*job
	var targets []suite.Target
	for _, j := range all {
		if t := j.stressTarget(); len(t.Scenarios) > 0 {
			jobs, targets = append(jobs, j), append(targets, t)
		} else {
			progress.step()
		}
	}
	if len(jobs) == 0 {
		return nil
	}
	var results stress.Results
	var err error
	if stop := guard(stressing, func() *Stop {
		results, err = stress.Run(ctx, targets, stress.Options{Seed: opts.Seed, Done: progress.step})
		return nil
	}); stop != nil {
		// Only the exercise that brought the panic about should lose its grade.
		if len(jobs) == 1 {
			jobs[0].stress.stop = stop
			return nil
		}
		for _, j := range jobs {
			notes = append(notes, runStress(ctx, []*job{j}, opts, progress)...)
		}
		return slices.Compact(notes)
	}
	if errors.Is(err, stress.ErrNoToolchain) && opts.Engine == Both {
		return []string{"No go command was found, so the stress engine did not run. The grade rests on the explore engine alone."}
	}
	for i, j := range jobs {
		if err != nil {
			j.stress = j.stressRun(stress.Result{Err: err})
		} else {
			j.stress = j.stressRun(results.Exercises[i])
		}
	}
	if results.NoRace != "" && slices.ContainsFunc(jobs, func(j *job) bool { return j.stress.ran }) {
		notes = append(notes, results.NoRace)
	}
	return notes
}

// stressTarget leaves out the scenarios that only explore can judge.
func (j *job) stressTarget() suite.Target {
	t := j.target
	t.Scenarios = slices.DeleteFunc(slices.Clone(t.Scenarios), func(s suite.Scenario) bool {
		return !slices.ContainsFunc(j.exercise.Rubric.Criteria, func(c rubric.Criterion) bool { return !c.ExploreOnly && c.Uses(s.Name) })
	})
	return t
}

func (j *job) stressRun(r stress.Result) engineRun {
	switch {
	case r.Err != nil:
		return engineRun{stop: fault(stressing, r.Err), err: r.Err}
	case r.Build != nil:
		stop := &Stop{Status: result.BuildError, Message: doesNotCompile}
		for _, p := range r.Build.Problems {
			if slices.Contains(j.target.Secret, p.At.File) {
				p = stress.Problem{Message: hiddenTestMismatch}
			}
			stop.Problems = append(stop.Problems, result.Problem(p))
		}
		return engineRun{stop: stop}
	}
	return engineRun{ran: true, outcomes: r.Outcomes}
}

// discardStress forgets however far stress had got, so that the result doesn't depend on which engine was quicker.
func discardStress(jobs []*job) (notes []string) {
	for _, j := range jobs {
		j.stress = engineRun{}
	}
	return []string{"The stress tests will run once the search finds no failure."}
}

// excuseStress lets the search's result stand where stress failed through no fault of the work, and says why.
func excuseStress(jobs []*job) (notes []string) {
	for _, j := range jobs {
		if j.stress.err != nil && j.explore.ran {
			notes = append(notes, "The stress tests could not run, so this result rests on the search alone. The reason: "+brief(j.stress.err))
			j.stress = engineRun{}
		}
	}
	return slices.Compact(notes)
}

// brief puts the start of an error on one line. A broken compiler repeats its complaint for every package.
func brief(err error) string {
	const kept = 2 // "go build failed:", and the first complaint
	lines := slices.DeleteFunc(strings.Split(err.Error(), "\n"), func(line string) bool { return strings.HasPrefix(line, "#") })
	return strings.Join(lines[:min(len(lines), kept)], " ")
}

// unfinishedNotes names the exercises in which stress left runs unfinished, and explore had no say.
func unfinishedNotes(jobs []*job) (notes []string) {
	for _, j := range jobs {
		if j.explore.ran && score.Unmodelled(j.explore.outcomes) == "" {
			continue
		}
		if i := slices.IndexFunc(j.stress.outcomes, func(o finding.Outcome) bool { return o.Limit != "" }); i >= 0 {
			notes = append(notes, fmt.Sprintf("In %s some stress runs were left unfinished: %s. That costs no points, but it may hide a call that never returns.",
				j.exercise.Name, j.stress.outcomes[i].Limit))
		}
	}
	return notes
}
