// Package adjust reads an instructor's corrections to a gradebook: extensions,
// points, excuses and notes.
package adjust

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/instructor/sheet"
)

// Adjustment is one row of the file.
type Adjustment struct {
	Line int
	// Student is anything that the roster knows a student or team by.
	Student string
	// Due replaces the deadline, unless it is zero.
	Due     time.Time
	Points  float64
	Excused bool
	Note    string
}

// File is a file of adjustments.
type File struct {
	Path string
	Rows []Adjustment
	// Notes say what had to be assumed about the file.
	Notes []string
}

type field int

const (
	student field = iota
	due
	points
	excused
	note
)

// headings lists the titles of each field as sheet.Key gives them. Of several
// columns for the student, the one whose title comes first here is read.
var headings = [...][]string{
	student: {"student", "username", "login", "githubusername", "studentid", "id", "email", "emailaddress", "name", "studentname", "fullname"},
	due:     {"due", "duedate", "deadline", "extension"},
	points:  {"points", "adjustment"},
	excused: {"excused"},
	note:    {"note", "notes", "comment", "reason"},
}

// Spreadsheets save a ticked box in their own language.
var (
	yes = []string{"yes", "y", "true", "t", "1", "x", "ex", "excused", "✓", "✔", "ja", "wahr", "oui", "vrai", "sí", "si", "sim", "verdadero", "verdadeiro", "vero", "waar"}
	no  = []string{"", "no", "n", "false", "f", "0", "-", "nein", "falsch", "non", "faux", "não", "falso", "nee", "onwaar"}
)

// Load reads the adjustments in a file. Times with no zone are local.
func Load(path string) (File, error) {
	data, err := sheet.ReadFile(path)
	if err != nil {
		return File{}, fmt.Errorf("can't read the adjustments: %w", err)
	}
	f, err := Parse(data, time.Local)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	f.Path = path
	for i, note := range f.Notes {
		f.Notes[i] = path + ": " + note
	}
	return f, nil
}

// Parse reads adjustments, as forgivingly as package sheet does.
func Parse(data []byte, local *time.Location) (File, error) {
	t, err := sheet.Parse(data, func(t sheet.Table) int {
		columns, _ := readHeader(t) // the error of the table that is chosen comes below
		return columns.count()
	})
	if errors.Is(err, sheet.ErrNoHeader) {
		return File{}, fmt.Errorf("%w: it needs the column student, and one of due, points, excused and note", err)
	} else if err != nil {
		return File{}, err
	}
	columns, err := readHeader(t)
	if err != nil {
		return File{}, err
	}
	f := File{Notes: t.Notes}
	for _, title := range t.Header.Cells {
		if title != "" && !slices.Contains(slices.Concat(headings[:]...), sheet.Key(title)) {
			f.Notes = append(f.Notes, fmt.Sprintf("the column %q was passed over: only student, due, points, excused and note are read", title))
		}
	}
	for _, row := range t.Rows {
		if sheet.Key(strings.Join(row.Cells, "")) == "" || sheet.Key(row.Cell(0)) == "total" {
			continue // a rule or a sum below the table
		}
		a, err := columns.read(row, local)
		if err != nil {
			return File{}, fmt.Errorf("line %d: %w", row.Line, err)
		}
		f.Rows = append(f.Rows, a)
	}
	return f, nil
}

// layout gives each field's column, or -1.
type layout [len(headings)]int

func readHeader(t sheet.Table) (l layout, err error) {
	for f, titles := range headings {
		l[f] = -1
		for _, title := range titles {
			for i, cell := range t.Header.Cells {
				switch {
				case sheet.Key(cell) != title:
				case l[f] < 0:
					l[f] = i
				case field(f) != student || sheet.Key(t.Header.Cell(l[f])) == title:
					err = t.SameMeaning(l[f], i)
				}
			}
		}
	}
	return l, err
}

// count is the number of known columns, or 0 if they are not enough.
func (l layout) count() int {
	known := len(slices.DeleteFunc(slices.Clone(l[:]), func(column int) bool { return column < 0 }))
	if l[student] < 0 || known < 2 {
		return 0
	}
	return known
}

func isBlank(cell string) bool { return cell == "" || cell == "-" }

func (l layout) read(r sheet.Row, local *time.Location) (a Adjustment, err error) {
	a = Adjustment{Line: r.Line, Note: r.Cell(l[note])}
	if a.Student, err = sheet.Identifier(strings.TrimLeft(r.Cell(l[student]), "#@'")); err != nil {
		return a, err
	}
	if a.Student == "" {
		return a, errors.New("the student is missing")
	}
	if !isBlank(r.Cell(l[due])) {
		if a.Due, err = sheet.Time(r.Cell(l[due]), local); err != nil {
			return a, err
		}
	}
	if !isBlank(r.Cell(l[points])) {
		if a.Points, err = sheet.Points(r.Cell(l[points])); err != nil {
			return a, err
		}
	}
	word := sheet.Fold(r.Cell(l[excused]))
	a.Excused = slices.Contains(yes, word)
	if !a.Excused && !slices.Contains(no, word) {
		return a, fmt.Errorf("%q doesn't say whether the student is excused: write yes or no", r.Cell(l[excused]))
	}
	return a, nil
}
