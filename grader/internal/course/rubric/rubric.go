// Package rubric reads rubric.yaml: what an exercise may use, and what earns its points.
package rubric

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// Version is the format version that this package reads.
const Version = 1

// Limits on one rubric.
const (
	MaxSize     = 64 << 10 // bytes
	MaxDepth    = 8        // levels of YAML nesting
	MaxCriteria = 50
	MaxPoints   = 1000 // for one criterion
)

// Rubric is a valid rubric.
type Rubric struct {
	Title string
	Order int // the place in the course; ties go by name
	// Given names the files and folders of the exercise that the course provides, with forward slashes.
	Given []string
	// Allow, Deny and Need hold the words of package vocabulary. Of each list in
	// Need, at least one word must be used.
	Allow, Deny []string
	Need        [][]string
	Budget      suite.Budget
	// Baseline names visible scenarios or tests of the simplest use. If one fails in any
	// way, no criterion earns points.
	Baseline []string
	// Uncontended names visible scenarios or tests in which no calls compete. If one
	// fails, the exercise earns at most half its points.
	Uncontended []string
	Criteria    []Criterion
	// Legacy says that the file was not saved as Unicode, so its texts may be garbled.
	Legacy bool
}

// Criterion is one property and its points.
type Criterion struct {
	ID     string // also the property that scenarios name
	Title  string
	Points int
	// Scenarios and Hidden name the functions of each suite that judge it.
	Scenarios, Hidden []string
	// Tests and HiddenTests name the ordinary Go tests that judge it.
	Tests, HiddenTests []string
	// Requires names the criteria that must pass for this one to earn its points.
	Requires []string
	// ExploreOnly says that stress can't judge it.
	ExploreOnly bool
	Reveal      Reveal
	// Hints serve, gentlest first, where none of HintGroups fits the failure.
	Hints      []string
	HintGroups []HintGroup
}

// Visible names the scenarios and tests of the criterion that students can run.
func (c Criterion) Visible() []string { return slices.Concat(c.Scenarios, c.Tests) }

// All names all its scenarios and tests, the visible ones first.
func (c Criterion) All() []string { return slices.Concat(c.Visible(), c.Hidden, c.HiddenTests) }

// HasTest reports whether name is one of its tests, and so no scenario.
func (c Criterion) HasTest(name string) bool {
	return slices.Contains(c.Tests, name) || slices.Contains(c.HiddenTests, name)
}

// Uses reports whether a scenario or test, visible or hidden, judges the criterion.
func (c Criterion) Uses(name string) bool { return slices.Contains(c.All(), name) }

// Reveal says how much of a failure in a hidden scenario or test the student is shown.
type Reveal string

// From most to least.
const (
	RevealTrace   Reveal = "trace"
	RevealMessage Reveal = "message"
	RevealVerdict Reveal = "verdict"
)

// MaxScore is the sum of the criteria's points.
func (r *Rubric) MaxScore() int {
	total := 0
	for _, c := range r.Criteria {
		total += c.Points
	}
	return total
}

// Known holds the names that a rubric may refer to.
type Known struct {
	Scenarios []string
	// Hidden is checked only if HasHidden, since a handout has no hidden suite.
	Hidden    []string
	HasHidden bool
	// Tests and HiddenTests hold a name once for each function that has it. HiddenTests is
	// checked only if there are any. Launchers are the tests that call gotest.Run.
	Tests, HiddenTests, Launchers []string
	// Files are the files and folders in the exercise's folder.
	Files []string
	// Words are those of allow, deny and need.
	Words []string
}

// Error is one mistake in a rubric.
type Error struct {
	File    string
	Line    int
	Message string
	Fix     string // the likely fix, if one is known
}

func (e Error) Error() string {
	text := fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
	if e.Fix != "" {
		text += "; " + e.Fix
	}
	return text
}

// Errors holds every mistake in a rubric, in the order of their lines.
type Errors []Error

func (errs Errors) Error() string {
	lines := make([]string, len(errs))
	for i, e := range errs {
		lines[i] = e.Error()
	}
	return strings.Join(lines, "\n")
}
