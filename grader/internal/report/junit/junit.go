// Package junit writes a grade as JUnit XML: a test suite for each exercise and
// a test case for each criterion.
package junit

import (
	"encoding/xml"
	"io"
	"path"
	"strconv"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score/result"
)

type counts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type document struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	counts
	Suites []testSuite `xml:"testsuite"`
}

type testSuite struct {
	Name string `xml:"name,attr"`
	counts
	Properties []property `xml:"properties>property"`
	Cases      []testCase `xml:"testcase"`
}

type property struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type testCase struct {
	Name       string     `xml:"name,attr"`
	Class      string     `xml:"classname,attr"`
	File       string     `xml:"file,attr,omitempty"`
	Line       int        `xml:"line,attr,omitempty"`
	Properties []property `xml:"properties>property"`
	Failure    *detail    `xml:"failure"`
	Error      *detail    `xml:"error"`
	Skipped    *detail    `xml:"skipped"`
	Output     string     `xml:"system-out,omitempty"`
}

type detail struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr,omitempty"`
	Text    string `xml:",cdata"`
}

// Write writes the grade to w. Points are given as the properties score and max_score.
func Write(w io.Writer, r result.Report) error {
	doc := document{Name: "synclab"}
	for _, e := range r.Exercises {
		s := testSuite{Name: e.Name, Properties: points(e.Score, e.MaxScore)}
		s.Properties = append(s.Properties, property{"status", string(e.Status)})
		for _, note := range r.Notes {
			s.Properties = append(s.Properties, property{"note", report.Clean(note)})
		}
		s.Cases = cases(e)
		for _, c := range s.Cases {
			s.add(c)
			doc.add(c)
		}
		doc.Suites = append(doc.Suites, s)
	}
	text, err := xml.MarshalIndent(doc, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(text)+"\n")
	return err
}

// cases gives an exercise that was not graded one failing case, since skipped
// criteria alone would show as a success.
func cases(e result.Exercise) []testCase {
	if e.Status != result.Graded {
		c := testCase{Name: string(e.Status), Class: e.Name, Properties: points(e.Score, e.MaxScore)}
		d := &detail{report.Clean(e.Message), string(e.Status), report.ExerciseText(e, report.Style{})}
		if e.Status == result.Error {
			c.Error = d
		} else {
			c.Failure = d
		}
		return []testCase{c}
	}
	var all []testCase
	for _, c := range e.Criteria {
		t := testCase{Name: c.ID, Class: e.Name, Properties: points(c.Score, c.MaxScore)}
		message, text := report.Clean(c.Message), report.CriterionText(e, c, report.Style{})
		switch c.Verdict {
		case result.Fail:
			t.Failure = &detail{Message: message, Text: text}
			if f := c.Failure; f != nil {
				t.Failure.Type = string(f.Kind)
				if f.At.File != "" {
					t.File, t.Line = path.Join(e.Dir, f.At.File), f.At.Line
				}
			}
		case result.Skipped:
			t.Skipped = &detail{Message: message}
		default:
			t.Output = text
		}
		all = append(all, t)
	}
	return all
}

func (n *counts) add(c testCase) {
	n.Tests++
	switch {
	case c.Failure != nil:
		n.Failures++
	case c.Error != nil:
		n.Errors++
	case c.Skipped != nil:
		n.Skipped++
	}
}

func points(score, most int) []property {
	return []property{{"score", strconv.Itoa(score)}, {"max_score", strconv.Itoa(most)}}
}
