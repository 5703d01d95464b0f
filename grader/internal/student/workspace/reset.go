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
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// savedDir is where Reset keeps work, inside the exercise's folder. The go tool
// and the grader pass over a name that starts with an underscore.
const savedDir = "_saved"

// Reset puts back the stub of e, and the course's tests and given files. It first moves what
// the student has written into a new folder, and gives that folder's path, or "" if there was
// no work to keep. The student's own tests stay where they are.
func (ws *Workspace) Reset(e *course.Exercise) (saved string, err error) {
	if ws.lacksStub(e) {
		return "", fmt.Errorf("the course keeps no stub of %s apart from the files that you edit, so there is none to put back", e.Name)
	}
	root, err := os.OpenRoot(ws.Root)
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	dir := ws.dir(e)
	originals, err := e.Originals()
	if err != nil {
		return "", err
	}
	if err := root.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	changed, lost := compare(root, dir, originals)
	if work := e.Work(ws.work); !slices.Equal(work.Files, e.Stub) || len(work.Foreign) > 0 {
		own, err := workFiles(root, dir, e, work.Foreign)
		if err != nil {
			return "", err
		}
		changed = append(changed, own...)
		lost = append(lost, e.Stub...)
	}
	if len(lost) == 0 {
		return "", nil
	}
	if len(changed) > 0 {
		to, err := freshDir(root, path.Join(dir, savedDir))
		if err != nil {
			return "", err
		}
		saved = shorten(filepath.Join(ws.Root, filepath.FromSlash(to)))
		for _, name := range changed {
			if err := move(root, path.Join(dir, name), path.Join(to, name)); err != nil {
				return saved, fmt.Errorf("moving your work to %s: %w", saved, err)
			}
		}
	}
	for _, f := range lost {
		name := path.Join(dir, f.Name)
		if err := errors.Join(root.MkdirAll(path.Dir(name), 0o777), root.WriteFile(name, []byte(f.Text), 0o666)); err != nil {
			return saved, err
		}
	}
	// Starting again starts the hints again. A count that stays does no harm.
	_ = ws.notes.update(e.Name, func(n *note) { *n = note{} })
	return saved, nil
}

// compare finds the originals that dir has lost, and names those of them that it holds in a changed form.
func compare(root *os.Root, dir string, originals []suite.File) (changed []string, lost []suite.File) {
	for _, f := range originals {
		data, err := source.ReadFile(root.FS(), path.Join(dir, f.Name), len(f.Text)*4) // no encoding takes more
		if text, _ := source.Decode(data); err == nil && (string(data) == f.Text || text == f.Text) {
			continue
		}
		lost = append(lost, f)
		if _, err := root.Lstat(path.Join(dir, f.Name)); err == nil {
			changed = append(changed, f.Name)
		}
	}
	return changed, lost
}

// workFiles lists the folder afresh, because files that the grader refuses to read are work too.
func workFiles(root *os.Root, dir string, e *course.Exercise, foreign []string) (names []string, err error) {
	entries, err := fs.ReadDir(root.FS(), dir)
	for _, f := range entries {
		if isWork(f) && !e.Gives(f.Name()) || slices.Contains(foreign, f.Name()) {
			names = append(names, f.Name())
		}
	}
	return names, err
}

func move(root *os.Root, from, to string) error {
	if err := root.MkdirAll(path.Dir(to), 0o777); err != nil {
		return err
	}
	return root.Rename(from, to)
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
