//synclab:for Lines SplitSeq SplitAfterSeq FieldsSeq FieldsFuncSeq

package strings

import (
	"iter"
	"unicode"
	"unicode/utf8"
)

// As in Go, the sequences of lines and pieces use up their text: a second loop goes on from where the first stopped.

func Lines(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for s != "" {
			_, rest, _ := Cut(s, "\n")
			line := s[:len(s)-len(rest)]
			s = rest
			if !yield(line) {
				return
			}
		}
	}
}

func SplitSeq(s, sep string) iter.Seq[string]      { return pieces(s, sep, "") }
func SplitAfterSeq(s, sep string) iter.Seq[string] { return pieces(s, sep, sep) }

func pieces(s, sep, suffix string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for sep != "" || s != "" {
			piece, rest, found := Cut(s, sep)
			if sep == "" {
				_, size := utf8.DecodeRuneInString(s)
				piece, rest = s[:size], s[size:]
			}
			if !found {
				yield(s)
				return
			}
			if !yield(piece + suffix) {
				return
			}
			s = rest
		}
	}
}

func FieldsSeq(s string) iter.Seq[string] { return FieldsFuncSeq(s, unicode.IsSpace) }

func FieldsFuncSeq(s string, f func(rune) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		start := 0
		for at := 0; at < len(s); {
			r, size := utf8.DecodeRuneInString(s[at:])
			if f(r) {
				if start < at && !yield(s[start:at]) {
					return
				}
				start = at + size
			}
			at += size
		}
		if start < len(s) {
			yield(s[start:])
		}
	}
}
