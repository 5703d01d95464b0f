// Package sheet reads a CSV file as a spreadsheet or a course platform saves
// it. It finds the encoding, the separator and the header row by itself, and
// refuses what could be read in two ways.
package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"
)

const (
	// MaxSize is the size of the largest file, in bytes.
	MaxSize = 8 << 20
	// headerSearch is how many rows, empty ones aside, may stand above the header.
	headerSearch = 20
)

// ErrNoHeader says that no row names a known column.
var ErrNoHeader = errors.New("found no header row")

// Row is a row that isn't empty.
type Row struct {
	Line  int
	Cells []string // tidied, and without the empty ones at the end
}

// Cell gives the value in a column. It is "" for a column that the row lacks, such as -1.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Table is the part of a file from its header row down.
type Table struct {
	Header Row
	Rows   []Row
	// Notes say what had to be assumed about the file.
	Notes []string
}

// ReadFile reads as much of a file as Parse needs to tell that it is too large.
func ReadFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, MaxSize+1))
}

// Parse tries each separator and each of the first rows as the header, and
// takes the table in which known counts most columns.
func Parse(data []byte, known func(Table) int) (Table, error) {
	if len(data) > MaxSize {
		return Table{}, fmt.Errorf("the file may hold %d MiB at most", MaxSize>>20)
	}
	text, notes, err := decode(data)
	if err != nil {
		return Table{}, err
	}
	var (
		best      Table
		bestErr   = ErrNoHeader
		most      int
		separator rune
	)
	for _, candidate := range ",;\t|" {
		rows, splitErr := split(text, candidate)
		for i, r := range rows[:min(len(rows), headerSearch+1)] {
			t := Table{r, rows[i+1:], notes}
			count := known(t)
			if count > most || count == most && count > 0 && len(r.Cells) > len(best.Header.Cells) {
				best, bestErr = t, splitErr
				most = count
				separator = candidate
			}
		}
	}
	if bestErr != nil {
		return Table{}, bestErr
	}
	// Two lists that are pasted together repeat the header.
	best.Rows = slices.DeleteFunc(best.Rows, func(r Row) bool { return slices.EqualFunc(r.Cells, best.Header.Cells, strings.EqualFold) })
	for _, r := range best.Rows {
		if len(r.Cells) > len(best.Header.Cells) {
			return Table{}, fmt.Errorf("line %d: %d values under a header of %d columns: put a value that holds %q in double quotes",
				r.Line, len(r.Cells), len(best.Header.Cells), separator)
		}
	}
	return best, nil
}

// SameMeaning is the error for two columns of the header that mean the same.
func (t Table) SameMeaning(first, second int) error {
	return fmt.Errorf("line %d: columns %d (%q) and %d (%q) mean the same: rename or remove one",
		t.Header.Line, first+1, t.Header.Cells[first], second+1, t.Header.Cells[second])
}

// split gives the rows that aren't empty, as far as they can be read.
func split(text string, separator rune) ([]Row, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = separator != '\t'
	var rows []Row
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
		raw := strings.Trim(text[start:reader.InputOffset()], "\n")
		if strings.Contains(raw, "\n") && !wellQuoted(raw, separator) {
			return rows, fmt.Errorf("line %d: a double quote is opened and never closed", line)
		}
		for i := range cells {
			cells[i] = tidy(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			rows = append(rows, Row{line, cells})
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

// Key keeps only the letters and digits of a text, in lower case.
func Key(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, tidy(text))
}
