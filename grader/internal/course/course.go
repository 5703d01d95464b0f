// Package course reads exercises from a tree of this shape:
//
//	exercises/NAME/   README.md, the stub, rubric.yaml, scenarios/, tests, given files
//	solutions/NAME/   the solution, hidden/, hidden tests, samples/ (all optional)
//	_course/          in a handout, the exercises folder as it was handed out
//	_stubs/NAME/      the untouched stub, as older handouts keep it
//
// Nothing is read before it is asked for.
package course

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"example.com/synclab/grader/internal/submission/vocabulary"
	"example.com/synclab/grader/internal/suggest"
	"example.com/synclab/grader/internal/suite"
)

// The folders of a course, and the name of a rubric.
const (
	ExercisesDir = "exercises"
	SolutionsDir = "solutions"
	PristineDir  = "_course"
	stubsDir     = "_stubs"
	RubricFile   = "rubric.yaml"
)

// Course is a set of exercises. It is safe for concurrent use.
type Course struct {
	// FS holds the course's folders.
	FS fs.FS
	// Dir is where FS is on disk, or "" for a course that is built in.
	Dir string

	kit         fs.FS
	words       func() []string
	attached    map[string][]suite.File
	visibleOnly bool
}

// New returns the course in fsys, whose scenarios import the packages in kit.
func New(fsys, kit fs.FS) *Course {
	return &Course{FS: fsys, kit: kit, words: sync.OnceValue(func() []string { return vocabulary.Words(kit) })}
}

// Open returns the course in a folder.
func Open(dir string, kit fs.FS) (*Course, error) {
	if info, err := os.Stat(filepath.Join(dir, ExercisesDir)); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s is no course: it has no %s folder", dir, ExercisesDir)
	}
	c := New(os.DirFS(dir), kit)
	c.Dir = dir
	return c, nil
}

// WithHidden returns a copy of c with these hidden suites, by exercise, in the
// place of any in its solutions folder. Their _test.go files are tests, and the others scenarios.
func (c *Course) WithHidden(suites map[string][]suite.File) *Course {
	with := *c
	with.attached = maps.Clone(suites)
	return &with
}

// attachedSuite parts the hidden suite that WithHidden gave an exercise.
func (c *Course) attachedSuite(name string) (scenarios, tests []suite.File) {
	for _, f := range c.attached[name] {
		if strings.HasSuffix(f.Name, "_test.go") {
			tests = append(tests, f)
		} else {
			scenarios = append(scenarios, f)
		}
	}
	return scenarios, tests
}

// Visible returns a copy of c with no hidden suite.
func (c *Course) Visible() *Course {
	without := *c
	without.attached, without.visibleOnly = nil, true
	return &without
}

// Folders lists what may be exercises, alphabetically.
func (c *Course) Folders() []string {
	entries, _ := fs.ReadDir(c.FS, ExercisesDir) // none, if it can't be read
	var names []string
	for _, e := range entries {
		if info, err := fs.Stat(c.FS, path.Join(ExercisesDir, e.Name())); err == nil && info.IsDir() && !strings.ContainsAny(e.Name()[:1], "._") {
			names = append(names, e.Name())
		}
	}
	return names
}

// Names lists the Folders that have a rubric, without reading it.
func (c *Course) Names() []string {
	return slices.DeleteFunc(c.Folders(), func(name string) bool {
		_, err := fs.Stat(c.FS, path.Join(ExercisesDir, name, RubricFile))
		return err != nil
	})
}

// Exercises reads the named exercises, or all if none is named, and returns
// them in the course's order.
func (c *Course) Exercises(names ...string) ([]*Exercise, error) {
	if len(names) == 0 {
		if names = c.Names(); len(names) == 0 {
			return nil, fmt.Errorf("the course has no exercise: there is no %s", c.Path(ExercisesDir, "*", RubricFile))
		}
	}
	var exercises []*Exercise
	var errs []error
	for _, name := range names {
		if e, err := c.Exercise(name); err != nil {
			errs = append(errs, err)
		} else {
			exercises = append(exercises, e)
		}
	}
	if len(errs) > 0 {
		return nil, errors.Join(errs...)
	}
	slices.SortFunc(exercises, func(a, b *Exercise) int {
		return cmp.Or(cmp.Compare(a.Rubric.Order, b.Rubric.Order), cmp.Compare(a.Name, b.Name))
	})
	return slices.CompactFunc(exercises, func(a, b *Exercise) bool { return a.Name == b.Name }), nil
}

// resolve accepts a name as people and shells type it: Peterson, exercises/peterson/.
func (c *Course) resolve(typed string) (string, error) {
	name, names := filepath.Base(typed), c.Names()
	if i := slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) }); i >= 0 {
		return names[i], nil
	}
	if slices.Contains(c.Folders(), name) {
		return "", fmt.Errorf("%s is no exercise: it has no %s", c.Path(ExercisesDir, name), RubricFile)
	}
	if c.Dir == "" && suggest.Closest(name, names) == "" {
		return "", fmt.Errorf("the built-in course has no exercise %q; give --course DIR for another course, or %s", typed, suggest.Fix(name, names))
	}
	return "", fmt.Errorf("there is no exercise %q; %s", typed, suggest.Fix(name, names))
}

// PristineStub gives the folder of FS that keeps an exercise's stub apart from
// the files that a student edits, or "" if there is none.
func (c *Course) PristineStub(name string) string {
	for _, dir := range []string{path.Join(stubsDir, name), path.Join(PristineDir, ExercisesDir, name)} {
		if _, err := fs.Stat(c.FS, dir); !errors.Is(err, fs.ErrNotExist) {
			return dir
		}
	}
	return ""
}

// Path gives the path by which a user knows a file of the course.
func (c *Course) Path(elem ...string) string {
	return filepath.Join(c.Dir, filepath.FromSlash(path.Join(elem...)))
}
