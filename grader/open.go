package grader

import (
	"io/fs"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/submission/source"
)

// Course is a set of exercises. It is safe for concurrent use.
type Course struct{ course *course.Course }

// Exercise is one exercise of a [Course], with a valid rubric. Its Name is that
// of its folder. Get one from [Course.Exercises], and don't change it.
type Exercise = course.Exercise

// Submission is one student's work. Get one from [OpenSubmission].
type Submission = source.Submission

// OpenCourse returns the course in dir, which holds an exercises folder, and a
// solutions folder if there are hidden suites.
func OpenCourse(dir string) (*Course, error) {
	c, err := course.Open(dir, Kit)
	if err != nil {
		return nil, err
	}
	return &Course{c}, nil
}

// NewCourse is [OpenCourse] for a course that is built into a program, such as
// synclab.Course. It reads nothing yet.
func NewCourse(fsys fs.FS) *Course { return &Course{course.New(fsys, Kit)} }

// Exercises reads the named exercises, or all if none is named, and returns
// them in the course's order. The error lists every mistake in their rubrics.
func (c *Course) Exercises(names ...string) ([]*Exercise, error) {
	return c.course.Exercises(names...)
}

// OpenSubmission returns the work in dir, a folder that holds exercises/NAME/*.go.
// It fails only if dir is no readable folder: what the work lacks is in its grade.
func OpenSubmission(dir string) (*Submission, error) { return source.Open(dir) }
