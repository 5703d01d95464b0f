package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/course"
)

// savedDir is where Reset keeps work, inside the exercise's folder. The go tool
// and the grader pass over a name that starts with an underscore.
const savedDir = "_saved"

// Reset puts the stub of e back. It first moves the student's files into a new
// folder, and gives that folder's path, or "" if there was no work to keep.
// The student's own tests stay where they are.
func (ws *Workspace) Reset(e *course.Exercise) (saved string, err error) {
	if ws.lacksStub(e) {
		return "", fmt.Errorf("the course keeps no stub of %s apart from the files that you edit, so there is none to put back", e.Name)
	}
	root, err := os.OpenRoot(ws.Root)
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	dir, work := ws.dir(e), ws.work.Work(e.Name)
	if slices.Equal(work.Files, e.Stub) && len(work.Foreign) == 0 {
		return "", nil
	}
	if err := root.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	entries, err := fs.ReadDir(root.FS(), dir)
	if err != nil {
		return "", err
	}
	// The folder is listed afresh because files that the grader refuses to read are work too.
	entries = slices.DeleteFunc(entries, func(f fs.DirEntry) bool { return !isWork(f) && !slices.Contains(work.Foreign, f.Name()) })
	if len(entries) > 0 {
		to, err := freshDir(root, path.Join(dir, savedDir))
		if err != nil {
			return "", err
		}
		saved = shorten(filepath.Join(ws.Root, filepath.FromSlash(to)))
		for _, f := range entries {
			if err := root.Rename(path.Join(dir, f.Name()), path.Join(to, f.Name())); err != nil {
				return saved, fmt.Errorf("moving your work to %s: %w", saved, err)
			}
		}
	}
	for _, f := range e.Stub {
		if err := root.WriteFile(path.Join(dir, f.Name), []byte(f.Text), 0o666); err != nil {
			return saved, err
		}
	}
	// Starting again starts the hints again. A count that stays does no harm.
	_ = ws.notes.update(e.Name, func(n *note) { *n = note{} })
	return saved, nil
}

// lacksStub reports whether the course's stub is the very file that the student edits.
func (ws *Workspace) lacksStub(e *course.Exercise) bool {
	if e.Course.PristineStub(e.Name) != "" {
		return false
	}
	theirs, err1 := os.Stat(e.Course.Dir)
	ours, err2 := os.Stat(ws.Root)
	return len(e.Stub) == 0 || err1 == nil && err2 == nil && os.SameFile(theirs, ours)
}

// isWork ignores letter case, so that writing the stub overwrites nothing on any file system.
func isWork(f fs.DirEntry) bool {
	name := strings.ToLower(f.Name())
	return !f.IsDir() && strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") && !strings.ContainsAny(name[:1], "._")
}

// freshDir makes the first of parent/1, parent/2, ... that does not exist.
func freshDir(root *os.Root, parent string) (string, error) {
	if err := root.MkdirAll(parent, 0o777); err != nil {
		return "", err
	}
	for n := 1; ; n++ {
		dir := path.Join(parent, strconv.Itoa(n))
		if err := root.Mkdir(dir, 0o777); !errors.Is(err, fs.ErrExist) {
			return dir, err
		}
	}
}
