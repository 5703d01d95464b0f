package score

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

// evidence says how well explore founds a pass.
func evidence(explored []finding.Outcome) result.Evidence {
	switch {
	case Unmodelled(explored) != "", !slices.ContainsFunc(explored, func(o finding.Outcome) bool { return o.Small }):
		return result.Sampled
	case slices.ContainsFunc(explored, func(o finding.Outcome) bool { return o.Small && !o.Complete }):
		return result.Bounded
	}
	return result.Exhaustive
}

// Unmodelled describes the first construct that explore couldn't model, if any.
func Unmodelled(explored []finding.Outcome) string {
	for _, o := range explored {
		for _, f := range o.Findings {
			if f.Kind != finding.Unsupported {
				continue
			}
			if at := f.At.String(); !strings.Contains(f.Message, at) {
				return fmt.Sprintf("explore stopped at %s: %s", at, f.Message)
			}
			return "explore stopped: " + f.Message
		}
	}
	return ""
}

// coverage says what a pass rests on.
func coverage(c rubric.Criterion, explored, stressed []finding.Outcome) string {
	var complete, partial, states, schedules, runs, goroutines int
	limit := ""
	for _, o := range explored {
		states, schedules = states+o.States, schedules+o.Runs
		if o.Small && o.Complete {
			complete++
			goroutines = max(goroutines, o.Goroutines)
		} else if o.Small && o.Limit != "" {
			if partial++; limit == "" {
				limit = o.Limit
			}
		}
	}
	for _, o := range stressed {
		runs += o.Runs
	}
	var parts []string
	if gap := Unmodelled(explored); gap != "" {
		parts = append(parts, gap)
	} else if partial > 0 {
		parts = append(parts, fmt.Sprintf("%s searched, but %d of %s stopped early (%s)",
			count(states, "state"), partial, count(complete+partial, "small case"), limit))
	} else if complete > 0 {
		parts = append(parts, fmt.Sprintf("all %s of %s", count(states, "state"), count(complete, "small case")))
	}
	if goroutines > 0 && Unmodelled(explored) == "" {
		covered := "up to " + count(goroutines, "goroutine") + " at once"
		if partial > 0 {
			covered = "the others have " + covered
		}
		parts[0] += ", " + covered
	}
	if schedules > 0 {
		parts = append(parts, count(schedules, "sampled schedule"))
	}
	if c.ExploreOnly && len(explored) == 0 {
		parts = append(parts, "stress can't settle this criterion")
	} else if runs > 0 && !c.ExploreOnly {
		parts = append(parts, count(runs, "stress run"))
	}
	return strings.Join(parts, "; ")
}

// count gives "1 state" or "12,345 states".
func count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 {
		noun += "s"
	}
	return digits + " " + noun
}
