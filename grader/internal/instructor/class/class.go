// Package class grades a whole class into a folder:
//
//	grades.csv, index.html, and the platforms' files
//	reports/     a page and a text for each submission
//	work/        each student's work on each exercise, named by a hash of it
//	results/     each graded exercise, named by a hash of all that decides its grade
//	class.json   the gradebook and what it was made from, for Merge and later runs
//
// Every file is written whole or not at all, so a run that is killed goes on
// where it was, and one that is repeated grades only what changed.
package class

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/instructor/adjust"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/score/result"
)

// GradeFunc grades some exercises of one submission. works has for each the path
// of a file that LoadWork reads. An error is the grader's own fault.
type GradeFunc func(ctx context.Context, exercises, works []string) (result.Report, error)

// Config describes one run.
type Config struct {
	Exercises []*course.Exercise
	Entries   []intake.Entry
	// Folder is the absolute path that the entries were listed from.
	Folder string
	// Roster is nil if each submission's name stands for its student.
	Roster *roster.Roster
	// Due is zero if there is no deadline.
	Due         time.Time
	Adjustments adjust.File
	Out         string
	Shard       Shard
	// Forget drops the submissions of earlier runs that are not among the entries.
	Forget bool
	// Assignment, Scale and Notes go into the gradebook.
	Assignment string
	Scale      float64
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

// Summary is what a run or a merge did.
type Summary struct {
	Book gradebook.Book
	// Changes are those of this run alone.
	Changes []gradebook.Change
	// Graded counts the submissions that needed grading, and Reused the others.
	Graded, Reused int
}

// InputError is a mistake in what a run was given, and no fault of the grader.
type InputError struct{ error }

func (e InputError) Unwrap() error { return e.error }

// Run grades the class, or its shard. A submission that can't be graded gets
// a row that says so. An error is an InputError, or means that the folder
// couldn't be written, or that ctx ended.
func Run(ctx context.Context, c Config) (Summary, error) {
	r, m, err := newRun(c)
	if err != nil {
		return Summary{}, err
	}
	out, err := openFolder(c.Out, m, c.Forget)
	if err != nil {
		return Summary{}, err
	}
	tasks, notes := plan(c.Entries, c.Roster, out.credited())
	tasks = out.carry(tasks, m, r.folder)
	nameReports(tasks)
	adjustNotes, err := r.adjust(tasks)
	if err != nil {
		return Summary{}, InputError{err}
	}
	m.Book.Adjusted = slices.ContainsFunc(tasks, func(s *task) bool { return s.Adjustment.Points != 0 })
	if err := findTargets(&m.Book, tasks, c.Roster); err != nil {
		return Summary{}, InputError{err}
	}
	m.Class = classDigest(tasks, m.Book)
	m.Book.Notes = slices.Concat(m.Book.Notes, notes, adjustNotes)
	tasks = m.Shard.of(tasks)

	if err := out.begin(); err != nil {
		return Summary{}, err
	}
	if err := r.storeStubs(&m); err != nil {
		return Summary{}, err
	}
	if err := r.gradeAll(ctx, tasks); err != nil {
		return Summary{}, err
	}
	m.add(tasks)
	sum, err := out.finish(m)
	sum.Graded, sum.Reused = countSubmissions(tasks)
	return sum, err
}

type run struct {
	Config
	folder  string   // a hash of Config.Folder
	batch   string   // as in gradebook.Origin
	digests []string // of each exercise
	// turns has a lock for each submission, so that a team's is graded once.
	turns *sync.Map
}

func newRun(c Config) (run, manifest, error) {
	r := run{Config: c, folder: digest(c.Folder), turns: new(sync.Map)}
	if len(c.Entries) > 1 {
		for _, e := range c.Entries {
			r.batch = digest(r.batch, e.Label)
		}
	}
	m := manifest{Version: manifestVersion, Shard: c.Shard.orWhole(), Program: c.Program, Flags: c.flags()}
	m.Book = gradebook.Book{Assignment: c.Assignment, Scale: c.Scale, Notes: c.Notes, Partial: m.Shard.Count > 1}
	for _, e := range c.Exercises {
		hash := exerciseDigest(e)
		r.digests = append(r.digests, hash)
		m.Book.Exercises = append(m.Book.Exercises, gradebook.Exercise{Name: e.Name, MaxScore: e.Rubric.MaxScore(), Digest: hash})
	}
	m.Course = digest(r.digests...)
	return r, m, m.recordSolutions(c.Exercises)
}

// flags names those in use that a later run would be sorry to forget.
func (c Config) flags() []string {
	var names []string
	for name, given := range map[string]bool{
		"--roster": c.Roster != nil, "--due": !c.Due.IsZero(), "--adjust": c.Adjustments.Path != "",
		"--scale": c.Scale != 0, "--assignment": c.Assignment != "",
	} {
		if given {
			names = append(names, name)
		}
	}
	return sortedSet(names)
}

// gradeAll keeps only the marks of a submission once it is graded, so memory
// stays flat however large the class.
func (r run) gradeAll(ctx context.Context, tasks []*task) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(s *task) bool { return s.entry.HandIn == nil && s.earlier == nil })
	var mu sync.Mutex
	done := 0
	progress := func(step int, doing string) {
		mu.Lock()
		defer mu.Unlock()
		done += step
		if r.Progress != nil {
			r.Progress(done, len(tasks), doing)
		}
	}
	var running sync.WaitGroup
	slots := make(chan struct{}, max(cmp.Or(r.Jobs, runtime.GOMAXPROCS(0)), 1))
	for _, s := range tasks {
		slots <- struct{}{}
		if ctx.Err() != nil {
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

// countSubmissions counts a team's submission once.
func countSubmissions(tasks []*task) (graded, reused int) {
	fresh := map[string]bool{}
	for _, s := range tasks {
		if s.fresh || s.keys != nil {
			fresh[s.Submission] = fresh[s.Submission] || s.fresh
		}
	}
	for _, isFresh := range fresh {
		if isFresh {
			graded++
		}
	}
	return graded, len(fresh) - graded
}

// classDigest is the same for all shards of one run, on whichever machines.
func classDigest(tasks []*task, book gradebook.Book) string {
	parts := []string{book.Assignment, fmt.Sprint(book.Scale, book.Targets)}
	for _, s := range tasks {
		parts = append(parts, fmt.Sprintf("%#v %d", s.Row, s.due.Unix()))
	}
	return digest(parts...)
}
