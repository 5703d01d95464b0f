package seal

import (
	"errors"
	"io/fs"
	"path"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// File is the name of the sealed hidden suites in a course.
const File = "hidden.sealed"

// Attach gives c its hidden suites, if they are sealed and there is a key.
// They are opened in memory.
func Attach(c *course.Course, key string) (*course.Course, error) {
	if key == "" {
		return c, nil
	}
	sealed, err := fs.ReadFile(c.FS, File)
	if errors.Is(err, fs.ErrNotExist) {
		return c, nil
	} else if err != nil {
		return nil, err
	}
	files, err := Open(sealed, key)
	if err != nil {
		return nil, err
	}
	suites := map[string][]suite.File{}
	for _, name := range c.Names() {
		dir := path.Join(course.SolutionsDir, name)
		tests, err := course.ReadTests(files, dir)
		if err != nil {
			return nil, err
		}
		suites[name] = append(source.Read(files, path.Join(dir, "hidden")).Files, tests...)
	}
	return c.WithHidden(suites), nil
}
