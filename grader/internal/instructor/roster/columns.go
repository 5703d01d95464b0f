package roster

import (
	"regexp"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/submission/handin"
)

// Column is a column of grades in a roster that a platform's gradebook exported.
type Column struct {
	// Title is the whole heading, by which an import knows the column, and Name
	// the assignment's name in it. Both are empty in Moodle's worksheet, which is
	// about one assignment.
	Title, Name string
	// Points is what the column is worth, or zero if the roster doesn't say.
	Points float64
	// Cells follow Roster.Students.
	Cells []string

	index int
}

// gradeTitles capture the name, and the points where the title has them.
var gradeTitles = map[handin.Platform]*regexp.Regexp{
	handin.Canvas:      regexp.MustCompile(`^(.+) \(\d+\)()$`),
	handin.Blackboard:  regexp.MustCompile(`^(.+?) ?\[[^\]:]*: *([\d.,]+)[^\]]*\] ?\|\d+$`), // not "up to 100", which is calculated
	handin.Brightspace: regexp.MustCompile(`^(.+) Points Grade(?: <.*?MaxPoints: ?([\d.,]+).*>)?$`),
}

// ColumnsNamed gives the columns with this whole title, or else with this assignment's name.
func (r Roster) ColumnsNamed(name string) []Column {
	var byTitle, byName []Column
	for _, c := range r.Columns {
		if sheet.Fold(c.Title) == sheet.Fold(name) {
			byTitle = append(byTitle, c)
		} else if sheet.Fold(c.Name) == sheet.Fold(name) {
			byName = append(byName, c)
		}
	}
	if byTitle != nil {
		return byTitle
	}
	return byName
}

// platformOf tells whose gradebook a table comes from, or gives "".
func platformOf(t sheet.Table, l layout) handin.Platform {
	keys := titles(t)
	switch {
	case isCanvas(keys):
		return handin.Canvas
	case l.has(participant):
		return handin.Moodle
	case slices.Contains(keys, "orgdefinedid"), slices.Contains(keys, "endoflineindicator"):
		return handin.Brightspace
	case slices.ContainsFunc(t.Header.Cells, gradeTitles[handin.Blackboard].MatchString),
		slices.Contains(keys, "lastaccess") && slices.Contains(keys, "availability"),
		slices.Equal(keys, []string{"lastname", "firstname", "username", "studentid"}):
		return handin.Blackboard
	}
	return ""
}

// gradeColumns gives the columns with their cells still to be filled.
func gradeColumns(t sheet.Table, l layout, platform handin.Platform) []Column {
	if platform == handin.Moodle && l.has(maxGrade) {
		return []Column{{Points: points(l.cell(t.Rows[0], maxGrade)), index: -1}}
	}
	pattern := gradeTitles[platform]
	if pattern == nil {
		return nil
	}
	var possible sheet.Row // Canvas's row of points
	i := slices.IndexFunc(t.Rows, isPointsRow)
	if i >= 0 {
		possible = t.Rows[i]
	}
	var columns []Column
	for i, title := range t.Header.Cells {
		c := Column{Title: title, Name: title, Points: points(possible.Cell(i)), index: i}
		m := pattern.FindStringSubmatch(title)
		if m != nil {
			c.Name = m[1]
			c.Points += points(m[2])
		} else if c.Points == 0 {
			continue
		}
		columns = append(columns, c)
	}
	return columns
}

func isPointsRow(r sheet.Row) bool { return sheet.Fold(r.Cell(0)) == "points possible" }

// points gives zero for a cell such as "(read only)".
func points(cell string) float64 {
	if strings.Contains(cell, ".") {
		cell = strings.ReplaceAll(cell, ",", "") // 1,000.00
	}
	n, _ := sheet.Points(cell)
	return n
}
