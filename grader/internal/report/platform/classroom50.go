package platform

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"example.com/synclab/grader/internal/atomicfile"
	"example.com/synclab/grader/internal/score/result"
)

// maxReleaseBody leaves the runner room for its own lines within GitHub's 125,000 characters.
const maxReleaseBody = 100_000

type classroom50Result struct {
	Schema         string            `json:"schema"`
	Classroom      string            `json:"classroom"`
	Assignment     string            `json:"assignment"`
	AssignmentType string            `json:"assignment_type"`
	Owner          string            `json:"owner"`
	Submission     string            `json:"submission"`
	Commit         string            `json:"commit"`
	Release        string            `json:"release"`
	Review         string            `json:"review"`
	Datetime       string            `json:"datetime"`
	Score          int               `json:"score"`
	MaxScore       int               `json:"max-score"`
	Tests          []classroom50Test `json:"tests"`
}

type classroom50Test struct {
	Name     string `json:"test-name"`
	Passed   bool   `json:"passed"`
	Score    int    `json:"score"`
	MaxScore int    `json:"max-score"`
}

// Classroom50 writes result.json and release-body.md in the working directory,
// and only the score to the log, which is that of a GitHub Actions step.
func Classroom50(log io.Writer, r result.Report) error {
	var unset []string
	need := func(name string) string {
		value := os.Getenv(name)
		if value == "" {
			unset = append(unset, name)
		}
		return value
	}
	res := classroom50Result{
		Schema:         "classroom50/result/v1",
		Classroom:      need("CLASSROOM"),
		Assignment:     need("ASSIGNMENT"),
		AssignmentType: cmp.Or(os.Getenv("ASSIGNMENT_TYPE"), "individual"),
		Owner:          need("OWNER"),
		Submission:     need("SUBMISSION_TAG"),
		Commit:         need("COMMIT_URL"),
		Release:        need("RELEASE_URL"),
		Review:         cmp.Or(os.Getenv("REVIEW_URL"), os.Getenv("COMMIT_URL")),
		Datetime:       time.Now().UTC().Format(time.RFC3339), // the runner puts the commit's date in its place
		Score:          r.Score,
		MaxScore:       r.MaxScore,
	}
	if unset != nil {
		return fmt.Errorf("the format classroom50 needs what Classroom 50's runner sets: %s", strings.Join(unset, ", "))
	}
	for _, it := range items(r) {
		res.Tests = append(res.Tests, classroom50Test{it.name, it.passed, it.score, it.maxScore})
	}
	if err := atomicfile.Write("release-body.md", []byte(markdown(r, maxReleaseBody))); err != nil {
		return err
	}
	if err := atomicfile.Render("result.json", func(w io.Writer) error { return writeJSON(w, res) }); err != nil {
		return err
	}
	_, err := fmt.Fprintf(log, "Score: %d/%d\n", r.Score, r.MaxScore)
	return err
}
