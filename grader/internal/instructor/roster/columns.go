package roster

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/submission/handin"
)

// Column is a column of a roster that holds grades, or may.
type Column struct {
	// Title is the whole heading, by which an import knows the column, and Name
	// the assignment's name in it. Both are empty in Moodle's worksheet, which is
	// about one assignment.
	Title, Name string
	// Points is what the column is worth, or zero if the roster doesn't say.
	Points float64
	// Cells follow Roster.Students.
	Cells []string
	// Plain is set if the title is in no platform's form, so that the column may hold anything.
	Plain bool

	index int
}

// gradeTitles capture the name, and the points where the title has them.
var gradeTitles = map[handin.Platform]*regexp.Regexp{
	handin.Canvas:      regexp.MustCompile(`^(.+) \(\d+\)()$`),
	handin.Blackboard:  regexp.MustCompile(`^(.+?) ?\[[^\]:]*: *(\d(?:[ '’]?[\d.,])*)[^\]]*\] ?\|\d+$`), // not "up to 100", which is calculated
	handin.Brightspace: regexp.MustCompile(`^(.+) Points Grade(?: <.*?MaxPoints: ?([\d.,]+).*>)?$`),
	handin.Moodle:      regexp.MustCompile(`^(?:[^:：]+[:：] ?)?(.+?) ?\(\D[^()]*\)()$`), // Assignment: Lab 1 (Real)
}

var (
	// moodleActivity is a title in Moodle's export of grades, in any language.
	moodleActivity = regexp.MustCompile(`^[^:：]+[:：].+\(\D[^()]*\)$`)
	// moodleDisplay ends a title there that doesn't name the kind of activity.
	moodleDisplay = regexp.MustCompile(`\((Real|Percentage|Letter)\)$`)
	// plainTitle captures the name before a remark, as in "Lab 1 (20 points)" and "Lab 1 /20".
	plainTitle   = regexp.MustCompile(`^(.+?) ?(?:\([^()]*\)|\[[^\[\]]*\]|/ ?\d+)$`)
	moodleNumber = regexp.MustCompile(`^\d+([.,]\d+)?$`)
	// No platform but Moodle pads a number to three decimals.
	thousands = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3}|\.\d\d0)$`)
)

// ColumnsNamed gives the columns with this whole title, or else with this assignment's name.
// A platform's own columns come before plain ones, in whose names spaces don't count.
func (r Roster) ColumnsNamed(name string) []Column {
	joined := strings.NewReplacer(" ", "", "_", "").Replace
	name = sheet.Fold(name)
	for _, fits := range []func(Column) bool{
		func(c Column) bool { return !c.Plain && sheet.Fold(c.Title) == name },
		func(c Column) bool { return !c.Plain && sheet.Fold(c.Name) == name },
		func(c Column) bool { return c.Plain && sheet.Fold(c.Title) == name },
		func(c Column) bool { return c.Plain && name != "" && joined(sheet.Fold(c.Name)) == joined(name) },
	} {
		found := slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return !fits(c) })
		if len(found) > 0 {
			return found
		}
	}
	return nil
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
	case l.has(email) && slices.ContainsFunc(t.Header.Cells, moodleActivity.MatchString),
		slices.ContainsFunc(t.Header.Cells, moodleDisplay.MatchString):
		return handin.Moodle
	}
	return ""
}

// gradeColumns gives the columns with their cells still to be filled.
func gradeColumns(t sheet.Table, l layout, platform handin.Platform) []Column {
	if l.has(participant) {
		return []Column{worksheetColumn(t, l)}
	}
	pattern := gradeTitles[platform]
	var possible sheet.Row // Canvas's row of points
	i := slices.IndexFunc(t.Rows, isPointsRow)
	if i >= 0 {
		possible = t.Rows[i]
	}
	var columns []Column
	for i, title := range t.Header.Cells {
		c := Column{Title: title, Name: title, Points: points(possible.Cell(i)), index: i}
		maximum := slices.Index(t.Header.Cells, title+" - Max Points") // Gradescope's
		switch {
		case pattern != nil && pattern.MatchString(title):
			m := pattern.FindStringSubmatch(title)
			c.Name = m[1]
			c.Points += points(m[2])
		case maximum >= 0:
			for _, row := range t.Rows {
				c.Points = max(c.Points, points(row.Cell(maximum)))
			}
		case c.Points != 0:
		case title == "" || l.uses(i):
			continue
		default:
			c.Name, c.Plain = plainTitle.ReplaceAllString(title, "$1"), true
		}
		// Moodle follows the points with the same grade as a percentage or a letter, and with its feedback.
		isRepeat := platform == handin.Moodle && columns != nil && columns[len(columns)-1].Name == c.Name && !columns[len(columns)-1].Plain &&
			!slices.ContainsFunc(columns, func(other Column) bool { return other.Title == title })
		if !isRepeat {
			columns = append(columns, c)
		}
	}
	return columns
}

// worksheetColumn reads the grades of Moodle's worksheet, which stand just before the maximum.
func worksheetColumn(t sheet.Table, l layout) Column {
	c := Column{index: -1}
	maximum, found := l[maxGrade]
	if !found {
		maximum, found = maximumByPlace(t, l)
	}
	if found {
		c.Points = points(t.Rows[0].Cell(maximum))
		if moodleNumber.MatchString(t.Rows[0].Cell(maximum)) {
			c.Points, _ = strconv.ParseFloat(strings.Replace(t.Rows[0].Cell(maximum), ",", ".", 1), 64) // the pattern admits only numbers
		}
	}
	switch {
	case l.has(grade):
		c.index = l[grade]
	case found && !l.uses(maximum-1):
		c.index = maximum - 1
	}
	return c
}

// maximumByPlace finds, in any language, the column that has one number in
// every row and follows a column of grades.
func maximumByPlace(t sheet.Table, l layout) (column int, found bool) {
	all := func(column int, holds func(cell string) bool) bool {
		return !l.uses(column) && !slices.ContainsFunc(t.Rows, func(r sheet.Row) bool { return !holds(r.Cell(column)) })
	}
	isConstant := func(column int) bool {
		return all(column, func(cell string) bool { return cell == t.Rows[0].Cell(column) && moodleNumber.MatchString(cell) })
	}
	isGrade := func(cell string) bool { return cell == "" || cell == "-" || moodleNumber.MatchString(cell) }
	for i := 1; i < len(t.Header.Cells); i++ {
		followsGrades := all(i-1, isGrade) || l.has(grade) && l[grade] == i-1
		// If everybody has the same grade, the maximum is the second of two such columns.
		if followsGrades && isConstant(i) && !isConstant(i+1) {
			return i, true
		}
	}
	return 0, false
}

func isPointsRow(r sheet.Row) bool { return sheet.Fold(r.Cell(0)) == "points possible" }

// points gives zero for a cell such as "(read only)".
func points(cell string) float64 {
	cell = strings.NewReplacer("'", "", "’", "").Replace(cell)
	point, comma := strings.LastIndex(cell, "."), strings.LastIndex(cell, ",")
	switch {
	case thousands.MatchString(cell):
		cell = strings.NewReplacer(",", "", ".", "").Replace(cell)
	case point > comma:
		cell = strings.ReplaceAll(cell, ",", "") // 1,000.00
	default:
		cell = strings.ReplaceAll(cell, ".", "") // 1.000,00
	}
	n, _ := sheet.Points(cell)
	return n
}
