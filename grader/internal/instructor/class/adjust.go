package class

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/instructor/adjust"
	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/suggest"
)

// adjust gives each task its deadline and its corrections.
func (r run) adjust(tasks []*task) (notes []string, err error) {
	for _, s := range tasks {
		s.due = r.Due
	}
	directory := directoryOf(tasks)
	seen := map[adjust.Adjustment]int{}
	for _, a := range r.Adjustments.Rows {
		fail := func(format string, args ...any) ([]string, error) {
			return nil, fmt.Errorf("%s: line %d: %s", r.Adjustments.Path, a.Line, fmt.Sprintf(format, args...))
		}
		targets, err := addressees(a.Student, tasks, directory)
		if err != nil {
			return fail("%v", err)
		}
		content := a
		content.Line, content.Student = 0, targets[0].Label
		first, twice := seen[content]
		if twice && a.Points != 0 {
			return fail("it repeats line %d: remove it, or give it a note of its own if both count", first)
		}
		seen[content] = a.Line
		for _, s := range targets {
			if s.extended && !a.Due.IsZero() && !a.Due.Equal(s.due) {
				return fail("%s has another deadline further up: keep one", s.Label)
			}
			s.apply(a)
		}
		if !a.Due.IsZero() && (r.Due.IsZero() || a.Due.Before(r.Due)) {
			notes = append(notes, fmt.Sprintf("the deadline of %s is no extension: %s, on line %d, is earlier than the class has", a.Student, a.Due.Format("2 January 2006 15:04"), a.Line))
		}
	}
	shareExtensions(tasks)
	return append(notes, r.Adjustments.Notes...), nil
}

func (s *task) apply(a adjust.Adjustment) {
	if !a.Due.IsZero() {
		s.due, s.extended = a.Due, true
	}
	s.Adjustment.Points += a.Points
	s.Adjustment.Excused = s.Adjustment.Excused || a.Excused
	s.Adjustment.Note = strings.Trim(s.Adjustment.Note+"; "+a.Note, "; ")
}

// shareExtensions gives all who share a submission the latest of their extensions, so that all are graded on the same work.
func shareExtensions(tasks []*task) {
	for _, from := range tasks {
		if !from.extended || from.Submission == "" {
			continue
		}
		for _, to := range tasks {
			if to.Submission == from.Submission && (!to.extended || from.due.After(to.due)) {
				to.due, to.extended = from.due, true
			}
		}
	}
}

// directoryOf looks up tasks by their students.
func directoryOf(tasks []*task) roster.Directory { return rosterOf(tasks).Directory() }

func rosterOf(tasks []*task) roster.Roster {
	var list roster.Roster
	for _, s := range tasks {
		list.Students = append(list.Students, s.Student)
	}
	return list
}

// addressees finds the student, the team or the submission that an adjustment names.
func addressees(name string, tasks []*task, directory roster.Directory) ([]*task, error) {
	match := directory.Find(name)
	if match.Students == nil && match.Maybe == nil {
		match = directory.Identify(roster.Student{Name: name})
	}
	if match.Students == nil && match.Maybe == nil {
		match = directory.Identify(roster.Student{CanvasID: name})
	}
	if match.Maybe != nil {
		return nil, fmt.Errorf("%q could be %s or %s: write the username or ID", name, tasks[match.Maybe[0]].Label, tasks[match.Maybe[1]].Label)
	}
	var found []*task
	var labels []string
	for i, s := range tasks {
		isCalledSo := sheet.Fold(name) == sheet.Fold(s.Label) || sheet.Fold(name) == sheet.Fold(s.Submission)
		if slices.Contains(match.Students, i) || match.Students == nil && isCalledSo {
			found = append(found, s)
		}
		labels = append(labels, s.Label)
	}
	if found == nil {
		return nil, fmt.Errorf("%q is no student, team or submission of this class%s", name, nearest(name, labels))
	}
	return found, nil
}

func nearest(name string, labels []string) string {
	guess := suggest.Closest(name, labels)
	if guess != "" {
		return fmt.Sprintf("; did you mean %q?", guess)
	}
	return ""
}
