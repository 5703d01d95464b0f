package report

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Clean makes text safe to print on one line. Control characters, bytes that are
// not UTF-8 and marks that reorder text are spelt out, as in \x1b.
func Clean(text string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '\t':
			b.WriteByte(' ')
		case r == '\n':
			b.WriteString(`\n`)
		case size == 1 && (r == utf8.RuneError || unicode.IsControl(r)):
			fmt.Fprintf(&b, `\x%02x`, text[0])
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp), r == 0xfffe, r == 0xffff:
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
		text = text[size:]
	}
	return b.String()
}

// Cells gives the number of terminal columns that clean text takes.
func Cells(text string) int {
	n := 0
	for _, r := range text {
		n += runeCells(r)
	}
	return n
}

func runeCells(r rune) int {
	if r < utf8.RuneSelf {
		return 1
	}
	// The vowels and finals of decomposed Hangul, as macOS spells file names, join the letter before.
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) || 0x1160 <= r && r <= 0x11ff {
		return 0
	}
	if k := width.LookupRune(r).Kind(); k == width.EastAsianWide || k == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Pad fills clean text with spaces to n columns.
func Pad(text string, n int) string {
	return text + spaces(n-Cells(text))
}

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// Cut shortens clean text to at most n columns, ending it with an ellipsis if need be.
func Cut(text string, n int) string {
	if Cells(text) <= n {
		return text
	}
	return text[:prefix(text, n-1)] + "…"
}

// prefix gives the length in bytes of the longest start of text that fits n
// columns, but never less than one character.
func prefix(text string, n int) int {
	for i, r := range text {
		if n -= runeCells(r); n < 0 && i > 0 {
			return i
		}
	}
	return len(text)
}

// wrap breaks clean text into lines of at most n columns, at spaces where it can.
func wrap(text string, n int) []string {
	var lines []string
	for {
		end := prefix(text, n)
		if end == len(text) {
			return append(lines, text)
		}
		if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 && strings.TrimSpace(text[:space]) != "" {
			end = space
		}
		lines = append(lines, strings.TrimRight(text[:end], " "))
		if text = strings.TrimLeft(text[end:], " "); text == "" {
			return lines
		}
	}
}

// paragraphs cleans and wraps text, keeping its own line breaks.
func paragraphs(text string, n int) []string {
	var lines []string
	for line := range strings.SplitSeq(strings.TrimRight(text, "\r\n"), "\n") {
		lines = append(lines, wrap(Clean(strings.TrimSuffix(line, "\r")), n)...)
	}
	return lines
}

// count gives "1 state" or "12,345 states".
func count(n int, noun string) string {
	digits := fmt.Sprint(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 {
		noun += "s"
	}
	return digits + " " + noun
}

// list gives "a", "a and b" or "a, b and c".
func list(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
