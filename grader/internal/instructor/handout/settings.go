package handout

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"example.com/synclab/grader/internal/course"
)

// settingsFile is named, like manifestFile, so as to stay out of the embedded course.
const settingsFile = courseDir + "/_settings.json"

// Settings are the options that a handout remembers. Students can read them, so
// they hold no key, and paths only from the handout.
type Settings struct {
	// Course is the course's folder; empty for the built-in one.
	Course string `json:"course,omitempty"`
	// KeyFile is made, with a new key, if it doesn't exist. Empty means the
	// handout's folder with ".key" added.
	KeyFile string `json:"key_file,omitempty"`
	// KeyInEnvironment is set if the last key came from no file.
	KeyInEnvironment bool `json:"key_in_environment,omitempty"`
	// NoHidden leaves the hidden suites out, and needs no key.
	NoHidden bool `json:"no_hidden,omitempty"`
}

// Recall gives the settings of the handout in dir; the zero value if there is none.
func Recall(dir string) (Settings, error) {
	var s Settings
	file := filepath.Join(dir, settingsFile)
	data, err := os.ReadFile(file)
	if err != nil {
		// An earlier release kept no settings, but what it left out shows.
		s.NoHidden = sealedIn(dir) == nil && wantsHidden(dir)
		return s, nil
	}
	if err := json.Unmarshal(data, &s); err != nil {
		return Settings{}, fmt.Errorf("%s is damaged (%w): delete it, and give the handout's flags again", file, err)
	}
	for _, path := range []*string{&s.Course, &s.KeyFile} {
		if *path != "" && !filepath.IsAbs(*path) {
			*path = filepath.Join(resolve(dir), filepath.FromSlash(*path))
		}
	}
	return s, nil
}

func (s Settings) encode(dir string) ([]byte, error) {
	for _, path := range []*string{&s.Course, &s.KeyFile} {
		if *path == "" {
			continue
		}
		*path = resolve(*path)
		// On Windows there is no way from one drive to another.
		if rel, err := filepath.Rel(resolve(dir), *path); err == nil {
			*path = filepath.ToSlash(rel)
		}
	}
	data, err := json.Marshal(s)
	return append(data, '\n'), err
}

// Existing names the exercises of the handout in dir, if there is one: those
// that are there, and those whose folders have been deleted.
func Existing(dir string) (present, deleted []string) {
	for _, name := range course.New(os.DirFS(filepath.Join(dir, courseDir)), nil).Names() {
		if _, err := os.Stat(filepath.Join(dir, course.ExercisesDir, name)); errors.Is(err, fs.ErrNotExist) {
			deleted = append(deleted, name)
		} else {
			present = append(present, name)
		}
	}
	return present, deleted
}

// namesHidden finds a criterion's key for hidden scenarios or tests in a rubric.
var namesHidden = regexp.MustCompile(`(?m)(^|[\s,{])hidden(-tests)?:`)

// wantsHidden reports whether a rubric of the handout names hidden scenarios.
func wantsHidden(dir string) bool {
	present, _ := Existing(dir)
	return slices.ContainsFunc(present, func(name string) bool {
		text, _ := os.ReadFile(filepath.Join(dir, courseDir, course.ExercisesDir, name, course.RubricFile))
		return namesHidden.Match(text)
	})
}
