package gradebook

import (
	"cmp"
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/synclab/grader/internal/instructor/roster"
)

// CSV writes every row. A score that isn't known is left empty, never 0.
func (b Book) CSV(w io.Writer) error {
	records := [][]string{slices.Concat([]string{"student"}, b.names(), []string{"total", "status", "name", "id", "email", "submission", "note"})}
	for _, r := range b.Rows {
		records = append(records, slices.Concat([]string{r.Label}, b.scores(r), []string{
			number(r.Total()), string(r.Standing), r.Student.Name, r.Student.ID, r.Student.Email, r.Submission, r.Note,
		}))
	}
	return writeCSV(w, records)
}

// Canvas writes the file that Canvas's gradebook imports.
func (b Book) Canvas(w io.Writer) error {
	possible := []string{"Points Possible", "", "", "", ""}
	if b.Assignment != "" {
		possible = append(possible, strconv.Itoa(b.MaxScore()))
	} else {
		for _, e := range b.Exercises {
			possible = append(possible, strconv.Itoa(e.MaxScore))
		}
	}
	head := [][]string{append([]string{"Student", "ID", "SIS User ID", "SIS Login ID", "Section"}, b.exportNames()...), possible}
	return b.export(w, head, func(s roster.Student) []string {
		return []string{cmp.Or(s.Name, s.Label()), s.CanvasID, s.ID, cmp.Or(s.Username, s.Email, s.GitHub), s.Section}
	})
}

// Moodle writes the file that Moodle's gradebook imports.
func (b Book) Moodle(w io.Writer) error {
	head := [][]string{append([]string{"Username", "ID number", "Email address", "Full name"}, b.exportNames()...)}
	return b.export(w, head, func(s roster.Student) []string {
		return []string{cmp.Or(s.Username, s.GitHub), s.ID, s.Email, s.Name}
	})
}

// export leaves out work with no student, which would make an import fail.
func (b Book) export(w io.Writer, records [][]string, identify func(roster.Student) []string) error {
	for _, r := range b.Rows {
		if r.Student == (roster.Student{}) {
			continue
		}
		scores := b.scores(r)
		if b.Assignment != "" {
			scores = []string{number(r.Total())}
		}
		records = append(records, append(identify(r.Student), scores...))
	}
	return writeCSV(w, records)
}

func (b Book) exportNames() []string {
	if b.Assignment != "" {
		return []string{b.Assignment}
	}
	return b.names()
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

func number(points int, known bool) string {
	if !known {
		return ""
	}
	return strconv.Itoa(points)
}

func writeCSV(w io.Writer, records [][]string) error {
	for _, record := range records {
		for i, cell := range record {
			record[i] = inert(cell)
		}
	}
	return csv.NewWriter(w).WriteAll(records)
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
