package class

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/instructor/sheet"
)

// task is a row of the gradebook, and the work to grade for it, if any.
type task struct {
	gradebook.Row
	entry intake.Entry
	due   time.Time
	// extended is set if due is the student's own.
	extended bool
	// earlier is the row that an earlier run had for the same work or student, or nil.
	earlier *earlierRow

	keys  []string // of its stored results
	notes []string
	fresh bool // something had to be graded
}

// plan pairs students with submissions. It never guesses: work that can't be
// given to its students for certain gets a row of its own. earlier are the
// submissions that earlier runs have credited, whose prefix still holds.
func plan(entries []intake.Entry, list *roster.Roster, earlier []roster.Claim) (tasks []*task, notes []string) {
	matches := make([]roster.Match, len(entries))
	if list != nil {
		claims := make([]roster.Claim, len(entries))
		for i, e := range entries {
			claims[i] = e.Claim
		}
		known, own := list.Prefix(earlier), list.Prefix(claims)
		matches = list.MatchAfter(known, claims)
		if known != "" && own != "" && !roster.SamePrefix(known, own) {
			notes = append(notes, fmt.Sprintf("names that start with %q match nobody, since this assignment's start with %q: rename them, or start afresh with --forget", own, known))
		}
	}
	var work []submission
	for i, e := range entries {
		if e.Stray && !isOnlyHandIn(i, entries, matches) {
			notes = append(notes, fmt.Sprintf("%q was passed over: it is no folder, archive or Go file", e.Label))
		} else {
			work = append(work, submission{e, matches[i]})
		}
	}
	if list == nil {
		return standIn(work), notes
	}
	return enrol(work, list.Students), notes
}

// submission is an entry, and those on the roster whose it may be.
type submission struct {
	intake.Entry
	roster.Match
}

// isOnlyHandIn reports whether entry i bears the name of a student who has handed in nothing else.
func isOnlyHandIn(i int, entries []intake.Entry, matches []roster.Match) bool {
	for j, other := range matches {
		if (!entries[j].Stray || j < i) && slices.Equal(other.Students, matches[i].Students) {
			return false
		}
	}
	return matches[i].Students != nil
}

func newTask(e intake.Entry) *task {
	return &task{entry: e, Row: gradebook.Row{Label: e.Name, Submission: e.Label, Standing: gradebook.Graded}}
}

// standIn takes each submission's word for whose it is.
func standIn(work []submission) []*task {
	var tasks []*task
	for _, w := range work {
		if w.Login != "" {
			s := newTask(w.Entry)
			s.Label, s.Student.Username = w.Login, w.Login
			tasks = append(tasks, s)
		}
		for _, owner := range w.Owners {
			s := newTask(w.Entry)
			s.Student = owner
			if owner.Email != "" { // Gradescope, whose folders' names say nothing
				s.Label = owner.Label()
			}
			tasks = append(tasks, s)
		}
		if w.Login == "" && w.Owners == nil {
			s := newTask(w.Entry)
			s.Standing, s.Note = gradebook.NoStudent, "nothing tells whose it is"
			tasks = append(tasks, s)
		}
	}
	count := map[string]int{}
	for _, s := range tasks {
		count[s.Label]++
	}
	for _, s := range tasks {
		if count[s.Label] > 1 {
			s.Standing, s.Note = gradebook.NoStudent, "more than one submission is named "+s.Label+": keep one"
			s.Label, s.Student = s.Submission, roster.Student{}
		}
	}
	return tasks
}

func enrol(work []submission, students []roster.Student) []*task {
	var tasks []*task
	credited := make([]bool, len(work))
	contested := make([]string, len(work))
	for n, student := range students {
		own, certain := submissionsOf(n, work, students)
		s := &task{Row: gradebook.Row{Standing: gradebook.NoWork, Note: "no submission matches this student"}}
		switch {
		case certain && (len(own) == 1 || len(own) > 1 && student.Team != ""):
			s = newTask(join(work, own))
			student = withPlatformIDs(student, n, work, own)
			for _, i := range own {
				credited[i] = true
			}
		case own != nil:
			var labels []string
			for _, i := range own {
				labels = append(labels, work[i].Label)
				contested[i] = student.Label()
			}
			s.Standing, s.Note = gradebook.Ambiguous, "can't tell whether to count "+strings.Join(labels, " or ")
		}
		s.Label, s.Student = student.Label(), student
		tasks = append(tasks, s)
	}
	for i, w := range work {
		if credited[i] && !w.Stranger {
			continue
		}
		s := newTask(w.Entry)
		s.Standing, s.Note = gradebook.NoStudent, "matches nobody on the roster"
		if w.Maybe != nil {
			s.Label, s.Note = w.Label, "its name or number fits more than one student: rename it after its student's username or ID"
		} else if credited[i] {
			s.Note = "one of its submitters matches nobody on the roster"
		} else if contested[i] != "" {
			s.Label, s.Note = w.Label, "one of several submissions for "+contested[i]+": keep one"
		}
		tasks = append(tasks, s)
	}
	return tasks
}

// submissionsOf gives the indexes of what student n or a teammate may have handed in.
func submissionsOf(n int, work []submission, students []roster.Student) (own []int, certain bool) {
	team := sheet.Key(students[n].Team)
	worksWith := func(other int) bool { return other == n || team != "" && sheet.Key(students[other].Team) == team }
	certain = true
	for i, w := range work {
		if slices.ContainsFunc(w.Students, worksWith) {
			own = append(own, i)
		} else if slices.ContainsFunc(w.Maybe, worksWith) {
			own = append(own, i)
			certain = false
		}
	}
	return own, certain
}

// join makes one hand-in of what the members of a team have handed in. The
// search for work then passes over stubs and copies, and refuses rival answers.
func join(work []submission, indexes []int) intake.Entry {
	e := work[indexes[0]].Entry
	for _, i := range indexes[1:] {
		e.HandIn = slices.Concat(e.HandIn, work[i].HandIn)
		e.Label += " + " + work[i].Label
	}
	return e
}

// withPlatformIDs adds the numbers that the download has for student n, for the feedback to go back by.
func withPlatformIDs(student roster.Student, n int, work []submission, own []int) roster.Student {
	for _, i := range own {
		w := work[i]
		// A group's number is nobody's own.
		if slices.Equal(w.Students, []int{n}) && len(w.Owners) == 1 && sheet.Key(w.Owners[0].Name) != sheet.Key(student.Team) {
			student.CanvasID = cmp.Or(student.CanvasID, w.Owners[0].CanvasID)
			student.Participant = cmp.Or(w.Owners[0].Participant, student.Participant)
		}
	}
	return student
}

func compareRows(a, b gradebook.Row) int {
	return cmp.Or(
		cmp.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label)),
		cmp.Compare(a.Label, b.Label),
		cmp.Compare(a.Submission, b.Submission),
	)
}
