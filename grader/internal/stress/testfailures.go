package stress

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress/dump"
	"example.com/synclab/grader/internal/suite"
)

// testOf gives the index, among the scenarios, of the ordinary Go test that an outcome belongs to, or -1.
func (s *session) testOf(outcome int) int {
	if outcome < 0 {
		return -1
	}
	return slices.IndexFunc(s.Scenarios, func(c suite.Scenario) bool { return c.Test && c.Name == s.outcomes[outcome].Scenario })
}

func (s *session) inTest(outcome int) bool { return s.testOf(outcome) >= 0 }

// blockedHelpers says where the goroutines that a test has started are blocked, once for each line.
func (s *session) blockedHelpers() []stuck {
	var waits []stuck
	for _, text := range s.blocked {
		stack := dump.Frames(text)
		innermost := slices.IndexFunc(stack, s.isStudents)
		if innermost < 0 {
			continue
		}
		w := stuck{name: testHelperName, state: "blocked", call: stack[innermost].Name()}
		w.site.At = position(stack[innermost])
		for n := range s.code.Sites {
			if site := s.site(n); site.At == w.site.At && w.site.Text == "" {
				w.site = site
			}
		}
		if !slices.Contains(waits, w) {
			waits = append(waits, w)
		}
	}
	return waits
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
