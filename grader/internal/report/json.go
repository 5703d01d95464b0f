package report

import (
	"encoding/json"
	"io"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

// JSON writes a grade in the form of `grade --format json`.
func JSON(w io.Writer, r result.Report) error {
	// Scripts index these lists, so an empty one must not come out as null.
	r.Exercises = append([]result.Exercise{}, r.Exercises...)
	for i, e := range r.Exercises {
		if e.Criteria == nil {
			r.Exercises[i].Criteria = []result.Criterion{}
		}
	}
	return encode(w, r)
}

// RunJSON writes a run in the form of `explore --format json`.
func RunJSON(w io.Writer, r Run) error {
	type entry struct {
		finding.Finding
		Replay string `json:"replay"` // present even when empty
	}
	findings := []entry{}
	for _, f := range r.Outcome.Findings {
		findings = append(findings, entry{f, f.Replay})
	}
	type test struct {
		Name     string `json:"name"`
		Complete bool   `json:"complete"`
		States   int    `json:"states"`
		Runs     int    `json:"runs,omitempty"`
		Limit    string `json:"limit,omitempty"`
	}
	var tests []test
	for _, o := range r.Tests {
		tests = append(tests, test{o.Scenario, o.Complete, o.States, o.Runs, o.Limit})
	}
	return encode(w, struct {
		Version  int     `json:"version"`
		Complete bool    `json:"complete"`
		States   int     `json:"states"`
		Runs     int     `json:"runs,omitempty"`
		Limit    string  `json:"limit,omitempty"`
		Tests    []test  `json:"tests,omitempty"`
		Findings []entry `json:"findings"`
	}{result.Version, r.Outcome.Complete, r.Outcome.States, r.Outcome.Runs, r.Outcome.Limit, tests, findings})
}

func encode[T any](w io.Writer, value T) error {
	enc := json.NewEncoder(w)
	enc.SetIndent("", "  ")
	enc.SetEscapeHTML(false)
	return enc.Encode(value)
}
