// Package class grades a whole class into a folder:
//
//	grades.csv, canvas.csv, moodle.csv, index.html
//	reports/     a page and a text for each submission
//	results/     each graded exercise, named by a hash of all that decides its grade
//	class.json   the gradebook and what it was made from, for Merge
//
// Every file is written whole or not at all, so a run that is killed goes on
// where it was, and one that is repeated grades only what changed.
package class

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/score/result"
)

// GradeFunc grades some exercises of one submission. An error is the grader's own fault.
type GradeFunc func(ctx context.Context, entry intake.Entry, exercises []string) (result.Report, error)

// Config describes one run.
type Config struct {
	Exercises []*course.Exercise
	Entries   []intake.Entry
	// Roster is nil if each submission's name stands for its student.
	Roster *roster.Roster
	Out    string
	Shard  Shard
	// Assignment and Notes go into the gradebook.
	Assignment string
	Notes      []string
	// Program identifies the grader's code, and Toolchain the compiler that it
	// runs. Shards must share the first; a result is reused only under both.
	Program, Toolchain string
	Grade              GradeFunc
	// Jobs is how many submissions are graded at once; zero means one per core.
	Jobs int
	// Progress, if not nil, is told of each submission as it starts and ends.
	Progress func(done, total int, doing string)
}

// Summary is what a run did.
type Summary struct {
	Book gradebook.Book
	// Graded counts the submissions that needed grading, and Reused the others.
	Graded, Reused int
}

// Run grades the class, or its shard. A submission that can't be graded gets
// a row that says so; an error means that the folder couldn't be written, or
// that ctx ended.
func Run(ctx context.Context, c Config) (Summary, error) {
	tasks := plan(c.Entries, c.Roster)
	m := manifest{Version: manifestVersion, Shard: c.Shard.orWhole(), Program: c.Program, Class: classDigest(tasks, c.Assignment)}
	m.Book = gradebook.Book{Assignment: c.Assignment, Notes: slices.Clone(c.Notes)}
	r := run{Config: c, digests: make([]string, len(c.Exercises))}
	for i, e := range c.Exercises {
		r.digests[i] = exerciseDigest(e)
		m.Book.Exercises = append(m.Book.Exercises, gradebook.Exercise{Name: e.Name, MaxScore: e.Rubric.MaxScore()})
	}
	m.Course = digest(r.digests...)
	tasks = m.Shard.of(tasks)

	out, err := begin(c.Out)
	if err != nil {
		return Summary{}, err
	}
	if err := r.gradeAll(ctx, tasks); err != nil {
		return Summary{}, err
	}
	var sum Summary
	for _, s := range tasks {
		if s.Standing == gradebook.NoWork {
			s.Marks = slices.Repeat([]gradebook.Mark{{Status: result.Missing}}, len(c.Exercises))
		}
		m.Book.Rows = append(m.Book.Rows, s.Row)
		m.Book.Notes = append(m.Book.Notes, s.notes...)
		m.Results = append(m.Results, s.keys...)
		if s.fresh {
			sum.Graded++
		} else if s.keys != nil {
			sum.Reused++
		}
	}
	m.tidy()
	sum.Book = m.Book
	return sum, out.finish(m)
}

type run struct {
	Config
	digests []string // of each exercise
}

// gradeAll keeps only the marks of a submission once it is graded, so memory
// stays flat however large the class.
func (r run) gradeAll(ctx context.Context, tasks []*task) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(s *task) bool { return s.entry.Paths == nil })
	var mu sync.Mutex
	done := 0
	progress := func(step int, doing string) {
		mu.Lock()
		defer mu.Unlock()
		if done += step; r.Progress != nil {
			r.Progress(done, len(tasks), doing)
		}
	}
	var running sync.WaitGroup
	slots := make(chan struct{}, max(cmp.Or(r.Jobs, runtime.GOMAXPROCS(0)), 1))
	for _, s := range tasks {
		if slots <- struct{}{}; ctx.Err() != nil {
			break
		}
		running.Go(func() {
			defer func() { <-slots }()
			progress(0, s.Label)
			if err := r.grade(ctx, s); err != nil {
				stop(err)
			}
			progress(1, s.Label)
		})
	}
	running.Wait()
	return context.Cause(ctx)
}
