package handout

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/course/seal"
	"example.com/synclab/grader/internal/suite"
)

func treeOf(files map[string]string) tree {
	t := tree{}
	for name, text := range files {
		t[name] = []byte(text)
	}
	return t
}

// small is a project and a course in which all that students must not get says SECRET or HIDDEN.
func small(stub string) Source {
	project := treeOf(map[string]string{
		"go.mod":                              "module example.com/synclab\n\ngo 1.26.0\n\nignore ./exercises\n",
		"go.sum":                              "",
		"cmd/synclab/main.go":                 "package main\nimport _ \"example.com/synclab/grader/cli\"",
		"grader/cli/grade.go":                 "package cli\nimport _ \"example.com/synclab/grader/internal/used\"",
		"grader/cli/new.go":                   "package cli\nimport _ \"example.com/synclab/grader/internal/scaffold\" // SECRET",
		"grader/grader.go":                    "package grader",
		"grader/grader_test.go":               "package grader // SECRET",
		"grader/internal/used/used.go":        "package used\n\n//go:embed all:_std\nvar std string",
		"grader/internal/used/_std/sync.go":   "package sync",
		"grader/internal/used/testdata/x.go":  "SECRET",
		"grader/internal/scaffold/example.go": "package scaffold // SECRET",
	})
	files := treeOf(map[string]string{
		"exercises/lock/README.md":          "# Lock",
		"exercises/lock/lock.go":            stub,
		"exercises/lock/lock.go~":           "SECRET",
		"exercises/lock/_answer.go":         "SECRET",
		"exercises/lock/rubric.yaml":        "",
		"solutions/lock/lock.go":            "package lock\nvar SECRET int",
		"solutions/lock/samples/good.txtar": "SECRET",
	})
	return Source{project.fs(), []*course.Exercise{{
		Course: course.New(files.fs(), nil), Name: "lock", Package: "lock", Rubric: &rubric.Rubric{},
		Stub:   []suite.File{{Name: "lock.go", Text: stub}},
		Hidden: []suite.File{{Name: "crowd.go", Text: "package hidden // HIDDEN"}},
	}}}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// contents reads a folder, and looks into the zip files in it.
func contents(t *testing.T, fsys fs.FS) tree {
	t.Helper()
	files := tree{}
	must(t, files.copy(fsys, ".", func(string) bool { return false }))
	for _, name := range files.names() {
		if archive, err := zip.NewReader(bytes.NewReader(files[name]), int64(len(files[name]))); err == nil {
			files.graft(name, contents(t, archive))
		}
	}
	return files
}

func (t tree) holds(text string) bool {
	for _, data := range t {
		if bytes.Contains(data, []byte(text)) {
			return true
		}
	}
	return false
}

func TestAHandoutHoldsWhatStudentsNeedAndNoMore(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "lab")
	written, err := Write(t.Context(), small("package lock"), dir, Options{})
	must(t, err)
	files := contents(t, os.DirFS(dir))
	want := strings.Fields(`.gitattributes .github/workflows/classroom.yml .gitignore README.md _course/_manifest _course/_settings.json
		_course/exercises/lock/README.md _course/exercises/lock/lock.go _course/exercises/lock/rubric.yaml
		_course/exercises/lock/synclab_test.go _course/hidden.sealed cmd/synclab/main.go course.go course_test.go
		exercises/lock/README.md exercises/lock/lock.go exercises/lock/rubric.yaml exercises/lock/synclab_test.go
		go.mod go.sum grader/cli/grade.go grader/grader.go grader/internal/used/_std/sync.go grader/internal/used/used.go`)
	if diff := cmp.Diff(want, files.names()); diff != "" || written.Notes != nil {
		t.Errorf("notes %q, files (-want +got):\n%s", written.Notes, diff)
	}
	key, err := os.ReadFile(dir + ".key")
	must(t, err)
	key = bytes.TrimSpace(key)
	for _, text := range []string{"SECRET", "HIDDEN", "ignore ./", string(key)} {
		if files.holds(text) {
			t.Errorf("the handout holds %s", text)
		}
	}
	opened, err := seal.Open(files["_course/hidden.sealed"], string(key))
	must(t, err)
	if got := contents(t, opened); !got.holds("HIDDEN") || got.holds("SECRET") {
		t.Errorf("the key opens %q", got.names())
	}
}

