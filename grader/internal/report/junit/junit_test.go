package junit

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/report/reporttest"
)

func TestWrite(t *testing.T) {
	r := reporttest.Report()
	r.Exercises = append(r.Exercises, reporttest.Exercise("hostile", reporttest.Findings()["hostile"]))
	var b bytes.Buffer
	if err := Write(&b, r); err != nil {
		t.Fatal(err)
	}
	var doc document
	if err := xml.Unmarshal(b.Bytes(), &doc); err != nil {
		t.Fatalf("%v in\n%s", err, &b)
	}
	if want := (counts{Tests: 12, Failures: 8, Errors: 1}); doc.counts != want {
		t.Errorf("counts are %+v, want %+v", doc.counts, want)
	}
	starved := doc.Suites[1].Cases[1]
	if starved.File != "exercises/stuck/lock.go" || starved.Line != 6 || !strings.Contains(starved.Failure.Text, "repeats for ever") {
		t.Errorf("starvation case is %+v", starved)
	}
	if text := doc.Suites[7].Cases[1].Failure.Text; !strings.Contains(text, "]]>") {
		t.Errorf("the student's text was lost: %s", text)
	}
}
