package class

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/atomicfile"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/submission/handin"
	"example.com/synclab/grader/internal/submission/source"
)

// work is what was found of one exercise in a hand-in. It is stored, so that
// it is graded exactly as it was read, and can be again when the hand-in has gone.
type work struct {
	source.Found
	// Unread says why some archive, which may hold the work, was not read.
	Unread string `json:",omitempty"`
}

func (w work) encode() (data []byte, key string) {
	data, _ = json.Marshal(w) // it is only strings and booleans
	return data, digest(string(data))
}

func storeWork(dir string, w work) (key string, err error) {
	data, key := w.encode()
	if _, err := loadWork(dir, key); err == nil {
		return key, nil
	}
	return key, atomicfile.Write(filepath.Join(dir, workPath(key)), data)
}

func loadWork(dir, key string) (w work, err error) {
	err = readJSON(filepath.Join(dir, workPath(key)), &w)
	if _, actual := w.encode(); err == nil && actual != key {
		err = fmt.Errorf("%s is damaged", workPath(key))
	}
	return w, err
}

// LoadWork reads the submission that a GradeFunc is given.
func LoadWork(exercises, paths []string) (*source.Submission, error) {
	if len(exercises) != len(paths) {
		return nil, fmt.Errorf("%d files of work for %d exercises", len(paths), len(exercises))
	}
	works := map[string]source.Work{}
	for i, path := range paths {
		var w work
		if err := readJSON(path, &w); err != nil {
			return nil, err
		}
		works[exercises[i]] = w.Work
	}
	return source.FromWork(works), nil
}

// read finds the work on each exercise in a task's hand-in.
func (r run) read(ctx context.Context, s *task) ([]work, gradebook.Origin, error) {
	due := s.due
	if s.extended && !slices.ContainsFunc(s.entry.HandIn, func(u handin.Upload) bool { return u.Platform != handin.Canvas }) {
		due = time.Time{} // Canvas's mark knows nothing of the extension
	}
	opened, err := s.entry.HandIn.Open(ctx, due)
	if err != nil {
		return nil, gradebook.Origin{}, err
	}
	defer opened.Close()
	origin := gradebook.Origin{
		Claim: s.entry.Claim, Label: s.entry.Label, Folder: r.folder, Batch: r.batch,
		Sent: opened.Sent.UTC(), Passed: opened.Passed.UTC(), LastFile: opened.LastFile, MarkedLate: opened.MarkedLate,
		Due: s.due.UTC(), Extended: s.extended, Dated: opened.Dated, Clone: opened.Clone,
		Commit: strings.Join(opened.Commits, " "), Late: strings.Join(opened.Late, "; "),
		Holds: intake.Text(gradebook.Some(telling(opened.Seen))), Notes: opened.Notes,
	}
	i := slices.IndexFunc(s.entry.HandIn, func(u handin.Upload) bool { return u.FileID != "" })
	if i >= 0 {
		origin.CanvasFile = s.entry.HandIn[i].FileID
	}
	if opened.Deep {
		origin.Holds = strings.TrimPrefix(origin.Holds+", and folders too deep to search", ", and ")
	}
	unread := intake.Text(strings.Join(opened.Unread, "; "))
	if unread != "" {
		origin.Notes = append(origin.Notes, unread)
	}
	if opened.GradedLate && !s.due.IsZero() {
		origin.Notes = append(origin.Notes, origin.Late)
	}
	var works []work
	var keys []string
	uncommitted := false
	for _, e := range r.Exercises {
		w := work{Found: opened.Find(course.Wanted(e))}
		branches := intake.Text(gradebook.Some(opened.OtherBranches(ctx, course.Wanted(e))))
		if branches != "" && w.Untouched {
			refusal := fmt.Sprintf("the work on %s is only on a branch that is not checked out, %s: check that out, or delete it", e.Name, branches)
			w.Found = source.Found{Work: source.Work{Refused: refusal}, Ambiguous: true}
		} else if branches != "" {
			origin.Notes = append(origin.Notes, fmt.Sprintf("%s: newer work on %s was not graded, since that is not checked out", e.Name, branches))
		}
		if w.Untouched {
			w.Unread = unread
		}
		w = w.asStored()
		_, key := w.encode()
		works = append(works, w)
		keys = append(keys, key)
		uncommitted = uncommitted || opened.Uncommitted(course.Wanted(e))
	}
	origin.Digest = digest(keys...)
	switch {
	case uncommitted && s.due.IsZero():
		origin.Commit += " with uncommitted changes"
	case uncommitted:
		origin.Notes = append(origin.Notes, "the clone has uncommitted changes, which were not graded")
	}
	return works, origin, nil
}

// handoutFile matches what every copy of a handout has, stubs aside.
var handoutFile = regexp.MustCompile(`(^|/)(go\.mod|go\.sum|course\.go|README\.md|rubric\.yaml|scenarios/.*|.*_test\.go)$`)

// telling leaves out the handout's own files, if there are others.
func telling(paths []string) []string {
	own := slices.DeleteFunc(slices.Clone(paths), handoutFile.MatchString)
	if len(own) > 0 {
		return own
	}
	return paths
}

// asStored gives the work as it will be read back: JSON changes a name that is not UTF-8.
func (w work) asStored() (stored work) {
	data, _ := w.encode()
	_ = json.Unmarshal(data, &stored) // it was encoded just now
	return stored
}
