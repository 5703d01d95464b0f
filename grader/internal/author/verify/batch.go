package verify

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
)

// maxWorkers bounds the memory taken, since each grade may need half a gigabyte.
const maxWorkers = 8

// gradeAll grades several submissions of one exercise side by side. It also
// returns the grader's notes, each once.
func gradeAll(ctx context.Context, e *course.Exercise, submissions []*source.Submission, opts grader.Options, doing string) ([]result.Exercise, []string, error) {
	var (
		grades   = make([]result.Exercise, len(submissions))
		notes    []string
		done     int
		mu       sync.Mutex
		workers  sync.WaitGroup
		slots    = make(chan struct{}, min(runtime.GOMAXPROCS(0), maxWorkers))
		progress = opts.Progress
	)
	if opts.Progress = nil; progress == nil {
		progress = func(int, int, string) {}
	}
	progress(0, len(submissions), doing)
	for i, submission := range submissions {
		if slots <- struct{}{}; ctx.Err() != nil {
			break
		}
		workers.Go(func() {
			defer func() { <-slots }()
			report, err := grader.Grade(ctx, []*course.Exercise{e}, submission, opts)
			if err != nil {
				return // it is ctx's, which is returned below
			}
			mu.Lock()
			defer mu.Unlock()
			grades[i], notes, done = report.Exercises[0], append(notes, report.Notes...), done+1
			progress(done, len(submissions), doing)
		})
	}
	workers.Wait()
	slices.Sort(notes)
	return grades, slices.Compact(notes), ctx.Err()
}
