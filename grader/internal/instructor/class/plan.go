package class

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/instructor/roster"
)

// task is a row of the gradebook, and the work to grade for it, if any.
type task struct {
	gradebook.Row
	entry intake.Entry

	keys  []string // of its stored results
	notes []string
	fresh bool // something had to be graded
}

// plan pairs students with submissions. It never guesses: work that can't be
// given to exactly one student gets a row of its own.
func plan(entries []intake.Entry, list *roster.Roster) []*task {
	var tasks []*task
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = text(e.Name)
		tasks = append(tasks, &task{entry: e, Row: gradebook.Row{Label: names[i], Submission: text(e.Label()), Standing: gradebook.Graded}})
	}
	if list == nil {
		standIn(tasks)
	} else {
		tasks = enrol(tasks, list.Students, list.Match(names))
	}
	slices.SortStableFunc(tasks, func(a, b *task) int { return compareRows(a.Row, b.Row) })
	taken := map[string]bool{}
	for _, s := range tasks {
		if s.entry.Paths != nil {
			s.Report = fileName(s.Label, taken)
		}
	}
	return tasks
}

// standIn takes each submission's name for its student's username.
func standIn(tasks []*task) {
	count := map[string]int{}
	for _, s := range tasks {
		count[s.Label]++
	}
	for _, s := range tasks {
		if count[s.Label] == 1 {
			s.Student.Username = s.Label
			continue
		}
		s.Standing, s.Note = gradebook.NoStudent, "more than one submission is named "+s.Label+": keep one"
		s.Label = s.Submission
	}
}

func enrol(tasks []*task, students []roster.Student, matches [][]int) []*task {
	candidates := make([][]int, len(students))
	for i, match := range matches {
		tasks[i].Standing, tasks[i].Note = gradebook.NoStudent, "matches nobody on the roster"
		for _, student := range match {
			candidates[student] = append(candidates[student], i)
		}
	}
	for n, student := range students {
		own := candidates[n]
		if len(own) == 1 && len(matches[own[0]]) == 1 {
			s := tasks[own[0]]
			s.Label, s.Student, s.Standing, s.Note = student.Label(), student, gradebook.Graded, ""
			continue
		}
		row := gradebook.Row{Label: student.Label(), Student: student, Standing: gradebook.NoWork, Note: "no submission matches this student"}
		var names []string
		for _, i := range own {
			names = append(names, tasks[i].Submission)
			tasks[i].Label, tasks[i].Note = tasks[i].Submission, "one of several submissions for "+student.Label()+": keep one"
			if len(matches[i]) > 1 {
				tasks[i].Note = "matches several students: rename it after its student's username or ID"
			}
		}
		if names != nil {
			row.Standing, row.Note = gradebook.Ambiguous, "can't tell whether to count "+strings.Join(names, " or ")
		}
		tasks = append(tasks, &task{Row: row})
	}
	return tasks
}

func compareRows(a, b gradebook.Row) int {
	return cmp.Or(
		cmp.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label)),
		cmp.Compare(a.Label, b.Label),
		cmp.Compare(a.Submission, b.Submission),
	)
}

// text makes a file's name the same text on every system.
func text(name string) string { return norm.NFC.String(strings.ToValidUTF8(name, "\ufffd")) }

var (
	unsafeInName = regexp.MustCompile(`^[-.]|[^\pL\pN@._-]`)
	deviceName   = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`) // on Windows
)

// fileName turns a label into a name that no file system takes for a path, a
// device or another student's report.
func fileName(label string, taken map[string]bool) string {
	base := unsafeInName.ReplaceAllString(label, "_")
	base = strings.ToValidUTF8(base[:min(len(base), 100)], "")
	if deviceName.MatchString(base) {
		base = "_" + base
	}
	name := base
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprint(base, "-", n)
	}
	taken[strings.ToLower(name)] = true
	return name
}

func classDigest(tasks []*task, assignment string) string {
	parts := []string{assignment}
	for _, s := range tasks {
		parts = append(parts, fmt.Sprintf("%#v", s.Row))
	}
	return digest(parts...)
}

func digest(parts ...string) string {
	h := sha256.New()
	for _, p := range parts {
		h.Write(fmt.Appendf(nil, "%d:%s", len(p), p))
	}
	return hex.EncodeToString(h.Sum(nil)[:16])
}
