// Package gradebook holds the scores of a class, and writes them as CSV for
// spreadsheets, Canvas and Moodle, and as a page.
package gradebook

import (
	"slices"

	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/score/result"
)

// Book is the scores of a class, without the feedback.
type Book struct {
	// Assignment, if set, makes the exports hold the total under this name,
	// in place of a column per exercise.
	Assignment string     `json:"assignment,omitempty"`
	Exercises  []Exercise `json:"exercises"`
	Rows       []Row      `json:"rows"`
	// Notes are about the whole class, such as files that were passed over.
	Notes []string `json:"notes,omitempty"`
}

// Exercise is a column of the book.
type Exercise struct {
	Name     string `json:"name"`
	MaxScore int    `json:"max_score"`
}

// Standing says whether a row needs the instructor's attention, and why.
type Standing string

// The standings.
const (
	Graded      Standing = "graded"
	NoWork      Standing = "no work"      // on the roster, with no submission: scores 0
	NoStudent   Standing = "no student"   // graded, but nobody's on the roster
	Ambiguous   Standing = "ambiguous"    // more than one submission could be this student's: no score
	Unreadable  Standing = "unreadable"   // an archive that can't be opened: no score
	GraderError Standing = "grader error" // no score for some exercise
)

// Row is a student, a submission, or both.
type Row struct {
	// Label names the row: the student, or else the submission.
	Label string `json:"label"`
	// Student is zero for work that belongs to nobody on the roster.
	Student    roster.Student `json:"student,omitzero"`
	Submission string         `json:"submission,omitempty"`
	Standing   Standing       `json:"standing"`
	Note       string         `json:"note,omitempty"`
	// Report is the name of the row's files in the reports folder, without an extension.
	Report string `json:"report,omitempty"`
	// Marks follow Book.Exercises. There are none if the row has no score at all.
	Marks []Mark `json:"marks,omitempty"`
}

// Mark is one student's result on one exercise.
type Mark struct {
	Status result.Status `json:"status"`
	Score  int           `json:"score"`
	Failed []string      `json:"failed,omitempty"` // criteria
}

// MarkOf keeps of a grade what the book needs.
func MarkOf(e result.Exercise) Mark {
	m := Mark{Status: e.Status, Score: e.Score}
	for _, c := range e.Criteria {
		if c.Verdict == result.Fail && e.Status == result.Graded {
			m.Failed = append(m.Failed, c.ID)
		}
	}
	return m
}

// MaxScore is the sum over the exercises.
func (b Book) MaxScore() int {
	total := 0
	for _, e := range b.Exercises {
		total += e.MaxScore
	}
	return total
}

// Score gives the points for exercise i, if they are known.
func (r Row) Score(i int) (points int, known bool) {
	if i >= len(r.Marks) || r.Marks[i].Status == result.Error {
		return 0, false
	}
	return r.Marks[i].Score, true
}

// Total gives the sum of the points, if all are known.
func (r Row) Total() (points int, known bool) {
	for _, m := range r.Marks {
		points += m.Score
	}
	return points, len(r.Marks) > 0 && !slices.ContainsFunc(r.Marks, func(m Mark) bool { return m.Status == result.Error })
}

// Attention gives the rows that the instructor should look at.
func (b Book) Attention() []Row {
	return slices.DeleteFunc(slices.Clone(b.Rows), func(r Row) bool { return r.Standing == Graded })
}
