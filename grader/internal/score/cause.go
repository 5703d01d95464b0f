package score

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

// cause picks the failed criterion to lead with. The criteria are in the rubric's order.
func cause(r *rubric.Rubric, criteria []result.Criterion) string {
	id, bestRank := "", []int(nil)
	for i, c := range criteria {
		if c.Failure == nil {
			continue
		}
		f := c.Failure
		level := depth(f.Finding)
		if f.Kind == finding.Panic && slices.ContainsFunc(criteria, func(other result.Criterion) bool { return explains(other.Failure, f) }) {
			level = depth(finding.Finding{Kind: finding.Assertion}) + 1
		}
		rank := []int{
			last(f.Scenario == ""),
			// A plain variable is merely what most races come to, and may be harmless.
			last(f.Mistake == nil || f.Mistake.Kind == finding.PlainVariable),
			// What fails with no contention is the plainest fault, and costs most.
			last(f.Kind == finding.Race || !slices.Contains(slices.Concat(r.Baseline, r.Uncontended), f.Scenario)),
			last(symptom(r.Criteria[i], f, criteria)),
			level,
			// A failed test fails race-free too, but says nothing of races.
			last(f.InTest && f.Kind != finding.Race && c.ID == finding.RaceFree),
			last(f.Engine != "explore"),
			last(f.Hidden),
		}
		if id == "" || slices.Compare(rank, bestRank) < 0 {
			id, bestRank = c.ID, rank
		}
	}
	return id
}

// symptom reports whether f, the failure of c, is a broken assertion that may
// follow from the failure of one of c's prerequisites.
func symptom(c rubric.Criterion, f *result.Failure, all []result.Criterion) bool {
	return (f.Kind == finding.Assertion || f.Kind == finding.Fail) && slices.ContainsFunc(all, func(other result.Criterion) bool {
		return slices.Contains(c.Requires, other.ID) && other.Failure != nil && (other.Failure.Property == other.ID || other.Failure.InTest)
	})
}

// explains reports whether the crash is likely to be the aftermath of a: a race in the
// student's own lines, if the crash takes several goroutines, or a broken assertion that takes fewer steps.
func explains(a, crash *result.Failure) bool {
	if a == nil {
		return false
	}
	if a.Kind == finding.Race {
		// A send that races with a close is the same fault as the panic, which shows it better.
		return inOwnCode(a.Finding) && cast(crash.Trace) > 1 && !strings.HasSuffix(crash.Message, "send on closed channel")
	}
	return a.Kind == finding.Assertion && 0 < length(a.Trace) && length(a.Trace) < length(crash.Trace)
}

// markUnjudged rewords the criteria that fail only because a crash, or a New that
// never returns, ended their runs. They fail all the same, and earn nothing.
func markUnjudged(e *result.Exercise) {
	lead := e.Criteria[max(slices.IndexFunc(e.Criteria, func(c result.Criterion) bool { return c.ID == e.Cause }), 0)]
	for i, c := range e.Criteria {
		if c.ID == e.Cause || c.Failure == nil || c.Failure.Property != finding.Every || c.Failure.Kind == "" {
			continue
		}
		if c.Failure.InTest && c.Failure.Kind != finding.Panic {
			continue // to report an error, or never to end, is how a test fails
		}
		reason := "a run crashed first"
		if c.Failure.Kind != finding.Panic {
			reason = "setting up never finished"
		}
		e.Criteria[i].Unjudged = true
		if c.Message == lead.Message {
			e.Criteria[i].Message = fmt.Sprintf("not judged: %s (see %s)", reason, lead.ID)
		} else {
			e.Criteria[i].Message = fmt.Sprintf("not judged: %s (%s)", reason, c.Message)
		}
	}
}
