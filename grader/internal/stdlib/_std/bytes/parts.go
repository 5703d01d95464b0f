//synclab:for Cut CutPrefix CutSuffix Trim TrimLeft TrimRight TrimFunc TrimLeftFunc TrimRightFunc TrimPrefix TrimSuffix TrimSpace
//synclab:for Split SplitN SplitAfter SplitAfterN Fields FieldsFunc Lines SplitSeq SplitAfterSeq FieldsSeq FieldsFuncSeq

// The functions here give parts of their argument, which share its memory.

package bytes

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

func Cut(s, sep []byte) (before, after []byte, found bool) {
	if i := Index(s, sep); i >= 0 {
		return s[:i], s[i+len(sep):], true
	}
	return s, nil, false
}

func CutPrefix(s, prefix []byte) (after []byte, found bool) {
	return TrimPrefix(s, prefix), HasPrefix(s, prefix)
}
func CutSuffix(s, suffix []byte) (before []byte, found bool) {
	return TrimSuffix(s, suffix), HasSuffix(s, suffix)
}

func TrimPrefix(s, prefix []byte) []byte {
	return s[len(s)-len(strings.TrimPrefix(string(s), string(prefix))):]
}
func TrimSuffix(s, suffix []byte) []byte {
	return s[:len(strings.TrimSuffix(string(s), string(suffix)))]
}

func Trim(s []byte, cutset string) []byte      { return TrimLeft(TrimRight(s, cutset), cutset) }
func TrimLeft(s []byte, cutset string) []byte  { return tail(s, strings.TrimLeft(string(s), cutset)) }
func TrimRight(s []byte, cutset string) []byte { return s[:len(strings.TrimRight(string(s), cutset))] }
func TrimSpace(s []byte) []byte                { return TrimFunc(s, unicode.IsSpace) }

func TrimFunc(s []byte, f func(r rune) bool) []byte { return TrimRightFunc(TrimLeftFunc(s, f), f) }
func TrimLeftFunc(s []byte, f func(r rune) bool) []byte {
	return tail(s, strings.TrimLeftFunc(string(s), f))
}
func TrimRightFunc(s []byte, f func(r rune) bool) []byte {
	return s[:len(strings.TrimRightFunc(string(s), f))]
}

// tail gives the end of s that holds text. As in Go, an empty one is nil.
func tail(s []byte, text string) []byte {
	if text == "" {
		return nil
	}
	return s[len(s)-len(text):]
}

// locate gives the parts of s that hold the texts, which lie gap bytes apart.
func locate(s []byte, texts []string, gap int) (parts [][]byte) {
	at := 0
	for _, text := range texts {
		end := at + len(text)
		parts = append(parts, s[at:end:end])
		at = end + gap
	}
	return parts
}

func Split(s, sep []byte) [][]byte      { return SplitN(s, sep, -1) }
func SplitAfter(s, sep []byte) [][]byte { return SplitAfterN(s, sep, -1) }

func SplitN(s, sep []byte, n int) [][]byte {
	return locate(s, strings.SplitN(string(s), string(sep), n), len(sep))
}

func SplitAfterN(s, sep []byte, n int) [][]byte {
	return locate(s, strings.SplitAfterN(string(s), string(sep), n), 0)
}

func Fields(s []byte) [][]byte { return FieldsFunc(s, unicode.IsSpace) }

func FieldsFunc(s []byte, f func(rune) bool) [][]byte {
	fields := [][]byte{}
	for s = TrimLeftFunc(s, f); len(s) > 0; {
		end := IndexFunc(s, f)
		if end < 0 {
			end = len(s)
		}
		fields = append(fields, s[:end:end])
		s = TrimLeftFunc(s[end:], f)
	}
	return fields
}

func SplitSeq(s, sep []byte) iter.Seq[[]byte]      { return slices.Values(Split(s, sep)) }
func SplitAfterSeq(s, sep []byte) iter.Seq[[]byte] { return slices.Values(SplitAfter(s, sep)) }
func FieldsSeq(s []byte) iter.Seq[[]byte]          { return slices.Values(Fields(s)) }

func FieldsFuncSeq(s []byte, f func(rune) bool) iter.Seq[[]byte] {
	return slices.Values(FieldsFunc(s, f))
}

func Lines(s []byte) iter.Seq[[]byte] {
	lines := SplitAfter(s, []byte{'\n'})
	if last := len(lines) - 1; len(lines[last]) == 0 {
		lines = lines[:last]
	}
	return slices.Values(lines)
}
