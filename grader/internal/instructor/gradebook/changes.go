package gradebook

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/score/result"
)

// Change is a grade that a run has changed.
type Change struct {
	// Run counts the runs that changed something, from 1.
	Run     int    `json:"run"`
	Student string `json:"student"`
	// Before and After are totals, or the status where there is none.
	Before string `json:"before"`
	After  string `json:"after"`
	Why    string `json:"why"`
}

// ChangesSince lists the rows whose scores differ from those in an earlier
// book. newGrader says whether another version of the grader has made this one.
func (b Book) ChangesSince(old Book, newGrader bool) []Change {
	if len(old.Rows) == 0 {
		return nil
	}
	run := 1
	n := len(old.Changes)
	if n > 0 {
		run = old.Changes[n-1].Run + 1
	}
	before := map[string]Row{}
	for _, r := range old.Rows {
		before[r.Label] = r
	}
	var changes []Change
	for _, r := range b.Rows {
		was, existed := before[r.Label]
		delete(before, r.Label)
		why := b.reasons(old, was, r, newGrader)
		if !existed && r.Submission != "" {
			changes = append(changes, Change{run, r.Label, "", r.grade(), "new in the gradebook"})
		} else if existed && why != nil {
			changes = append(changes, Change{run, r.Label, was.grade(), r.grade(), strings.Join(why, "; ")})
		}
	}
	for _, r := range old.Rows {
		if _, gone := before[r.Label]; gone && r.Submission != "" {
			changes = append(changes, Change{run, r.Label, r.grade(), "", "no longer in the gradebook"})
		}
	}
	return changes
}

func (r Row) grade() string { return cmp.Or(number(r.Total()), string(r.Status())) }

func (b Book) reasons(old Book, was, now Row, newGrader bool) []string {
	var why []string
	for i, e := range b.Exercises {
		j := old.Column(e.Name)
		if j < 0 {
			why = append(why, e.Name+" was added")
			continue
		}
		from, to := number(was.Score(j)), number(now.Score(i))
		if from == to || was.Adjustment.Excused != now.Adjustment.Excused && (from == "" || to == "") {
			continue
		}
		var cause string
		switch {
		case to == "":
			cause = "it is now " + string(now.Standing)
		case from == "":
			cause = "it is no longer " + string(was.Standing)
		default:
			cause = markCause(was, now, was.Marks[j], now.Marks[i], old.Exercises[j].Digest, e.Digest, newGrader) + was.Marks[j].verdictsUntil(now.Marks[i])
		}
		why = append(why, fmt.Sprintf("%s %s to %s: %s", e.Name, cmp.Or(from, "?"), cmp.Or(to, "?"), cause))
	}
	for _, e := range old.Exercises {
		if b.Column(e.Name) < 0 {
			why = append(why, e.Name+" was left out")
		}
	}
	from, to := was.Adjustment.Points, now.Adjustment.Points
	if from != to {
		why = append(why, fmt.Sprintf("the adjustment went from %s to %s", number(from, true), number(to, true)))
	}
	switch {
	case now.Adjustment.Excused && !was.Adjustment.Excused:
		why = append(why, "now excused")
	case was.Adjustment.Excused && !now.Adjustment.Excused:
		why = append(why, "no longer excused")
	}
	return why
}

// markCause says which of the things that decide a mark have changed. A book of
// an earlier release records neither the work nor the exercise.
func markCause(was, now Row, from, to Mark, oldDigest, newDigest string, newGrader bool) string {
	var causes []string
	switch {
	case was.Standing == NoWork:
		return "work was handed in"
	case now.Standing == NoWork:
		return "no submission matches any more"
	case from.Work == "" || oldDigest == "":
		return "the work, the exercise or the grader changed"
	case from.Work != to.Work && !was.Origin.Due.Equal(now.Origin.Due):
		causes = append(causes, "the deadline changed")
	case from.Work != to.Work:
		causes = append(causes, "the work changed")
	}
	if oldDigest != newDigest {
		causes = append(causes, "the rubric or the scenarios changed")
	}
	if newGrader {
		causes = append(causes, "the version of synclab changed")
	}
	return cmp.Or(strings.Join(causes, ", and "), "it was graded again, with another Go or no stored result")
}

// verdictsUntil names the criteria that have changed sides.
func (m Mark) verdictsUntil(now Mark) string {
	if now.Status != result.Graded {
		return " (now " + string(now.Status) + ")"
	}
	var moves []string
	for _, id := range now.Failed {
		if !slices.Contains(m.Failed, id) {
			moves = append(moves, "now fails "+id)
		}
	}
	for _, id := range m.Failed {
		if !slices.Contains(now.Failed, id) {
			moves = append(moves, "no longer fails "+id)
		}
	}
	if moves == nil {
		return ""
	}
	return " (" + strings.Join(moves, ", ") + ")"
}

// ChangesCSV writes the changes of all runs.
func (b Book) ChangesCSV(w io.Writer) error {
	records := [][]string{{"run", "student", "before", "after", "why"}}
	for _, c := range b.Changes {
		records = append(records, []string{strconv.Itoa(c.Run), inert(c.Student), c.Before, c.After, inert(c.Why)})
	}
	return csv.NewWriter(w).WriteAll(records)
}
