package grader_test

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/submission/source"
)

// ported unpacks a course, and returns it with its starting code and its solution.
func ported(t *testing.T) (e *course.Exercise, start, solution string) {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/ported.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	c, err := course.Open(dir, grader.Kit)
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		data, err := fs.ReadFile(files, name)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	return exercises(t, c)[0], read("exercises/web-cache/main.go"), read("solutions/web-cache/main.go")
}

func TestAPortedAssignment(t *testing.T) {
	e, start, solution := ported(t)
	const clashes = `
		var hammer, clients, testing = 1, 2, 3
		func max(s string) string { return s }
		func (c *Cache) size() string { return max("") }
		func TestOnce() {}`
	for name, test := range map[string]struct{ code, want string }{
		"the solution":         {solution, "graded 100"},
		"untouched":            {start, "not-started 0"},
		"touched":              {start + "var _ = 0", "graded 0 2 calls"},
		"the tests' names":     {solution + clashes, "graded 100"},
		"a test's helper":      {solution + "var _ = clients", "build-error 0 undefined: clients"},
		"another package":      {strings.Replace(solution, "package main", "package cache", 1), "build-error 0 the file says package cache, but must say package main"},
		"a field is renamed":   {strings.ReplaceAll(solution, "seen", "known"), "build-error 0 the course uses seen here, and it is missing"},
		"one for hidden tests": {strings.NewReplacer("db   *", "store *", "db: ", "store: ", "c.db", "c.store").Replace(solution), "build-error 0 the hidden tests use db, which is missing"},
		"a given name":         {solution + "func serve() string { return `` }", "build-error 0 the course gives serve here, so rename or remove yours"},
		"a denied sleep":       {strings.Replace(solution, `"sync"`, `"sync"; "time"`, 1) + "var _ = time.Sleep", "rejected 0 time.Sleep is not allowed in this exercise"},
	} {
		t.Run(name, func(t *testing.T) {
			graded := grade(t, e, source.FromFiles(map[string][]byte{
				"exercises/web-cache/main.go":       []byte(test.code),
				"exercises/web-cache/server.go":     []byte("the course's copy counts"),
				"exercises/web-cache/check_test.go": []byte("and of this too"),
			}), grader.Explore)
			got := fmt.Sprint(graded.Status, " ", graded.Score, " ", graded.Criteria[0].Message)
			for _, problem := range graded.Problems {
				got += problem.Message
			}
			if strings.TrimSpace(got) != test.want {
				t.Errorf("got %q (%s), want %q", got, graded.Message, test.want)
			}
			if shown := fmt.Sprint(graded.Files); strings.Contains(shown, "secretCache") || !strings.Contains(shown, "func TestOnce(t") {
				t.Errorf("a report must be able to quote the visible tests, and not the hidden ones: %s", shown)
			}
		})
	}
}

func TestWorkInTheCoursesOwnFolderIsGraded(t *testing.T) {
	e, _, _ := ported(t)
	submission, err := source.Open(e.Course.Dir)
	if err != nil {
		t.Fatal(err)
	}
	if graded := grade(t, e, submission, grader.Explore); graded.Status != grader.StatusGraded {
		t.Errorf("the status is %s", graded.Status)
	}
}

func TestNoEngineQuotesAHiddenTest(t *testing.T) {
	e, _, solution := ported(t)
	// Only in the hidden test does a second call with such a key find the lock still held.
	stuck := strings.Replace(solution, "defer c.mu.Unlock()", "if len(k) < 2 { defer c.mu.Unlock() }", 1)
	for _, engine := range []grader.Engine{grader.Explore, grader.Stress} {
		graded := grade(t, e, source.FromFiles(map[string][]byte{"exercises/web-cache/main.go": []byte(stuck)}), engine)
		report, err := json.Marshal(graded)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(string(report), "TestSecret") || strings.Contains(string(report), "secretResult") {
			t.Errorf("%s: TestSecret must fail, with no line of it quoted: %s", engine, report)
		}
	}
}
