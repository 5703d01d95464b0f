package class

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// fileDigest is the same for files that differ at most in name, encoding and line ends.
func fileDigest(f suite.File) string { return digest(strings.TrimSpace(f.Text)) }

// recordSolutions keeps hashes alone, so that the class's folder holds no solution.
func (m *manifest) recordSolutions(exercises []*course.Exercise) error {
	for _, e := range exercises {
		files, err := e.Solution()
		if err != nil {
			return err
		}
		for _, f := range files {
			m.Solutions = append(m.Solutions, fileDigest(f))
		}
	}
	return nil
}

// storeStubs keeps what every student was given, which nobody has copied.
func (r run) storeStubs(m *manifest) error {
	for _, e := range r.Exercises {
		var given work
		given.Files = e.Stub
		key, err := storeWork(r.Out, given)
		if err != nil {
			return err
		}
		m.Stubs = append(m.Stubs, key)
	}
	return nil
}

// findCopies lists the files that are the same, comments included, in several
// submissions or in one and the solution. Right answers to small exercises all
// look alike, so nothing less than that is worth an instructor's time.
func findCopies(dir string, m manifest) []gradebook.Copy {
	var copies []gradebook.Copy
	rows := oncePerSubmission(m.Book.Rows)
	for i, key := range m.Stubs {
		given, _ := loadWork(dir, key) // it has just been stored
		holders := map[string][]string{}
		for _, row := range rows {
			w, _ := loadWork(dir, row.Marks[i].Work) // an earlier release stored none
			seen := map[string]bool{}
			for _, f := range w.Files {
				hash := fileDigest(f)
				if !seen[hash] && source.Declares(f) && !source.IsStub(f, given.Files) {
					holders[hash] = append(holders[hash], fmt.Sprintf("%s (%s)", cmp.Or(row.Student.Team, row.Label), f.Name))
					seen[hash] = true
				}
			}
		}
		for hash, names := range holders {
			isSolution := slices.Contains(m.Solutions, hash)
			if isSolution || len(names) > 1 {
				copies = append(copies, gradebook.Copy{Exercise: m.Book.Exercises[i].Name, Holders: names, Solution: isSolution})
			}
		}
	}
	slices.SortFunc(copies, func(a, b gradebook.Copy) int {
		return cmp.Or(cmp.Compare(a.Exercise, b.Exercise), slices.Compare(a.Holders, b.Holders))
	})
	return copies
}

// oncePerSubmission gives the rows that have work, and of a team only the first.
func oncePerSubmission(rows []gradebook.Row) []gradebook.Row {
	seen := map[string]bool{}
	var own []gradebook.Row
	for _, row := range rows {
		team := "/" + sheet.Key(row.Student.Team) // no submission's name has a slash
		if row.Report != "" && row.Submission != "" && len(row.Marks) > 0 && !seen[row.Submission] && !seen[team] {
			own = append(own, row)
			seen[row.Submission] = true
			seen[team] = row.Student.Team != ""
		}
	}
	return own
}
