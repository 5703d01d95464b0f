package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
)

// Text writes a whole grade: each exercise, the notes and the total. One that is
// longer than a screen ends with the first thing to mend.
func Text(w io.Writer, r result.Report, s Style) error {
	p := page{Style: s}
	for _, e := range r.Exercises {
		// Among several exercises, the table of scores says all there is to say of these.
		if len(r.Exercises) == 1 || e.Status != result.NotStarted && e.Status != result.Missing {
			p.gap()
			p.exercise(e)
		}
	}
	if len(r.Exercises) > 1 {
		p.gap()
		p.scores(r)
	}
	p.gap()
	for _, note := range r.Notes {
		p.hang(p.Paint(Yellow, "note  "), 6, Plain, note)
	}
	if len(r.Exercises) <= 1 {
		p.line(p.Paint(Bold, "total "), p.Paint(scoreInk(r.Score, r.MaxScore), points(r.Score, r.MaxScore)))
	}
	if i := slices.IndexFunc(r.Exercises, needsMending); i >= 0 && len(p.lines) > screenLines {
		p.gap()
		p.recap(r.Exercises[i])
	}
	_, err := io.WriteString(w, p.String())
	return err
}

// ExerciseText renders one exercise: its score, the failure that is the cause in
// full, and then the other criteria.
func ExerciseText(e result.Exercise, s Style) string {
	p := page{Style: s}
	p.exercise(e)
	return p.String()
}

// CriterionText renders one criterion of e in full, to stand alone. For an
// exercise that was not graded, it says why.
func CriterionText(e result.Exercise, c result.Criterion, s Style) string {
	p := page{Style: s}
	if e.Status != result.Graded {
		p.status(e)
	} else {
		p.criterion(e, c)
	}
	return p.String()
}

// BriefText renders the verdict, points and message of one criterion of e, and
// the command that replays its failure.
func BriefText(e result.Exercise, c result.Criterion, s Style) string {
	p := page{Style: s}
	p.verdict(c, 0, 0)
	if c.Replay != "" {
		p.command("replay", ReplayCommand(e, c))
	}
	return p.String()
}

// Failures gives the failed criteria of e, the cause first.
func Failures(e result.Exercise) []result.Criterion {
	var failed []result.Criterion
	for _, c := range e.Criteria {
		switch {
		case c.Verdict != result.Fail:
		case c.ID == e.Cause:
			failed = slices.Insert(failed, 0, c)
		default:
			failed = append(failed, c)
		}
	}
	return failed
}

// Repeats reports whether the failure of c is likely to follow from one that
// Failures puts before it, so that BriefText is enough for it.
func Repeats(e result.Exercise, c result.Criterion) bool {
	for _, earlier := range Failures(e) {
		if earlier.ID == c.ID {
			break
		}
		if sameStory(earlier, c) {
			return true
		}
	}
	return false
}

func sameStory(a, b result.Criterion) bool {
	if a.Failure == nil || b.Failure == nil {
		return false
	}
	if a.Replay != "" && a.Replay == b.Replay || a.Message == b.Message {
		return true
	}
	switch first, second := a.Failure.Kind, b.Failure.Kind; first {
	case finding.Panic:
		// After a crash, or a race in the student's own lines, anything may follow.
		return true
	case finding.Race:
		return inOwnLines(a.Failure.Trace)
	case finding.Deadlock, finding.Livelock:
		// Whoever is stuck is also starved.
		return second == first || second == finding.Starvation
	case finding.Starvation:
		// Whoever is starved is also overtaken.
		return second == finding.Overtaking
	case finding.Assertion:
		// A lock that lets two in leaves its data unprotected: a race outside the student's lines.
		return second == finding.Race && !inOwnLines(b.Failure.Trace)
	default:
		return false
	}
}

func inOwnLines(race finding.Trace) bool {
	return slices.ContainsFunc(race.Accesses, func(a finding.Access) bool { return a.At.File != "" })
}

// ReplayCommand gives the command that shows the failure of c again, or "".
func ReplayCommand(e result.Exercise, c result.Criterion) string {
	if c.Replay == "" {
		return ""
	}
	return "synclab replay " + e.Name + " " + c.Replay
}

// Origin says in which test a failure was met.
func Origin(f *result.Failure) string {
	if f == nil {
		return ""
	}
	parts := slices.DeleteFunc([]string{f.Scenario, f.Case}, func(s string) bool { return s == "" })
	text := strings.Join(parts, ", ")
	if f.Hidden {
		text = strings.TrimSpace(text + " (hidden)")
	}
	if f.Engine == "stress" && text != "" {
		text += ", under stress"
	}
	return text
}

func (p *page) exercise(e result.Exercise) {
	name, score := Clean(e.Name), points(e.Score, e.MaxScore)
	if e.Status == result.Error {
		score = "not graded"
	}
	p.hang(p.Paint(Bold, name)+"  "+p.Paint(scoreInk(e.Score, e.MaxScore), score)+"  ", Cells(name)+len(score)+4, Faint, e.Title)
	p.gap()
	if e.Status != result.Graded {
		p.status(e)
		return
	}
	shown, told := map[string]bool{}, map[string]string{}
	for _, c := range Failures(e) {
		if !Repeats(e, c) {
			shown[c.ID], told[c.Message] = true, c.ID
			p.criterion(e, c)
			p.gap()
		}
	}
	rest := slices.DeleteFunc(slices.Clone(e.Criteria), func(c result.Criterion) bool { return shown[c.ID] })
	for i, c := range rest {
		if id := told[c.Message]; id != "" && c.Verdict == result.Fail {
			rest[i].Message, rest[i].Replay = "the same failure as "+id, ""
		}
	}
	p.verdicts(e, rest)
}

