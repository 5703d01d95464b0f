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
	"example.com/synclab/grader/internal/course/tests"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/submission/vocabulary"
	"example.com/synclab/grader/internal/suite"
)

// Exercise is one exercise with a valid rubric. Its fields are not to be changed.
type Exercise struct {
	Course *Course
	Name   string
	// Package is the name in its files' package clause.
	Package string
	Rubric  *rubric.Rubric
	// Stub is the code that students start from, without the given files.
	Stub []suite.File
	// Given and GivenPackages are the Go source among the files and folders that the rubric gives.
	Given         []suite.File
	GivenPackages []suite.Package
	// Visible and Hidden are the source of the two suites' scenarios. Either may be empty.
	Visible, Hidden []suite.File
	// Tests and HiddenTests are the _test.go files, if the rubric lists any test of theirs.
	Tests, HiddenTests []suite.File
	// TestIndex names what the visible _test.go files hold, whatever the rubric lists.
	TestIndex tests.Index
	// Declared names every scenario of the two suites, and DeclaredTests every test, used by the rubric or not.
	Declared, DeclaredTests []string

	testFiles  []suite.File // the visible ones, whatever the rubric lists
	merged     []suite.File // HiddenTests, as they are compiled beside Tests
	formerPath string       // the import path that the exercise had in a module of its own
}

// Exercise reads one exercise.
func (c *Course) Exercise(name string) (*Exercise, error) {
	name, err := c.resolve(name)
	if err != nil {
		return nil, err
	}
	e := &Exercise{Course: c, Name: name}
	known, err := e.readSuites()
	if err != nil {
		return nil, err
	}
	visible, hidden := c.testFolder(e.providedDir(), nil), testFolder{}
	if !c.visibleOnly {
		_, attached := c.attachedSuite(name)
		hidden = c.testFolder(e.SolutionDir(), attached)
	}
	known.Tests, known.Launchers, known.HiddenTests = visible.index.Tests, visible.index.Launchers, hidden.index.Tests
	var folders []string
	known.Files, folders = e.listProvided()

	data, err := source.ReadFile(c.FS, path.Join(e.Dir(), RubricFile), rubric.MaxSize)
	if err != nil {
		return nil, err
	}
	if e.Rubric, err = rubric.Parse(c.Path(e.Dir(), RubricFile), data, known); err != nil {
		return nil, errors.Join(visible.err, hidden.err, err) // a test that can't be read is an unknown one
	}
	if err := e.readCode(folders, visible.files); err != nil {
		return nil, err
	}
	if err := e.adoptTests(visible, hidden); err != nil {
		return nil, err
	}
	return e, nil
}

// readCode fills in the stub and the given files.
func (e *Exercise) readCode(folders []string, testFiles []suite.File) (err error) {
	if dir := e.Course.PristineStub(e.Name); dir != "" {
		if e.Stub, err = e.Course.files(dir); err != nil {
			return err
		}
	}
	if e.Stub == nil {
		// This may be a student's working copy, so whatever is wrong with it is
		// for grading to report.
		e.Stub = source.Read(e.Course.FS, e.Dir()).Files
	}
	if err := e.readGiven(folders); err != nil {
		return err
	}
	e.Package = e.packageName(testFiles)
	e.readFormerPath()
	e.Stub = e.Relocate(e.withoutGiven(e.Stub))
	e.Given = e.Relocate(e.Given)
	e.Visible = e.Relocate(e.Visible)
	e.Hidden = e.Relocate(e.Hidden)
	for i, p := range e.GivenPackages {
		e.GivenPackages[i].Files = e.Relocate(p.Files)
	}
	return nil
}

// Sources gives all of the course's code that a grade depends on, to tell when that has changed.
func (e *Exercise) Sources() [][]suite.File {
	sources := [][]suite.File{e.Stub, e.Visible, e.Hidden, e.Given, e.Tests, e.HiddenTests}
	for _, p := range e.GivenPackages {
		sources = append(sources, p.Files)
	}
	return sources
}

// Dir is the exercise's folder in Course.FS.
func (e *Exercise) Dir() string { return path.Join(ExercisesDir, e.Name) }

// SolutionDir is the folder in Course.FS that students don't get. It may not exist.
func (e *Exercise) SolutionDir() string { return path.Join(SolutionsDir, e.Name) }

// Solution reads the reference solution. It is empty if the course has none.
func (e *Exercise) Solution() ([]suite.File, error) {
	files, err := e.Course.files(e.SolutionDir())
	return e.Relocate(e.withoutGiven(files)), err
}

// LacksHidden reports whether the rubric names hidden scenarios or tests that the course doesn't hold.
func (e *Exercise) LacksHidden() bool { return e.LacksHiddenScenarios() || e.LacksHiddenTests() }

// LacksHiddenTests is LacksHidden for tests alone.
func (e *Exercise) LacksHiddenTests() bool {
	return len(e.HiddenTests) == 0 && len(e.Rubric.HiddenTests()) > 0
}

// LacksHiddenScenarios is LacksHidden for scenarios alone.
func (e *Exercise) LacksHiddenScenarios() bool {
	return len(e.Hidden) == 0 && slices.ContainsFunc(e.Rubric.Criteria, func(c rubric.Criterion) bool { return len(c.Hidden) > 0 })
}

// Code joins a student's files with the given ones, and with nothing that judges them.
func (e *Exercise) Code(files []suite.File) suite.Target {
	t := e.bareTarget(files)
	e.addGiven(&t)
	return t
}

func (e *Exercise) bareTarget(files []suite.File) suite.Target {
	return suite.Target{
		Name:        e.Name,
		PackageName: e.Package,
		Submission:  suite.Package{Path: e.importPath(), Files: files},
		Budget:      e.Rubric.Budget,
		IdleClock:   slices.Contains(e.Rubric.Allow, vocabulary.Time),
		Kit:         e.Course.kit,
	}
}

// addGiven comes last, since what it does depends on the tests.
func (e *Exercise) addGiven(t *suite.Target) {
	t.Given = e.withoutDemo(slices.Concat(t.Submission.Files, t.Tests))
	t.GivenPackages = e.GivenPackages
	makeImportable(t)
}

// Target is Code with the scenarios and tests that the rubric uses.
func (e *Exercise) Target(files []suite.File) suite.Target {
	t := e.bareTarget(files)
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
	if len(e.Visible) > 0 {
		add(e.visibleDir(), e.Visible, func(c rubric.Criterion) []string { return c.Scenarios })
	}
	if len(e.Hidden) > 0 {
		add(e.hiddenDir(), e.Hidden, func(c rubric.Criterion) []string { return c.Hidden })
	}
	e.addTests(&t)
	e.addGiven(&t)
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
	e.Hidden, _ = c.attachedSuite(e.Name)
	if e.Hidden == nil && !c.visibleOnly {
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
