package class

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/atomicfile"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/html"
	"example.com/synclab/grader/internal/score/result"
)

// earlierDir has a numbered folder for each gradebook that a run did not continue in full.
const earlierDir = "earlier"

// alwaysWritten are ours wherever there is a manifest, though an earlier release doesn't list them.
var alwaysWritten = []string{"grades.csv", "canvas.csv", "moodle.csv", "index.html"}

// ErrForeign keeps a run from replacing an instructor's own gradebook.
var ErrForeign = errors.New("the output folder holds a file that synclab didn't write; move it, or choose another folder")

// folder is an output folder during a run.
type folder struct {
	dir    string
	before manifest
	// related is set if the run is about the same assignment as the last, and continues if it also adds to that.
	related, continues bool
	// aside is where the last run's files are copied, if this one would lose some of their content.
	aside string
}

// openFolder reads what an earlier run left, for a run that will write m. It writes nothing.
func openFolder(dir string, m manifest, forget bool) (folder, error) {
	f := folder{dir: dir}
	path := filepath.Join(dir, manifestFile)
	err := readJSON(path, &f.before)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return f, f.checkOurs(alwaysWritten)
	case err != nil:
		return f, InputError{fmt.Errorf("%s can't be read, so the grades of earlier runs would be lost (%w): restore it, or choose another folder", path, err)}
	case f.before.Version > manifestVersion:
		return f, InputError{fmt.Errorf("%s was written by a newer synclab: use that, or choose another folder", dir)}
	}
	f.before.Outputs = slices.DeleteFunc(sortedSet(slices.Concat(f.before.Outputs, alwaysWritten)), func(name string) bool { return !filepath.IsLocal(name) })
	isKept := func(e gradebook.Exercise) bool { return m.Book.Column(e.Name) >= 0 }
	isLost := func(e gradebook.Exercise) bool { return !isKept(e) }
	f.related = sameAssignment(f.before.Book.Assignment, m.Book.Assignment) && slices.ContainsFunc(f.before.Book.Exercises, isKept)
	f.continues = f.related && !forget && f.before.Shard == m.Shard
	if f.before.Finished && (!f.continues || slices.ContainsFunc(f.before.Book.Exercises, isLost)) {
		for n := 1; f.aside == "" || exists(filepath.Join(dir, f.aside)); n++ {
			f.aside = filepath.Join(earlierDir, strconv.Itoa(n))
		}
	}
	return f, nil
}

// sameAssignment takes "Lab 1" and its column's whole title, "Lab 1 (77)", for one. No name fits any.
func sameAssignment(a, b string) bool {
	a, b = sheet.Fold(a)+" ", sheet.Fold(b)+" "
	return a == " " || b == " " || strings.HasPrefix(a, b) || strings.HasPrefix(b, a)
}

func (f folder) checkOurs(names []string) error {
	for _, name := range names {
		_, ours := slices.BinarySearch(f.before.Outputs, name)
		path := filepath.Join(f.dir, name)
		if !ours && exists(path) {
			return InputError{fmt.Errorf("%w: %s", ErrForeign, path)}
		}
	}
	return nil
}

// begin marks the folder as unfinished, so that no merge takes it for whole.
func (f folder) begin() error {
	if f.aside != "" {
		for _, name := range slices.Concat(f.before.Outputs, f.before.reports(), []string{manifestFile}) {
			if err := copyFile(f.dir, filepath.Join(f.dir, f.aside), name); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
	}
	for _, sub := range []string{".", reportsDir, resultsDir, workDir} {
		atomicfile.Sweep(filepath.Join(f.dir, sub))
	}
	return f.claim(nil)
}

// claim records the names of outputs before they are written, so that the run
// after a kill knows them for its own.
func (f folder) claim(outputs []string) error {
	m := f.before
	m.Version, m.Finished = manifestVersion, false
	m.Outputs = sortedSet(slices.Concat(m.Outputs, outputs))
	return writeJSON(filepath.Join(f.dir, manifestFile), m)
}

// finish writes the gradebook and all that follows from it, and removes what no longer does.
func (f folder) finish(m manifest) (Summary, error) {
	changes := f.compare(&m)
	m.Book.Copies = findCopies(f.dir, m)
	outputs := f.outputs(m)
	m.Outputs = slices.Sorted(maps.Keys(outputs))
	if err := f.checkOurs(m.Outputs); err != nil {
		return Summary{}, err
	}
	if err := f.claim(m.Outputs); err != nil {
		return Summary{}, err
	}
	var errs []error
	for _, name := range m.Outputs {
		errs = append(errs, atomicfile.Render(filepath.Join(f.dir, name), outputs[name]))
	}
	if err := errors.Join(errs...); err != nil {
		return Summary{}, err
	}
	current := sortedSet(slices.Concat(m.Outputs, m.reports()))
	for _, name := range slices.Concat(f.before.Outputs, f.before.reports()) {
		if _, wanted := slices.BinarySearch(current, name); !wanted {
			f.remove(name)
		}
	}
	m.Finished = true
	return Summary{Book: m.Book, Changes: changes}, writeJSON(filepath.Join(f.dir, manifestFile), m)
}

// compare adds to m how it differs from the last run, and gives the grades that changed.
func (f folder) compare(m *manifest) []gradebook.Change {
	if f.aside != "" {
		m.Book.Notes = append(m.Book.Notes, "the gradebook and reports of the last run are kept in "+filepath.ToSlash(f.aside))
	}
	m.Book.Changes = nil
	if !f.related {
		return nil
	}
	for _, flag := range f.before.Flags {
		if !slices.Contains(m.Flags, flag) {
			m.Book.Notes = append(m.Book.Notes, "the last run had "+flag+", and this one has not")
		}
	}
	changes := m.Book.ChangesSince(f.before.Book, f.before.Program != m.Program)
	m.Book.Changes = slices.Concat(f.before.Book.Changes, changes)
	return changes
}

// remove deletes a file, and the folders that this leaves empty.
func (f folder) remove(name string) {
	for name != "." && os.Remove(filepath.Join(f.dir, name)) == nil {
		name = filepath.Dir(name)
	}
}

func copyFile(from, to, name string) error {
	data, err := os.ReadFile(filepath.Join(from, name))
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(to, name), data)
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
