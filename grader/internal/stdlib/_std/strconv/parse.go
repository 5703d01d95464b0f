//synclab:for IntSize ErrRange ErrSyntax NumError Atoi ParseBool ParseInt ParseUint ParseFloat ParseComplex
//synclab:for Unquote UnquoteChar QuotedPrefix

package strconv

import "errors"

const IntSize = 64

var (
	ErrRange  = errors.New("value out of range")
	ErrSyntax = errors.New("invalid syntax")
)

type NumError struct {
	Func string
	Num  string
	Err  error
}

func (e *NumError) Unwrap() error { return e.Err }

func (e *NumError) Error() string {
	return "strconv." + e.Func + ": parsing " + Quote(e.Num) + ": " + e.Err.Error()
}

// The natives give the text of an error's cause, or "".
func parseBool(s string) (b bool, problem string)
func parseInt(s string, base, bitSize int) (i int64, problem string)
func parseUint(s string, base, bitSize int) (u uint64, problem string)
func parseFloat(s string, bitSize int) (f float64, problem string)
func parseComplex(s string, bitSize int) (re, im float64, problem string)
func unquote(s string) (text, problem string)
func quotedPrefix(s string) (text, problem string)
func unquoteChar(s string, quote byte) (value rune, multibyte bool, tail, problem string)

func cause(problem string) error {
	switch problem {
	case "":
		return nil
	case "value out of range":
		return ErrRange
	case "invalid syntax":
		return ErrSyntax
	}
	return errors.New(problem)
}

func numError(fn, s, problem string) error {
	if problem == "" {
		return nil
	}
	return &NumError{fn, s, cause(problem)}
}

func Atoi(s string) (int, error) {
	i, problem := parseInt(s, 10, 64)
	return int(i), numError("Atoi", s, problem)
}

func ParseBool(str string) (bool, error) {
	b, problem := parseBool(str)
	return b, numError("ParseBool", str, problem)
}

func ParseInt(s string, base int, bitSize int) (i int64, err error) {
	i, problem := parseInt(s, base, bitSize)
	return i, numError("ParseInt", s, problem)
}

func ParseUint(s string, base int, bitSize int) (uint64, error) {
	u, problem := parseUint(s, base, bitSize)
	return u, numError("ParseUint", s, problem)
}

func ParseFloat(s string, bitSize int) (float64, error) {
	f, problem := parseFloat(s, bitSize)
	return f, numError("ParseFloat", s, problem)
}

func ParseComplex(s string, bitSize int) (complex128, error) {
	re, im, problem := parseComplex(s, bitSize)
	return complex(re, im), numError("ParseComplex", s, problem)
}

func Unquote(s string) (string, error) {
	text, problem := unquote(s)
	return text, cause(problem)
}

func QuotedPrefix(s string) (string, error) {
	text, problem := quotedPrefix(s)
	return text, cause(problem)
}

func UnquoteChar(s string, quote byte) (value rune, multibyte bool, tail string, err error) {
	value, multibyte, tail, problem := unquoteChar(s, quote)
	return value, multibyte, tail, cause(problem)
}
