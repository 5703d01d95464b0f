// Package sample reads labelled submissions, and compares a grade with a label.
package sample

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suggest"
)

// The words of a label that stand for no single criterion.
const (
	Any = "any" // in Fail: points must be lost somewhere
	All = "all" // in Pass: full marks
)

// Sample is a submission and the grade that it must get.
type Sample struct {
	Name     string // the file's name without .txtar
	Exercise string
	Status   result.Status
	// Fail and Pass hold criteria; one on neither list may go either way.
	Fail, Pass []string
	// MaxScore is the most that it may earn, or -1.
	MaxScore int
	// MinScore is the least that it must earn.
	MinScore int
	Why      string
	Files    map[string][]byte
}

// Submission returns the sample's files, to be graded.
func (s Sample) Submission() *source.Submission { return source.FromFiles(s.Files) }

// Of reads the samples of an exercise, and checks their labels against its rubric.
func Of(e *course.Exercise) ([]Sample, error) {
	names, err := fs.Glob(e.Course.FS, path.Join(e.SolutionDir(), "samples", "*.txtar"))
	errs := []error{err}
	var samples []Sample
	for _, name := range names {
		if s, err := read(e, name); err != nil {
			errs = append(errs, err)
		} else {
			samples = append(samples, s)
		}
	}
	return samples, errors.Join(errs...)
}

func read(e *course.Exercise, name string) (Sample, error) {
	data, err := source.ReadFile(e.Course.FS, name, 2*source.MaxTotalSize)
	if err != nil {
		return Sample{}, err
	}
	file := e.Course.Path(name)
	s, err := Parse(file, data)
	if err != nil {
		return s, err
	}
	if s.Exercise != e.Name {
		return s, fmt.Errorf("%s: the label says exercise %q; write exercise: %s", file, s.Exercise, e.Name)
	}
	var ids []string
	for _, c := range e.Rubric.Criteria {
		ids = append(ids, c.ID)
	}
	for word, list := range map[string][]string{Any: s.Fail, All: s.Pass} {
		for _, id := range list {
			if id != word && !slices.Contains(ids, id) {
				return s, fmt.Errorf("%s: unknown criterion %q; %s", file, id, suggest.Fix(id, append(ids, word)))
			}
		}
	}
	return s, nil
}

var (
	keys     = []string{"exercise", "status", "fail", "pass", "max-score", "min-score", "checked", "why"}
	statuses = []string{
		string(result.Graded), string(result.Missing), string(result.NotStarted),
		string(result.Rejected), string(result.BuildError),
	}
)

// Parse reads a txtar archive whose comment is the label.
func Parse(file string, data []byte) (Sample, error) {
	text, _ := source.Decode(data)
	archive := txtar.Parse([]byte(text))
	s := Sample{
		Name:     strings.TrimSuffix(path.Base(strings.ReplaceAll(file, `\`, "/")), ".txtar"),
		MaxScore: -1,
		Files:    map[string][]byte{},
	}
	for i, line := range strings.Split(string(archive.Comment), "\n") {
		if err := s.set(line); err != nil {
			return s, fmt.Errorf("%s:%d: %w", file, i+1, err)
		}
	}
	switch {
	case s.Exercise == "" || s.Status == "":
		return s, fmt.Errorf("%s:1: the label needs an exercise line and a status line", file)
	case s.Status == result.Graded && len(s.Fail)+len(s.Pass) == 0 && s.MaxScore < 0 && s.MinScore == 0:
		return s, fmt.Errorf("%s:1: the label checks nothing; add a fail or pass line", file)
	}
	for _, f := range archive.Files {
		s.Files[f.Name] = f.Data
	}
	return s, nil
}

// set reads one line of a label. An indented line continues why.
func (s *Sample) set(line string) error {
	if strings.TrimSpace(line) == "" || line[0] == '#' {
		return nil
	}
	if s.Why != "" && (line[0] == ' ' || line[0] == '\t') {
		s.Why += " " + strings.TrimSpace(line)
		return nil
	}
	key, value, _ := strings.Cut(line, ":")
	words := strings.Fields(strings.ReplaceAll(value, ",", " "))
	switch value = strings.TrimSpace(value); key {
	case "exercise":
		s.Exercise = value
	case "status":
		if s.Status = result.Status(value); !slices.Contains(statuses, value) {
			return fmt.Errorf("unknown status %q; %s", value, suggest.Fix(value, statuses))
		}
	case "fail":
		s.Fail = append(s.Fail, words...)
	case "pass":
		s.Pass = append(s.Pass, words...)
	case "max-score":
		return setScore(&s.MaxScore, key, value)
	case "min-score":
		return setScore(&s.MinScore, key, value)
	case "why":
		s.Why = value
	case "checked": // how the label was established: for readers only
	default:
		return fmt.Errorf("unknown key %q; %s", key, suggest.Fix(key, keys))
	}
	return nil
}

func setScore(score *int, key, value string) error {
	n, err := strconv.Atoi(value)
	if err != nil || n < 0 {
		return fmt.Errorf("%s can't be %q; write a whole number", key, value)
	}
	*score = n
	return nil
}

// Check lists the ways in which a grade misses the label.
func (s Sample) Check(e result.Exercise) []string {
	if e.Status != s.Status {
		miss := strings.TrimSuffix(fmt.Sprintf("the status is %s, not %s: %s", e.Status, s.Status, e.Message), ": ")
		for _, p := range e.Problems {
			miss += "\n" + strings.TrimPrefix(p.At.String()+": ", ": ") + p.Message
		}
		return []string{miss}
	}
	var misses []string
	for _, c := range e.Criteria {
		if slices.Contains(s.Fail, c.ID) && c.Verdict != result.Fail {
			misses = append(misses, fmt.Sprintf("%s should fail, but its verdict is %s", c.ID, c.Verdict))
		}
		if (slices.Contains(s.Pass, c.ID) || slices.Contains(s.Pass, All)) && c.Verdict != result.Pass {
			misses = append(misses, fmt.Sprintf("%s should pass, but: %s%s", c.ID, c.Message, origin(c.Failure)))
		}
	}
	if len(s.Fail) > 0 && e.Score == e.MaxScore && len(misses) == 0 {
		misses = append(misses, "it should lose points, but has full marks")
	}
	if s.MaxScore >= 0 && e.Score > s.MaxScore {
		misses = append(misses, fmt.Sprintf("it should earn at most %d, but earns %d", s.MaxScore, e.Score))
	}
	if e.Score < s.MinScore {
		misses = append(misses, fmt.Sprintf("it should earn at least %d, but earns %d", s.MinScore, e.Score))
	}
	return misses
}

func origin(f *result.Failure) string {
	if f == nil || f.Scenario == "" {
		return ""
	}
	return fmt.Sprintf(" (%s: %s)", f.Engine, strings.TrimSuffix(f.Scenario+", "+f.Case, ", "))
}
