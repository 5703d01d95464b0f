// Package desk is a student's working copy of a course: how each exercise
// stands, which hints have been given, and the way back to a stub.
package desk

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// Grader grades one exercise: by exploring alone, which is quick, or with both engines.
type Grader func(ctx context.Context, e *course.Exercise, work *source.Submission, both bool) (result.Exercise, error)

// Desk is the folder in which a student works. It is safe for concurrent use.
type Desk struct {
	// Root holds the exercises folder.
	Root string
	// Exercises are in the course's order.
	Exercises []*course.Exercise
	// Here is the exercise in whose folder the desk was opened, or nil.
	Here *course.Exercise

	work  *source.Submission
	grade Grader
	notes notebook
}

// NotFoundError says that a folder is no part of a working copy.
type NotFoundError struct{ Dir string }

func (e NotFoundError) Error() string {
	return fmt.Sprintf("there is no %s folder in %s; go to the folder of your course and try again", course.ExercisesDir, e.Dir)
}

// Open finds the working copy that dir is part of.
func Open(dir string, exercises []*course.Exercise, grade Grader) (*Desk, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	root, here := source.Locate(dir)
	work, err := source.Open(root)
	if err != nil {
		return nil, err
	}
	d := &Desk{Root: root, Exercises: exercises, work: work, grade: grade}
	d.notes.dir = filepath.Join(root, notesDir)
	if _, err := os.Stat(filepath.Join(root, course.ExercisesDir)); err != nil &&
		!slices.ContainsFunc(exercises, func(e *course.Exercise) bool { return work.Work(e.Name).Dir != "" }) {
		return nil, NotFoundError{dir}
	}
	if i := d.Index(here); i >= 0 {
		d.Here = exercises[i]
	}
	return d, nil
}

// Index gives the place of the named exercise in Exercises, or -1.
func (d *Desk) Index(name string) int {
	return slices.IndexFunc(d.Exercises, func(e *course.Exercise) bool { return e.Name == name })
}

// Standing is an exercise's grade in brief.
type Standing struct {
	Status   result.Status `json:"status"`
	Score    int           `json:"score"`
	MaxScore int           `json:"max_score"`
	Summary  string        `json:"summary"`
}

// Done reports whether the exercise has full marks.
func (s Standing) Done() bool { return s.Status == result.Graded && s.Score == s.MaxScore }

// StandingOf sums up a grade.
func StandingOf(e result.Exercise) Standing {
	return Standing{e.Status, e.Score, e.MaxScore, report.Summary(e)}
}

// Version changes whenever the student's work on e does. It goes by the files'
// contents, since network mounts report their times late or coarsely.
func (d *Desk) Version(e *course.Exercise) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", d.work.Work(e.Name))))
}

// stamp changes with anything that the grade of e depends on, this program included.
func (d *Desk) stamp(e *course.Exercise) string {
	data := fmt.Appendf(nil, "%s %v %q", d.Version(e), *e.Rubric, [][]suite.File{e.Stub, e.Visible, e.Hidden})
	if program, err := os.Executable(); err == nil {
		if info, err := os.Stat(program); err == nil {
			data = fmt.Append(data, info.Size())
		}
	}
	return fmt.Sprintf("%x", sha256.Sum256(data))
}

// Check grades e by exploring. It brings in stress only where exploring can't judge.
func (d *Desk) Check(ctx context.Context, e *course.Exercise) (result.Exercise, error) {
	graded, err := d.check(ctx, e, false)
	undecided := graded.Status == result.Graded && graded.Score < graded.MaxScore && len(report.Failures(graded)) == 0
	if err == nil && undecided {
		return d.Confirm(ctx, e)
	}
	return graded, err
}

// Confirm grades e with both engines.
func (d *Desk) Confirm(ctx context.Context, e *course.Exercise) (result.Exercise, error) {
	return d.check(ctx, e, true)
}

func (d *Desk) check(ctx context.Context, e *course.Exercise, both bool) (result.Exercise, error) {
	stamp := d.stamp(e)
	graded, err := d.grade(ctx, e, d.work, both)
	// A save during the grading leaves it unknown which text was graded.
	if err == nil && graded.Status != result.Error && stamp == d.stamp(e) {
		// If this can't be kept, the exercise is merely graded again next time.
		_ = d.notes.update(e.Name, func(n *note) { n.Stamp, n.Standing = stamp, StandingOf(graded) })
	}
	return graded, err
}

// Standing says how e stands, and grades it only if it has changed since it was last graded.
func (d *Desk) Standing(ctx context.Context, e *course.Exercise) (Standing, error) {
	if n := d.notes.read(e.Name); n.Stamp == d.stamp(e) {
		return n.Standing, nil
	}
	graded, err := d.Check(ctx, e)
	return StandingOf(graded), err
}

// Next gives the first exercise that is not done, or nil. One that the student
// has no folder for is passed over.
func (d *Desk) Next(ctx context.Context) (*course.Exercise, error) {
	for _, e := range d.Exercises {
		if d.work.Work(e.Name).Dir == "" {
			continue
		}
		if s, err := d.Standing(ctx, e); err != nil {
			return nil, err
		} else if !s.Done() {
			return e, nil
		}
	}
	return nil, nil
}

// Path gives the path of a file in the folder of e, from the working directory if it can.
func (d *Desk) Path(e *course.Exercise, name string) string {
	return shorten(filepath.Join(d.Root, filepath.FromSlash(d.dir(e)), name))
}

// dir gives the folder of e as the student spelt it, which need not exist.
func (d *Desk) dir(e *course.Exercise) string {
	if dir := d.work.Work(e.Name).Dir; dir != "" {
		return dir
	}
	return e.Dir()
}

func shorten(path string) string {
	if here, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(here, path); err == nil {
			return relative
		}
	}
	return path
}
