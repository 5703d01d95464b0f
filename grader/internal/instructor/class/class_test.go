package class

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/suite"
)

// fixture is a class whose grader reads the score from the work: a point for each "+".
type fixture struct {
	*testing.T
	Config
	dir     string
	summary Summary

	mu    sync.Mutex
	calls []string
}

func exercise(name string, points int) *course.Exercise {
	solution := fstest.MapFS{"solutions/" + name + "/a.go": {Data: []byte(code(name, "the solution"))}}
	return &course.Exercise{
		Course: course.New(solution, nil), Name: name, Stub: []suite.File{{Name: name + ".go", Text: code(name, "stub")}},
		Rubric: &rubric.Rubric{Criteria: []rubric.Criterion{{ID: "progress", Points: points}}},
	}
}

// code is work on an exercise. Its text starts with the author's name.
func code(exercise, text string) string {
	return fmt.Sprintf("package %s\n\nconst answer = %q\n", exercise, text)
}

func newFixture(t *testing.T, students ...string) *fixture {
	f := &fixture{T: t, dir: t.TempDir()}
	f.Config = Config{Exercises: []*course.Exercise{exercise("lock", 10), exercise("queue", 10)}, Out: t.TempDir(), Grade: f.grade}
	for i, student := range students {
		f.put(student, "lock", student+" "+strings.Repeat("+", i))
		f.put(student, "queue", student+" +")
	}
	return f
}

func (f *fixture) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f *fixture) put(student, exercise, text string) {
	f.write(filepath.Join(student, "exercises", exercise, exercise+".go"), code(exercise, text))
}

func (f *fixture) write(name, text string) {
	path := filepath.Join(f.dir, name)
	f.must(os.MkdirAll(filepath.Dir(path), 0o777))
	f.must(os.WriteFile(path, []byte(text), 0o666))
}

var author = regexp.MustCompile(`"([\w-]+)`)

func (f *fixture) grade(_ context.Context, names, works []string) (graded result.Report, err error) {
	submission, err := LoadWork(names, works)
	if err != nil {
		return graded, err
	}
	who := "nobody"
	for _, name := range names {
		work := submission.Work(name)
		text := fmt.Sprint(work.Files)
		if m := author.FindStringSubmatch(text); m != nil {
			who = m[1]
		}
		e := result.Exercise{Name: name, Status: result.Graded, Score: strings.Count(text, "+"), MaxScore: 10, Message: work.Missing + work.Refused}
		switch {
		case work.Missing != "":
			e.Status = result.Missing
		case work.Refused != "":
			e.Status = result.Rejected
		case strings.Contains(text, "stub"):
			e.Status, e.Message = result.NotStarted, "still the stub"
		case strings.Contains(text, "typo"):
			e.Status, e.Problems = result.BuildError, []result.Problem{{Message: "undefined: typo"}}
		case strings.Contains(text, "crash"):
			err = errors.New("crashed")
		}
		graded.Exercises = append(graded.Exercises, e)
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.calls = append(f.calls, who+" "+strings.Join(names, ","))
	return graded, err
}

func (f *fixture) try(ctx context.Context) (err error) {
	f.calls, f.Folder = nil, f.dir
	f.Entries, err = intake.ListFor(f.Roster, f.dir)
	f.must(err)
	f.summary, err = Run(ctx, f.Config)
	return err
}

// run grades the class, and checks what the grader was asked.
func (f *fixture) run(wantCalls ...string) {
	f.Helper()
	f.must(f.try(f.Context()))
	if diff := cmp.Diff(wantCalls, slices.Sorted(slices.Values(f.calls))); diff != "" {
		f.Errorf("the grader's calls (-want +got):\n%s", diff)
	}
}

func (f *fixture) files(dir string) map[string]string {
	files := map[string]string{}
	f.must(fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	}))
	return files
}

func (f *fixture) wantGrades(rows ...string) {
	f.Helper()
	got := strings.Split(strings.TrimSpace(f.files(f.Out)["grades.csv"]), "\n")[1:]
	if diff := cmp.Diff(rows, got); diff != "" {
		f.Errorf("grades.csv (-want +got):\n%s", diff)
	}
}