// VerdictsText renders a table of the criteria of e, without their traces.
func VerdictsText(e result.Exercise, s Style) string {
	p := page{Style: s}
	p.verdicts(e, e.Criteria)
	return p.String()
}

func (p *page) verdicts(e result.Exercise, criteria []result.Criterion) {
	idWidth, pointsWidth := 0, 0
	for _, c := range criteria {
		idWidth, pointsWidth = max(idWidth, Cells(Clean(c.ID))), max(pointsWidth, len(points(c.Score, c.MaxScore)))
	}
	for _, c := range criteria {
		p.verdict(c, idWidth, pointsWidth)
		if c.Replay != "" && !c.Unjudged {
			p.line(spaces(idWidth+pointsWidth+9), p.Paint(Faint, Clean(ReplayCommand(e, c))))
		}
	}
}

// status explains an exercise that was not graded.
func (p *page) status(e result.Exercise) {
	label, ink := strings.ToUpper(StatusText(e.Status)), Red
	if e.Status == result.NotStarted || e.Status == result.Missing {
		ink = Yellow
	}
	p.hang(p.Paint(ink, label)+"  ", len(label)+2, Plain, e.Message)
	for _, problem := range e.Problems {
		p.gap()
		at := Clean(problem.At.String())
		if at != "" {
			at += ": "
		}
		// A short message may already quote its only problem.
		if len(e.Problems) > 1 || !strings.Contains(e.Message, problem.Message) {
			p.hang("  "+p.Paint(Bold, at), Cells(at)+2, Plain, problem.Message)
		}
		p.quote(e.Files, problem.At)
	}
}

// StatusText gives a status in words.
func StatusText(s result.Status) string {
	if s == result.Error {
		return "grader error"
	}
	return strings.ReplaceAll(string(s), "-", " ")
}

func (p *page) criterion(e result.Exercise, c result.Criterion) {
	p.verdict(c, 0, 0)
	if c.Verdict != result.Fail {
		return
	}
	if c.Failure != nil {
		p.evidence(c.Failure.Finding, e.Files)
	}
	if len(c.Hints) > 0 {
		p.field("hint", c.Hints[0])
	}
	if origin := Origin(c.Failure); origin != "" {
		p.field("test", origin)
	}
	if c.Replay != "" {
		p.command("replay", ReplayCommand(e, c))
	}
}

// verdict writes a criterion's first line, with the id and points padded to the given widths.
func (p *page) verdict(c result.Criterion, idWidth, pointsWidth int) {
	word, ink, text, textInk := "SKIP", Yellow, c.Message, Plain
	switch c.Verdict {
	case result.Fail:
		word, ink = "FAIL", Red
	case result.Pass:
		word, ink = "PASS", Green
		switch {
		case text != "":
			text = "holds, but " + text // the message says why it earns no points
		case p.Terse:
			text, textInk = string(c.Evidence), Faint
		default:
			text, textInk = PassText(c), Faint
		}
	}
	id, score := Pad(Clean(c.ID), idWidth), points(c.Score, c.MaxScore)
	score = spaces(pointsWidth-len(score)) + score
	p.hang(p.Paint(ink, word)+" "+p.Paint(Bold, id)+"  "+score+"  ", Cells(id)+len(score)+9, textInk, text)
}

// PassText says how well a pass is founded.
func PassText(c result.Criterion) string {
	if c.Evidence == "" || c.Coverage == "" {
		return string(c.Evidence) + c.Coverage
	}
	return string(c.Evidence) + ": " + c.Coverage
}

// scores writes a line for each exercise, and the total.
func (p *page) scores(r result.Report) {
	total := points(r.Score, r.MaxScore)
	nameWidth := len("total")
	for _, e := range r.Exercises {
		nameWidth = max(nameWidth, Cells(Clean(e.Name)))
	}
	pointsWidth := len(points(r.MaxScore, r.MaxScore))
	for _, e := range r.Exercises {
		score := points(e.Score, e.MaxScore)
		if e.Status == result.Error {
			score = "?"
		}
		head := Pad(Clean(e.Name), nameWidth+2) + spaces(pointsWidth-len(score)) + p.Paint(scoreInk(e.Score, e.MaxScore), score) + "  "
		p.hang(head, nameWidth+pointsWidth+4, Faint, Summary(e))
	}
	p.line(p.Paint(Bold, Pad("total", nameWidth+2)+spaces(pointsWidth-len(total))+total))
}

// Summary says in a few words how an exercise stands.
func Summary(e result.Exercise) string {
	if e.Status != result.Graded {
		return StatusText(e.Status)
	}
	var failed []string
	for _, c := range Failures(e) {
		failed = append(failed, c.ID)
	}
	switch {
	case len(failed) > 2:
		return fmt.Sprintf("fails %s and %d more", failed[0], len(failed)-1)
	case len(failed) > 0:
		return "fails " + list(failed)
	case e.Score < e.MaxScore:
		return "partly judged"
	default:
		return "passes"
	}
}

func points(score, most int) string { return fmt.Sprintf("%d/%d", score, most) }

func scoreInk(score, most int) Ink {
	if score < most {
		return Red
	}
	return Green
}
