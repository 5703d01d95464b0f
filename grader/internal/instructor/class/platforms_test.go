package class

import (
	"archive/zip"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// newDownload is a class of one exercise, in which each named file earns 5 of its 10 points.
func newDownload(t *testing.T, roster string, names ...string) *fixture {
	f := newFixture(t)
	f.Exercises, f.Assignment = f.Exercises[:1], "Lab 1"
	if roster != "" {
		f.enrol(roster)
	}
	for _, name := range names {
		f.write(name, code("lock", "+++++ "+name))
	}
	return f
}

func (f *fixture) wantZip(name string, want ...string) {
	f.Helper()
	r, err := zip.OpenReader(filepath.Join(f.Out, name))
	f.must(err)
	defer r.Close()
	var got []string
	for _, file := range r.File {
		got = append(got, file.Name)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		f.Errorf("%s (-want +got):\n%s", name, diff)
	}
}

func TestCanvas(t *testing.T) {
	f := newDownload(t, `Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (77)
    Points Possible,,,,,25.00
"Arn, Ada",101,S1,aarn,OS,
"Bel, Bo",102,S2,bbel,OS,EX
"Cox, Cy",103,S3,ccox,OS,18.00
"Dee, Di",104,S4,ddee,OS,
`, "arnada_101_7001_lock-1.go", "arnada_101_7002_lock_test-1.go", "belbo_102_7003_lock.go")
	f.again()
	f.wantFile("canvas.csv", 0, "Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (77)", "Points Possible,,,,,25",
		`"Arn, Ada",101,S1,aarn,OS,12.5`, `"Bel, Bo",102,S2,bbel,OS,EX`, `"Dee, Di",104,S4,ddee,OS,0`)
	f.wantZip("canvas-feedback.zip",
		"arnada_101_7001_feedback.html", "arnada_101_7001_feedback.txt", "belbo_102_7003_feedback.html", "belbo_102_7003_feedback.txt")
}

func TestCanvasWithAColumnForEachExercise(t *testing.T) {
	f := newFixture(t, "aarn", "bbel")
	f.enrol("Student,ID,SIS Login ID,Section,lock (7),queue (8)\nPoints Possible,,,,10,5\nAda,101,aarn,OS,,\nBo,102,bbel,OS,EX,\n")
	f.again()
	f.wantFile("canvas.csv", 1, "Points Possible,,,,,10,5", "Ada,101,,aarn,OS,0,0.5", "Bo,102,,bbel,OS,EX,0.5")
}

func TestTwoColumnsOfOneNameAreRefused(t *testing.T) {
	f := newDownload(t, "Student,ID,Section,Lab 1 (7),Lab 1 (8)\nAda,101,OS,,EX\n", "ada_101_1_lock.go")
	if err := f.try(t.Context()); !strings.Contains(fmt.Sprint(err), "give the whole title") {
		t.Errorf("error %v", err)
	}
}

func TestMoodle(t *testing.T) {
	f := newDownload(t, "ID,Vollständiger Name,E-Mail-Adresse,Bestwertung\nTeilnehmer/in501,Ada_Arn,a@example.edu,\"40,00\"\n",
		"Ada Arn_501_assignsubmission_file_lock.go", "Ada Arn_501_assignsubmission_file_notes.pdf")
	f.again()
	f.wantFile("moodle.csv", 1, ",,a@example.edu,Ada_Arn,20")
	f.wantZip("moodle-feedback.zip", "Ada Arn_501_assignsubmission_file_feedback.html", "Ada Arn_501_assignsubmission_file_feedback.txt")
}

func TestBlackboard(t *testing.T) {
	names := []string{"Lab_1_a_arn_attempt_2027-03-01-09-05-00_lock.go", "Lab_1_bo_attempt_2027-03-01-09-05-00_lock.go"}
	f := newDownload(t, "Last Name,First Name,Username,Lab 1 [Total Pts: 4 Score] |77\nArn,Ada,a_arn,\nBel,Bo,bo,\n", names...)
	f.again()
	f.wantFile("blackboard.csv", 0, "Username,Lab 1 [Total Pts: 4 Score] |77", "a_arn,2", "bo,2")

	f = newDownload(t, "", names...)
	f.again()
	f.wantFile("moodle.csv", 1, "a_arn,,,,5", "bo,,,,5")
}

func TestBrightspace(t *testing.T) {
	f := newDownload(t, "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#901,#aarn,Arn,Ada,#\n#902,#bbel,Bel,Bo,#\n",
		"11-5 - Ada Arn - Mar 1, 2027 905 PM/lock.go", "12-5 - Bel, Bo - 1 March, 2027 905 PM - lock.go", "index.html")
	f.again()
	f.wantFile("brightspace.csv", 0, "OrgDefinedId,Username,Lab 1 Points Grade,End-of-Line Indicator", "901,aarn,5,#", "902,bbel,5,#")
	if notes := f.summary.Book.AllNotes(); notes != nil {
		t.Errorf("notes %q", notes)
	}
}

func TestGradescope(t *testing.T) {
	f := newDownload(t, "First Name,Last Name,SID,Email\nAda,Arn,901,a@example.edu\nBo,Bel,902,b@example.edu\n", "assignment_1_export/submission_7/lock.go")
	f.write("assignment_1_export/submission_metadata.yml", `submission_7:
  :submitters:
  - :name: Ada Arn
    :sid: '901'
    :email: ada@example.org
  - :name: Robert Bel
    :sid:
    :email: b@example.edu
  :created_at: 2027-03-02 09:05:00.123456000 Z
  :score: 0.0
`)
	f.Due = time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)
	f.again()
	const late = `"handed in late, at 2027-03-02 09:05:00 +00:00; graded all the same"`
	f.wantGrades("901,5,5,graded,Ada Arn,901,a@example.edu,submission_7,"+late+","+late, "902,5,5,graded,Bo Bel,902,b@example.edu,submission_7,"+late+","+late)

	// A partner whom the roster knows by another address is not exported as 0.
	f.Out = t.TempDir()
	f.enrol("Name,SID,Email\nAda Arn,901,a@example.edu\nBo Bel,902,bo@example.edu\n")
	f.again()
	f.wantFile("moodle.csv", 1, ",901,a@example.edu,Ada Arn,5")
}

