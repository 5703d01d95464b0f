package gradebook

import (
	"encoding/csv"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// extra is a column that grades.csv has only where some row has a value for it.
type extra struct {
	Title string
	value func(Row) string
}

func (b Book) extras() []extra {
	var used []extra
	if b.Scale != 0 {
		used = append(used, extra{"scaled", func(r Row) string { return number(b.scaled(r)) }})
	}
	for _, e := range []extra{
		{"adjustment", func(r Row) string { return number(r.Adjustment.Points, r.Adjustment.Points != 0) }},
		{"team", func(r Row) string { return inert(r.Student.Team) }},
		{"commit", func(r Row) string { return inert(r.Origin.Commit) }},
		{"late", func(r Row) string { return inert(r.Origin.Late) }},
	} {
		if slices.ContainsFunc(b.Rows, func(r Row) bool { return e.value(r) != "" }) {
			used = append(used, e)
		}
	}
	return used
}

// CSV writes every row. A score that isn't known is left empty, never 0.
func (b Book) CSV(w io.Writer) error {
	header := slices.Concat([]string{"student"}, b.names(), []string{"total", "status", "name", "id", "email", "submission", "note"})
	extras := b.extras()
	for _, e := range extras {
		header = append(header, e.Title)
	}
	records := [][]string{texts(header...)}
	for _, r := range b.Rows {
		record := slices.Concat(texts(r.Label), b.scores(r), []string{number(r.Total())},
			texts(string(r.Status()), r.Student.Name, r.Student.ID, r.Student.Email, r.Submission, r.Remarks()))
		for _, e := range extras {
			record = append(record, e.value(r))
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

// CopiesCSV writes a row for each file that is shared.
func (b Book) CopiesCSV(w io.Writer) error {
	records := [][]string{{"exercise", "same file"}}
	for _, c := range b.Copies {
		records = append(records, texts(c.Exercise, c.String()))
	}
	return csv.NewWriter(w).WriteAll(records)
}

// String lists those who have the file.
func (c Copy) String() string {
	holders := strings.Join(c.Holders, ", ")
	if c.Solution {
		return holders + ", and the reference solution"
	}
	return holders
}

func (b Book) names() []string {
	names := make([]string, len(b.Exercises))
	for i, e := range b.Exercises {
		names[i] = e.Name
	}
	return names
}

func (b Book) scores(r Row) []string {
	scores := make([]string, len(b.Exercises))
	for i := range scores {
		scores[i] = number(r.Score(i))
	}
	return scores
}

// number rounds to two decimals, which is what the platforms show.
func number(points float64, known bool) string {
	if !known {
		return ""
	}
	rounded := math.Round(points*100) / 100
	if rounded == 0 {
		return "0" // and never -0
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// texts makes cells of what is no number of ours.
func texts(cells ...string) []string {
	safe := make([]string, len(cells))
	for i, cell := range cells {
		safe[i] = inert(cell)
	}
	return safe
}

// A spreadsheet may take these for the start of a formula: at the start of a
// cell, or after a semicolon, which starts one in much of Europe.
var formula = regexp.MustCompile(`(^|;)([\s\p{Z}"]*[-=+@＝＋－＠])`)

// inert keeps a cell as one line of text, by the apostrophe that spreadsheets use for that.
func inert(cell string) string {
	cell = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, cell)
	return formula.ReplaceAllString(cell, "$1'$2")
}
