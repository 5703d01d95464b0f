package cli

import (
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/html"
	"example.com/synclab/grader/internal/report/junit"
	"example.com/synclab/grader/internal/report/platform"
	"example.com/synclab/grader/internal/report/terminal"
	"example.com/synclab/grader/internal/score/result"
)

// gradeFormat is a value of `grade --format`.
type gradeFormat struct {
	write func(io.Writer, result.Report) error
	// platform marks a format whose reader takes any exit status but 0 for a crash.
	// What it is given is a grade of record.
	platform bool
	// loose marks a platform that hands over files without their folders.
	loose bool
}

var gradeFormats = map[string]gradeFormat{
	"text":  {write: writeText},
	"html":  {write: html.Grade},
	"json":  {write: report.JSON},
	"junit": {write: junit.Write},

	"github":      {write: platform.GitHub, platform: true},
	"classroom50": {write: platform.Classroom50, platform: true},
	"gradescope":  {write: platform.Gradescope, platform: true, loose: true},
}

func writeText(w io.Writer, r result.Report) error { return report.Text(w, r, terminal.Style(w)) }

func writeTerseText(w io.Writer, r result.Report) error {
	s := terminal.Style(w)
	s.Terse = true
	return report.Text(w, r, s)
}

// runFormats holds the values of --format for `replay` and `explore`.
var runFormats = map[string]func(io.Writer, report.Run) error{
	"text": func(w io.Writer, r report.Run) error { return report.RunText(w, r, terminal.Style(w)) },
	"html": html.Run,
	"json": report.RunJSON,
}

// formatFlag adds --format, which takes a key of formats and starts as "text".
func formatFlag[F any](cmd *cobra.Command, name *string, formats map[string]F) {
	*name = "text"
	names := slices.Sorted(maps.Keys(formats))
	choiceFlag(cmd, name, "format", "the report's `FORMAT`: "+strings.Join(names, ", "), names...)
}
