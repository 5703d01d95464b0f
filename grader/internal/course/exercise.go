package course

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"slices"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// Exercise is one exercise with a valid rubric. Its fields are not to be changed.
type Exercise struct {
	Course *Course
	Name   string
	Rubric *rubric.Rubric
	// Stub is the code that students start from.
	Stub []suite.File
	// Visible and Hidden are the source of the two suites. Hidden may be empty.
	Visible, Hidden []suite.File
	// Declared names every scenario of the two suites, used by the rubric or not.
	Declared []string
}

// Exercise reads one exercise.
func (c *Course) Exercise(name string) (*Exercise, error) {
	name, err := c.resolve(name)
	if err != nil {
		return nil, err
	}
	e := &Exercise{Course: c, Name: name}
	if dir := c.PristineStub(name); dir != "" {
		if e.Stub, err = c.files(dir); err != nil {
			return nil, err
		}
	}
	if e.Stub == nil {
		// This may be a student's working copy, so whatever is wrong with it is
		// for grading to report.
		e.Stub = source.Read(c.FS, e.Dir()).Files
	}
	known, err := e.readSuites()
	if err != nil {
		return nil, err
	}
	data, err := source.ReadFile(c.FS, path.Join(e.Dir(), RubricFile), rubric.MaxSize)
	if err != nil {
		return nil, err
	}
	if e.Rubric, err = rubric.Parse(c.Path(e.Dir(), RubricFile), data, known); err != nil {
		return nil, err
	}
	return e, nil
}

// Dir is the exercise's folder in Course.FS.
func (e *Exercise) Dir() string { return path.Join(ExercisesDir, e.Name) }

// SolutionDir is the folder in Course.FS that students don't get. It may not exist.
func (e *Exercise) SolutionDir() string { return path.Join(SolutionsDir, e.Name) }

// Solution reads the reference solution. It is empty if the course has none.
func (e *Exercise) Solution() ([]suite.File, error) { return e.Course.files(e.SolutionDir()) }

// LacksHidden reports whether the rubric names hidden scenarios that the course doesn't hold.
func (e *Exercise) LacksHidden() bool {
	return len(e.Hidden) == 0 && slices.ContainsFunc(e.Rubric.Criteria, func(c rubric.Criterion) bool { return len(c.Hidden) > 0 })
}

// Target joins a student's files with the scenarios that the rubric uses, visible ones first.
func (e *Exercise) Target(files []suite.File) suite.Target {
	t := suite.Target{
		Name:       e.Name,
		Submission: suite.Package{Path: path.Join(suite.Module, e.Dir()), Files: files},
		Budget:     e.Rubric.Budget,
		Kit:        e.Course.kit,
	}
	add := func(dir string, files []suite.File, used func(rubric.Criterion) []string) {
		pkg := suite.Package{Path: path.Join(suite.Module, dir), Files: files}
		t.Packages = append(t.Packages, pkg)
		for _, c := range e.Rubric.Criteria {
			for _, name := range used(c) {
				if s := (suite.Scenario{Name: name, Package: pkg.Path}); !slices.Contains(t.Scenarios, s) {
					t.Scenarios = append(t.Scenarios, s)
				}
			}
		}
	}
	add(e.visibleDir(), e.Visible, func(c rubric.Criterion) []string { return c.Scenarios })
	if len(e.Hidden) > 0 {
		add(e.hiddenDir(), e.Hidden, func(c rubric.Criterion) []string { return c.Hidden })
	}
	return t
}

func (e *Exercise) visibleDir() string { return path.Join(e.Dir(), "scenarios") }
func (e *Exercise) hiddenDir() string  { return path.Join(e.SolutionDir(), "hidden") }

// readSuites fills in both suites, and returns the names that the rubric may use.
func (e *Exercise) readSuites() (known rubric.Known, err error) {
	c := e.Course
	if e.Visible, err = c.files(e.visibleDir()); err != nil {
		return known, err
	}
	if e.Hidden = c.attached[e.Name]; e.Hidden == nil && !c.visibleOnly {
		if e.Hidden, err = c.files(e.hiddenDir()); err != nil {
			return known, err
		}
	}
	known = rubric.Known{Words: c.words(), HasHidden: len(e.Hidden) > 0}
	if known.Scenarios, err = c.scenarios(e.visibleDir(), e.Visible); err != nil {
		return known, err
	}
	known.Hidden, err = c.scenarios(e.hiddenDir(), e.Hidden)
	e.Declared = slices.Concat(known.Scenarios, known.Hidden)
	return known, err
}

// files reads the package in dir, which need not exist.
func (c *Course) files(dir string) ([]suite.File, error) {
	if _, err := fs.Stat(c.FS, dir); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	work := source.Read(c.FS, dir)
	if work.Refused != "" {
		return nil, fmt.Errorf("in the course: %s", work.Refused)
	}
	return work.Files, nil
}

// scenarios lists the exported functions with no parameters or results.
func (c *Course) scenarios(dir string, files []suite.File) ([]string, error) {
	var names []string
	for _, f := range files {
		file, err := parser.ParseFile(token.NewFileSet(), c.Path(dir, f.Name), f.Text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if ok && fn.Recv == nil && fn.Name.IsExported() && fn.Type.TypeParams == nil &&
				fn.Type.Params.NumFields()+fn.Type.Results.NumFields() == 0 {
				names = append(names, fn.Name.Name)
			}
		}
	}
	return names, nil
}
