package handout

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course"
)

// manifestFile records the hash of each file as it was handed out, which is
// how a later run tells its own files from people's work. Its name keeps it
// out of the embedded course.
const manifestFile = courseDir + "/_manifest"

func (t tree) manifest() []byte {
	var b []byte
	for _, name := range t.names() {
		b = fmt.Appendf(b, "%s %s\n", hash(t[name]), name)
	}
	return b
}

// changes turn a folder into a handout.
type changes struct {
	write    tree
	remove   []string
	kept     []string
	deleted  []string
	manifest []byte
}

// compare works out the changes that bring dir to t, and makes none.
func (t tree) compare(dir string, restore bool) (changes, error) {
	c := changes{write: tree{}, manifest: t.manifest()}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return c, fmt.Errorf("%s is a file: a handout is a folder", dir)
	}
	fsys := os.DirFS(dir)
	before := map[string]string{}
	old, _ := fs.ReadFile(fsys, manifestFile) // without it, nothing counts as ours
	for line := range strings.Lines(string(old)) {
		sum, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		before[name] = sum
	}
	for _, name := range t.names() {
		current, err := fs.ReadFile(fsys, name)
		absent := errors.Is(err, fs.ErrNotExist) && !renamed(fsys, name, before)
		switch {
		case absent && !restore && staysDeleted(fsys, name, before):
			c.deleted = append(c.deleted, name)
		case absent, err == nil && hash(current) == before[name]:
			if err != nil || !bytes.Equal(current, t[name]) {
				c.write[name] = t[name]
			}
		case err == nil && bytes.Equal(current, t[name]):
		case old == nil && (name == "go.mod" || name == "course.go"):
			return c, fmt.Errorf("%s holds another Go module: choose an empty folder, or an earlier handout", dir)
		default:
			c.kept = append(c.kept, name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(before)) {
		if _, wanted := t[name]; wanted {
			continue
		}
		current, err := fs.ReadFile(fsys, name)
		switch {
		case err != nil: // it is gone already
		case hash(current) == before[name]:
			c.remove = append(c.remove, name)
		default:
			// A changed file of an older grader may break the build, so it is named.
			c.kept = append(c.kept, name)
		}
	}
	return c, nil
}

// staysDeleted reports whether an absent file was deleted, and can be done without.
// The grader's own files come back, since it can't be built otherwise; and so does
// an exercise whose whole folder is gone, since it has been asked for again.
func staysDeleted(fsys fs.FS, name string, before map[string]string) bool {
	isGone := func(dir string) bool {
		_, err := fs.Stat(fsys, dir)
		return err != nil
	}
	parts := strings.Split(name, "/")
	switch parts[0] {
	case "vendor": // of use only as a whole
		return before["vendor/modules.txt"] != "" && isGone("vendor")
	case course.ExercisesDir:
		return before[name] != "" && !isGone(path.Join(parts[:2]...))
	case "cmd", graderDir, courseDir, "go.mod", "go.sum", "course.go":
		return false
	}
	return before[name] != ""
}

// renamed reports whether a stub that was handed out has given way to files of
// the student's own naming. Putting it back would declare everything twice.
func renamed(fsys fs.FS, name string, before map[string]string) bool {
	isWork := func(name string) bool {
		ok, _ := path.Match(course.ExercisesDir+"/*/*.go", name)
		return ok && !strings.HasSuffix(name, "_test.go")
	}
	if !isWork(name) || before[name] == "" {
		return false
	}
	entries, _ := fs.ReadDir(fsys, path.Dir(name))
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool {
		other := path.Join(path.Dir(name), e.Name())
		return isWork(other) && before[other] == ""
	})
}

// apply writes the manifest last: if it is cut short, each file is still one
// that the next run knows, by the old manifest or by its content.
func (c changes) apply(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	put := func(name string, data []byte) error {
		const partial = ".synclab-partial"
		if err := root.MkdirAll(path.Dir(name), 0o777); err != nil {
			return err
		}
		if err := root.WriteFile(partial, data, 0o666); err != nil {
			return err
		}
		return root.Rename(partial, name)
	}
	for _, name := range c.remove {
		if err := root.Remove(name); err != nil {
			return err
		}
		for parent := path.Dir(name); parent != "." && root.Remove(parent) == nil; {
			parent = path.Dir(parent) // it was empty
		}
	}
	for _, name := range c.write.names() {
		if err := put(name, c.write[name]); err != nil {
			return err
		}
	}
	return put(manifestFile, c.manifest)
}
