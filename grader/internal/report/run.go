package report

import (
	"fmt"
	"io"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

// Run is what `synclab explore` or `synclab replay` found, with the source that it ran.
type Run struct {
	// Name is the exercise or the program.
	Name    string
	Outcome finding.Outcome
	Files   []suite.File
	// Tests holds the outcome of each test, if a package's tests were searched. Outcome then sums them up.
	Tests []finding.Outcome
	// Replay is the command that repeats a finding when its token is added, such as
	// "synclab explore main.go --replay". If it is empty, no such line is shown.
	Replay string
	// Full shows every step of a long trace.
	Full bool
	// Hints holds the hints for the findings, by property. It may be nil.
	Hints map[string][]string
}

// TestRun puts the outcomes of a package's tests together.
func TestRun(name string, tests []finding.Outcome) Run {
	sum, unfinished := finding.Outcome{Small: true}, 0
	for _, test := range tests {
		sum.States += test.States
		sum.Runs += test.Runs
		if !test.Complete {
			unfinished++
		}
		for _, f := range test.Findings {
			f.Test = test.Scenario
			sum.Findings = append(sum.Findings, f)
		}
	}
	sum.Complete = unfinished == 0
	if unfinished > 0 {
		sum.Limit = fmt.Sprintf("%d of %s could not be searched to the end", unfinished, count(len(tests), "test"))
	}
	return Run{Name: name, Outcome: sum, Tests: tests}
}

// RunText writes each finding of a run in full, and then what was searched.
func RunText(w io.Writer, r Run, s Style) error {
	p := page{Style: s}
	p.Unfolded = p.Unfolded || r.Full
	for _, f := range r.Outcome.Findings {
		p.gap()
		p.finding(f, r.Files)
		if hints := r.HintsFor(f); len(hints) > 0 {
			p.field("hint", hints[0])
		}
		if r.Replay != "" && f.Replay != "" {
			p.command("replay", r.Replay+" "+f.Replay)
		}
	}
	p.gap()
	for _, test := range r.Tests {
		p.hang("", 2, Plain, Run{Outcome: test}.Summary())
	}
	p.hang("", 0, Bold, r.Summary())
	_, err := io.WriteString(w, p.String())
	return err
}

// FindingText renders one finding: its message, trace and notes.
func FindingText(f finding.Finding, files []suite.File, s Style) string {
	p := page{Style: s}
	p.finding(f, files)
	return p.String()
}

// HintsFor gives the hints that suit one of the run's findings, gentlest first.
func (r Run) HintsFor(f finding.Finding) []string { return r.Hints[f.Property] }

// Summary says what was found, and how far the search went.
func (r Run) Summary() string {
	o := r.Outcome
	var subject []string
	for _, part := range []string{r.Name, o.Scenario, o.Case} {
		if part != "" {
			subject = append(subject, part)
		}
	}
	text := "no findings"
	if len(o.Findings) > 0 {
		text = count(len(o.Findings), "finding")
	}
	if len(subject) > 0 {
		text = strings.Join(subject, ", ") + ": " + text
	}
	var work []string
	if o.States > 0 {
		work = append(work, count(o.States, "state"))
	}
	if o.Runs > 0 {
		work = append(work, count(o.Runs, "sampled schedule"))
	}
	switch {
	case o.Complete:
		text += "; every schedule was searched (" + count(o.States, "state") + ")"
	case len(work) > 0:
		text += " in " + list(work) + "; not every schedule was searched"
	}
	if o.Limit != "" && !o.Complete {
		text += " (" + o.Limit + ")"
	}
	return text
}

// Label names what a finding breaks: its test or its criterion, or else its kind.
func Label(f finding.Finding) string {
	if f.Test != "" {
		return f.Test
	}
	if f.Property == "" || f.Property == finding.Every {
		return string(f.Kind)
	}
	return f.Property
}

func (p *page) finding(f finding.Finding, files []suite.File) {
	word, ink := "FAIL", Red
	if f.Kind == finding.Unsupported {
		word, ink = "SKIP", Yellow
	}
	label := Clean(Label(f))
	p.hang(p.Paint(ink, word)+" "+p.Paint(Bold, label)+"  ", Cells(label)+7, Plain, strings.TrimPrefix(f.Message, label+": "))
	p.evidence(f, files)
}
