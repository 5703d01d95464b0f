// Package scaffold writes the first version of an exercise.
package scaffold

import (
	"embed"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/rubric"
)

//go:embed templates
var templates embed.FS

// Templates names what an exercise can start from. The first is the default.
var Templates = []string{"general", "lock", "test"}

// Where a course keeps the rubrics' schema: synclab's own tree has the original,
// and any other course gets a copy.
const (
	originalSchema = "grader/internal/course/rubric/schema.json"
	copiedSchema   = "rubric.schema.json"
)

// Write adds an exercise to the course in dir, which it makes if need be, and
// returns the files written. It never overwrites an exercise.
func Write(dir, name, template string) (written []string, err error) {
	if err := checkName(name); err != nil {
		return nil, err
	}
	data, err := templates.ReadFile("templates/" + template + ".txtar")
	if err != nil {
		return nil, err
	}
	folders := []string{filepath.Join(dir, course.ExercisesDir, name), filepath.Join(dir, course.SolutionsDir, name)}
	for _, folder := range folders {
		if _, err := os.Lstat(folder); err == nil {
			return nil, fmt.Errorf("%s is already there; choose another name, or remove it", folder)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	schema := originalSchema
	var files []txtar.File
	if _, err := os.Stat(filepath.Join(dir, originalSchema)); err != nil {
		schema = copiedSchema
		files = append(files, txtar.File{Name: schema, Data: []byte(rubric.Schema)})
	}
	text := strings.NewReplacer("NAME", name, "SCHEMA", schema).Replace(string(data))
	for _, f := range append(files, txtar.Parse([]byte(text)).Files...) {
		file := filepath.Join(dir, filepath.FromSlash(f.Name))
		if err := write(file, f); err != nil {
			return nil, errors.Join(err, os.RemoveAll(folders[0]), os.RemoveAll(folders[1]))
		}
		written = append(written, file)
	}
	return written, nil
}

func write(file string, f txtar.File) (err error) {
	switch path.Ext(f.Name) {
	case ".go":
		f.Data, err = format.Source(f.Data) // the name decides the order of imports
	case ".txtar":
		f.Data = []byte(strings.ReplaceAll(string(f.Data), "\n>-- ", "\n-- ")) // an archive within the template's
	}
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
		return err
	}
	return os.WriteFile(file, f.Data, 0o666)
}

// taken holds the names that would clash in a scenario, or that Go or Windows treat specially.
var taken = []string{
	"main", "init", "internal", "vendor", "testdata", "documentation",
	"check", "prim", "locks", "scenarios", "hidden", "fmt", "con", "prn", "aux", "nul",
}

func checkName(name string) error {
	if !regexp.MustCompile(`^[a-z][a-z0-9]{0,39}$`).MatchString(name) {
		return fmt.Errorf("%q can't name an exercise, since it is also a Go package: use up to 40 lower-case letters and digits, as in sleepingbarber", name)
	}
	if token.IsKeyword(name) || types.Universe.Lookup(name) != nil || slices.Contains(taken, name) {
		return fmt.Errorf("%q already has a meaning in Go or in scenarios; choose another name", name)
	}
	return nil
}
