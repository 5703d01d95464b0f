package handout

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/seal"
)

// Options adjusts a handout.
type Options struct {
	Settings
	// Key seals the hidden suites. If it is empty, the one in KeyFile does.
	Key string
	// Restore puts back the files that somebody has deleted.
	Restore bool
}

// Written says what Write did.
type Written struct {
	// KeyFile holds the key; it is empty if none was read or made.
	KeyFile string
	NewKey  bool
	// SharedWith names the handout whose key was taken over, if one was.
	SharedWith string
	// Rekeyed is set if the handout was sealed with another key before.
	Rekeyed bool
	// Kept lists the files that were left as somebody had changed them, and
	// Deleted those that were not put back.
	Kept, Deleted []string
	Notes         []string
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
	key, saveKey := opts.Key, false
	if sealing && key == "" {
		var err error
		if key, saveKey, err = w.findKey(dir, opts.KeyFile); err != nil {
			return w, err
		}
		if w.NewKey && opts.KeyInEnvironment {
			return w, fmt.Errorf("%s was sealed with the key in %s, which is not set: set it, or name a key with --key-file", dir, seal.KeyVariable)
		}
	}
	if sealing {
		opts.KeyInEnvironment = opts.Key != ""
	}
	m, err := s.module(ctx)
	if err != nil {
		return w, err
	}
	w.Notes = append(w.Notes, m.notes...)
	m.graft(".", m.exercises)
	if err := m.render(m.page, map[string]string{
		"README.md": "README.md", ".gitignore": "gitignore", ".gitattributes": "gitattributes",
		".github/workflows/classroom.yml": "classroom.yml", "course_test.go": "course_test.go.txt",
	}); err != nil {
		return w, err
	}
	if sealing {
		if m.tree[path.Join(courseDir, seal.File)], err = seal.Seal(hidden.fs(), key); err != nil {
			return w, err
		}
		_, err := seal.Open(sealedIn(dir), key)
		w.Rekeyed = errors.Is(err, seal.ErrWrongKey)
	}
	changes, err := m.compare(dir, opts.Restore)
	if err != nil {
		return w, err
	}
	if changes.write[settingsFile], err = opts.encode(dir); err != nil {
		return w, err
	}
	if saveKey {
		if err := writeKey(w.KeyFile, key); err != nil {
			return w, err
		}
	}
	w.Kept, w.Deleted = changes.kept, changes.deleted
	return w, changes.apply(dir)
}