func TestOnlyWhatChangedIsGradedAgain(t *testing.T) {
	f := newFixture(t, "ann", "bob")
	f.run("ann lock,queue", "bob lock,queue")
	f.run()
	f.put("bob", "queue", "bob +++")
	f.run("bob queue")
	f.wantGrades("ann,0,1,1,graded,,,,ann,", "bob,1,3,4,graded,,,,bob,")
	f.Exercises[0] = exercise("lock", 20)
	f.run("ann lock", "bob lock")
	f.Program = "next"
	f.run("ann lock,queue", "bob lock,queue")

	f.must(os.RemoveAll(filepath.Join(f.dir, "bob")))
	f.run()
	f.wantGrades("ann,0,1,1,graded,,,,ann,", `bob,1,3,4,graded,,,,bob,"the submission is no longer in the folder, so the earlier work counts"`)
	f.Forget = true
	f.run()
	f.wantGrades("ann,0,1,1,graded,,,,ann,")
	if files := f.files(f.Out); files["reports/bob.txt"] != "" || files["jplag/bob/exercises/lock/lock.go"] != "" || files["earlier/1/reports/bob.txt"] == "" {
		t.Errorf("a withdrawn submission leaves %q", slices.Sorted(maps.Keys(files)))
	}
}

func TestAnInterruptedRunGoesOn(t *testing.T) {
	f := newFixture(t, "ann", "bob", "cy")
	f.run("ann lock,queue", "bob lock,queue", "cy lock,queue")
	want := f.files(f.Out)

	f.Out, f.Jobs = t.TempDir(), 1
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	f.Grade = func(ctx context.Context, names, works []string) (result.Report, error) {
		if len(f.calls) == 1 {
			cancel()
		}
		return f.grade(ctx, names, works)
	}
	if err := f.try(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("an interrupted run gives %v", err)
	}
	if _, err := Merge(t.TempDir(), []string{f.Out}, false); err == nil || !strings.Contains(err.Error(), "has not finished") {
		t.Errorf("merging it gives %v", err)
	}
	f.must(os.WriteFile(filepath.Join(f.Out, "results", ".synclab-partial-1"), []byte("{"), 0o666))
	f.Grade = f.grade
	f.run("bob lock,queue", "cy lock,queue")
	if diff := cmp.Diff(want, f.files(f.Out)); diff != "" {
		t.Errorf("(-undisturbed +resumed):\n%s", diff)
	}
}

func TestACrashIsNoZeroAndCostsNothingElse(t *testing.T) {
	f := newFixture(t, "ann", "bob")
	f.put("ann", "lock", "ann crash")
	f.run("ann lock", "ann lock,queue", "ann queue", "bob lock,queue")
	f.wantGrades(`ann,,1,,grader error,,,,ann,"lock: the grader failed, so this is no grade: crashed"`, "bob,1,1,2,graded,,,,bob,")
	f.run("ann lock")
}

func TestWorkIsGradedAsItWasRead(t *testing.T) {
	f := newFixture(t, "ann")
	f.Grade = func(ctx context.Context, names, works []string) (result.Report, error) {
		f.put("ann", "lock", "ann +++++")
		return f.grade(ctx, names, works)
	}
	f.run("ann lock,queue")
	f.wantGrades("ann,0,1,1,graded,,,,ann,")
	f.run("ann lock")
	f.wantGrades("ann,5,1,6,graded,,,,ann,")
}

func TestARubricThatChangesMeanwhileIsNotMixedIn(t *testing.T) {
	f, dir := newFixture(t, "ann"), t.TempDir()
	const text = "version: 1\ntitle: Lock\ncriteria: [{id: progress, title: Progress, points: %d, scenarios: [One]}]"
	f.must(os.CopyFS(dir, fstest.MapFS{
		"exercises/lock/rubric.yaml":      {Data: fmt.Appendf(nil, text, 10)},
		"exercises/lock/scenarios/one.go": {Data: []byte("package scenarios\nfunc One() {}")},
	}))
	c, err := course.Open(dir, grader.Kit)
	f.must(err)
	f.Exercises, err = c.Exercises()
	f.must(err)
	f.Grade = func(ctx context.Context, names, works []string) (result.Report, error) {
		f.must(os.WriteFile(filepath.Join(dir, "exercises/lock/rubric.yaml"), fmt.Appendf(nil, text, 20), 0o666))
		return f.grade(ctx, names, works)
	}
	f.run("ann lock")
	if grades := f.files(f.Out)["grades.csv"]; !strings.Contains(grades, "ann,,,grader error") {
		t.Errorf("grades.csv:\n%s", grades)
	}
}

