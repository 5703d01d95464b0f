// Package workspace is a student's working copy of a course: how each exercise
// stands, which hints have been given, and the way back to a stub.
package workspace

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
)

// Grader grades one exercise: by exploring alone, which is quick, or with both engines.
type Grader func(ctx context.Context, e *course.Exercise, work *source.Submission, both bool) (result.Exercise, error)

// Workspace is the folder in which a student works. It is safe for concurrent use.
type Workspace struct {
	// Root holds the exercises folder.
	Root string
	// Exercises are in the course's order.
	Exercises []*course.Exercise
	// Here is the exercise in whose folder the workspace was opened, or nil.
	Here *course.Exercise

	work  *source.Submission
	grade Grader
	notes store
}

// NotFoundError says that a folder is no part of a working copy.
type NotFoundError struct{ Dir string }

func (e NotFoundError) Error() string {
	return fmt.Sprintf("there is no %s folder in %s; go to the folder of your course and try again", course.ExercisesDir, e.Dir)
}

// Open finds the working copy that dir is part of.
func Open(dir string, exercises []*course.Exercise, grade Grader) (*Workspace, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	root, here := source.Locate(dir)
	work, err := source.Open(root)
	if err != nil {
		return nil, err
	}
	ws := &Workspace{Root: root, Exercises: exercises, work: work, grade: grade}
	ws.notes.dir = filepath.Join(root, notesDir)
	if _, err := os.Stat(filepath.Join(root, course.ExercisesDir)); err != nil &&
		!slices.ContainsFunc(exercises, func(e *course.Exercise) bool { return work.Work(e.Name).Dir != "" }) {
		return nil, NotFoundError{dir}
	}
	if i := ws.Index(here); i >= 0 {
		ws.Here = exercises[i]
	}
	return ws, nil
}

// Index gives the place of the named exercise in Exercises, or -1.
func (ws *Workspace) Index(name string) int {
	return slices.IndexFunc(ws.Exercises, func(e *course.Exercise) bool { return e.Name == name })
}

// Summary is an exercise's grade in brief.
type Summary struct {
	Status   result.Status `json:"status"`
	Score    int           `json:"score"`
	MaxScore int           `json:"max_score"`
	Text     string        `json:"summary"`
}

// Done reports whether the exercise has full marks.
func (s Summary) Done() bool { return s.Status == result.Graded && s.Score == s.MaxScore }

// Summarize sums up a grade.
func Summarize(e result.Exercise) Summary {
	return Summary{e.Status, e.Score, e.MaxScore, report.Summary(e)}
}

// Version changes whenever the student's work on e does. It goes by the files'
// contents, since network mounts report their times late or coarsely.
func (ws *Workspace) Version(e *course.Exercise) string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q", ws.work.Work(e.Name))))
}

// stamp changes with anything that the grade of e depends on, this program included.
func (ws *Workspace) stamp(e *course.Exercise) string {
	data := fmt.Appendf(nil, "%s %v %q", ws.Version(e), *e.Rubric, e.Sources())
	if program, err := os.Executable(); err == nil {
		if info, err := os.Stat(program); err == nil {
			data = fmt.Append(data, info.Size())
		}
	}
	return fmt.Sprintf("%x", sha256.Sum256(data))
}

// Check grades e by exploring. It brings in stress only where exploring can't judge.
func (ws *Workspace) Check(ctx context.Context, e *course.Exercise) (result.Exercise, error) {
	graded, err := ws.check(ctx, e, false)
	undecided := graded.Status == result.Graded && graded.Score < graded.MaxScore && len(report.Failures(graded)) == 0
	if err == nil && undecided {
		return ws.Confirm(ctx, e)
	}
	return graded, err
}

// Confirm grades e with both engines.
func (ws *Workspace) Confirm(ctx context.Context, e *course.Exercise) (result.Exercise, error) {
	return ws.check(ctx, e, true)
}

func (ws *Workspace) check(ctx context.Context, e *course.Exercise, both bool) (result.Exercise, error) {
	stamp := ws.stamp(e)
	graded, err := ws.grade(ctx, e, ws.work, both)
	// A save during the grading leaves it unknown which text was graded.
	if err == nil && graded.Status != result.Error && stamp == ws.stamp(e) {
		// If this can't be kept, the exercise is merely graded again next time.
		_ = ws.notes.update(e.Name, func(n *note) { n.Stamp, n.Summary = stamp, Summarize(graded) })
	}
	return graded, err
}

// Summary says how e stands, and grades it only if it has changed since it was last graded.
func (ws *Workspace) Summary(ctx context.Context, e *course.Exercise) (Summary, error) {
	if n := ws.notes.read(e.Name); n.Stamp == ws.stamp(e) {
		return n.Summary, nil
	}
	graded, err := ws.Check(ctx, e)
	return Summarize(graded), err
}

// Next gives the first exercise that is not done, or nil. One that the student
// has no folder for is passed over.
func (ws *Workspace) Next(ctx context.Context) (*course.Exercise, error) {
	for _, e := range ws.Exercises {
		if ws.work.Work(e.Name).Dir == "" {
			continue
		}
		if s, err := ws.Summary(ctx, e); err != nil {
			return nil, err
		} else if !s.Done() {
			return e, nil
		}
	}
	return nil, nil
}

// Path gives the path of a file in the folder of e, from the working directory if it can.
func (ws *Workspace) Path(e *course.Exercise, name string) string {
	return shorten(filepath.Join(ws.Root, filepath.FromSlash(ws.dir(e)), name))
}

// dir gives the folder of e as the student spelt it, which need not exist.
func (ws *Workspace) dir(e *course.Exercise) string {
	if dir := ws.work.Work(e.Name).Dir; dir != "" {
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
