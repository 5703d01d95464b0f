package gotest

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// init keeps `go test` from also running the course's ordinary tests natively: one that
// panics or hangs there would end the program before Run has given its verdict. A
// package can have only one TestMain, which may be the course's, so this adds a flag instead.
// Whoever chooses tests with -run or -skip gets just what they ask for.
func init() {
	if !testing.Testing() || slices.ContainsFunc(os.Args, choosesTests.MatchString) {
		return
	}
	e, err := exerciseHere()
	if err != nil || !e.Rubric.HasTests() {
		return // Run reports the error
	}
	names := slices.Concat(e.TestIndex.Tests, e.TestIndex.Others)
	os.Args = slices.Insert(os.Args, 1, "-test.skip=^("+strings.Join(names, "|")+")$")
}

var choosesTests = regexp.MustCompile(`^--?test\.(run|skip|fuzz)(=|$)`)
