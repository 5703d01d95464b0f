package roster

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
)

// headerSearch is how many rows, empty ones aside, may stand above the header.
const headerSearch = 20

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
	canvasID
)

// heading is what a column holds. Of two columns for one field, the lower rank wins.
type heading struct {
	field field
	rank  int
}

// headings is keyed by a column's title in lower case, letters and digits only.
var headings = map[string]heading{
	"name": {fullName, 1}, "fullname": {fullName, 0}, "studentname": {fullName, 0}, "student": {fullName, 2},
	"firstname": {firstName, 0}, "givenname": {firstName, 0}, "first": {firstName, 1},
	"lastname": {lastName, 0}, "surname": {lastName, 0}, "familyname": {lastName, 0}, "last": {lastName, 1},
	"username": {username, 0}, "sisloginid": {username, 1}, "login": {username, 2}, "loginid": {username, 2}, "netid": {username, 3},
	"githubusername": {github, 0}, "githublogin": {github, 0}, "githubhandle": {github, 0}, "github": {github, 1},
	"sisuserid": {studentID, 0}, "studentid": {studentID, 1}, "studentnumber": {studentID, 1}, "sid": {studentID, 1},
	"idnumber": {studentID, 2}, "identifier": {studentID, 3}, "rosteridentifier": {studentID, 3}, "id": {studentID, 4},
	"email": {email, 0}, "emailaddress": {email, 0}, "mail": {email, 1},
	"section": {section, 0},
}

type row struct {
	line  int
	cells []string // tidied, and without the empty ones at the end
}

// table is the part of a file from its header row down.
type table struct {
	separator rune
	header    row
	columns   map[field]int
	rows      []row
}

// findTable tries each separator, and takes the row that names most columns as the header.
func findTable(text string) (table, error) {
	var best table
	var bestErr error
	for _, separator := range ",;\t|" {
		rows, splitErr := split(text, separator)
		for i, r := range rows[:min(len(rows), headerSearch+1)] {
			columns, err := readHeader(r)
			_, hasSection := columns[section]
			if len(columns) == 1 && hasSection {
				continue
			}
			if len(columns) > len(best.columns) ||
				len(columns) == len(best.columns) && len(columns) > 0 && len(r.cells) > len(best.header.cells) {
				best, bestErr = table{separator, r, columns, rows[i+1:]}, errors.Join(err, splitErr)
			}
		}
	}
	if best.columns == nil {
		return table{}, errors.New("found no header row: name a column username, github_username, id, email or name")
	}
	return best, bestErr
}

// split gives the rows that aren't empty, as far as they can be read.
func split(text string, separator rune) ([]row, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = separator != '\t'
	var rows []row
	for {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, err
		}
		line, _ := reader.FieldPos(0)
		// Lazy quoting would let one stray quote swallow the students below it.
		if raw := strings.Trim(text[start:reader.InputOffset()], "\n"); strings.Contains(raw, "\n") && !wellQuoted(raw, separator) {
			return rows, fmt.Errorf("line %d: a double quote is opened and never closed", line)
		}
		for i := range cells {
			cells[i] = tidy(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			rows = append(rows, row{line, cells})
		}
	}
}

func wellQuoted(record string, separator rune) bool {
	reader := csv.NewReader(strings.NewReader(record))
	reader.Comma = separator
	reader.TrimLeadingSpace = separator != '\t'
	_, err := reader.Read()
	return err == nil
}

func readHeader(r row) (map[field]int, error) {
	titles := make([]string, len(r.cells))
	canvas := false
	for i, cell := range r.cells {
		titles[i] = strings.Map(func(c rune) rune {
			if isAlphanumeric(c) {
				return unicode.ToLower(c)
			}
			return -1
		}, cell)
		canvas = canvas || titles[i] == "sisuserid" || titles[i] == "sisloginid"
	}
	// Canvas leaves out the SIS columns for those who may not see them.
	canvas = canvas || len(titles) > 2 && titles[0] == "student" && titles[1] == "id" && titles[2] == "section"

	columns, ranks := map[field]int{}, map[field]int{}
	var err error
	for i, title := range titles {
		h, known := headings[title]
		if canvas && title == "id" {
			h = heading{canvasID, 0}
		}
		if !known {
			continue
		}
		other, taken := columns[h.field]
		if taken && ranks[h.field] == h.rank && err == nil {
			err = fmt.Errorf("line %d: columns %d (%q) and %d (%q) mean the same: rename or remove one",
				r.line, other+1, r.cells[other], i+1, r.cells[i])
		}
		if !taken || h.rank < ranks[h.field] {
			columns[h.field], ranks[h.field] = i, h.rank
		}
	}
	return columns, err
}

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
