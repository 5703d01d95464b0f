package report

import (
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/suite"
)

// screenLines is what a terminal of 24 rows shows above the prompt.
const screenLines = 23

// RecapText renders the first thing to mend in e, with its line and its hint but
// no trace, for the end of a long report. It is empty if there is nothing to mend.
func RecapText(e result.Exercise, s Style) string {
	p := page{Style: s}
	if needsMending(e) {
		p.recap(e)
	}
	return p.String()
}

func needsMending(e result.Exercise) bool {
	return e.Status == result.Rejected || e.Status == result.BuildError || e.Status == result.Graded && len(Failures(e)) > 0
}

func (p *page) recap(e result.Exercise) {
	p.line(p.Paint(Bold, "Start here, in "+Clean(e.Name)+":"))
	if e.Status != result.Graded {
		e.Problems = e.Problems[:min(len(e.Problems), 1)]
		p.status(e)
		return
	}
	cause := Failures(e)[0]
	p.verdict(cause, 0, 0)
	if cause.Failure != nil {
		p.blamedLine(cause.Failure.Finding, e.Files)
	}
	if len(cause.Hints) > 0 {
		p.field("hint", cause.Hints[0])
	}
	if cause.Replay != "" {
		p.command("replay", ReplayCommand(e, cause))
	}
}

// blamedLine quotes the student's line that a finding's mistake, or else the finding, points at. Failing that, it
// takes the last of their lines in the trace.
func (p *page) blamedLine(f finding.Finding, files []suite.File) {
	if f.Mistake != nil {
		p.mistake(*f.Mistake, files)
		return
	}
	label, at := "at", f.At
	for i := len(f.Trace.Steps) - 1; i >= 0 && at.File == ""; i-- {
		label, at = "after", f.Trace.Steps[i].At
	}
	if at.File != "" {
		p.field(label, at.String()+"  "+SourceLine(files, at))
	}
}
