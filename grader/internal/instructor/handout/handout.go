package handout

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/seal"
)

// Options adjusts a handout.
type Options struct {
	// Key seals the hidden suites. If it is empty, the one in KeyFile does.
	Key string
	// KeyFile is made, with a new key, if it doesn't exist. Empty means the
	// handout's folder with ".key" added.
	KeyFile string
	// NoHidden leaves the hidden suites out, and needs no key.
	NoHidden bool
}

// Written says what Write did.
type Written struct {
	// KeyFile holds the key; it is empty if none was read or made.
	KeyFile string
	NewKey  bool
	// Kept lists the files that were left as somebody had changed them.
	Kept  []string
	Notes []string
}

// Write makes dir the students' repository, or brings it up to date. It
// replaces or removes a file only if that is still as it wrote it.
func Write(ctx context.Context, s Source, dir string, opts Options) (Written, error) {
	var w Written
	if _, err := os.Stat(filepath.Join(dir, course.SolutionsDir)); err == nil {
		return w, fmt.Errorf("%s holds a %s folder, which students must not get: choose another folder", dir, course.SolutionsDir)
	}
	hidden := s.hidden()
	sealing := len(hidden) > 0 && !opts.NoHidden
	if sealing && opts.Key == "" {
		var err error
		if opts.Key, err = w.findKey(dir, opts.KeyFile); err != nil {
			return w, err
		}
	}
	m, err := s.module(ctx)
	if err != nil {
		return w, err
	}
	w.Notes = m.notes
	m.graft(".", m.exercises)
	if err := m.render(m.page, map[string]string{
		"README.md": "README.md", ".gitignore": "gitignore", ".gitattributes": "gitattributes",
		".github/workflows/classroom.yml": "classroom.yml", "course_test.go": "course_test.go.txt",
	}); err != nil {
		return w, err
	}
	if sealing {
		if m.tree[path.Join(courseDir, seal.File)], err = seal.Seal(hidden.fs(), opts.Key); err != nil {
			return w, err
		}
	}
	changes, err := m.compare(dir)
	if err != nil {
		return w, err
	}
	if w.NewKey {
		if err := writeKey(w.KeyFile, opts.Key); err != nil {
			return w, err
		}
	}
	w.Kept = changes.kept
	return w, changes.apply(dir)
}

// Existing names the exercises of the handout in dir, if there is one.
func Existing(dir string) []string {
	return course.New(os.DirFS(filepath.Join(dir, courseDir)), nil).Names()
}

func (w *Written) findKey(dir, file string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if w.KeyFile = file; file == "" {
		w.KeyFile = dir + ".key"
	}
	if rel, err := filepath.Rel(resolve(dir), resolve(w.KeyFile)); err == nil && filepath.IsLocal(rel) {
		return "", fmt.Errorf("the key file %s would be inside the handout, where students could read it", w.KeyFile)
	}
	data, err := os.ReadFile(w.KeyFile)
	if w.NewKey = errors.Is(err, fs.ErrNotExist); w.NewKey {
		return seal.NewKey(), nil
	} else if err != nil {
		return "", fmt.Errorf("can't read the key: %w", err)
	}
	return strings.TrimSpace(strings.TrimPrefix(string(data), "\ufeff")), nil
}

func writeKey(file, key string) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(file, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return fmt.Errorf("can't save the key (choose its place with --key-file): %w", err)
	}
	_, err = fmt.Fprintln(f, key)
	return errors.Join(err, f.Sync(), f.Close())
}

// resolve gives the real place of a path whose end need not exist yet.
func resolve(name string) string {
	name, _ = filepath.Abs(name) // fails only where the caller's Abs has failed
	var rest []string
	for ; name != filepath.Dir(name); name = filepath.Dir(name) {
		if target, err := filepath.EvalSymlinks(name); err == nil {
			name = target
			break
		}
		rest = slices.Insert(rest, 0, filepath.Base(name))
	}
	return filepath.Join(name, filepath.Join(rest...))
}
