package course

import (
	"fmt"
	"go/build"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/course/tests"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// ReadTests reads the _test.go files in a folder of fsys, which need not exist.
// It takes those that `go test -race` builds on Linux, so that every machine grades alike.
func ReadTests(fsys fs.FS, dir string) ([]suite.File, error) {
	entries, _ := fs.ReadDir(fsys, dir) // no folder, no tests
	var files []suite.File
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || !strings.HasSuffix(name, "_test.go") || strings.ContainsAny(name[:1], "._") {
			continue
		}
		data, err := source.ReadFile(fsys, path.Join(dir, name), source.MaxFileSize)
		if err != nil {
			return files, fmt.Errorf("in the course: %w", err)
		}
		text, _ := source.Decode(data)
		if f := (suite.File{Name: name, Text: text}); isBuilt(f) {
			files = append(files, f)
		}
	}
	return files, nil
}

func isBuilt(f suite.File) bool {
	linux := build.Context{
		GOOS: "linux", GOARCH: "amd64", Compiler: "gc", BuildTags: []string{"race"}, ReleaseTags: build.Default.ReleaseTags,
		OpenFile: func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(f.Text)), nil },
	}
	matches, err := linux.MatchFile("", f.Name)
	return matches || err != nil // a syntax error is reported when the file is parsed
}

var buildConstraint = regexp.MustCompile(`(?m)^//(go:build| \+build) .*$`)

// unconstrained lets files that isBuilt has chosen be built on any machine, with or without the race detector.
func unconstrained(files []suite.File) []suite.File {
	files = slices.Clone(files)
	for i, f := range files {
		files[i].Text = buildConstraint.ReplaceAllString(f.Text, "")
	}
	return files
}

// testFolder is what one folder holds of tests. Its error matters only if the rubric lists some of them.
type testFolder struct {
	files []suite.File
	index tests.Index
	err   error
}

func (c *Course) testFolder(dir string, attached []suite.File) testFolder {
	folder := testFolder{files: attached}
	if attached == nil {
		folder.files, folder.err = ReadTests(c.FS, dir)
	}
	named := slices.Clone(folder.files)
	for i, f := range named {
		named[i].Name = c.Path(dir, f.Name)
	}
	index, err := tests.List(named)
	folder.index = index
	if folder.err == nil {
		folder.err = err
	}
	return folder
}

// adoptTests fills in the tests, if the rubric lists any.
func (e *Exercise) adoptTests(visible, hidden testFolder) error {
	e.TestIndex = visible.index
	e.testFiles = e.Relocate(visible.files)
	e.DeclaredTests = slices.Compact(slices.Sorted(slices.Values(slices.Concat(visible.index.Tests, hidden.index.Tests))))
	if !e.Rubric.HasTests() {
		return nil
	}
	if err := e.checkTests(e.providedDir(), visible); err != nil {
		return err
	}
	e.Tests = e.testFiles
	if len(e.Rubric.HiddenTests()) == 0 || len(hidden.index.Tests) == 0 && hidden.err == nil {
		return nil
	}
	if err := e.checkTests(e.SolutionDir(), hidden); err != nil {
		return err
	}
	e.HiddenTests = e.Relocate(hidden.files)
	merged, renamed, err := e.underTest().Merge(e.Tests, e.HiddenTests)
	if err != nil {
		return fmt.Errorf("%s: %w", e.Course.Path(e.SolutionDir()), err)
	}
	e.merged = merged
	for from, to := range renamed {
		e.Rubric.RenameHiddenTest(from, to)
	}
	return nil
}

func (e *Exercise) checkTests(dir string, folder testFolder) error {
	if folder.err != nil {
		return folder.err
	}
	for _, f := range folder.files {
		if clause := packageClause(f); clause != e.Package && clause != e.Package+suite.ExternalSuffix {
			return fmt.Errorf("%s says package %s, but must say package %s or %[3]s_test", e.Course.Path(dir, f.Name), clause, e.Package)
		}
	}
	return nil
}

func (e *Exercise) underTest() tests.Package {
	return tests.Package{Path: e.importPath(), Code: slices.Concat(e.Given, e.Stub)}
}

// addTests gives the target the tests that the rubric lists, visible ones first.
func (e *Exercise) addTests(t *suite.Target) {
	files, names := e.Tests, e.Rubric.Tests()
	if len(e.HiddenTests) > 0 {
		files, names = slices.Concat(files, e.merged), slices.Concat(names, e.Rubric.HiddenTests())
		for _, f := range e.merged {
			t.Secret = append(t.Secret, f.Name)
		}
	}
	if len(names) == 0 {
		return
	}
	pkg := e.underTest()
	files = pkg.Avoid(pkg.Keep(unconstrained(files), names), t.Submission.Files)
	slices.SortFunc(files, func(a, b suite.File) int { return strings.Compare(a.Name, b.Name) })
	t.Tests, t.ExternalTests = tests.Split(files)
	external, _ := tests.List(t.ExternalTests) // they were parsed when they were read
	for _, name := range names {
		test := suite.Scenario{Name: name, Package: pkg.Path, Test: true}
		if slices.Contains(external.Tests, name) {
			test.Package += suite.ExternalSuffix
		}
		t.Scenarios = append(t.Scenarios, test)
	}
}

// JudgedBy returns a copy of e whose one criterion fails if any of these visible tests fails or has a data race.
func (e *Exercise) JudgedBy(names []string) *Exercise {
	judged, r := *e, *e.Rubric
	r.Baseline, r.Uncontended = nil, nil
	r.Criteria = []rubric.Criterion{{ID: finding.RaceFree, Points: 1, Tests: names, Reveal: rubric.RevealTrace}}
	judged.Rubric, judged.Tests = &r, e.testFiles
	judged.Visible, judged.Hidden, judged.HiddenTests = nil, nil, nil
	return &judged
}
