package report

import (
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

// crashHints stand in for a rubric's, which are about the property and would
// mislead here. The first whose words are in the message applies.
var crashHints = []struct{ words, hints []string }{
	{[]string{"stack overflow"}, []string{
		"Which function does that line really call, and what would ever stop the calls?",
		"A method hides an embedded type's method of the same name. And a wait may be long, so try again in a loop, not by another call.",
	}},
	{[]string{"without end", "out of memory"}, []string{
		"Find the loop around that line. Does its body change what its condition tests? If it waits for another goroutine, that may take any time, so keep nothing for each try.",
	}},
	{[]string{"unlock of unlocked", "Unlock of unlocked"}, []string{
		"Follow that lock through the trace. Who last locked it, and who has unlocked it since? A deferred Unlock counts too.",
	}},
	{[]string{"nil pointer", "nil map", "nil channel"}, []string{
		"Which value on the line that crashed is nil? Check that New makes it, and that nobody clears it after it was tested.",
	}},
}

var otherCrashHints = []string{
	"Where did the values on the line that crashed come from? Check what your code assumes about sizes against the size of this test.",
	"If other goroutines take steps first, look for something that one of them changed after this one had checked it, or that it did twice.",
}

var setupHints = []string{
	"This happens before any goroutine contends. If it is a loop, can its condition ever be false? If it blocks, who could wake it?",
}

// Hints gives the hints that suit the failure of c, gentlest first.
func Hints(c result.Criterion) []string {
	if c.Failure == nil {
		return c.Hints
	}
	return hintsFor(c.Failure.Finding, c.Hints)
}

func hintsFor(f finding.Finding, rubric []string) []string {
	switch {
	case len(rubric) == 0 || f.Kind == "":
		return rubric
	case f.Kind == finding.Panic:
		return hintsForCrash(f.Message)
	case f.Property == finding.Every:
		return setupHints
	}
	return rubric
}

func hintsForCrash(message string) []string {
	for _, crash := range crashHints {
		if slices.ContainsFunc(crash.words, func(words string) bool { return strings.Contains(message, words) }) {
			return crash.hints
		}
	}
	return otherCrashHints
}
