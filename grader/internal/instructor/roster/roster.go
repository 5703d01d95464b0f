// Package roster reads class lists as spreadsheets and course platforms save
// them, and matches submissions to their students.
package roster

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/submission/handin"
)

// Student is one row of a roster. A field that the roster lacks is empty.
type Student struct {
	Name     string `json:"name,omitempty"`
	Username string `json:"username,omitempty"`
	GitHub   string `json:"github,omitempty"`
	ID       string `json:"id,omitempty"` // the institution's number, or whatever the roster has in its place
	Email    string `json:"email,omitempty"`
	Section  string `json:"section,omitempty"`
	Team     string `json:"team,omitempty"`
	CanvasID string `json:"canvas_id,omitempty"`
	// Participant is Moodle's number for the student in one assignment.
	Participant string `json:"participant,omitempty"`
}

// Label is what the student is called in the gradebook.
func (s Student) Label() string {
	return cmp.Or(s.Username, s.GitHub, s.ID, s.Email, s.Name, s.CanvasID)
}

// IDNumber is the ID, unless that is a participant's label, a name or an
// address: an import would look for those in vain.
func (s Student) IDNumber() string {
	m := participantLabel.FindStringSubmatch(s.ID)
	isWords := strings.Contains(s.ID, " ") && sheet.Key(s.ID) != strings.Map(digitsOnly, s.ID)
	if m != nil && m[2] == s.Participant || isWords || strings.Contains(s.ID, "@") {
		return ""
	}
	return s.ID
}

func digitsOnly(r rune) rune {
	if r < '0' || r > '9' {
		return -1
	}
	return r
}

// Address is the e-mail address, which a roster may have as its ID.
func (s Student) Address() string {
	if s.Email == "" && emailAddress.MatchString(s.ID) {
		return s.ID
	}
	return s.Email
}

// Roster is a class list.
type Roster struct {
	Students []Student
	// Platform is set if the file is a platform's own export.
	Platform handin.Platform
	Columns  []Column
	// Notes say what had to be assumed about the file.
	Notes []string
}

// Load reads the roster in a file.
func Load(path string) (Roster, error) {
	data, err := sheet.ReadFile(path)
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

// Parse reads a roster, as forgivingly as package sheet does.
func Parse(data []byte) (Roster, error) {
	t, err := sheet.Parse(data, countKnown)
	if errors.Is(err, sheet.ErrNoHeader) {
		return Roster{}, fmt.Errorf("%w: name a column username, github_username, id, email or name", err)
	} else if err != nil {
		return Roster{}, err
	}
	l, err := readHeader(t)
	if err != nil {
		return Roster{}, err
	}
	r := Roster{Notes: t.Notes, Platform: platformOf(t, l)}
	r.Columns = gradeColumns(t, l, r.Platform)
	seen := register{}
	for _, row := range t.Rows {
		s, err := l.student(row)
		if err != nil {
			return Roster{}, fmt.Errorf("line %d: %w", row.Line, err)
		}
		if s.Label() == "" || isFiller(s) {
			continue
		}
		fresh, err := seen.add(s, row.Line)
		if err != nil {
			return Roster{}, err
		}
		if !fresh {
			continue
		}
		r.Students = append(r.Students, s)
		for i, c := range r.Columns {
			r.Columns[i].Cells = append(c.Cells, row.Cell(c.index))
		}
	}
	if len(r.Students) == 0 {
		return Roster{}, errors.New("there are no students below the header row")
	}
	return r, nil
}

// noTeam are the keys of what people and Moodle write for a student who works alone, or has no team yet.
var noTeam = []string{
	"", "0", "na", "no", "none", "null", "nil", "nan", "false", "solo", "alone", "single", "self", "individual", "individually",
	"tbd", "tba", "tbc", "todo", "pending", "unknown", "undecided", "unassigned", "ungrouped", "notassigned", "notyet", "notapplicable",
	"tobedecided", "tobedetermined", "noteam", "nogroup", "noteamyet", "nogroupyet", "nopartner", "notamemberofanygroup",
	"dropped", "withdrawn", "audit",
	"kein", "keine", "keins", "keinegruppe", "allein", "offen", "aucun", "aucune", "seul", "seule", "sansgroupe",
	"ninguno", "ninguna", "singrupo", "pendiente", "nenhum", "semgrupo", "nessuno", "geen", "nvt", "нет", "なし", "未定", "无", "없음",
	"defaultgroup", "standardgruppe", "groupepardéfaut", "grupopordefecto", "grupopredeterminado", "grupopadrão", "gruppodidefault",
}

func (l layout) student(r sheet.Row) (s Student, err error) {
	cell := func(f field) string { return l.cell(r, f) }
	s = Student{
		Name:     cmp.Or(cell(fullName), strings.TrimSpace(cell(firstName)+" "+cell(lastName))),
		Username: cell(username),
		GitHub:   strings.TrimPrefix(cell(github), "@"),
		ID:       cmp.Or(cell(studentID), cell(participant)),
		Email:    cell(email),
		Section:  cell(section),
		Team:     cell(team),
		CanvasID: cell(canvasID),
	}
	if cell(firstName) == "" && cell(fullName) != "" && cell(lastName) != "" && !strings.Contains(s.Name, cell(lastName)) {
		s.Name += " " + cell(lastName) // columns "Name" and "Surname"
	}
	m := participantLabel.FindStringSubmatch(cell(participant))
	if m != nil {
		s.Participant = m[2]
	}
	for _, id := range []*string{&s.ID, &s.Username, &s.CanvasID, &s.Team} {
		*id, err = sheet.Identifier(strings.TrimLeft(*id, "# ")) // Brightspace's mark for text
		if err != nil {
			return Student{}, err
		}
	}
	if slices.Contains(noTeam, sheet.Key(s.Team)) {
		s.Team = ""
	}
	return s, nil
}

// isFiller tells the rows that Canvas and people add, which are no students.
func isFiller(s Student) bool {
	label := sheet.Key(s.Label())
	alone := s == Student{Name: s.Name} || s == Student{Username: s.Username} || s == Student{ID: s.ID}
	if alone && (label == "total" || label == "") {
		return true
	}
	switch sheet.Fold(s.Name) {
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
		key := [2]string{id[0], sheet.Fold(id[1])}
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
