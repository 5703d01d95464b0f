package gotest

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// init keeps `go test` from also running the course's ordinary tests natively: one that
// panics or hangs there would end the program before Run has given its verdict. A package
// can have only one TestMain, which may be the course's, so this can't be left to one of ours.
// Whoever chooses tests with -run or -skip gets just what they ask for.
func init() {
	if !testing.Testing() || slices.ContainsFunc(os.Args, choosesTests.MatchString) {
		return
	}
	e, err := exerciseHere()
	if err != nil || !e.Rubric.HasTests() {
		return // Run reports the error
	}
	index := e.TestIndex
	if index.HasMain && len(index.Launchers) > 0 && !slices.ContainsFunc(os.Args, needsGoTest.MatchString) {
		runAlone(index.Launchers[0])
	}
	os.Args = slices.Insert(os.Args, 1, "-test.skip=^("+strings.Join(slices.Concat(index.Tests, index.Others), "|")+")$")
}

var (
	choosesTests = regexp.MustCompile(`^--?test\.(run|skip|fuzz)(=|$)`)
	// needsGoTest matches the flags for what only the main function that `go test` writes can do.
	needsGoTest = regexp.MustCompile(`^--?test\.(bench|list|gocoverdir|\w+profile)(=|$)`)
)

// runAlone grades as a test of this name, and exits. No flag can skip the course's
// TestMain, whose setting up may call the student's code, so it is never reached.
func runAlone(name string) {
	// Only that main function can keep the log for the go command's cache. Without a log, nothing is cached.
	os.Args = slices.DeleteFunc(os.Args, func(arg string) bool { return strings.HasPrefix(arg, "-test.testlogfile=") })
	testing.Main(regexp.MatchString, []testing.InternalTest{{Name: name, F: Run}}, nil, nil)
}
