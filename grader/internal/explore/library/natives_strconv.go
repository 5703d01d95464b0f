package library

import (
	"errors"
	"strconv"
)

var strconvNatives = map[string]any{
	"strconv.CanBackquote":       strconv.CanBackquote,
	"strconv.FormatBool":         strconv.FormatBool,
	"strconv.FormatFloat":        formatFloat,
	"strconv.FormatInt":          strconv.FormatInt,
	"strconv.FormatUint":         strconv.FormatUint,
	"strconv.IsGraphic":          strconv.IsGraphic,
	"strconv.IsPrint":            strconv.IsPrint,
	"strconv.Itoa":               strconv.Itoa,
	"strconv.Quote":              bounded(strconv.Quote),
	"strconv.QuoteRune":          strconv.QuoteRune,
	"strconv.QuoteRuneToASCII":   strconv.QuoteRuneToASCII,
	"strconv.QuoteRuneToGraphic": strconv.QuoteRuneToGraphic,
	"strconv.QuoteToASCII":       bounded(strconv.QuoteToASCII),
	"strconv.QuoteToGraphic":     bounded(strconv.QuoteToGraphic),

	"strconv.formatComplex": func(re, im float64, format byte, prec, bitSize int) string {
		fit(prec, 2)
		return strconv.FormatComplex(complex(re, im), format, prec, bitSize)
	},
	"strconv.parseBool": func(s string) (bool, string) { return withCause(strconv.ParseBool(s)) },
	"strconv.parseInt": func(s string, base, bitSize int) (int64, string) {
		return withCause(strconv.ParseInt(s, base, bitSize))
	},
	"strconv.parseUint": func(s string, base, bitSize int) (uint64, string) {
		return withCause(strconv.ParseUint(s, base, bitSize))
	},
	"strconv.parseFloat": func(s string, bitSize int) (float64, string) {
		return withCause(strconv.ParseFloat(s, bitSize))
	},
	"strconv.parseComplex": func(s string, bitSize int) (float64, float64, string) {
		c, cause := withCause(strconv.ParseComplex(s, bitSize))
		return real(c), imag(c), cause
	},
	"strconv.unquote":      func(s string) (string, string) { return withCause(strconv.Unquote(s)) },
	"strconv.quotedPrefix": func(s string) (string, string) { return withCause(strconv.QuotedPrefix(s)) },
	"strconv.unquoteChar": func(s string, quote byte) (rune, bool, string, string) {
		value, multibyte, tail, err := strconv.UnquoteChar(s, quote)
		tail, cause := withCause(tail, err)
		return value, multibyte, tail, cause
	},
}

func formatFloat(f float64, format byte, prec, bitSize int) string {
	fit(prec, 1)
	return strconv.FormatFloat(f, format, prec, bitSize)
}

// withCause turns an error into the text of its cause, from which the model makes it again.
func withCause[T any](v T, err error) (T, string) {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	if err != nil {
		return v, err.Error()
	}
	return v, ""
}