func TestWritingAgainNeverLosesWork(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "lab")
	work := filepath.Join(dir, "exercises", "lock", "lock.go")
	again := func(stub string, opts Options, wantWork string, wantKept ...string) tree {
		t.Helper()
		written, err := Write(t.Context(), small(stub), dir, opts)
		must(t, err)
		files := contents(t, os.DirFS(dir))
		if got := string(files["exercises/lock/lock.go"]); got != wantWork || !cmp.Equal(written.Kept, wantKept) {
			t.Errorf("the work is %q, want %q; kept %q, want %q", got, wantWork, written.Kept, wantKept)
		}
		return files
	}
	first := again("package lock // 1", Options{}, "package lock // 1")
	if diff := cmp.Diff(first, again("package lock // 1", Options{}, "package lock // 1")); diff != "" {
		t.Errorf("a second run changes:\n%s", diff)
	}
	again("package lock // 2", Options{}, "package lock // 2")

	must(t, os.WriteFile(work, []byte("mine"), 0o666))
	again("package lock // 3", Options{}, "mine", "exercises/lock/lock.go")
	if again("package lock // 3", Options{Settings: Settings{NoHidden: true}}, "mine", "exercises/lock/lock.go")["_course/hidden.sealed"] != nil {
		t.Error("the sealed suites outlive --no-hidden")
	}
	must(t, os.Remove(filepath.Join(dir, manifestFile)))
	again("package lock // 3", Options{}, "mine", "exercises/lock/lock.go")

	must(t, os.Rename(work, strings.TrimSuffix(work, ".go")+"2.go"))
	again("package lock // 3", Options{}, "", "exercises/lock/lock.go")
}

func TestAHandoutIsRefusedBeforeAnythingIsWritten(t *testing.T) {
	for want, c := range map[string]struct{ stub, existing, keyFile string }{
		"holds the solution":       {stub: "package lock\nvar SECRET int"},
		"holds a solutions folder": {stub: "package lock", existing: "lab/solutions/x"},
		"holds another Go module":  {stub: "package lock", existing: "lab/go.mod"},
		"inside the handout":       {stub: "package lock", keyFile: "other/../lab/secret/key"},
		"at least 24 characters":   {stub: "package lock", existing: "lab.key"},
	} {
		t.Chdir(t.TempDir())
		before := tree{}
		if c.existing != "" {
			before[c.existing] = []byte("x")
		}
		must(t, os.CopyFS(".", before.fs()))
		_, err := Write(t.Context(), small(c.stub), "lab", Options{Settings: Settings{KeyFile: c.keyFile}})
		if after := contents(t, os.DirFS(".")); !strings.Contains(fmt.Sprint(err), want) || !cmp.Equal(before, after) {
			t.Errorf("error %v, want %q; files %q", err, want, after.names())
		}
	}
}

func TestWithoutGoTheHandoutSaysWhatItLacks(t *testing.T) {
	t.Setenv("PATH", "")
	written, err := Write(t.Context(), small("package lock"), t.TempDir(), Options{Settings: Settings{NoHidden: true}})
	if err != nil || len(written.Notes) != 1 || !strings.Contains(written.Notes[0], "dependencies are not included") {
		t.Errorf("notes %q, error %v", written.Notes, err)
	}
}

func TestBundlesHoldNoSolution(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		a, b := t.TempDir(), t.TempDir()
		for range 2 {
			_, errA := Gradescope(t.Context(), small("package lock"), filepath.Join(a, "autograder.zip"), hidden)
			_, errB := Classroom50(t.Context(), small("package lock"), b, hidden)
			must(t, errors.Join(errA, errB))
		}
		for _, dir := range []string{a, b} {
			if files := contents(t, os.DirFS(dir)); files.holds("SECRET") || files.holds("HIDDEN") != hidden {
				t.Errorf("with hidden=%v a bundle holds %q", hidden, files.names())
			}
		}
	}
}

func TestABundleReplacesOnlyABundle(t *testing.T) {
	dir := t.TempDir()
	mine := treeOf(map[string]string{"autograder.py": "mine", "autograder.zip": "mine"})
	must(t, os.CopyFS(dir, mine.fs()))
	_, errA := Gradescope(t.Context(), small("package lock"), filepath.Join(dir, "autograder.zip"), true)
	_, errB := Classroom50(t.Context(), small("package lock"), dir, false)
	if errA == nil || errB == nil || !cmp.Equal(mine, contents(t, os.DirFS(dir))) {
		t.Errorf("errors %v and %v", errA, errB)
	}
}
