package handout

import (
	"context"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/submission/stub"
	"example.com/synclab/grader/internal/suite"
)

// courseDir holds the course that the module's synclab embeds. The go tool
// passes over it, and students have no reason to edit it.
const courseDir = course.PristineDir

// Source is what a handout or bundle is made from.
type Source struct {
	// Program holds the project's go.mod, go.sum, cmd and grader.
	Program   fs.FS
	Exercises []*course.Exercise
}

// module is the part that handouts and bundles share.
type module struct {
	tree
	page  page
	notes []string
	// exercises is the exercises folder, as students first see it.
	exercises tree
}

func (s Source) module(ctx context.Context) (*module, error) {
	t, err := program(s.Program)
	if err != nil {
		return nil, err
	}
	m := &module{tree: t, exercises: tree{}}
	for _, e := range s.Exercises {
		if err := m.exercises.addExercise(e); err != nil {
			return nil, err
		}
		m.page.Exercises = append(m.page.Exercises, entry{e.Name, e.Rubric.Title, e.Rubric.MaxScore(), e.Stub[0].Name})
	}
	m.page.GoVersion = string(goDirective.FindSubmatch(t["go.mod"])[1])
	if m.page.GoRelease = goRelease.FindString(runtime.Version()); m.page.GoRelease == "" {
		m.page.GoRelease = "go" + m.page.GoVersion
	}
	if err := t.render(m.page, map[string]string{"course.go": "course.go.txt"}); err != nil {
		return nil, err
	}
	t.graft(courseDir, m.exercises)
	if err := t.vendor(ctx, s.libraries()); ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		m.notes = append(m.notes, fmt.Sprintf("the dependencies are not included (%v). The first build downloads them, "+
			"as go.sum pins them. To include them, run this again with Go installed and the network in reach.", err))
	}
	return m, nil
}

var goRelease = regexp.MustCompile(`^go\d+\.\d+\.\d+`)

// leftover matches what editors and tools leave in a folder. Any of it could hold an answer.
var leftover = regexp.MustCompile(`^[._#]|~$|\.go\.|\.(bak|orig|old|rej|test|exe)$`)

// moduleFile matches what would make an exercise a module of its own, cut off from the grader.
var moduleFile = regexp.MustCompile(`^go\.(mod|sum|work|work\.sum)$`)

func (t tree) addExercise(e *course.Exercise) error {
	solution, err := e.Solution()
	switch {
	case err != nil:
		return err
	case len(e.Stub) == 0:
		return fmt.Errorf("%s holds no stub", e.Course.Path(e.Dir()))
	case len(solution) > 0 && stub.Same(e.Stub, solution):
		return fmt.Errorf("%s holds the solution: put the stub back before handing it out", e.Course.Path(e.Dir()))
	}
	err = t.copy(e.Course.FS, e.Dir(), func(name string) bool {
		isWork := path.Dir(name) == e.Dir() && path.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go")
		isNamed := slices.Contains(e.Rubric.Given, strings.TrimPrefix(name, e.Dir()+"/"))
		return !isNamed && (isWork || leftover.MatchString(path.Base(name))) || moduleFile.MatchString(path.Base(name))
	})
	t.addFiles(e.Dir(), slices.Concat(e.Stub, e.Provided()))
	if name := path.Join(e.Dir(), "README.md"); t[name] == nil {
		t[name] = readme(e)
	}
	return err
}

func (t tree) addFiles(dir string, files []suite.File) {
	for _, f := range files {
		t[path.Join(dir, f.Name)] = []byte(f.Text)
	}
}

// hidden gives the hidden suites, at their places in a course.
func (s Source) hidden() tree {
	t := tree{}
	for _, e := range s.Exercises {
		t.addFiles(path.Join(e.SolutionDir(), "hidden"), e.Hidden)
		t.addFiles(e.SolutionDir(), e.HiddenTests)
	}
	return t
}

// libraries lists the packages of other modules that the exercises may import.
func (s Source) libraries() (importPaths []string) {
	for _, e := range s.Exercises {
		importPaths = append(importPaths, e.Dependencies()...)
	}
	return importPaths
}
