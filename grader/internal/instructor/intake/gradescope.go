package intake

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"gopkg.in/yaml.v3"

	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/submission/handin"
)

// gradescopeFile says whose work each folder of Gradescope's export is.
const gradescopeFile = "submission_metadata.yml"

// gradescopeSubmission has keys that are Ruby's symbols, with a colon in front.
type gradescopeSubmission struct {
	Submitters []struct {
		Name  string `yaml:":name"`
		ID    string `yaml:":sid"`
		Email string `yaml:":email"`
	} `yaml:":submitters"`
	Created string `yaml:":created_at"`
}

// readGradescope gives the submissions by their folders' names; none if dir is no such export.
func readGradescope(dir string) (map[string]gradescopeSubmission, error) {
	path := filepath.Join(dir, gradescopeFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var submissions map[string]gradescopeSubmission
	if err := yaml.Unmarshal(data, &submissions); err != nil {
		return nil, fmt.Errorf("%s is not as Gradescope writes it: %w", path, err)
	}
	return submissions, nil
}

func (s gradescopeSubmission) entry(u handin.Upload) Entry {
	u.Platform, u.Person = handin.Gradescope, u.Name
	u.Time, _ = sheet.Time(s.Created, time.UTC) // zero if there is none, and the submission is then undated
	e := Entry{HandIn: handin.HandIn{u}, Label: Text(u.Name)}
	e.Name = e.Label
	for _, who := range s.Submitters {
		e.Owners = append(e.Owners, roster.Student{Name: Text(who.Name), ID: who.ID, Email: who.Email})
	}
	return e
}
