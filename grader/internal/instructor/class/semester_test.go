package class

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/instructor/adjust"
	"example.com/synclab/grader/internal/instructor/roster"
)

func (f *fixture) enrol(text string) {
	list, err := roster.Parse([]byte(text))
	f.must(err)
	f.Roster = &list
}

func (f *fixture) adjust(text string) {
	var err error
	f.Adjustments, err = adjust.Parse([]byte(text), time.UTC)
	f.must(err)
	f.Adjustments.Path = "adjust.csv"
}

func (f *fixture) again() {
	f.Helper()
	f.must(f.try(f.Context()))
}

// wantFile compares an output, below its first skip lines.
func (f *fixture) wantFile(name string, skip int, lines ...string) {
	f.Helper()
	got := strings.Split(strings.TrimSpace(f.files(f.Out)[name]), "\n")[skip:]
	if diff := cmp.Diff(strings.Join(lines, "\n"), strings.Join(got, "\n")); diff != "" {
		f.Errorf("%s (-want +got):\n%s", name, diff)
	}
}

func TestNoZeroIsQuiet(t *testing.T) {
	f := newFixture(t)
	f.enrol("username\nann\nbob\ncy\ndi\ned\nflo\n")
	f.put("ann", "lock", "ann typo")
	f.put("ann", "queue", "stub")
	f.write("bob/report.pdf", "")
	f.write("bob/_lab/lock.go", code("lock", "bob +"))
	f.write("cy.docx", "")
	f.write("di/work.7z", "")
	f.put("di", "lock", "di +")
	f.write("ed/a/lock.go", code("lock", "ed +"))
	f.write("ed/b/lock.go", code("lock", "ed ++"))
	f.put("ed", "queue", "ed +")
	f.put("flo", "lock", strings.Repeat("x", 1<<20))
	f.put("flo", "queue", "flo +")
	f.again()
	f.wantGrades(
		`ann,0,0,0,graded,,,,ann,"lock: build-error (undefined: typo); queue: not-started (still the stub); the hand-in holds exercises/lock/lock.go, exercises/queue/queue.go"`,
		`bob,0,0,0,graded,,,,bob,"lock, queue: missing; the hand-in holds report.pdf, _lab/"`,
		`cy,0,0,0,graded,,,,cy.docx,"lock, queue: missing; the hand-in holds cy.docx"`,
		`di,1,,,unreadable,,,,di,can't open work.7z: it is no zip or tar file: unpack it to a folder`,
		`ed,,1,,ambiguous,,,,ed,both a and b hold work on lock; hand in only one`,
		`flo,0,1,1,graded,,,,flo,"lock: rejected (exercises/lock/lock.go is larger than 256 KiB, which is the limit)"`,
	)
	if n := len(f.summary.Book.Attention()); n != 6 {
		t.Errorf("%d rows need attention, want all 6", n)
	}
}

func TestNoZeroIsExportedWhileWorkIsUnmatched(t *testing.T) {
	f := newFixture(t, "ann", "bobby")
	f.enrol("username\nann\nbob\ncy\n")
	f.again()
	f.wantFile("moodle.csv", 1, "ann,,,,0,1")

	first := f.dir
	f.dir = t.TempDir()
	f.put("cy", "lock", "cy +")
	f.again()
	f.wantFile("moodle.csv", 1, "ann,,,,0,1", "cy,,,,1,0")

	f.dir = first
	f.must(os.RemoveAll(filepath.Join(f.dir, "bobby")))
	f.again()
	f.wantFile("moodle.csv", 1, "ann,,,,0,1", "bob,,,,0,0", "cy,,,,1,0")
}

