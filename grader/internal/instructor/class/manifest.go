package class

import (
	"path/filepath"
	"slices"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/score/result"
)

const (
	manifestVersion = 1
	manifestFile    = "class.json"
	reportsDir      = "reports"
	resultsDir      = "results"
	workDir         = "work"
)

// manifest is class.json.
type manifest struct {
	Version int `json:"version"`
	// Finished is false from the start of a run until all its files are written.
	Finished bool  `json:"finished"`
	Shard    Shard `json:"shard"`
	// Program, Course and Class are hashes of the grader, of the exercises, and
	// of the whole class's students, submission names, deadlines and adjustments.
	Program string `json:"program"`
	Course  string `json:"course"`
	Class   string `json:"class"`
	// Flags are those of Config.flags.
	Flags   []string       `json:"flags,omitempty"`
	Book    gradebook.Book `json:"book"`
	Results []string       `json:"results"`
	// Stubs has for each exercise the key of its stub among the stored work, and
	// Solutions the hashes of the reference solutions' files.
	Stubs     []string `json:"stubs,omitempty"`
	Solutions []string `json:"solutions,omitempty"`
	// Outputs are the files that were written from the book, with forward slashes.
	Outputs []string `json:"outputs,omitempty"`
}

// add puts the tasks' rows in the book, in the one order that both a single run and a merge give.
func (m *manifest) add(tasks []*task) {
	for _, s := range tasks {
		if s.Standing == gradebook.NoWork {
			s.Marks = slices.Repeat([]gradebook.Mark{{Status: result.Missing}}, len(m.Book.Exercises))
		}
		m.Book.Rows = append(m.Book.Rows, s.Row)
		m.Book.Notes = append(m.Book.Notes, s.notes...)
		m.Results = append(m.Results, s.keys...)
	}
	slices.SortStableFunc(m.Book.Rows, compareRows)
	m.Book.Notes = sortedSet(m.Book.Notes)
	m.Results = sortedSet(m.Results)
}

// reports lists the reports that the manifest stands for, relative to its folder.
func (m manifest) reports() []string {
	var names []string
	for _, row := range m.Book.Rows {
		if row.Report != "" {
			names = append(names, reportPath(row.Report, ".txt"), reportPath(row.Report, ".html"))
		}
	}
	return names
}

// files lists all that a merge takes from the manifest's folder.
func (m manifest) files() []string {
	names := m.reports()
	for _, key := range m.Results {
		names = append(names, resultPath(key))
	}
	works := slices.Clone(m.Stubs)
	for _, row := range m.Book.Rows {
		for _, mark := range row.Marks {
			works = append(works, mark.Work)
		}
	}
	for _, key := range sortedSet(works) {
		if key != "" {
			names = append(names, workPath(key))
		}
	}
	return names
}

// These take only the base of a name, which may have been read from a manifest.
func reportPath(name, ext string) string { return filepath.Join(reportsDir, filepath.Base(name+ext)) }
func resultPath(key string) string       { return filepath.Join(resultsDir, filepath.Base(key+".json")) }
func workPath(key string) string         { return filepath.Join(workDir, filepath.Base(key+".json")) }
