// Package roster reads class lists as spreadsheets and course platforms save
// them, and matches submissions to their students.
package roster

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
)

// MaxSize is the size of the largest roster, in bytes.
const MaxSize = 8 << 20

// Student is one row of a roster. A field that the roster lacks is empty.
type Student struct {
	Name     string `json:"name,omitempty"`
	Username string `json:"username,omitempty"`
	GitHub   string `json:"github,omitempty"`
	ID       string `json:"id,omitempty"` // the institution's number
	Email    string `json:"email,omitempty"`
	Section  string `json:"section,omitempty"`
	CanvasID string `json:"canvas_id,omitempty"`
}

// Label is what the student is called in the gradebook.
func (s Student) Label() string {
	return cmp.Or(s.Username, s.GitHub, s.ID, s.Email, s.Name, s.CanvasID)
}

// Roster is a class list.
type Roster struct {
	Students []Student
	// Notes say what had to be assumed about the file.
	Notes []string
}

// Load reads the roster in a file.
func Load(path string) (Roster, error) {
	f, err := os.Open(path)
	if err != nil {
		return Roster{}, fmt.Errorf("can't read the roster: %w", err)
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, MaxSize+1))
	if err != nil {
		return Roster{}, fmt.Errorf("can't read the roster: %w", err)
	}
	r, err := Parse(data)
	if err != nil {
		return Roster{}, fmt.Errorf("%s: %w", path, err)
	}
	for i, note := range r.Notes {
		r.Notes[i] = path + ": " + note
	}
	return r, nil
}

// Parse reads a roster. It finds the encoding, the separator and the header
// row by itself, and refuses a file that could be read in two ways.
func Parse(data []byte) (Roster, error) {
	if len(data) > MaxSize {
		return Roster{}, fmt.Errorf("a roster may hold %d MiB at most", MaxSize>>20)
	}
	text, notes, err := decode(data)
	if err != nil {
		return Roster{}, err
	}
	t, err := findTable(text)
	if err != nil {
		return Roster{}, err
	}
	r := Roster{Notes: notes}
	seen := register{}
	for _, row := range t.rows {
		s, err := t.student(row)
		if err != nil {
			return Roster{}, fmt.Errorf("line %d: %w", row.line, err)
		}
		if s == (Student{}) || isFiller(s) {
			continue
		}
		fresh, err := seen.add(s, row.line)
		if err != nil {
			return Roster{}, err
		}
		if fresh {
			r.Students = append(r.Students, s)
		}
	}
	if len(r.Students) == 0 {
		return Roster{}, errors.New("there are no students below the header row")
	}
	return r, nil
}

// A spreadsheet saves a number as it shows it: 1.23457E+11, or 42.0.
var (
	roundedNumber = regexp.MustCompile(`^\d([.,]\d+)?[eE]\+\d+$`)
	wholeNumber   = regexp.MustCompile(`^(\d+)[.,]00?$`)
)

// student gives the zero Student for a row that names nobody.
func (t table) student(r row) (Student, error) {
	if slices.EqualFunc(r.cells, t.header.cells, strings.EqualFold) {
		return Student{}, nil // two lists pasted together
	}
	if len(r.cells) > len(t.header.cells) {
		return Student{}, fmt.Errorf("%d values under a header of %d columns: put a value that holds %q in double quotes",
			len(r.cells), len(t.header.cells), t.separator)
	}
	cell := func(f field) string {
		if i, ok := t.columns[f]; ok && i < len(r.cells) {
			return r.cells[i]
		}
		return ""
	}
	s := Student{
		Name:     cmp.Or(cell(fullName), strings.TrimSpace(cell(firstName)+" "+cell(lastName))),
		Username: cell(username),
		GitHub:   strings.TrimPrefix(cell(github), "@"),
		ID:       cell(studentID),
		Email:    cell(email),
		Section:  cell(section),
		CanvasID: cell(canvasID),
	}
	if cell(firstName) == "" && cell(fullName) != "" && cell(lastName) != "" && !strings.Contains(s.Name, cell(lastName)) {
		s.Name += " " + cell(lastName) // columns "Name" and "Surname"
	}
	for _, id := range []*string{&s.ID, &s.Username, &s.CanvasID} {
		if *id = wholeNumber.ReplaceAllString(*id, "$1"); roundedNumber.MatchString(*id) {
			return Student{}, fmt.Errorf("a spreadsheet has rounded the number %q: format its column as text, and enter it again", *id)
		}
	}
	if s.Label() == "" {
		return Student{}, nil
	}
	return s, nil
}

// isFiller tells the rows that Canvas and people add, which are no students.
func isFiller(s Student) bool {
	label := fold(s.Label())
	alone := s == Student{Name: s.Name} || s == Student{Username: s.Username} || s == Student{ID: s.ID}
	if alone && (label == "total" || !strings.ContainsFunc(label, isAlphanumeric)) {
		return true
	}
	switch fold(s.Name) {
	case "points possible":
		return true
	case "student, test", "test student":
		return s.CanvasID != "" && s.ID == ""
	}
	return false
}

// register remembers who first used each identifier.
type register map[[2]string]registered

type registered struct {
	student Student
	line    int
}

// add reports whether s is new. A student may be listed again, as for a
// second section, but two students may not share an identifier.
func (r register) add(s Student, line int) (fresh bool, err error) {
	s.Section = ""
	fresh = true
	for _, id := range [][2]string{
		{"username", s.Username}, {"GitHub username", s.GitHub}, {"ID", s.ID},
		{"e-mail address", s.Email}, {"Canvas ID", s.CanvasID}, {"name", s.Label()},
	} {
		if id[1] == "" {
			continue
		}
		key := [2]string{id[0], fold(id[1])}
		first, used := r[key]
		switch {
		case !used:
			r[key] = registered{s, line}
		case first.student == s && s.Label() != s.Name:
			fresh = false
		default:
			return false, fmt.Errorf("lines %d and %d share the %s %q: remove one, or give each student a username of their own",
				first.line, line, id[0], id[1])
		}
	}
	return fresh, nil
}