func TestAdjustmentsAndScale(t *testing.T) {
	f := newFixture(t, "ann", "bob", "cy")
	f.enrol("username,name\nann,Ann A\nbob,Bob B\ncy,Cy C\ndi,Di D\n")
	f.adjust("student,points,excused,note\nANN,-1.5,,late\n\"B, Bob\",2,,\nbob,1,,bonus\ncy,,yes,\ndi,,yes,ill\n")
	f.Scale = 7
	f.again()
	f.wantFile("grades.csv", 0,
		"student,lock,queue,total,status,name,id,email,submission,note,scaled,adjustment",
		`ann,0,1,-0.5,graded,Ann A,,,ann,"the adjustment takes the total below 0, which is exported as 0; late",0,-1.5`,
		"bob,1,1,5,graded,Bob B,,,bob,bonus,1.75,3",
		"cy,2,1,,excused,Cy C,,,cy,,,",
		"di,,,,excused,Di D,,,,no submission matches this student; ill,,")
	f.wantFile("canvas.csv", 1, "Points Possible,,,,,7", "Ann A,,,ann,,0", "Bob B,,,bob,,1.75", "Cy C,,,cy,,EX", "Di D,,,di,,EX")
	f.wantFile("moodle.csv", 1, "ann,,,Ann A,0", "bob,,,Bob B,1.75")

	before := f.files(f.Out)
	for text, want := range map[string]string{
		"student,points\nanne,1":                      `adjust.csv: line 2: "anne" is no student, team or submission of this class; did you mean "ann"?`,
		"student,points\nann,1\nAnn A,1":              "line 3: it repeats line 2",
		"student,due\nann,2027-03-01\nann,2027-03-02": "line 3: ann has another deadline",
	} {
		f.adjust(text)
		if err := f.try(t.Context()); !errors.As(err, new(InputError)) || !strings.Contains(err.Error(), want) || !cmp.Equal(before, f.files(f.Out)) {
			t.Errorf("%q gives %v, want %q and no change", text, err, want)
		}
	}
}

func TestLateWorkLosesNothing(t *testing.T) {
	for _, enrolled := range []bool{false, true} {
		f := newFixture(t, "ann", "bob")
		if enrolled {
			f.enrol("username\nann\nbob\ncy\n")
		}
		f.again()
		first, report := f.dir, f.files(f.Out)["reports/ann.txt"]

		f.dir = t.TempDir()
		f.put("cy", "lock", "cy +++")
		f.put("cy", "queue", "cy +")
		f.put("bob", "lock", "bob +++++")
		want := []string{
			"ann,0,1,1,graded,,,,ann,",
			`bob,5,1,6,graded,,,,bob,"queue: graded on an earlier hand-in, since this one has no work on it"`,
			"cy,3,1,4,graded,,,,cy,",
		}
		f.run("bob lock", "cy lock,queue")
		f.wantGrades(want...)
		f.run()
		f.wantGrades(want...)
		if got := f.files(f.Out)["reports/ann.txt"]; got != report {
			t.Errorf("ann's report has become %q", got)
		}

		// A regrade of the first download regrades the late work too, and doesn't undo it.
		f.dir, f.Exercises[0] = first, exercise("lock", 20)
		f.run("ann lock", "bob lock", "cy lock")
		f.wantGrades(want...)
	}
}

func TestWorkOutlivesARunThatCannotReadIt(t *testing.T) {
	f := newFixture(t, "ann", "bob")
	f.enrol("username\nann\nbob\n")
	f.again()
	f.dir = t.TempDir()
	f.write("ann.zip", "damaged")
	f.enrol("username\nann\n")
	f.again()
	f.wantGrades("ann,,,,unreadable,,,,ann.zip,can't open ann.zip: zip: not a valid zip file", `bob,1,1,2,dropped,,,,bob,"no longer on the roster, so not exported"`)
	f.wantFile("moodle.csv", 1)

	f.must(os.Remove(filepath.Join(f.dir, "ann.zip")))
	f.enrol("username\nann\nbob\n")
	f.run()
	f.wantGrades("ann,0,1,1,graded,,,,ann,", "bob,1,1,2,graded,,,,bob,")
}

func TestAMergeOfLateWorkLosesNothing(t *testing.T) {
	f := newFixture(t, "ann")
	f.enrol("username\nann\nbob\n")
	out := f.shard(Shard{})
	f.dir = t.TempDir()
	f.put("bob", "lock", "bob ++")
	f.put("bob", "queue", "bob")
	_, err := Merge(out, []string{f.shard(Shard{1, 2}), f.shard(Shard{2, 2})}, false)
	f.must(err)
	f.Out = out
	f.wantGrades("ann,0,1,1,graded,,,,ann,", "bob,2,0,2,graded,,,,bob,")
	if f.files(out)["reports/ann.html"] == "" {
		t.Error("ann's report is gone")
	}
}

