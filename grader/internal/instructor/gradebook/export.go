package gradebook

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"

	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/submission/handin"
)

// totalColumn names the exports' one column where --assignment doesn't.
const totalColumn = "total"

// column is a column of grades in the exports.
type column struct {
	name string
	// points is what full marks are worth in it, and maxScore in the rubrics.
	points, maxScore float64
	score            func(Row) (float64, bool)
	// first and end bound the exercises that it sums.
	first, end int
}

// grade is a row's score on the column's scale. An adjustment takes it no lower than 0.
func (c column) grade(r Row) (float64, bool) {
	points, known := c.score(r)
	return max(points, 0) * c.points / c.maxScore, known
}

// OneColumn reports whether the exports hold the total, and not each exercise.
// A scale or an adjustment has no place in the column of one exercise among several.
func (b Book) OneColumn() bool {
	return b.Assignment != "" || b.Scale != 0 || b.Adjusted || len(b.Exercises) == 1
}

// ColumnNames names the exports' columns of grades.
func (b Book) ColumnNames() []string {
	var names []string
	for _, c := range b.columns() {
		names = append(names, c.name)
	}
	return names
}

func (b Book) columns() []column {
	fit := func(name string, maxScore, first, end int, score func(Row) (float64, bool)) column {
		return column{name, cmp.Or(b.Scale, b.Targets[name].Points, float64(maxScore)), float64(max(maxScore, 1)), score, first, end}
	}
	if b.OneColumn() {
		name := cmp.Or(b.Assignment, totalColumn)
		if b.Assignment == "" && len(b.Exercises) == 1 {
			name = b.Exercises[0].Name
		}
		return []column{fit(name, b.MaxScore(), 0, len(b.Exercises), Row.Total)}
	}
	var columns []column
	for i, e := range b.Exercises {
		columns = append(columns, fit(e.Name, e.MaxScore, i, i+1, func(r Row) (float64, bool) { return r.Score(i) }))
	}
	return columns
}

// title is the heading by which a platform knows the column.
func (b Book) title(c column, platform handin.Platform, suffix string) string {
	target := b.Targets[c.name]
	if target.Title != "" && b.Platform == platform {
		return inert(target.Title)
	}
	return inert(c.name + suffix)
}

// IsExcuse reports whether a cell of a platform's gradebook marks the student as excused.
func IsExcuse(cell string) bool {
	return slices.Contains([]string{"ex", "excused", "exempt", "exempted"}, sheet.Key(cell))
}

// holdsZeros reports whether work without a student may belong to one who seems to have none.
func (b Book) holdsZeros() bool { return b.Partial || slices.ContainsFunc(b.Rows, Row.Unmatched) }

// lacksWork reports whether a column's score stands for no work: no hand-in, or one with at most the stubs.
func (r Row) lacksWork(c column) bool {
	if r.Standing != Graded || len(r.Marks) < c.end {
		return r.Standing == NoWork
	}
	return !slices.ContainsFunc(r.Marks[c.first:c.end], func(m Mark) bool { return !m.Untouched })
}

func (r Row) lacksAllWork() bool { return r.lacksWork(column{end: len(r.Marks)}) }

// gradedElsewhere reports whether the platform has a grade for a student who has no work here.
// A letter, a percentage or a word in any language is a grade too.
func (r Row) gradedElsewhere(c column) bool {
	cell := r.Existing[c.name]
	points, err := sheet.Points(cell)
	return r.lacksWork(c) && sheet.Key(cell) != "" && (err != nil || points != 0)
}

// lowered reports whether the exports replace the platform's grade with a lower one.
func (r Row) lowered(c column) bool {
	before, err := sheet.Points(r.Existing[c.name])
	points, known := c.grade(r)
	const rounding = 0.01
	return err == nil && known && !r.Adjustment.Excused && !r.lacksWork(c) && points < before-rounding
}

// export is one platform's file.
type export struct {
	platform handin.Platform
	// header and identify give the cells before the grades.
	header   []string
	identify func(roster.Student) []string
	// needs names the IDs by which the import finds a student, and ids gives them.
	needs string
	ids   func(roster.Student) []string
	// suffix follows the name of a column that the roster doesn't have.
	suffix string
	// excuse marks an excused student. Where there is none, the row is left out.
	excuse string
}

// finds reports whether the import can tell who the student is. A name is not enough.
func (e export) finds(s roster.Student) bool { return cmp.Or(e.ids(s)...) != "" }