func TestEveryStudentAndEverySubmissionShows(t *testing.T) {
	f := newFixture(t, "lab-ann", "lab-cy", "lab-stranger")
	f.must(os.WriteFile(filepath.Join(f.dir, "lab-cy.zip"), nil, 0o666))
	f.must(os.WriteFile(filepath.Join(f.dir, "lab-di.zip"), nil, 0o666))
	f.Roster = &roster.Roster{Students: []roster.Student{{GitHub: "di"}, {GitHub: "cy"}, {GitHub: "bob"}, {GitHub: "Ann"}}}
	f.must(f.try(t.Context()))
	f.wantGrades(
		"Ann,0,1,1,graded,,,,lab-ann,",
		"bob,0,0,0,no work,,,,,no submission matches this student",
		"cy,,,,ambiguous,,,,,can't tell whether to count lab-cy or lab-cy.zip",
		"di,,,,unreadable,,,,lab-di.zip,can't open lab-di.zip: zip: not a valid zip file",
		"lab-cy,1,1,2,no student,,,,lab-cy,one of several submissions for cy: keep one",
		"lab-cy.zip,,,,unreadable,,,,lab-cy.zip,can't open lab-cy.zip: zip: not a valid zip file",
		"lab-stranger,2,1,3,no student,,,,lab-stranger,matches nobody on the roster",
	)
}

func TestAnInstructorsOwnFileIsNotReplaced(t *testing.T) {
	f := newFixture(t, "ann")
	f.must(os.WriteFile(filepath.Join(f.Out, "canvas.csv"), []byte("mine"), 0o666))
	if err := f.try(t.Context()); !errors.Is(err, ErrForeign) || !cmp.Equal(f.files(f.Out), map[string]string{"canvas.csv": "mine"}) {
		t.Errorf("error %v, files %v", err, f.files(f.Out))
	}
}

func TestReportNamesAreSafeAndDistinct(t *testing.T) {
	taken := map[string]bool{}
	var got []string
	for _, label := range []string{"../x", "Ann", "ann", "a/b", "a:b", "CON", "김철수"} {
		got = append(got, fileName(label, taken))
	}
	if diff := cmp.Diff([]string{"_._x", "Ann", "ann-2", "a_b", "a_b-2", "_CON", "김철수"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func (f *fixture) shard(s Shard) string {
	f.Out, f.Shard = f.TempDir(), s
	f.must(f.try(f.Context()))
	return f.Out
}

func TestMergedShardsEqualTheSingleRun(t *testing.T) {
	f := newFixture(t, "ann", "Bob", "cy", "stranger")
	f.Roster = &roster.Roster{Students: []roster.Student{{GitHub: "cy"}, {GitHub: "absent"}, {GitHub: "bob"}, {GitHub: "ann"}}}
	f.Notes = []string{"a note"}
	want := f.files(f.shard(Shard{}))
	for _, count := range []int{2, 7} {
		var dirs []string
		for i := count; i > 0; i-- {
			dirs = append(dirs, f.shard(Shard{i, count}))
		}
		out := t.TempDir()
		_, err := Merge(out, dirs, false)
		f.must(err)
		if diff := cmp.Diff(want, f.files(out)); diff != "" {
			t.Errorf("%d shards (-single +merged):\n%s", count, diff)
		}
	}
}

func TestMergeRefuses(t *testing.T) {
	for want, second := range map[string]func(*fixture) string{
		"missing shard 3/3":      func(f *fixture) string { return f.shard(Shard{2, 3}) },
		"both shard 1/3":         func(f *fixture) string { return f.shard(Shard{1, 3}) },
		"number of shards":       func(f *fixture) string { return f.shard(Shard{2, 2}) },
		"version of synclab":     func(f *fixture) string { f.Program = "next"; return f.shard(Shard{2, 3}) },
		"their rubrics":          func(f *fixture) string { f.Exercises[1] = exercise("queue", 5); return f.shard(Shard{2, 3}) },
		"list of submissions":    func(f *fixture) string { f.must(os.Mkdir(f.dir+"/late", 0o777)); return f.shard(Shard{2, 3}) },
		"the scale":              func(f *fixture) string { f.Scale = 5; return f.shard(Shard{2, 3}) },
		"it has no class.json":   func(f *fixture) string { return f.TempDir() },
		"is incomplete: it lack": func(f *fixture) string { f.must(os.RemoveAll(f.shard(Shard{2, 3}) + "/reports")); return f.Out },
	} {
		f, out := newFixture(t, "ann", "bob"), t.TempDir()
		_, err := Merge(out, []string{f.shard(Shard{1, 3}), second(f)}, false)
		if !strings.Contains(fmt.Sprint(err), want) || len(f.files(out)) > 0 {
			t.Errorf("error %v and %d files, want %q and none", err, len(f.files(out)), want)
		}
	}
}

func TestParseShard(t *testing.T) {
	if s, err := ParseShard("2/4"); s != (Shard{2, 4}) || err != nil {
		t.Errorf("2/4 gives %v, %v", s, err)
	}
	for _, text := range []string{"0/4", "5/4", "2", "1/0", "a/b", "1/2/3", "1/1001"} {
		if _, err := ParseShard(text); err == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}
