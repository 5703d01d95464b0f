package sheet

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

var (
	// A spreadsheet saves a number as it shows it: 1.23457E+11, or 42.0.
	roundedNumber = regexp.MustCompile(`^\d([.,]\d+)?[eE]\+\d+$`)
	wholeNumber   = regexp.MustCompile(`^(\d+)[.,]00?$`)

	decimal = regexp.MustCompile(`^[-+]?(\d{1,6}([.,]\d*)?|[.,]\d+)([eE][-+]?0?\d)?$`)
	// 1,250 is a little over one in much of the world.
	maybeThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
)

// Identifier undoes what a spreadsheet does to an ID that looks like a number, where it can.
func Identifier(cell string) (string, error) {
	if roundedNumber.MatchString(cell) {
		return "", fmt.Errorf("a spreadsheet has rounded the number %q: format its column as text, and enter it again", cell)
	}
	return wholeNumber.ReplaceAllString(cell, "$1"), nil
}

// Points reads a number with a decimal point or comma, and any usual minus sign.
func Points(cell string) (float64, error) {
	text := strings.NewReplacer("−", "-", "–", "-", " ", "").Replace(width.Narrow.String(strings.TrimPrefix(cell, "'")))
	if inner, ok := strings.CutPrefix(text, "("); ok && strings.HasSuffix(inner, ")") {
		text = "-" + strings.TrimSuffix(inner, ")") // the accountant's format
	}
	if digits, ok := strings.CutSuffix(text, "-"); ok {
		text = "-" + digits
	}
	switch {
	case maybeThousands.MatchString(text):
		return 0, fmt.Errorf("the comma in %q could mark thousands or decimals: write the number with a point, or with no comma", cell)
	case !decimal.MatchString(text):
		return 0, fmt.Errorf("%q is no number of points: write one such as 5 or -2.5", cell)
	}
	return strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
}
