package platform

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

// Every format is given as "text", since Gradescope's default renders HTML.
type gradescopeResults struct {
	Score            int              `json:"score"`
	Output           string           `json:"output"`
	OutputFormat     string           `json:"output_format"`
	TestOutputFormat string           `json:"test_output_format"`
	TestNameFormat   string           `json:"test_name_format"`
	StdoutVisibility string           `json:"stdout_visibility"`
	Tests            []gradescopeTest `json:"tests"`
}

type gradescopeTest struct {
	Name         string `json:"name"`
	Score        int    `json:"score"`
	MaxScore     int    `json:"max_score"`
	Status       string `json:"status"`
	Output       string `json:"output"`
	OutputFormat string `json:"output_format"`
	Visibility   string `json:"visibility"`
}

// Gradescope writes results.json. All tests are visible: the rubric has
// already decided how much of a hidden failure the report holds.
func Gradescope(w io.Writer, r result.Report) error {
	var overview strings.Builder
	for _, e := range r.Exercises {
		if e.Status == result.Error {
			fmt.Fprintf(&overview, "%s: %s\n", e.Name, notGraded)
		} else {
			fmt.Fprintf(&overview, "%s: %d/%d, %s\n", e.Name, e.Score, e.MaxScore, report.Summary(e))
		}
	}
	for _, note := range r.Notes {
		fmt.Fprintf(&overview, "Note: %s\n", report.Clean(note))
	}
	results := gradescopeResults{
		Score: r.Score, Output: overview.String(),
		OutputFormat: "text", TestOutputFormat: "text", TestNameFormat: "text", StdoutVisibility: "hidden",
	}
	for _, it := range items(r) {
		status := "failed"
		if it.passed {
			status = "passed"
		}
		results.Tests = append(results.Tests, gradescopeTest{it.name, it.score, it.maxScore, status, it.feedback, "text", "visible"})
	}
	return writeJSON(w, results)
}

func writeJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
