package library

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var stringsNatives = map[string]any{
	"strings.Clone":         bounded(strings.Clone),
	"strings.Compare":       strings.Compare,
	"strings.Contains":      strings.Contains,
	"strings.ContainsAny":   strings.ContainsAny,
	"strings.ContainsRune":  strings.ContainsRune,
	"strings.Count":         strings.Count,
	"strings.Cut":           strings.Cut,
	"strings.CutPrefix":     strings.CutPrefix,
	"strings.CutSuffix":     strings.CutSuffix,
	"strings.EqualFold":     strings.EqualFold,
	"strings.Fields":        fields,
	"strings.HasPrefix":     strings.HasPrefix,
	"strings.HasSuffix":     strings.HasSuffix,
	"strings.Index":         strings.Index,
	"strings.IndexAny":      strings.IndexAny,
	"strings.IndexByte":     strings.IndexByte,
	"strings.IndexRune":     strings.IndexRune,
	"strings.Join":          join,
	"strings.LastIndex":     strings.LastIndex,
	"strings.LastIndexAny":  strings.LastIndexAny,
	"strings.LastIndexByte": strings.LastIndexByte,
	"strings.Repeat":        repeat,
	"strings.Replace":       replace,
	"strings.ReplaceAll":    func(s, old, with string) string { return replace(s, old, with, -1) },
	"strings.Split":         func(s, sep string) []string { return splitN(s, sep, -1) },
	"strings.SplitAfter":    func(s, sep string) []string { return splitAfterN(s, sep, -1) },
	"strings.SplitAfterN":   splitAfterN,
	"strings.SplitN":        splitN,
	"strings.Title":         bounded(strings.Title), //nolint:staticcheck // deprecated, but still part of the API
	"strings.ToLower":       bounded(strings.ToLower),
	"strings.ToTitle":       bounded(strings.ToTitle),
	"strings.ToUpper":       bounded(strings.ToUpper),
	"strings.ToValidUTF8":   toValidUTF8,
	"strings.Trim":          strings.Trim,
	"strings.TrimLeft":      strings.TrimLeft,
	"strings.TrimPrefix":    strings.TrimPrefix,
	"strings.TrimRight":     strings.TrimRight,
	"strings.TrimSpace":     strings.TrimSpace,
	"strings.TrimSuffix":    strings.TrimSuffix,
	"strings.replacePairs":  replacePairs,

	"unicode.IsControl":  unicode.IsControl,
	"unicode.IsDigit":    unicode.IsDigit,
	"unicode.IsGraphic":  unicode.IsGraphic,
	"unicode.IsLetter":   unicode.IsLetter,
	"unicode.IsLower":    unicode.IsLower,
	"unicode.IsMark":     unicode.IsMark,
	"unicode.IsNumber":   unicode.IsNumber,
	"unicode.IsPrint":    unicode.IsPrint,
	"unicode.IsPunct":    unicode.IsPunct,
	"unicode.IsSpace":    unicode.IsSpace,
	"unicode.IsSymbol":   unicode.IsSymbol,
	"unicode.IsTitle":    unicode.IsTitle,
	"unicode.IsUpper":    unicode.IsUpper,
	"unicode.SimpleFold": unicode.SimpleFold,
	"unicode.To":         unicode.To,
	"unicode.ToLower":    unicode.ToLower,
	"unicode.ToTitle":    unicode.ToTitle,
	"unicode.ToUpper":    unicode.ToUpper,
	"unicode.inTable": func(name string, r rune) bool {
		return unicode.Is(cmp.Or(unicode.Categories[name], unicode.Scripts[name], unicode.Properties[name]), r)
	},

	"unicode/utf8.DecodeLastRune":         utf8.DecodeLastRune,
	"unicode/utf8.DecodeLastRuneInString": utf8.DecodeLastRuneInString,
	"unicode/utf8.DecodeRune":             utf8.DecodeRune,
	"unicode/utf8.DecodeRuneInString":     utf8.DecodeRuneInString,
	"unicode/utf8.FullRune":               utf8.FullRune,
	"unicode/utf8.FullRuneInString":       utf8.FullRuneInString,
	"unicode/utf8.RuneCount":              utf8.RuneCount,
	"unicode/utf8.RuneCountInString":      utf8.RuneCountInString,
	"unicode/utf8.RuneLen":                utf8.RuneLen,
	"unicode/utf8.RuneStart":              utf8.RuneStart,
	"unicode/utf8.Valid":                  utf8.Valid,
	"unicode/utf8.ValidRune":              utf8.ValidRune,
	"unicode/utf8.ValidString":            utf8.ValidString,
}

// stringSize is what each string in a slice costs, besides its text.
const stringSize = 16

// bounded guards a function whose result is at most a few times the size of its argument.
func bounded(f func(string) string) func(string) string {
	return func(s string) string {
		fit(len(s), 1)
		s = f(s)
		fit(len(s), 1)
		return s
	}
}

func repeat(s string, count int) string {
	fit(count, len(s))
	return strings.Repeat(s, count)
}

func replace(s, old, with string, n int) string {
	count := strings.Count(s, old)
	if n >= 0 {
		count = min(count, n)
	}
	fit(count, len(with))
	fit(len(s)+count*(len(with)-len(old)), 1)
	return strings.Replace(s, old, with, n)
}

func join(elems []string, sep string) string {
	size := -len(sep)
	for _, e := range elems {
		size += len(sep) + len(e)
		fit(size, 1)
	}
	return strings.Join(elems, sep)
}

func toValidUTF8(s, replacement string) string {
	valid := len(strings.ToValidUTF8(s, ""))
	gaps := len(strings.ToValidUTF8(s, "?")) - valid
	fit(gaps, len(replacement))
	fit(valid+gaps*len(replacement), 1)
	return strings.ToValidUTF8(s, replacement)
}

func fields(s string) []string {
	count := 0
	for range strings.FieldsSeq(s) {
		count++
	}
	fit(count, stringSize)
	return strings.Fields(s)
}

func fitParts(s, sep string, n int) {
	count := strings.Count(s, sep) + 1
	if n >= 0 {
		count = min(count, n)
	}
	fit(count, stringSize)
}

func splitN(s, sep string, n int) []string {
	fitParts(s, sep, n)
	return strings.SplitN(s, sep, n)
}

func splitAfterN(s, sep string, n int) []string {
	fitParts(s, sep, n)
	return strings.SplitAfterN(s, sep, n)
}

// cappedText is a writer that refuses to grow past MaxResult.
type cappedText struct{ text strings.Builder }

func (c *cappedText) Write(p []byte) (int, error) {
	fit(c.text.Len()+len(p), 1)
	return c.text.Write(p)
}

func replacePairs(s string, oldnew []string) string {
	join(oldnew, "") // the replacer's tables grow with the pairs
	var out cappedText
	_, _ = strings.NewReplacer(oldnew...).WriteString(&out, s) // cappedText returns no error
	return out.text.String()
}
