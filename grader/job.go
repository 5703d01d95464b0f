package grader

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/finding"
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
	stop      *Stop // set if the engines are not to run

	explore, stress engineRun // each is written by its engine's goroutine alone
}

type engineRun struct {
	ran      bool
	outcomes []finding.Outcome
	stop     *Stop
	err      error // the cause of stop, if the stress engine could not build or run the work
}

// stopped puts stress first: only the compiler can say that the fault is the student's.
func (j *job) stopped() *Stop { return cmp.Or(j.stop, j.stress.stop, j.explore.stop) }

// prepare does all that comes before the engines, in the order of the statuses.
func prepare(e *course.Exercise, work source.Work) *job {
	j := &job{exercise: e, work: work, target: e.Target(work.Files)}
	j.stop = guard("reading the code", func() *Stop {
		switch j.unchanged = stub.Same(e.Stub, work.Files); {
		case work.Missing != "":
			return &Stop{Status: result.Missing, Message: work.Missing}
		case work.Refused != "":
			return &Stop{Status: result.Rejected, Message: work.Refused}
		case j.unchanged && stub.Blank(e.Stub):
			return &Stop{Status: result.NotStarted, Message: fmt.Sprintf("%s/%s is still the stub", work.Dir, work.Files[0].Name)}
		}
		return j.admit()
	})
	return j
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