func TestAnyRostersColumnIsHeeded(t *testing.T) {
	for list, want := range map[string][]string{
		"username,Lab 1,Lab 1 - Max Points\nann,,20.0\nbob,15.0,20.0\n":                       {"ann,,,,10"},
		"username,Lab 1 (Real),Lab 1 (Letter),Course total (Real)\nann,-,-,-\nbob,12.00,B,12": {"ann,,,,5"},
		"username,lab1 (20 points)\nann,\nbob,15\n":                                           {"ann,,,,5"},
		"username,Lab 1\nann,EX\nbob,15\n":                                                    {},
		"username,Lab 10\nann,EX\nbob,15\n":                                                   {"ann,,,,5", "bob,,,,0"},
	} {
		f := newDownload(t, list, "ann/lock.go")
		f.again()
		f.wantFile("moodle.csv", 1, want...)
		f.wantNote("the roster")
	}
}

func TestAStudentWithoutAnIDIsNotExported(t *testing.T) {
	f := newDownload(t, "identifier,github_username,name\nann@example.edu,annGH,Ann\nBob Ray,,\n", "lab1-annGH/lock.go")
	f.again()
	f.wantFile("moodle.csv", 1, ",,ann@example.edu,Ann,5")
	f.wantFile("canvas.csv", 2)
	f.wantNote("ID number or e-mail address: Bob Ray")
	f.wantNote("ID number or username: annGH, Bob Ray")
}

func TestAFolderRoundTheWholeClass(t *testing.T) {
	names := []string{"os/Lab 1/ann/lock.go", "os/Lab 1/bob/lock.go"}
	f := newDownload(t, "username\nann\nbob\n", names...)
	f.again()
	f.wantTotals("ann=5 bob=5")

	f = newDownload(t, "", names...)
	f.again()
	f.wantNote("name it as the folder of submissions: os")
}
