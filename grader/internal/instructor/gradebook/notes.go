package gradebook

import (
	"fmt"
	"slices"
	"strings"
)

// AllNotes gives the book's notes, and what follows from its rows.
func (b Book) AllNotes() []string {
	notes := slices.Clone(b.Notes)
	about := func(format string, holds func(Row) bool) {
		var labels []string
		for _, r := range b.Rows {
			if holds(r) {
				labels = append(labels, r.Label)
			}
		}
		if labels != nil {
			notes = append(notes, fmt.Sprintf(format, Some(labels)))
		}
	}
	columns := b.columns()
	if slices.ContainsFunc(b.Rows, Row.Unmatched) {
		about("while a submission matches no student, the exports leave out those with no work: %s",
			func(r Row) bool {
				return !r.Unmatched() && !r.Adjustment.Excused && r.lacksAllWork()
			})
	}
	absent := len(slices.DeleteFunc(slices.Clone(b.Rows), func(r Row) bool { return r.Status() != NoWork }))
	if 2*absent > len(b.Rows) && !b.holdsZeros() {
		notes = append(notes, "most students have no work; if this is only the late work, give the --out of the first run, or their exports say 0")
	}
	about("the exports leave the grade that the roster has for those with no work here: %s",
		func(r Row) bool { return !r.Adjustment.Excused && slices.ContainsFunc(columns, r.gradedElsewhere) })
	for _, e := range b.meantExports() {
		about(strings.ToLower(string(e.platform))+".csv leaves out those for whom no roster gives a "+e.needs+": %s",
			func(r Row) bool { return !r.Unmatched() && r.Standing != Dropped && !e.finds(r.Student) })
	}
	about("if a submission holds the work of several students, unpack it and name it as the folder of submissions: %s", func(r Row) bool {
		hasRivals := r.Standing != Unreadable && slices.ContainsFunc(r.Marks, func(m Mark) bool { return m.Withheld })
		return hasRivals && !r.Origin.Clone && (r.Unmatched() || len(b.Rows) == 1)
	})
	about("the exports lower the grade that the roster has for %s", func(r Row) bool { return slices.ContainsFunc(columns, r.lowered) })
	about("work from an earlier run was kept for %s; --forget drops it", func(r Row) bool { return r.Origin.Kept })
	about("these tell no time, so the deadline was not applied to them: %s",
		func(r Row) bool { return !r.Origin.Due.IsZero() && !r.Origin.Dated })
	if slices.ContainsFunc(b.Rows, func(r Row) bool { return !r.Origin.Due.IsZero() && r.Origin.Commit != "" }) {
		notes = append(notes, "a commit's date comes from the student's own computer, and can be forged")
	}
	return append(notes, b.columnNotes(columns)...)
}

func (b Book) columnNotes(columns []column) []string {
	var notes []string
	for _, c := range columns {
		target, inRoster := b.Targets[c.name]
		worth := target.Points
		switch {
		case inRoster && worth == 0 && b.Scale == 0:
			notes = append(notes, fmt.Sprintf("the roster doesn't tell what its column %s is worth, so full marks are exported as %v: give --scale if that is wrong",
				c.name, c.points))
		case worth != 0 && worth != c.points:
			notes = append(notes, fmt.Sprintf("the roster's column %s is worth %v points, but --scale makes the exports carry %v: change one of them before importing",
				c.name, worth, c.points))
		case worth != 0 && worth != c.maxScore:
			notes = append(notes, fmt.Sprintf("the exports scale %v points to the %v of the roster's column %s", c.maxScore, worth, c.name))
		}
	}
	if b.Assignment == "" && len(b.Exercises) > 1 && b.OneColumn() {
		notes = append(notes, "with a scale or adjusted points the exports hold one column, the total; name it with --assignment")
	}
	return notes
}

// Some lists the first few of many names.
func Some(names []string) string {
	const few = 8 // about a line
	if len(names) <= few {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
}
