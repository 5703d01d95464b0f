package report

import "example.com/synclab/grader/internal/score/result"

// Hints gives the hints that suit the failure of c, gentlest first. They are
// chosen when the work is scored, so that every format shows the same ones.
func Hints(c result.Criterion) []string { return c.Hints }
