package benchmarks

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"

	"example.com/synclab"
	"example.com/synclab/grader"
)

// sample is a labelled submission of the built-in course. `synclab verify`
// checks the labels' form, so they are read here without checks.
type sample struct {
	Exercise, Name string
	Files          []txtar.File
	// label holds the words after each key.
	label map[string][]string
}

func samples(exercise string) (all []sample) {
	for _, file := range must(fs.Glob(synclab.Course, "solutions/"+exercise+"/samples/*.txtar")) {
		archive := txtar.Parse(must(synclab.Course.ReadFile(file)))
		label := map[string][]string{}
		for line := range strings.Lines(string(archive.Comment)) {
			key, value, _ := strings.Cut(line, ":")
			label[key] = append(label[key], strings.Fields(strings.ReplaceAll(value, ",", " "))...)
		}
		all = append(all, sample{exercise, strings.TrimSuffix(path.Base(file), ".txtar"), archive.Files, label})
	}
	return all
}

func find(exercise, name string) sample {
	all := samples(exercise)
	return all[slices.IndexFunc(all, func(s sample) bool { return s.Name == name })]
}

func (s sample) says(key, word string) bool { return slices.Contains(s.label[key], word) }

func (s sample) correct() bool { return s.says("pass", "all") }

func (s sample) wrong() bool {
	return s.says("status", string(grader.StatusGraded)) && len(s.label["fail"]) > 0
}

// misses lists the ways in which a grade differs from the label.
func (s sample) misses(e grader.ExerciseResult) (misses []string) {
	if !s.says("status", string(e.Status)) {
		return []string{fmt.Sprintf("the status is %s: %s", e.Status, e.Message)}
	}
	for _, c := range e.Criteria {
		mustPass := s.correct() || s.says("pass", c.ID)
		if mustPass && c.Verdict != grader.Pass || s.says("fail", c.ID) && c.Verdict != grader.Fail {
			misses = append(misses, fmt.Sprintf("the verdict on %s is %s", c.ID, c.Verdict))
		}
	}
	if s.wrong() && e.Score == e.MaxScore {
		misses = append(misses, "it has full marks")
	}
	if most := s.label["max-score"]; len(most) > 0 && e.Score > must(strconv.Atoi(most[0])) {
		misses = append(misses, "it earns more than "+most[0])
	}
	return misses
}
