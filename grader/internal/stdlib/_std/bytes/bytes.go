// Package bytes works through package strings. It stands in for Go's source where that can't be had.
package bytes

import (
	"strings"
	"unicode"
)

func Equal(a, b []byte) bool { return string(a) == string(b) }
func Clone(b []byte) []byte  { return append(b[:0:0], b...) }
func Runes(s []byte) []rune  { return []rune(string(s)) }

func Compare(a, b []byte) int    { return strings.Compare(string(a), string(b)) }
func Contains(a, b []byte) bool  { return strings.Contains(string(a), string(b)) }
func Count(a, b []byte) int      { return strings.Count(string(a), string(b)) }
func EqualFold(a, b []byte) bool { return strings.EqualFold(string(a), string(b)) }
func HasPrefix(a, b []byte) bool { return strings.HasPrefix(string(a), string(b)) }
func HasSuffix(a, b []byte) bool { return strings.HasSuffix(string(a), string(b)) }
func Index(a, b []byte) int      { return strings.Index(string(a), string(b)) }
func LastIndex(a, b []byte) int  { return strings.LastIndex(string(a), string(b)) }

func ContainsAny(s []byte, what string) bool           { return strings.ContainsAny(string(s), what) }
func ContainsRune(s []byte, what rune) bool            { return strings.ContainsRune(string(s), what) }
func ContainsFunc(s []byte, what func(rune) bool) bool { return strings.ContainsFunc(string(s), what) }
func IndexAny(s []byte, what string) int               { return strings.IndexAny(string(s), what) }
func IndexByte(s []byte, what byte) int                { return strings.IndexByte(string(s), what) }
func IndexRune(s []byte, what rune) int                { return strings.IndexRune(string(s), what) }
func IndexFunc(s []byte, what func(rune) bool) int     { return strings.IndexFunc(string(s), what) }
func LastIndexAny(s []byte, what string) int           { return strings.LastIndexAny(string(s), what) }
func LastIndexByte(s []byte, what byte) int            { return strings.LastIndexByte(string(s), what) }
func LastIndexFunc(s []byte, what func(rune) bool) int { return strings.LastIndexFunc(string(s), what) }

func Title(s []byte) []byte   { return []byte(strings.Title(string(s))) }
func ToLower(s []byte) []byte { return []byte(strings.ToLower(string(s))) }
func ToTitle(s []byte) []byte { return []byte(strings.ToTitle(string(s))) }
func ToUpper(s []byte) []byte { return []byte(strings.ToUpper(string(s))) }

func ToLowerSpecial(c unicode.SpecialCase, s []byte) []byte { return Map(c.ToLower, s) }
func ToTitleSpecial(c unicode.SpecialCase, s []byte) []byte { return Map(c.ToTitle, s) }
func ToUpperSpecial(c unicode.SpecialCase, s []byte) []byte { return Map(c.ToUpper, s) }

func Map(mapping func(r rune) rune, s []byte) []byte { return []byte(strings.Map(mapping, string(s))) }
func Repeat(b []byte, count int) []byte              { return []byte(strings.Repeat(string(b), count)) }
func ReplaceAll(s, old, new []byte) []byte           { return Replace(s, old, new, -1) }

func Replace(s, old, new []byte, n int) []byte {
	return []byte(strings.Replace(string(s), string(old), string(new), n))
}

func ToValidUTF8(s, replacement []byte) []byte {
	return []byte(strings.ToValidUTF8(string(s), string(replacement)))
}

func Join(s [][]byte, sep []byte) []byte {
	joined := []byte{}
	for i, part := range s {
		if i > 0 {
			joined = append(joined, sep...)
		}
		joined = append(joined, part...)
	}
	return joined
}
