package class

import (
	"strings"
	"testing"
	"time"
)

// next grades a new folder, in which each file earns a point for each "+" of its text.
func (f *fixture) next(namesAndTexts ...string) {
	f.Helper()
	f.dir = f.TempDir()
	for i := 0; i < len(namesAndTexts); i += 2 {
		f.write(namesAndTexts[i], code("lock", namesAndTexts[i+1]))
	}
	f.again()
}

// wantTotals compares the students' totals, as in "ann=3 bob=".
func (f *fixture) wantTotals(want string) {
	f.Helper()
	var got []string
	for _, line := range strings.Split(strings.TrimSpace(f.files(f.Out)["grades.csv"]), "\n")[1:] {
		cells := strings.Split(line, ",")
		got = append(got, cells[0]+"="+cells[2])
	}
	if strings.Join(got, " ") != want {
		f.Errorf("totals %q, want %q", got, want)
	}
}

func (f *fixture) wantNote(text string) {
	f.Helper()
	notes := strings.Join(f.summary.Book.AllNotes(), "\n")
	if !strings.Contains(notes, text) {
		f.Errorf("the notes lack %q:\n%s", text, notes)
	}
}

func TestWorkThatIsHandedInAgainCounts(t *testing.T) {
	for _, names := range [][3]string{
		{"ann_1_99_lock.go", "ann_1_100_lock.go", "ann_1_101_lock.go"},
		{"ann/lock.go", "ann/lock.go", "ann/lock.go"},
	} {
		f := newDownload(t, "name\nann\n")
		for i, text := range []string{"+++", "+", "+++"} {
			f.next(names[i], text)
		}
		f.wantTotals("ann=3")
	}
}

func TestAnOlderDownloadReplacesNothing(t *testing.T) {
	f := newDownload(t, "name\nann\n")
	f.next("ann_1_100_lock.go", "+++")
	f.next("ann_1_99_lock.go", "+")
	f.wantTotals("ann=3")
}

func TestACopyOfTheFirstDownloadDecidesNothing(t *testing.T) {
	f := newDownload(t, "")
	f.next("ann/lock.go", "+", "bob/lock.go", "++")
	f.next("ann/lock.go", "+++")
	f.next("ann/lock.go", "+", "bob/lock.go", "++")
	f.wantTotals("ann= bob=2")
	f.next("ann/lock.go", "+++")
	f.wantTotals("ann=3 bob=2")
}

func TestAttemptsCountByTheirTimesInAnyOrderOfRuns(t *testing.T) {
	attempts := map[rune][]string{
		'e': {"L_ann_attempt_2027-02-01-10-00-00_lock.go", "+"},
		'o': {"L_ann_attempt_2027-03-01-10-00-00_lock.go", "++"},
		'l': {"L_ann_attempt_2027-03-09-10-00-00_lock.go", "+++"},
	}
	for _, order := range []string{"ole", "leo"} {
		f := newDownload(t, "username\nann\n")
		f.Due = time.Date(2027, 3, 5, 0, 0, 0, 0, time.Local)
		for _, which := range order {
			f.next(attempts[which]...)
		}
		f.wantTotals("ann=2")
	}

	f := newDownload(t, "username\nann\n")
	f.Due = time.Date(2027, 3, 5, 0, 0, 0, 0, time.Local)
	f.next(attempts['o']...)
	out, report := f.Out, f.files(f.Out)["reports/ann.txt"]
	f.Out = t.TempDir()
	f.next(attempts['l']...)
	_, err := Merge(out, []string{f.Out}, false)
	f.must(err)
	f.Out = out
	f.wantTotals("ann=2")
	if files := f.files(out); files["reports/ann.txt"] != report || !strings.Contains(files["grades.csv"], "late attempt of 2027-03-09") {
		t.Errorf("after a merge the report is %q, and the grades %q", files["reports/ann.txt"], files["grades.csv"])
	}
}

func TestALaterRunKeepsThePrefix(t *testing.T) {
	f := newDownload(t, "username\nann\nbob\n")
	f.next("lab1-ann/lock.go", "+++")
	f.next("lab10-ann/lock.go", "+", "lab10-bob/lock.go", "+")
	f.wantNote(`start with "lab10-" match nobody`)
	f.next("lab1-bob/lock.go", "++")
	f.wantTotals("ann=3 bob=2 lab10-ann=1 lab10-bob=1")
}

func TestFeedbackOutlivesALaterRun(t *testing.T) {
	for _, list := range []string{"name\nAnn\nBo\n", "name,email\nAnn,a@example.edu\nBo,b@example.edu\n"} {
		f := newDownload(t, list)
		f.next("Ann_5_assignsubmission_file/lock.go", "+")
		f.next("Bo_6_assignsubmission_file/lock.go", "++")
		const file = "_assignsubmission_file_feedback"
		f.wantZip("moodle-feedback.zip", "Ann_5"+file+".html", "Ann_5"+file+".txt", "Bo_6"+file+".html", "Bo_6"+file+".txt")
	}
}

func TestNoWorkNeverOverwritesAGrade(t *testing.T) {
	f := newDownload(t, "Student,ID,Section,Lab 1 (7)\nPoints Possible,,,10\nAda,1,,8\nBo,2,,B+\nCy,3,,\nDi,4,,9\n", "di_4_9_lock.go")
	f.write("ada_1_link.html", "")
	f.write("cy_3_8_lock.go", code("lock", "stub"))
	f.again()
	f.wantFile("canvas.csv", 2, "Cy,3,,,,0", "Di,4,,,,5")
	f.wantNote("lower the grade that the roster has for Di")

	f.write("stranger/lock.go", code("lock", "+"))
	f.again()
	f.wantFile("canvas.csv", 2, "Di,4,,,,5")

	f = newDownload(t, "First name,Last name,Email address,Assignment: Lab 1 (Real)\nAnn,A,a@example.edu,-\nBo,B,b@example.edu,8.00\n")
	f.again()
	f.wantFile("moodle.csv", 1, ",,a@example.edu,Ann A,0")
	f.wantNote("doesn't tell what its column Lab 1 is worth")
}

func TestWhatCanvasMarksLateReplacesNothingOnTime(t *testing.T) {
	attempts := map[rune][]string{'o': {"ann_1_90_lock.go", "+++"}, 'l': {"ann_LATE_1_95_lock-1.go", "+"}}
	for _, order := range []string{"ol", "lo", "olo"} {
		f := newDownload(t, "username,name\nann,Ann\n")
		f.Due = time.Date(2027, 3, 5, 0, 0, 0, 0, time.UTC)
		for _, which := range order {
			f.next(attempts[which]...)
		}
		f.wantTotals("ann=3")
		if late := f.summary.Book.Rows[0].Origin.Late; !strings.Contains(late, "was not graded") {
			t.Errorf("%s: late is %q", order, late)
		}
		f.adjust("student,due\nann,2027-03-09")
		f.next(append(attempts['o'], attempts['l']...)...)
		f.wantTotals("ann=1")
	}
}
