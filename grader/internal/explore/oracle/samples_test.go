package oracle

import (
	"flag"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/synclab"
	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course/sample"
	"example.com/synclab/grader/internal/explore/oracle/rewrite"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

var (
	samplePattern = flag.String("samples", "", "rewrite each sample whose EXERCISE/NAME matches this regexp, not just a few cheap ones")
	changesEach   = flag.Int("changes", 1, "in how many places to try each rewrite on each sample")
)

// original is a sample that is graded, and not refused.
type original struct {
	name     string // EXERCISE/NAME
	exercise *grader.Exercise
	files    []suite.File
}

// A harmless change to a sample must change no verdict.
func TestRewrittenSamples(t *testing.T) {
	originals := chooseSamples(t)
	count := newTally(t)
	inParallel(len(originals), func(i int) { compareRewrites(count, originals[i]) })
	count.require(compared, max(1, len(originals)))
	if *samplePattern == "" {
		count.require("of a sample with full marks", 1)
		count.require("of a sample that loses points", 1)
		for _, r := range rewrite.All {
			count.require("by "+r.Name, 1)
		}
	}
}

// chooseSamples reads the samples that -samples names, or else one from each line of the list of cheap ones.
func chooseSamples(t *testing.T) (chosen []original) {
	pattern, err := regexp.Compile(*samplePattern)
	if err != nil {
		t.Fatal(err)
	}
	wanted := pattern.MatchString
	if *samplePattern == "" {
		cheap := cheapSamples(t)
		wanted = func(name string) bool { return slices.Contains(cheap, name) }
	}
	exercises, err := grader.NewCourse(synclab.Course).Exercises()
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range exercises {
		samples, err := sample.Of(e)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range samples {
			if name := e.Name + "/" + s.Name; s.Status == result.Graded && wanted(name) {
				chosen = append(chosen, original{name, e, s.Submission().Work(e.Name).Files})
			}
		}
	}
	return chosen
}

func cheapSamples(t *testing.T) (names []string) {
	list, err := os.ReadFile("testdata/cheap-samples.txt")
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(*firstSeed, 0))
	for line := range strings.Lines(string(list)) {
		if words := strings.Fields(line); len(words) > 0 && words[0] != "#" {
			names = append(names, words[random.IntN(len(words))])
		}
	}
	return names
}

// compareRewrites grades a sample as it is, and after each rewrite that applies to it.
func compareRewrites(count *tally, o original) {
	program, problems := load.Check(o.exercise.Target(o.files))
	before, err := o.grade(count.t, o.files)
	if len(problems) > 0 || err != nil {
		count.differ(o.name, "the original is not graded", fmt.Sprint(problems, err), "")
		return
	}
	work := rewrite.Submission{Program: program, AtomicAdd: allowsAtomicAdd(o.exercise)}
	random := o.random()
	for _, r := range rewrite.All {
		changes := r.Changes(work)
		if len(changes) == 0 {
			count.add(skipped + ", with no place for " + r.Name)
		}
		for _, i := range random.Perm(len(changes))[:min(*changesEach, len(changes))] {
			compareChange(count, o, before, r.Name, changes[i])
		}
	}
}

func compareChange(count *tally, o original, before result.Exercise, rewriteName string, change rewrite.Change) {
	subject := fmt.Sprintf("%s at %s, seed %d", o.name, change.At, *firstSeed)
	files := slices.Clone(o.files)
	files[slices.IndexFunc(files, func(f suite.File) bool { return f.Name == change.File.Name })] = change.File
	after, err := o.grade(count.t, files)
	if err != nil {
		count.differ(subject, rewriteName+" is not graded", err.Error(), change.File.Text)
		return
	}
	count.add(compared)
	count.add("by " + rewriteName)
	if before.Score == before.MaxScore {
		count.add("of a sample with full marks")
	} else {
		count.add("of a sample that loses points")
	}
	var differences []string
	for i, was := range before.Criteria {
		// Of the criteria that one fault breaks, any but the cause may be skipped instead of failed.
		if is := after.Criteria[i]; (was.Verdict == result.Pass) != (is.Verdict == result.Pass) {
			differences = append(differences, fmt.Sprintf("%s was %s, is %s", was.ID, describe(was), describe(is)))
		}
	}
	if len(differences) > 0 {
		count.differ(subject, rewriteName+" changes a verdict", strings.Join(differences, "; "), change.File.Text)
	}
}

func describe(c result.Criterion) string {
	if c.Verdict == result.Pass {
		return fmt.Sprintf("pass (%s)", c.Evidence)
	}
	return fmt.Sprintf("%s (%s)", c.Verdict, c.Message)
}

func (o original) grade(t *testing.T, files []suite.File) (result.Exercise, error) {
	e, err := grader.GradeOne(t.Context(), o.exercise, source.Of(o.exercise.Name, files), grader.Options{Engine: grader.Explore})
	if err == nil && e.Status != result.Graded {
		err = fmt.Errorf("%s: %s %v", e.Status, e.Message, e.Problems)
	}
	return e, err
}

// random depends on the seed and the sample alone, so that a sample is changed alike whichever others are chosen.
func (o original) random() *rand.Rand {
	hash := fnv.New64()
	hash.Write([]byte(o.name))
	return rand.New(rand.NewPCG(*firstSeed, hash.Sum64()))
}

func allowsAtomicAdd(e *grader.Exercise) bool {
	covers := func(word string) bool { return word == "atomic" || word == "atomic.add" }
	return slices.ContainsFunc(e.Rubric.Allow, covers) && !slices.ContainsFunc(e.Rubric.Deny, covers)
}