var (
	canvasExport = export{
		platform: handin.Canvas,
		header:   []string{"Student", "ID", "SIS User ID", "SIS Login ID", "Section"},
		identify: func(s roster.Student) []string {
			return []string{cmp.Or(s.Name, s.Label()), s.CanvasID, s.IDNumber(), s.Username, s.Section}
		},
		needs:  "Canvas ID, ID number or username",
		ids:    func(s roster.Student) []string { return []string{s.CanvasID, s.IDNumber(), s.Username} },
		excuse: "EX",
	}
	moodleExport = export{
		platform: handin.Moodle,
		header:   []string{"Username", "ID number", "Email address", "Full name"},
		identify: func(s roster.Student) []string { return []string{s.Username, s.IDNumber(), s.Address(), s.Name} },
		needs:    "username, ID number or e-mail address",
		ids:      func(s roster.Student) []string { return []string{s.Username, s.IDNumber(), s.Address()} },
	}
	blackboardExport = export{
		platform: handin.Blackboard,
		header:   []string{"Username"},
		identify: func(s roster.Student) []string { return []string{s.Username} },
		needs:    "username",
		ids:      func(s roster.Student) []string { return []string{s.Username} },
	}
	brightspaceExport = export{
		platform: handin.Brightspace,
		header:   []string{"OrgDefinedId", "Username"},
		identify: func(s roster.Student) []string { return []string{s.IDNumber(), s.Username} },
		needs:    "username or ID number",
		ids:      func(s roster.Student) []string { return []string{s.IDNumber(), s.Username} },
		suffix:   " Points Grade",
	}
)

// meantExports gives the export of the roster's platform; or if it has none, the two that are always written.
func (b Book) meantExports() []export {
	for _, e := range []export{canvasExport, moodleExport, blackboardExport, brightspaceExport} {
		if e.platform == b.Platform {
			return []export{e}
		}
	}
	return []export{canvasExport, moodleExport}
}

// records gives the header and the students' rows. An import takes an empty cell
// for a grade to erase, so a student with nothing to enter has no row.
func (b Book) records(e export) [][]string {
	columns := b.columns()
	header := slices.Clone(e.header)
	for _, c := range columns {
		header = append(header, b.title(c, e.platform, e.suffix))
	}
	records := [][]string{header}
	holdsZeros := b.holdsZeros()
	for _, r := range b.Rows {
		if r.Unmatched() || r.Standing == Dropped || !e.finds(r.Student) {
			continue
		}
		record, enters := texts(e.identify(r.Student)...), false
		for _, c := range columns {
			cell := ""
			points, known := c.grade(r)
			mayHaveWork := r.lacksAllWork() && holdsZeros || r.gradedElsewhere(c)
			switch {
			case r.Adjustment.Excused || IsExcuse(r.Existing[c.name]):
				cell = e.excuse
			case known && !mayHaveWork:
				cell = number(points, true)
			}
			enters = enters || cell != ""
			_, err := sheet.Points(r.Existing[c.name])
			if cell == "" && (e.platform == b.Platform || err == nil) { // any platform takes a number
				cell = inert(r.Existing[c.name])
			}
			record = append(record, cell)
		}
		if enters {
			records = append(records, record)
		}
	}
	return records
}

// Canvas writes the file that Canvas's gradebook imports.
func (b Book) Canvas(w io.Writer) error {
	records := b.records(canvasExport)
	possible := []string{"Points Possible", "", "", "", ""}
	for _, c := range b.columns() {
		possible = append(possible, number(c.points, true))
	}
	return csv.NewWriter(w).WriteAll(slices.Insert(records, 1, possible))
}

// Moodle writes the file that Moodle's gradebook imports.
func (b Book) Moodle(w io.Writer) error {
	return csv.NewWriter(w).WriteAll(b.records(moodleExport))
}

// Blackboard writes the file that Blackboard's Grade Center uploads.
func (b Book) Blackboard(w io.Writer) error {
	return csv.NewWriter(w).WriteAll(b.records(blackboardExport))
}

// Brightspace writes the file that Brightspace's Grades tool imports.
func (b Book) Brightspace(w io.Writer) error {
	records := b.records(brightspaceExport)
	end := "End-of-Line Indicator"
	for i := range records {
		records[i] = append(records[i], end)
		end = "#"
	}
	return csv.NewWriter(w).WriteAll(records)
}
