package class

import (
	"cmp"
	"slices"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/roster"
)

// earlierRow is a row with work from an earlier run. Its marks follow this
// run's exercises; one that the earlier run lacked is withheld.
type earlierRow struct {
	gradebook.Row
	// outdated is set if the exercises have changed since.
	outdated bool
	// removed is set if its submission has gone from a folder that still holds the others.
	removed bool
}

// carry gives each task the row that the folder has for it already, and adds
// a task for each row that would otherwise be lost. from is the hash of the
// folder of submissions.
func (f folder) carry(tasks []*task, m manifest, from string) []*task {
	if !f.continues || m.Book.Partial {
		return tasks
	}
	var rows []*earlierRow
	var claims []roster.Claim
	for _, row := range f.before.Book.Rows {
		if row.Report == "" {
			continue
		}
		// A book of an earlier release records no origin.
		row.Origin.Label = cmp.Or(row.Origin.Label, row.Submission)
		row.Origin.Name = cmp.Or(row.Origin.Name, row.Label)
		row.Marks = realign(row.Marks, f.before.Book, m.Book)
		rows = append(rows, &earlierRow{Row: row, outdated: f.before.Course != m.Course})
		claims = append(claims, row.Origin.Claim)
	}
	list := rosterOf(tasks)
	directory, byClaim := list.Directory(), list.MatchAfter(list.Prefix(f.credited()), claims)
	hasRoster, hadRoster := slices.Contains(m.Flags, "--roster"), slices.Contains(f.before.Flags, "--roster")
	here := map[string]bool{}
	for _, s := range tasks {
		here[s.Submission] = true
	}
	all := slices.Clone(tasks)
	for i, row := range rows {
		heirs := heirsOf(row.Student, list, directory)
		if heirs == nil && hasRoster && (row.Unmatched() || !hadRoster) {
			heirs = byClaim[i].Students
		}
		// A submission that is here again goes wherever it now belongs.
		isHere := here[row.Origin.Label]
		// Renaming or removing work that matched nobody is how that is settled.
		if row.Unmatched() && (isHere || isRerun(row, rows, here, from)) {
			continue
		}
		row.removed = !isHere && row.Origin.Folder == from && isRerun(row, rows, here, from)
		for _, heir := range heirs {
			s := tasks[heir]
			if s.earlier == nil && (!isHere || s.Standing != gradebook.NoWork) {
				s.inherit(row)
			}
		}
		if heirs == nil && !isHere {
			all = append(all, orphan(row, hasRoster))
		}
	}
	return all
}

// credited gives the submissions of earlier runs that count for a student.
func (f folder) credited() []roster.Claim {
	var claims []roster.Claim
	for _, row := range f.before.Book.Rows {
		if f.continues && !f.before.Book.Partial && !row.Unmatched() && row.Report != "" {
			claims = append(claims, row.Origin.Claim)
		}
	}
	return claims
}

// heirsOf finds the student of an earlier row in this run's list.
func heirsOf(s roster.Student, list roster.Roster, directory roster.Directory) []int {
	heirs := directory.Identify(identifiers(s)).Students
	if heirs != nil || s.Name == "" || s.Label() != s.Name {
		return heirs
	}
	// A roster of bare names lacks the number that the row took from its download.
	i := slices.IndexFunc(list.Students, func(other roster.Student) bool {
		return other.Label() == s.Name && other.CanvasID == "" && other.Participant == ""
	})
	if i < 0 {
		return nil
	}
	return []int{i}
}

// isRerun reports whether this run has the download that a row came in, and not
// just some late work: that is, most of the submissions that came with it.
func isRerun(row *earlierRow, rows []*earlierRow, here map[string]bool, from string) bool {
	peers, present := 0, 0
	for _, other := range rows {
		if other.Origin.Folder == row.Origin.Folder && !other.Unmatched() {
			peers++
			if here[other.Origin.Label] {
				present++
			}
		}
	}
	if peers == 0 {
		return row.Origin.Folder == from
	}
	return 2*present >= peers
}

func (s *task) inherit(row *earlierRow) {
	s.earlier = row
	// Feedback goes back by these numbers, which only the earlier download may have told.
	if !s.Unmatched() {
		s.Student.CanvasID = cmp.Or(s.Student.CanvasID, row.Student.CanvasID)
		s.Student.Participant = cmp.Or(s.Student.Participant, row.Student.Participant)
	}
	if s.Standing == gradebook.NoWork {
		s.Standing, s.Note = gradebook.Graded, ""
		s.Submission = row.Origin.Label
	}
}

// orphan is the task for an earlier row whose student this run doesn't know.
func orphan(row *earlierRow, hasRoster bool) *task {
	s := &task{earlier: row, Row: gradebook.Row{Label: row.Label, Student: row.Student, Submission: row.Origin.Label, Standing: gradebook.Graded}}
	if row.Unmatched() {
		s.Standing, s.Note = gradebook.NoStudent, "matches nobody on the roster"
	} else if hasRoster {
		s.Standing, s.Note = gradebook.Dropped, "no longer on the roster, so not exported"
	}
	return s
}

// identifiers drops a student's name unless there is nothing else, since two students may share one.
func identifiers(s roster.Student) roster.Student {
	if s.Label() != s.Name || s.CanvasID != "" || s.Participant != "" {
		s.Name = ""
	}
	return s
}

func realign(marks []gradebook.Mark, from, to gradebook.Book) []gradebook.Mark {
	aligned := make([]gradebook.Mark, len(to.Exercises))
	for i, e := range to.Exercises {
		aligned[i].Withheld = true
		j := from.Column(e.Name)
		if j >= 0 && j < len(marks) {
			aligned[i] = marks[j]
		}
	}
	return aligned
}

// restore makes the earlier row's work the task's own.
func (s *task) restore() {
	s.Marks = slices.Clone(s.earlier.Marks)
	s.Origin = s.earlier.Origin
	s.Report = s.earlier.Report
}

// keep leaves the earlier marks and report standing, for want of the work to grade again.
func (s *task) keep() {
	s.restore()
	s.Origin.Kept = true
	s.Alerts = slices.DeleteFunc(slices.Clone(s.earlier.Alerts), func(alert string) bool { return alert == notRegraded })
	isUnknown := func(m gradebook.Mark) bool { return m.Withheld }
	if s.earlier.outdated || len(s.Alerts) < len(s.earlier.Alerts) || slices.ContainsFunc(s.Marks, isUnknown) {
		s.Alerts = append(s.Alerts, notRegraded)
	}
}

const notRegraded = "the score is from an earlier run and may be out of date: grade its submission again"

// shelve remembers the earlier work of a student whose score is unknown for now.
func (s *task) shelve() {
	if s.earlier == nil {
		s.Report = ""
		return
	}
	s.restore()
	for i := range s.Marks {
		s.Marks[i].Withheld = true
	}
}
