// Package result is a graded submission: what the grader produces and every
// report format reads. Its JSON form is the output of `grade --format json`.
package result

import (
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// Version is the format version of the JSON form.
const Version = 1

// Report is the grade of one submission.
type Report struct {
	Version   int        `json:"version"`
	Score     int        `json:"score"`
	MaxScore  int        `json:"max_score"`
	Exercises []Exercise `json:"exercises"`
	// Notes say what was left out, such as the race detector or the hidden suites.
	Notes []string `json:"notes,omitempty"`
}

// Status says how far an exercise got.
type Status string

// The statuses. The first that applies is given.
const (
	Missing    Status = "missing"
	NotStarted Status = "not-started"
	Rejected   Status = "rejected"
	BuildError Status = "build-error"
	Graded     Status = "graded"
	// Error is the grader's own fault, and is never passed off as a zero.
	Error Status = "error"
)

// Exercise is the grade of one exercise.
type Exercise struct {
	Name     string `json:"name"`
	Title    string `json:"title,omitempty"`
	Status   Status `json:"status"`
	Score    int    `json:"score"`
	MaxScore int    `json:"max_score"`
	// Message explains every status but Graded.
	Message string `json:"message,omitempty"`
	// Problems are the broken rules or build errors, each at its line.
	Problems []Problem `json:"problems,omitempty"`
	// Criteria are in the rubric's order.
	Criteria []Criterion `json:"criteria"`
	// Cause is the id of the failed criterion that a report should lead with.
	Cause string `json:"cause,omitempty"`
	// Prints are the first of one run of a visible scenario, if the search found no failure.
	Prints []finding.Printed `json:"prints,omitempty"`
	// Dir is the exercise's folder within the submission, with forward slashes.
	Dir string `json:"dir,omitempty"`
	// Files is the student's source, then the given files and visible tests, for formats that show them.
	Files []suite.File `json:"-"`
}

// Problem is a broken rule or a build error.
type Problem struct {
	At      finding.Position `json:"at,omitzero"`
	Message string           `json:"message"`
}

// Verdict says whether a criterion's property holds.
type Verdict string

// The verdicts.
const (
	Pass    Verdict = "pass"
	Fail    Verdict = "fail"
	Skipped Verdict = "skipped"
)

// Evidence says how well a pass is founded.
type Evidence string

// The kinds of evidence, strongest first.
const (
	Exhaustive Evidence = "exhaustive"
	Bounded    Evidence = "bounded"
	Sampled    Evidence = "sampled"
)

// Criterion is the grade of one criterion.
type Criterion struct {
	ID       string   `json:"id"`
	Verdict  Verdict  `json:"verdict"`
	Evidence Evidence `json:"evidence,omitempty"`
	Score    int      `json:"score"`
	MaxScore int      `json:"max_score"`
	// Message says what failed, why it was skipped, or why a pass earns no points.
	Message string `json:"message,omitempty"`
	Replay  string `json:"replay,omitempty"`
	// Unjudged marks a fail that says nothing of the property: a crash, or a New
	// that never returns, ended the run first. Another criterion tells that failure.
	Unjudged bool `json:"unjudged,omitempty"`
	// Coverage says, for a pass, what was searched and sampled.
	Coverage string `json:"coverage,omitempty"`
	// Hints are those that fit the failure, gentlest first.
	Hints []string `json:"hints,omitempty"`
	// Failure is as much of the evidence as the rubric lets the student see.
	Failure *Failure `json:"failure,omitempty"`
}

// Failure is a finding and where it came from.
type Failure struct {
	finding.Finding
	Engine   string `json:"engine"` // "stress" or "explore"
	Scenario string `json:"scenario,omitempty"`
	Case     string `json:"case,omitempty"`
	Hidden   bool   `json:"hidden,omitempty"`
	// InTest says that it was met in an ordinary Go test, even if the test's name is kept secret.
	InTest bool `json:"-"`
}
