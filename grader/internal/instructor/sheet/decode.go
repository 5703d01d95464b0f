package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

const saveAs = `save it as "CSV UTF-8"`

// decode gives the file as UTF-8 with LF line ends.
func decode(data []byte) (text string, notes []string, err error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return "", nil, errors.New("this is a spreadsheet's own format: " + saveAs)
	}
	wide := wideEncoding(data)
	if wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", nil, fmt.Errorf("broken UTF-16 (%w): %s", err, saveAs)
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", nil, errors.New("this is not text in UTF-8, UTF-16 or Windows-1252: " + saveAs)
	}
	text = strings.NewReplacer("\ufeff", "", "\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(string(data))
	lines := strings.Split(strings.TrimRight(text, "\x1a"), "\n")
	for i, line := range lines {
		if utf8.ValidString(line) {
			continue
		}
		lines[i], err = charmap.Windows1252.NewDecoder().String(line)
		partlyUTF8 := strings.ContainsFunc(line, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError })
		if err != nil || partlyUTF8 || !looksWestern(lines[i]) {
			return "", nil, fmt.Errorf("line %d is in a code page that can't be told from its bytes, or in several: %s", i+1, saveAs)
		}
		if notes == nil {
			notes = []string{fmt.Sprintf("read as Windows-1252; if line %d should not read %q, %s", i+1, lines[i], saveAs)}
		}
	}
	return strings.Join(lines, "\n"), notes, nil
}

// wideEncoding recognises UTF-16 by its mark, or by the zero byte of its first letter.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// looksWestern tells Windows-1252 from other code pages read as if they were
// it: those give unassigned bytes, or long runs of accented letters.
func looksWestern(line string) bool {
	run := 0
	for _, r := range line {
		if run++; r < utf8.RuneSelf || unicode.IsSpace(r) {
			run = 0
		}
		if run > 3 || r == utf8.RuneError || r >= 0x80 && r < 0xa0 {
			return false
		}
	}
	return true
}

// tidy removes what a cell gains by being pasted and saved.
func tidy(cell string) string {
	cell = strings.Join(strings.Fields(strings.ReplaceAll(cell, "\u200b", "")), " ")
	// ="007" is how exports keep a spreadsheet from dropping leading zeros.
	if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) && strings.Count(inner, `"`) == 1 {
		cell = strings.TrimSpace(strings.TrimSuffix(inner, `"`))
	}
	return norm.NFC.String(cell)
}

// Fold gives the form in which names and identifiers are compared.
func Fold(s string) string { return strings.ToLower(tidy(s)) }
