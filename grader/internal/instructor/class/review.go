package class

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/score/result"
)

// review withholds each score that may not be the student's, and tells the
// instructor of every exercise that was not graded, with what was seen.
func (s *task) review(works []work, graded []result.Exercise) {
	s.Alerts = append(s.Alerts, s.Origin.Notes...)
	alert := func(text string) {
		if !slices.Contains(s.Alerts, text) {
			s.Alerts = append(s.Alerts, text)
		}
	}
	withhold := func(i int, standing gradebook.Standing, why string) {
		s.Marks[i].Withheld = true
		if s.Standing == gradebook.Graded || standing == gradebook.GraderError {
			s.Standing = standing
		}
		alert(why)
	}
	var missing, notStarted []int
	untouched := false
	for i, e := range graded {
		switch {
		case e.Status == result.Error:
			withhold(i, gradebook.GraderError, e.Name+": "+firstLine(e.Message))
		case works[i].Unread != "":
			withhold(i, gradebook.Unreadable, works[i].Unread)
		case works[i].Ambiguous:
			withhold(i, gradebook.Ambiguous, works[i].Refused)
		case e.Status == result.Missing:
			missing = append(missing, i)
		case e.Status == result.NotStarted:
			notStarted = append(notStarted, i)
		case e.Status != result.Graded:
			alert(describe(e))
		case works[i].Untouched: // a stub that is working code is graded
			alert(e.Name + ": it is still the stub")
			untouched = true
		}
		for _, note := range works[i].Notes {
			alert(e.Name + ": " + note)
		}
		if s.Marks[i].Inherited {
			alert(e.Name + ": graded on an earlier hand-in, since this one has no work on it")
		}
	}
	for _, group := range [][]int{missing, notStarted} {
		if group != nil {
			alert(describeAll(group, graded))
		}
	}
	switch {
	case missing == nil && notStarted == nil && !untouched:
	case s.Origin.Holds != "":
		alert("the hand-in holds " + s.Origin.Holds)
	case s.Origin.Late == "":
		alert("the hand-in is empty")
	}
}

// describe gives an exercise's status with its first cause.
func describe(e result.Exercise) string {
	cause := firstLine(e.Message)
	if len(e.Problems) > 0 {
		cause = strings.TrimPrefix(e.Problems[0].At.String()+": ", ": ") + firstLine(e.Problems[0].Message)
	}
	return fmt.Sprintf("%s: %s (%s)", e.Name, e.Status, cause)
}

// describeAll puts exercises of one status in one line.
func describeAll(indexes []int, graded []result.Exercise) string {
	if len(indexes) == 1 {
		return describe(graded[indexes[0]])
	}
	var names []string
	for _, i := range indexes {
		names = append(names, graded[i].Name)
	}
	return fmt.Sprintf("%s: %s", strings.Join(names, ", "), graded[indexes[0]].Status)
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// notesForStudent say in a report which version of the work it is about.
func (s *task) notesForStudent(works []work) []string {
	var notes []string
	if s.Origin.Commit != "" {
		notes = append(notes, "Graded: commit "+s.Origin.Commit+".")
	}
	if s.Origin.Late != "" {
		notes = append(notes, "Late: "+s.Origin.Late+".")
	}
	for _, w := range works {
		notes = append(notes, w.Notes...)
		if w.Unread != "" && !slices.Contains(notes, w.Unread) {
			notes = append(notes, w.Unread)
		}
	}
	points := s.Adjustment.Points
	if points != 0 {
		notes = append(notes, fmt.Sprintf("Your instructor has adjusted this total by %+.6g.", points))
	}
	return notes
}
