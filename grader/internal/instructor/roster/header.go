package roster

import (
	"regexp"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/instructor/sheet"
)

type field int

const (
	fullName field = iota + 1
	firstName
	lastName
	username
	github
	studentID
	email
	section
	team
	canvasID
	participant
	grade
	maxGrade
)

// heading is what a column holds. Of two columns for one field, the lower rank wins.
type heading struct {
	field field
	rank  int
}

// headings is keyed by the sheet.Key of a column's title.
var headings = map[string]heading{
	"name": {fullName, 1}, "fullname": {fullName, 0}, "studentname": {fullName, 0}, "student": {fullName, 2},
	"firstname": {firstName, 0}, "givenname": {firstName, 0}, "first": {firstName, 1},
	"lastname": {lastName, 0}, "surname": {lastName, 0}, "familyname": {lastName, 0}, "last": {lastName, 1},
	"username": {username, 0}, "sisloginid": {username, 1}, "login": {username, 2}, "loginid": {username, 2}, "netid": {username, 3},
	"githubusername": {github, 0}, "githublogin": {github, 0}, "githubhandle": {github, 0}, "github": {github, 1},
	"sisuserid": {studentID, 0}, "orgdefinedid": {studentID, 0}, "studentid": {studentID, 1}, "studentnumber": {studentID, 1}, "sid": {studentID, 1},
	"idnumber": {studentID, 2}, "identifier": {studentID, 3}, "rosteridentifier": {studentID, 3}, "id": {studentID, 4},
	"email": {email, 0}, "emailaddress": {email, 0}, "mail": {email, 1},
	"section": {section, 0},
	"team":    {team, 0}, "teamname": {team, 0},
	// Moodle's names and addresses are told by their place in any language, but its other columns need a word.
	"idnummer": {studentID, 5}, "matrikelnummer": {studentID, 6}, "númerodeid": {studentID, 5}, "numérodidentification": {studentID, 5},
	"anmeldename": {username, 4}, "benutzername": {username, 5}, "nombredeusuario": {username, 4}, "nomdutilisateur": {username, 4},
}

// worksheetHeadings hold only in Moodle's grading worksheet. Elsewhere a
// "group" is as likely a tutorial as a team.
var worksheetHeadings = map[string]field{
	"group": team, "gruppe": team, "groupe": team, "grupo": team, "gruppo": team,
	"grade": grade, "bewertung": grade, "calificación": grade, "valutazione": grade, "cijfer": grade,
	"maximumgrade": maxGrade, "bestwertung": maxGrade, "notemaximale": maxGrade, "calificaciónmáxima": maxGrade,
}

var (
	// A worksheet's first column is a word in the site's language, and a number: Participant 501.
	participantLabel = regexp.MustCompile(`^((?:\p{Lu}\p{Ll}{3}|[^\x00-\x7f]{2})\D*)([1-9]\d*)$`)
	emailAddress     = regexp.MustCompile(`^[^@\s,;|]+@[^@\s,;|]+\.\pL+$`)
)

// layout says which column holds each field.
type layout map[field]int

func (l layout) has(f field) bool {
	_, ok := l[f]
	return ok
}

func (l layout) cell(r sheet.Row, f field) string {
	if !l.has(f) {
		return ""
	}
	return r.Cell(l[f])
}

// countKnown is how many columns of a table tell students apart.
func countKnown(t sheet.Table) int {
	l, _ := readHeader(t) // Parse reports the error of the table that is chosen
	if !slices.ContainsFunc([]field{fullName, firstName, lastName, username, github, studentID, email, participant}, l.has) {
		return 0
	}
	return len(l)
}

func titles(t sheet.Table) []string {
	keys := make([]string, len(t.Header.Cells))
	for i, cell := range t.Header.Cells {
		keys[i] = sheet.Key(cell)
	}
	return keys
}

func isCanvas(titles []string) bool {
	// Canvas leaves out the SIS columns for those who may not see them.
	return slices.Contains(titles, "sisuserid") || slices.Contains(titles, "sisloginid") ||
		len(titles) > 2 && titles[0] == "student" && titles[1] == "id" && titles[2] == "section"
}

