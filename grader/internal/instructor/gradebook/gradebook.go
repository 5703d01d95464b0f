// Package gradebook holds the scores of a class, and writes them as CSV for
// spreadsheets and course platforms, and as a page.
package gradebook

import (
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/handin"
)

// Book is the scores of a class, without the feedback.
type Book struct {
	// Assignment, if set, makes the exports hold the total under this name,
	// in place of a column per exercise.
	Assignment string `json:"assignment,omitempty"`
	// Scale, if not zero, is what full marks are worth.
	Scale float64 `json:"scale,omitempty"`
	// Adjusted is set if some student of the whole class has adjusted points.
	Adjusted bool `json:"adjusted,omitempty"`
	// Platform is the one that the roster came from. Targets are those of its
	// columns that the exports may fill, by the name that the exports would use.
	Platform handin.Platform   `json:"platform,omitempty"`
	Targets  map[string]Target `json:"targets,omitempty"`
	// Partial marks a shard, which can't tell whether all work has found its student.
	Partial bool `json:"partial,omitempty"`

	Exercises []Exercise `json:"exercises"`
	Rows      []Row      `json:"rows"`
	// Notes are about the whole class, such as files that were passed over.
	Notes  []string `json:"notes,omitempty"`
	Copies []Copy   `json:"copies,omitempty"`
	// Changes are those of every run since the first, oldest first.
	Changes []Change `json:"changes,omitempty"`
}

// Target is a column of a platform's own gradebook.
type Target struct {
	Title  string  `json:"title,omitempty"`
	Points float64 `json:"points,omitempty"`
}

// Exercise is a column of the book.
type Exercise struct {
	Name     string `json:"name"`
	MaxScore int    `json:"max_score"`
	// Digest is a hash of its stub, rubric and suites.
	Digest string `json:"digest,omitempty"`
}

// Copy is a file that several hand-ins share, or one shares with the reference solution.
type Copy struct {
	Exercise string `json:"exercise"`
	// Holders are the students or teams, each with their name for the file.
	Holders  []string `json:"holders"`
	Solution bool     `json:"solution,omitempty"`
}

// Standing says whether a row needs the instructor's attention, and why.
type Standing string

// The standings.
const (
	Graded      Standing = "graded"
	NoWork      Standing = "no work"      // on the roster, with no submission: scores 0
	NoStudent   Standing = "no student"   // graded, but nobody's on the roster
	Ambiguous   Standing = "ambiguous"    // more than one submission or answer could count: no score
	Unreadable  Standing = "unreadable"   // an archive or a clone that can't be read: no score
	GraderError Standing = "grader error" // no score for some exercise
	Dropped     Standing = "dropped"      // graded in an earlier run, and since gone from the roster
	Excused     Standing = "excused"      // shown in place of any other: no total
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
	// Alerts are what the instructor should check in the hand-in.
	Alerts []string `json:"alerts,omitempty"`
	// Report is the name of the row's files in the reports folder, without an extension.
	Report string `json:"report,omitempty"`
	// Marks follow Book.Exercises. There are none if the row has no score at all.
	Marks      []Mark     `json:"marks,omitempty"`
	Origin     Origin     `json:"origin,omitzero"`
	Adjustment Adjustment `json:"adjustment,omitzero"`
	// Existing is what the platform's gradebook holds already, keyed like Book.Targets.
	Existing map[string]string `json:"existing,omitempty"`
}

