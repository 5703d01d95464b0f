package library

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Verbs are parsed on the host, so that printing costs a program few steps.
var fmtNatives = map[string]any{"fmt.cut": cutVerb, "fmt.resolve": resolveVerb, "fmt.dissect": dissectVerb}

const (
	verbFlags = "+-# 0"
	digits    = "0123456789"
	maxWidth  = 1e6 // as in fmt
)

func cutVerb(format string) (text, verb, rest string, simple bool) {
	start := strings.IndexByte(format, '%')
	if start < 0 {
		return format, "", "", false
	}
	tail := strings.TrimLeft(strings.TrimLeft(format[start+1:], verbFlags), digits+".*[]")
	_, size := utf8.DecodeRuneInString(tail)
	end := len(format) - len(tail) + size
	verb = format[start:end]
	return format[:start], verb, format[end:], size > 0 && !strings.ContainsAny(verb, "*[")
}

// A resolver puts operands in place of a verb's stars, and follows its indexes.
type resolver struct {
	rest              string
	next              int
	numbers           []string // the operands in decimal, or "" for one that is no integer
	indexed, badIndex bool
}

func (r *resolver) span(set string) string {
	all := r.rest
	r.rest = strings.TrimLeft(all, set)
	return all[:len(all)-len(r.rest)]
}

func (r *resolver) skip(prefix string) (ok bool) {
	r.rest, ok = strings.CutPrefix(r.rest, prefix)
	return ok
}

func (r *resolver) index() {
	if !r.skip("[") {
		return
	}
	r.indexed = true
	n, err := strconv.Atoi(r.span(digits))
	if !r.skip("]") || err != nil || n < 1 || n > len(r.numbers) {
		r.badIndex = true
		return
	}
	r.next = n - 1
}

// number reads a width or precision.
func (r *resolver) number() (text string, ok bool) {
	r.index()
	if !r.skip("*") {
		return r.span(digits), true
	}
	if r.next >= len(r.numbers) {
		return "", false
	}
	text = r.numbers[r.next]
	r.next++
	if n, err := strconv.Atoi(text); err != nil || n > maxWidth || n < -maxWidth {
		return "", false
	}
	return text, true
}

func resolveVerb(verb string, next int, numbers []string) (complaint, simple string, operand int, indexed bool) {
	r := resolver{rest: verb[1:], next: next, numbers: numbers}
	simple = "%" + r.span(verbFlags)
	width, ok := r.number()
	if !ok {
		complaint += "%!(BADWIDTH)"
	}
	simple += width // a minus sign becomes the flag
	if r.skip(".") {
		if precision, ok := r.number(); ok && !strings.HasPrefix(precision, "-") {
			simple += "." + precision
		} else {
			complaint += "%!(BADPREC)"
		}
	}
	r.index()
	switch {
	case r.rest == "":
		return complaint + "%!(NOVERB)", "", r.next, r.indexed
	case r.badIndex:
		return complaint + "%!" + r.rest + "(BADINDEX)", "", r.next, r.indexed
	}
	return complaint, simple + r.rest, r.next, r.indexed
}

func dissectVerb(verb string) (flags string, width, precision int, letter rune) {
	r := resolver{rest: verb[1:]}
	flags, width, precision = r.span(verbFlags), -1, -1
	if n, err := strconv.Atoi(r.span(digits)); err == nil {
		width = n
	}
	if r.skip(".") {
		precision, _ = strconv.Atoi(r.span(digits)) // none means 0
	}
	letter, _ = utf8.DecodeRuneInString(r.rest)
	return flags, width, precision, letter
}
