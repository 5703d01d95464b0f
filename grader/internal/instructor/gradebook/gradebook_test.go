package gradebook

import (
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/score/result"
)

func book() Book {
	pass, fail := Mark{Status: result.Graded, Score: 10}, Mark{Status: result.Graded, Score: 4, Failed: []string{"progress"}}
	return Book{Exercises: []Exercise{{Name: "lock", MaxScore: 10}, {Name: "queue", MaxScore: 10}}, Rows: []Row{
		{Label: "ann", Student: roster.Student{Username: "ann", Name: "=1+1", CanvasID: "41", ID: "007", Section: "A"},
			Submission: "lab-ann", Standing: Graded, Report: "ann", Marks: []Mark{pass, fail}},
		{Label: "bob", Student: roster.Student{Username: "bob"}, Standing: NoWork, Marks: []Mark{{Status: result.Missing}, {Status: result.Missing}}},
		{Label: "cy", Student: roster.Student{GitHub: "cy", Email: "c@example.edu"},
			Submission: "lab-cy", Standing: GraderError, Marks: []Mark{{Status: result.Error}, fail}},
		{Label: "<script>x", Submission: "<script>x", Standing: NoStudent, Report: "a#b", Marks: []Mark{{Status: result.Rejected}, pass}},
	}}
}

func render(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestCSVFiles(t *testing.T) {
	b, named := book(), book()
	named.Assignment, named.Rows = "Lab 3", named.Rows[:3]
	for _, c := range []struct {
		write func(io.Writer) error
		want  string
	}{
		{b.CSV, `student,lock,queue,total,status,name,id,email,submission,note
ann,10,4,14,graded,'=1+1,007,,lab-ann,
bob,0,0,0,no work,,,,,
cy,,4,,grader error,,,c@example.edu,lab-cy,
<script>x,0,10,10,no student,,,,<script>x,
`},
		{b.Canvas, `Student,ID,SIS User ID,SIS Login ID,Section,lock,queue
Points Possible,,,,,10,10
'=1+1,41,007,ann,A,10,4
`},
		{named.Moodle, `Username,ID number,Email address,Full name,Lab 3
ann,007,,'=1+1,14
bob,,,,0
`},
	} {
		if diff := cmp.Diff(c.want, render(t, c.write)); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func TestNoIDStandsInAnothersColumn(t *testing.T) {
	b := Book{Exercises: []Exercise{{Name: "lock", MaxScore: 10}}}
	for _, s := range []roster.Student{
		{Name: "Ann", ID: "Teilnehmer/in5", Participant: "5", Email: "a@example.edu"},
		{Name: "Bob", GitHub: "bob99", ID: "b@example.edu"},
		{Name: "Cy", ID: "Cy Young", CanvasID: "41"},
	} {
		b.Rows = append(b.Rows, Row{Student: s, Standing: Graded, Marks: []Mark{{Status: result.Graded, Score: 7}}})
	}
	want := "Student,ID,SIS User ID,SIS Login ID,Section,lock\nPoints Possible,,,,,10\nCy,41,,,,7\n" +
		"Username,ID number,Email address,Full name,lock\n,,a@example.edu,Ann,7\n,,b@example.edu,Bob,7\n"
	if diff := cmp.Diff(want, render(t, b.Canvas)+render(t, b.Moodle)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for cell, want := range map[string]string{
		"+1": "'+1", "-1": "'-1", "@SUM(A1)": "'@SUM(A1)", "\t=1": "' =1", "a;=1": "a;'=1", "a\n=1": "a =1",
		"\xff": "\ufffd", "mary-ann": "mary-ann", "a@b": "a@b",
	} {
		if got := inert(cell); got != want {
			t.Errorf("inert(%q) = %q, want %q", cell, got, want)
		}
	}
}

func TestPage(t *testing.T) {
	want := []failure{{"queue", "progress", 2, 3, 66}, {"lock", "(rejected)", 1, 2, 50}}
	if diff := cmp.Diff(want, book().failures()); diff != "" {
		t.Errorf("failures (-want +got):\n%s", diff)
	}
	html := render(t, book().Page)
	for _, want := range []string{"mean 12.0 and median 12 of 20", `href="reports/a%23b.html">&lt;script&gt;x`, "<td>no work"} {
		if !strings.Contains(html, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(html, "<script") {
		t.Error("a name became markup")
	}
}