func TestAnotherAssignmentInTheSameFolderSetsTheFirstAside(t *testing.T) {
	f := newFixture(t, "ann")
	lock, queue := f.Exercises[:1], f.Exercises[1:]
	f.Exercises = lock
	f.again()
	f.Exercises = queue
	f.again()
	f.wantGrades("ann,1,1,graded,,,,ann,")
	f.wantFile("earlier/1/grades.csv", 1, "ann,0,0,graded,,,,ann,")

	// Nor does work count for an assignment of another name, on the same exercise.
	f.Assignment = "Lab 1"
	f.again()
	f.Assignment, f.dir = "Lab 10", t.TempDir()
	f.put("bob", "queue", "bob ++")
	f.again()
	f.wantGrades("bob,2,2,graded,,,,bob,")
	f.wantFile("earlier/2/grades.csv", 1, "ann,1,1,graded,,,,ann,")
}

func TestARegradeListsWhatChangedAndWhy(t *testing.T) {
	f := newFixture(t, "ann", "bob", "cy")
	f.again()
	f.put("bob", "lock", "bob typo")
	f.adjust("student,points\ncy,2")
	f.again()
	f.again()
	f.wantFile("changes.csv", 1, "1,bob,2,1,lock 1 to 0: the work changed (now build-error)", "1,cy,3,5,the adjustment went from 0 to 2")
	if f.summary.Changes != nil {
		t.Errorf("a run that changes nothing lists %v", f.summary.Changes)
	}
}

func TestTeams(t *testing.T) {
	f := newFixture(t, "lab-red", "lab-cy", "lab-ed", "lab-flo")
	f.put("lab-di", "lock", "stub")
	f.enrol("username,team\nann,Red\nbob,red\ncy,2\ndi,2\ned,3\nflo,3\n")
	f.adjust("student,points\nred,1\nbob,1")
	f.again()
	const rivals = "ambiguous,,,,lab-ed + lab-flo,both lab-ed/exercises/lock and lab-flo/exercises/lock hold work on lock; hand in only one; " +
		"both lab-ed/exercises/queue and lab-flo/exercises/queue hold work on queue; hand in only one,,3"
	f.wantGrades(
		"ann,0,1,2,graded,,,,lab-red,,1,Red", "bob,0,1,3,graded,,,,lab-red,,2,red",
		"cy,1,1,2,graded,,,,lab-cy + lab-di,,,2", "di,1,1,2,graded,,,,lab-cy + lab-di,,,2",
		"ed,,,,"+rivals, "flo,,,,"+rivals,
	)
	if len(f.calls) != 3 || f.summary.Graded != 3 || f.summary.Book.Copies != nil {
		t.Errorf("calls %q, %d graded, copies %v", f.calls, f.summary.Graded, f.summary.Book.Copies)
	}
}

func TestOnlyIdenticalFilesAreListed(t *testing.T) {
	f := newFixture(t)
	for name, text := range map[string]string{
		"ann/lock.go": code("lock", "x"), "bob/mine.go": strings.ReplaceAll(code("lock", "x"), "\n", "\r\n"),
		"cy/lock.go": code("lock", "x") + "// by cy\n", "di/lock.go": code("lock", "the solution"),
		"ann/queue.go": code("queue", "stub"), "bob/queue.go": code("queue", "stub"),
		"cy/doc.go": "package lock\n", "di/doc.go": "package lock\n",
	} {
		f.write(name, text)
	}
	f.again()
	f.wantFile("copies.csv", 1, `lock,"ann (lock.go), bob (mine.go)"`, `lock,"di (lock.go), and the reference solution"`)
	files := f.files(f.Out)
	got := fmt.Sprint(files["jplag/bob/exercises/lock/mine.go"], files["jplag/bob/exercises/queue/queue.go"], files["jplag/_stubs/exercises/lock/lock.go"])
	if want := code("lock", "x") + code("lock", "stub"); got != want {
		t.Errorf("JPlag's folder has %q, want %q", got, want)
	}
}

func TestAnInstructorsFileUnderANewNameIsNotReplaced(t *testing.T) {
	f := newFixture(t, "ann")
	f.again()
	f.must(os.WriteFile(filepath.Join(f.Out, "changes.csv"), []byte("mine"), 0o666))
	f.put("ann", "lock", "ann +")
	if err := f.try(t.Context()); !errors.Is(err, ErrForeign) || f.files(f.Out)["changes.csv"] != "mine" {
		t.Errorf("error %v, changes.csv %q", err, f.files(f.Out)["changes.csv"])
	}
}
