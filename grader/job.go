package grader

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/submission/stub"
	"example.com/synclab/grader/internal/suite"
)

// Stop is the reason why an exercise can't be run.
type Stop struct {
	Status   result.Status
	Message  string
	Problems []result.Problem
}

func (s *Stop) Error() string {
	lines := []string{s.Message}
	for _, p := range s.Problems {
		lines = append(lines, "  "+strings.TrimPrefix(p.At.String()+": ", ": ")+p.Message)
	}
	return strings.Join(lines, "\n")
}

// job is one exercise on its way through the pipeline.
type job struct {
	exercise  *course.Exercise
	work      source.Work
	target    suite.Target
	program   *load.Program
	unchanged bool
	// apiChanges says how the work's exported names differ from the stub's.
	apiChanges []result.Problem
	stop       *Stop // set if the engines are not to run

	explore, stress engineRun // each is written by its engine's goroutine alone
}

type engineRun struct {
	ran      bool
	outcomes []finding.Outcome
	stop     *Stop
	err      error // the cause of stop, if the stress engine could not build or run the work
}

// stopped puts an author's mistake first, since anything may follow from that. Then comes
// stress: only the compiler can say that the fault is the student's.
func (j *job) stopped() *Stop {
	return cmp.Or(j.stop, j.explore.misuse(), j.stress.misuse(), j.stress.stop, j.explore.stop)
}

// misuse is nil unless the engine saw a scenario break a rule of package check.
func (r *engineRun) misuse() *Stop {
	if message := score.Misuse(r.outcomes); message != "" {
		return &Stop{Status: result.Error, Message: message}
	}
	return nil
}

// prepare does all that comes before the engines, in the order of the statuses.
// A blank stub is never run, and with skipStub nor is one that is working code.
func prepare(e *course.Exercise, work source.Work, skipStub bool) *job {
	j := &job{exercise: e, work: work}
	j.stop = guard("reading the code", func() *Stop {
		j.unchanged = stub.Same(e.Stub, work.Files)
		switch {
		case work.Missing != "":
			return &Stop{Status: result.Missing, Message: work.Missing}
		case work.Refused != "":
			return &Stop{Status: result.Rejected, Message: work.Refused}
		case j.unchanged && (skipStub || stub.Blank(e.Stub)):
			return &Stop{Status: result.NotStarted, Message: fmt.Sprintf("%s/%s is still the stub", work.Dir, work.Files[0].Name)}
		}
		j.target = e.Target(work.Files)
		return j.admit()
	})
	return j
}

// startsFromCode reports whether a stub that is working code counts as not started, as it does in an
// assignment with tests or given files. In any other it is there to be graded, so that the student sees it fail.
// The stub must be known to be as it was handed out: in the course's own folder, it is the student's work.
func startsFromCode(e *course.Exercise, submission *source.Submission) bool {
	if !e.Rubric.HasTests() && len(e.Rubric.Given) == 0 {
		return false
	}
	solution, _ := e.Solution() // one that can't be read is none
	switch {
	case stub.Same(e.Stub, solution):
		return false
	case e.Course.PristineStub(e.Name) != "":
		return true
	case e.Course.Dir == "":
		return len(solution) == 0 // a program with solutions was built from a checkout, which may have been worked in
	}
	return !submission.IsFolder(e.Course.Dir)
}

// shows reports whether a report may quote the file.
func (j *job) shows(name string) bool {
	return slices.ContainsFunc(j.exercise.Shown(j.work.Files), func(f suite.File) bool { return f.Name == name })
}

// guard turns a panic into the status Error, so that it costs no other exercise its grade.
func guard(doing string, f func() *Stop) (stop *Stop) {
	defer func() {
		if v := recover(); v != nil {
			stop = fault(doing, fmt.Errorf("panic: %v", v))
		}
	}()
	return f()
}

func fault(doing string, err error) *Stop {
	return &Stop{Status: result.Error, Message: fmt.Sprintf("the grader failed while %s, so this is no grade: %v", doing, err)}
}
