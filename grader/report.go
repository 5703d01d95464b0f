package grader

import "example.com/synclab/grader/internal/score/result"

// The parts of a grade. They marshal to the JSON of `synclab grade --format
// json`, and docs/json.md describes each field.
type (
	// Report is the grade of one submission: its Score, MaxScore, Exercises and Notes.
	Report = result.Report
	// ExerciseResult is the grade of one exercise: its Name, Status, Score,
	// MaxScore and Criteria, or a Message and Problems if it wasn't graded.
	ExerciseResult = result.Exercise
	// CriterionResult is the grade of one criterion: its ID, Verdict, Evidence,
	// Score and MaxScore, and a Message if it lost points.
	CriterionResult = result.Criterion
	// Problem is a broken rule or a build error, At its line.
	Problem = result.Problem
	// Status says how far an exercise got.
	Status = result.Status
	// Verdict says whether a criterion's property holds.
	Verdict = result.Verdict
	// Evidence says how well a pass is founded.
	Evidence = result.Evidence
)

// The statuses. The first that applies is given.
const (
	StatusMissing    = result.Missing
	StatusNotStarted = result.NotStarted
	StatusRejected   = result.Rejected
	StatusBuildError = result.BuildError
	StatusGraded     = result.Graded
	// StatusError is the grader's own fault: its score of 0 is no grade.
	StatusError = result.Error
)

// The verdicts.
const (
	Pass    = result.Pass
	Fail    = result.Fail
	Skipped = result.Skipped
)

// The kinds of evidence, strongest first.
const (
	Exhaustive = result.Exhaustive
	Bounded    = result.Bounded
	Sampled    = result.Sampled
)
