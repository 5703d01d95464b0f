package stress

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// inTest reports whether an outcome is that of an ordinary Go test.
func (s *session) inTest(outcome int) bool {
	return outcome >= 0 && slices.ContainsFunc(s.Scenarios, func(c suite.Scenario) bool {
		return c.Test && c.Name == s.outcomes[outcome].Scenario
	})
}

// testFailure is the error that a test has reported.
func testFailure(words message) finding.Finding {
	lines := strings.Split(strings.TrimSpace(strings.ToValidUTF8(words.word(4), "")), "\n")
	f := finding.Finding{Property: finding.Every, Kind: finding.Fail, Message: lines[0]}
	f.Notes = append(f.Notes, lines[1:]...)
	if file := words.word(2); file != "" {
		f.At = finding.Position{File: fileName(file), Line: words.number(3)}
	}
	if name := words.word(1); strings.Contains(name, "/") {
		f.Notes = append(f.Notes, fmt.Sprintf("It happens in the subtest %s.", name))
	}
	return f
}

// neverEnds is the message for a test that is at a standstill.
func neverEnds(test string, kind finding.Kind) string {
	if kind == finding.Livelock {
		return test + " never ends: a loop keeps turning, but nothing can end it"
	}
	return test + " never ends: it is blocked for ever, with nobody left who can move"
}
