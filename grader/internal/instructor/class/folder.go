package class

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"example.com/synclab/grader/internal/atomicfile"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/html"
	"example.com/synclab/grader/internal/score/result"
)

const (
	manifestVersion = 1
	manifestFile    = "class.json"
	reportsDir      = "reports"
	resultsDir      = "results"
)

// manifest is class.json.
type manifest struct {
	Version int `json:"version"`
	// Finished is false from the start of a run until all its files are written.
	Finished bool  `json:"finished"`
	Shard    Shard `json:"shard"`
	// Program, Course and Class are hashes of the grader, of the exercises, and
	// of the whole class's students and submission names.
	Program string         `json:"program"`
	Course  string         `json:"course"`
	Class   string         `json:"class"`
	Book    gradebook.Book `json:"book"`
	Results []string       `json:"results"`
}

// tidy puts everything in the one order that both a single run and a merge give.
func (m *manifest) tidy() {
	slices.SortStableFunc(m.Book.Rows, compareRows)
	m.Book.Notes, m.Results = sortedSet(m.Book.Notes), sortedSet(m.Results)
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

// These take only the base of a name, which may have been read from a manifest.
func reportPath(name, ext string) string { return filepath.Join(reportsDir, filepath.Base(name+ext)) }
func resultPath(key string) string       { return filepath.Join(resultsDir, filepath.Base(key+".json")) }

// folder is an output folder during a run.
type folder struct {
	dir    string
	before manifest
}

// begin marks the folder as unfinished, so that no merge takes it for whole.
func begin(dir string) (folder, error) {
	f := folder{dir: dir}
	if err := readJSON(filepath.Join(dir, manifestFile), &f.before); errors.Is(err, fs.ErrNotExist) {
		for _, name := range []string{"grades.csv", "canvas.csv", "moodle.csv", "index.html"} {
			if path := filepath.Join(dir, name); exists(path) {
				return f, fmt.Errorf("%w: %s", ErrForeign, path)
			}
		}
	}
	for _, sub := range []string{".", reportsDir, resultsDir} {
		atomicfile.Sweep(filepath.Join(dir, sub))
	}
	f.before.Version, f.before.Finished = manifestVersion, false
	return f, writeJSON(filepath.Join(dir, manifestFile), f.before)
}

// ErrForeign keeps a run from replacing an instructor's own gradebook.
var ErrForeign = errors.New("the output folder holds a file that synclab didn't write; move it, or choose another folder")

// finish writes the gradebook, and removes the reports of those who have left it.
func (f folder) finish(m manifest) error {
	var errs []error
	for name, render := range map[string]func(io.Writer) error{
		"grades.csv": m.Book.CSV, "canvas.csv": m.Book.Canvas, "moodle.csv": m.Book.Moodle, "index.html": m.Book.Page,
	} {
		errs = append(errs, atomicfile.Render(filepath.Join(f.dir, name), render))
	}
	current := map[string]bool{}
	for _, name := range m.reports() {
		current[name] = true
	}
	for _, name := range f.before.reports() {
		if !current[name] {
			_ = os.Remove(filepath.Join(f.dir, name)) // it may be gone already
		}
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	m.Finished = true
	return writeJSON(filepath.Join(f.dir, manifestFile), m)
}

func writeReports(dir, name string, graded result.Report) error {
	return errors.Join(
		atomicfile.Render(filepath.Join(dir, reportPath(name, ".txt")), func(w io.Writer) error { return report.Text(w, graded, report.Style{}) }),
		atomicfile.Render(filepath.Join(dir, reportPath(name, ".html")), func(w io.Writer) error { return html.Grade(w, graded) }),
	)
}

func loadRecord(dir, key string) (rec record, err error) {
	if err = readJSON(filepath.Join(dir, resultPath(key)), &rec); err == nil && rec.Exercise.Status == "" {
		err = errors.New("not a result")
	}
	return rec, err
}

func storeRecord(dir, key string, rec record) error {
	return writeJSON(filepath.Join(dir, resultPath(key)), rec)
}

func readJSON[T any](path string, value *T) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, value)
}

func writeJSON[T any](path string, value T) error {
	return atomicfile.Render(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