func readHeader(t sheet.Table) (layout, error) {
	keys := titles(t)
	canvas, worksheet := isCanvas(keys), isWorksheet(t, keys)
	// Classroom 50's usernames are GitHub's.
	classroom50 := slices.Contains(keys, "githubid") && !slices.Contains(keys, "githubusername")
	l, ranks := layout{}, map[field]int{}
	var err error
	for i, key := range keys {
		h := headings[key]
		switch {
		case canvas && key == "id":
			h = heading{canvasID, 0}
		case classroom50 && key == "username":
			h = heading{github, 2}
		case worksheet && i == 0:
			h = heading{participant, 0}
		case worksheet && worksheetHeadings[key] != 0:
			h = heading{worksheetHeadings[key], 1}
		case h.field == 0:
			continue
		}
		if l.has(h.field) && ranks[h.field] == h.rank && err == nil {
			err = t.SameMeaning(l[h.field], i)
		}
		if !l.has(h.field) || h.rank < ranks[h.field] {
			l[h.field], ranks[h.field] = i, h.rank
		}
	}
	l.addByPlace(t)
	return l, err
}

// isWorksheet reports whether each row starts with the same word, and a number of its own.
func isWorksheet(t sheet.Table, keys []string) bool {
	if len(t.Rows) == 0 || len(keys) < 2 || participantLabel.MatchString(t.Header.Cell(0)) {
		return false
	}
	// Under any other title, the column could be "Group 1" or "Seat 12" in a list of the instructor's own.
	namesStudent := func(key string) bool {
		return slices.Contains([]field{fullName, lastName, github}, headings[key].field) || key == "username"
	}
	if keys[0] != "id" && keys[0] != "identifier" && slices.ContainsFunc(keys, namesStudent) {
		return false
	}
	word, seen := "", map[string]bool{}
	for _, r := range t.Rows {
		m := participantLabel.FindStringSubmatch(r.Cell(0))
		if m == nil || word != "" && m[1] != word || seen[m[2]] {
			return false
		}
		word = m[1]
		seen[m[2]] = true
	}
	return true
}

// addByPlace reads Moodle's files whatever their language. The worksheet has
// the full name second, the other lists start with its two parts, and the column
// of addresses shows by its values.
func (l layout) addByPlace(t sheet.Table) {
	if !l.has(email) && !slices.ContainsFunc(t.Header.Cells, emailAddress.MatchString) && len(t.Rows) > 0 {
		for i := 2; i < len(t.Header.Cells) && !l.has(email); i++ {
			if !l.uses(i) && holdsAddresses(t.Rows, i) {
				l[email] = i
			}
		}
	}
	switch {
	case l.has(fullName) || l.has(firstName) || l.has(lastName) || l.uses(1):
	case l.has(participant):
		// An anonymous worksheet has no names, but a status that many rows share.
		if l.has(email) || len(t.Rows) == 1 || !slices.ContainsFunc(t.Rows[1:], func(r sheet.Row) bool { return r.Cell(1) == t.Rows[0].Cell(1) }) {
			l[fullName] = 1
		}
	case l.has(email) && !l.uses(0) && !slices.ContainsFunc(t.Rows, func(r sheet.Row) bool { return strings.ContainsAny(r.Cell(0)+r.Cell(1), "0123456789") }):
		l[firstName], l[lastName] = 0, 1
	}
}

func (l layout) uses(column int) bool {
	for _, i := range l {
		if i == column {
			return true
		}
	}
	return false
}

func holdsAddresses(rows []sheet.Row, column int) bool {
	seen := map[string]bool{}
	for _, r := range rows {
		// An address that repeats is a tutor's, and no student's own.
		if !emailAddress.MatchString(r.Cell(column)) || seen[r.Cell(column)] {
			return false
		}
		seen[r.Cell(column)] = true
	}
	return true
}