// Origin says where a row's work came from. It outlives the hand-in itself.
type Origin struct {
	roster.Claim
	// Label is the submission's, and Folder a hash of the path where it lay.
	Label  string `json:"label,omitempty"`
	Folder string `json:"folder,omitempty"`
	// Batch is a hash of the names of all that lay there, if it was not alone.
	Batch string `json:"batch,omitempty"`
	// Digest is a hash of the work that it held, and Replaces has the hand-ins
	// in other folders whose place it took.
	Digest   string     `json:"digest,omitempty"`
	Replaces []Replaced `json:"replaces,omitempty"`
	// CanvasFile is the ID of one of its files on Canvas, and LastFile the highest.
	CanvasFile string `json:"canvas_file,omitempty"`
	LastFile   string `json:"last_file,omitempty"`
	// MarkedLate is set if Canvas marks the graded attempt late.
	MarkedLate bool `json:"marked_late,omitempty"`
	// Sent is the time of the attempt or commit that was graded, and Passed that
	// of the last attempt that was not, for being late. Either may be zero.
	Sent   time.Time `json:"sent,omitzero"`
	Passed time.Time `json:"passed,omitzero"`

	// Due is the deadline that it was read by, and Dated whether it told its time.
	Due    time.Time `json:"due,omitzero"`
	Dated  bool      `json:"dated,omitempty"`
	Clone  bool      `json:"clone,omitempty"`
	Commit string    `json:"commit,omitempty"`
	Late   string    `json:"late,omitempty"`
	// Extended is set if Due is the student's own.
	Extended bool `json:"extended,omitempty"`
	// Holds names its first files, and Notes tell what is doubtful about it as a whole.
	Holds string   `json:"holds,omitempty"`
	Notes []string `json:"notes,omitempty"`
	// Kept is set if the last run did not have the hand-in, and used the stored work.
	Kept bool `json:"kept,omitempty"`
}

// Replaced is enough of an Origin to know its hand-in again.
type Replaced struct {
	Folder string `json:"folder"`
	Batch  string `json:"batch,omitempty"`
	Digest string `json:"digest"`
}

// Adjustment is what the instructor has decided about a student.
type Adjustment struct {
	Points  float64 `json:"points,omitempty"`
	Excused bool    `json:"excused,omitempty"`
	Note    string  `json:"note,omitempty"`
}

// Mark is one student's result on one exercise.
type Mark struct {
	Status result.Status `json:"status"`
	Score  int           `json:"score"`
	Failed []string      `json:"failed,omitempty"` // criteria
	// Withheld is set if the score is not known to be the student's.
	Withheld bool `json:"withheld,omitempty"`
	// Untouched is set if there was no work, or none but the stub.
	Untouched bool `json:"untouched,omitempty"`
	// Work is the key of the stored work, and Inherited is set if that is from an earlier hand-in.
	Work      string `json:"work,omitempty"`
	Inherited bool   `json:"inherited,omitempty"`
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

// Column gives the index of an exercise, or -1.
func (b Book) Column(exercise string) int {
	return slices.IndexFunc(b.Exercises, func(e Exercise) bool { return e.Name == exercise })
}

// Score gives the points for exercise i, if they are known.
func (r Row) Score(i int) (points float64, known bool) {
	if i >= len(r.Marks) || r.Marks[i].Status == result.Error || r.Marks[i].Withheld || r.Adjustment.Excused && r.Standing == NoWork {
		return 0, false
	}
	return float64(r.Marks[i].Score), true
}

// Total gives the sum of the points and the adjustment, if all are known and the student is not excused.
func (r Row) Total() (total float64, known bool) {
	for i := range r.Marks {
		points, known := r.Score(i)
		if !known {
			return 0, false
		}
		total += points
	}
	return total + r.Adjustment.Points, len(r.Marks) > 0 && !r.Adjustment.Excused
}

// scaled gives the total as a share of Scale, and like the exports no less than 0.
func (b Book) scaled(r Row) (float64, bool) {
	total, known := r.Total()
	return max(total, 0) * b.Scale / float64(max(b.MaxScore(), 1)), known
}

// Status is the standing as the gradebook shows it.
func (r Row) Status() Standing {
	if r.Adjustment.Excused {
		return Excused
	}
	return r.Standing
}

// Unmatched reports whether the row is work that no student has been given.
func (r Row) Unmatched() bool { return r.Student == roster.Student{} }

// Remarks joins all that there is to say of the row.
func (r Row) Remarks() string {
	remarks := slices.Concat([]string{r.Note}, r.warnings(), []string{r.Adjustment.Note})
	return strings.Join(slices.DeleteFunc(remarks, func(s string) bool { return s == "" }), "; ")
}

func (r Row) warnings() []string {
	total, known := r.Total()
	if known && total < 0 {
		return append(slices.Clone(r.Alerts), "the adjustment takes the total below 0, which is exported as 0")
	}
	return r.Alerts
}

// Attention gives the rows that the instructor should look at.
func (b Book) Attention() []Row {
	return slices.DeleteFunc(slices.Clone(b.Rows), func(r Row) bool {
		settled := r.Standing == Graded || r.Standing == NoWork && r.Adjustment.Excused
		return settled && len(r.warnings()) == 0
	})
}
