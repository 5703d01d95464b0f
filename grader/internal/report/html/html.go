// Package html writes a grade or a run as one self-contained page, on which each
// failure can be stepped through.
//
// The page is complete as it is written: page.js only moves marks about in it.
// So a student's text is escaped in one place, by the template.
package html

import (
	"crypto/sha256"
	_ "embed" // for the page's files
	"encoding/base64"
	"html/template"
	"io"
	"strings"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

type page struct {
	Title   string
	Summary string
	// Grade is nil on the page of a run, which has Failures instead.
	Grade     *result.Report
	Exercises []exercise
	Failures  []failure

	Style      template.CSS
	Script     template.JS
	ScriptHash string
}

type exercise struct {
	result.Exercise
	Failures []failure
}

// Grade writes the page of `grade --format html`.
func Grade(w io.Writer, r result.Report) error {
	p := page{Title: "Grade", Grade: &r}
	for _, e := range r.Exercises {
		view := exercise{Exercise: e}
		for _, c := range report.Failures(e) {
			view.Failures = append(view.Failures, criterionFailure(e, c))
		}
		p.Exercises = append(p.Exercises, view)
	}
	return p.write(w)
}

// Run writes the page of `replay --format html` and `explore --format html`.
func Run(w io.Writer, r report.Run) error {
	p := page{Title: r.Name, Summary: r.Summary()}
	for i, f := range r.Outcome.Findings {
		p.Failures = append(p.Failures, runFailure(r, i, f))
	}
	return p.write(w)
}

func (p page) write(w io.Writer) error {
	t, err := template.New("page").Funcs(template.FuncMap{
		"clean":    report.Clean,
		"lines":    cleanLines,
		"summary":  report.Summary,
		"status":   report.StatusText,
		"passText": report.PassText,
		"quote":    report.SourceLine,
	}).Parse(pageSource)
	if err != nil {
		return err
	}
	// A browser hashes the script with LF line ends, whatever a checkout made of them.
	code := strings.ReplaceAll(script, "\r\n", "\n")
	sum := sha256.Sum256([]byte(code))
	p.Style, p.Script, p.ScriptHash = template.CSS(style), template.JS(code), base64.StdEncoding.EncodeToString(sum[:])
	return t.Execute(w, p)
}

// cleanLines is report.Clean for text whose line breaks and tabs matter.
func cleanLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		cells := strings.Split(line, "\t")
		for j, cell := range cells {
			cells[j] = report.Clean(cell)
		}
		lines[i] = strings.Join(cells, "\t")
	}
	return strings.Join(lines, "\n")
}
