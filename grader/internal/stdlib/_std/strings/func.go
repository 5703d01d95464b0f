//synclab:for Map IndexFunc LastIndexFunc ContainsFunc FieldsFunc TrimFunc TrimLeftFunc TrimRightFunc

package strings

import "unicode/utf8"

func Map(mapping func(rune) rune, s string) string {
	var out []rune
	for _, r := range s {
		if r = mapping(r); r >= 0 {
			out = append(out, r)
		}
	}
	return string(out)
}

func ContainsFunc(s string, f func(rune) bool) bool { return IndexFunc(s, f) != -1 }

func IndexFunc(s string, f func(rune) bool) int {
	for i, r := range s {
		if f(r) {
			return i
		}
	}
	return -1
}

// findLast gives the bounds of the last rune of which f says want, or -1 and 0.
func findLast(s string, f func(rune) bool, want bool) (start, end int) {
	for s != "" {
		r, size := utf8.DecodeLastRuneInString(s)
		if f(r) == want {
			return len(s) - size, len(s)
		}
		s = s[:len(s)-size]
	}
	return -1, 0
}

func LastIndexFunc(s string, f func(rune) bool) int {
	start, _ := findLast(s, f, true)
	return start
}

func TrimFunc(s string, f func(rune) bool) string { return TrimRightFunc(TrimLeftFunc(s, f), f) }

func TrimLeftFunc(s string, f func(rune) bool) string {
	for i, r := range s {
		if !f(r) {
			return s[i:]
		}
	}
	return ""
}

func TrimRightFunc(s string, f func(rune) bool) string {
	_, end := findLast(s, f, false)
	return s[:end]
}

func FieldsFunc(s string, f func(rune) bool) []string {
	fields, start := []string{}, -1
	for i, r := range s {
		if gap := f(r); gap && start >= 0 {
			fields, start = append(fields, s[start:i]), -1
		} else if !gap && start < 0 {
			start = i
		}
	}
	if start >= 0 {
		fields = append(fields, s[start:])
	}
	return fields
}
