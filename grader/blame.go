package grader

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/load"
)

// courseCodeError explains errors in the scenarios, tests or given files. They are
// the course's fault if its own solution, or else its stub, meets errors there too.
func (j *job) courseCodeError(errs []load.Error) *Stop {
	if own, found := j.errorWithReference(); found {
		return fault("compiling the exercise's "+j.judges(), errors.New(own.Error()))
	}
	stop := &Stop{Status: result.BuildError, Message: "the tests don't compile with this code; keep the stub's names and signatures"}
	for _, e := range errs {
		if problem := j.courseCodeProblem(e); !slices.Contains(stop.Problems, problem) {
			stop.Problems = append(stop.Problems, problem)
		}
	}
	return stop
}

func (j *job) judges() string {
	if j.exercise.Rubric.HasTests() {
		return "tests"
	}
	return "scenarios"
}

func (j *job) errorWithReference() (load.Error, bool) {
	reference, _ := j.exercise.Solution() // without one, the stub serves
	solved := len(reference) > 0
	if !solved && !j.unchanged {
		reference = j.exercise.Stub
	}
	if len(reference) == 0 {
		return load.Error{}, false
	}
	_, errs := load.Check(j.exercise.Target(reference))
	if len(errs) == 0 || errs[0].InSubject {
		return load.Error{}, false
	}
	// A stub for ordinary tests may leave it to the student to declare what they use.
	if !solved && j.exercise.Rubric.HasTests() && slices.ContainsFunc(errs, func(e load.Error) bool { return missingName(e.Message) != "" }) {
		return load.Error{}, false
	}
	return errs[0], true
}

// courseCodeProblem words an error for the student. The compiler's own words quote the source, which a hidden test keeps to itself.
func (j *job) courseCodeProblem(e load.Error) result.Problem {
	missing := missingName(e.Message)
	hidden, shown := slices.Contains(j.target.Secret, e.At.File), j.shows(e.At.File)
	switch twice, isTwice := strings.CutSuffix(e.Message, " redeclared in this block"); {
	case hidden && missing != "":
		return result.Problem{Message: fmt.Sprintf("the hidden tests use %s, which is missing", missing)}
	case hidden:
		return result.Problem{Message: hiddenTestMismatch}
	case shown && missing != "":
		return result.Problem{At: e.At, Message: fmt.Sprintf("the course uses %s here, and it is missing", missing)}
	case shown && isTwice:
		return result.Problem{At: e.At, Message: fmt.Sprintf("the course gives %s here, so rename or remove yours", twice)}
	case shown:
		return result.Problem{At: e.At, Message: e.Message}
	}
	return result.Problem{Message: "in the tests, " + e.Error()}
}

const hiddenTestMismatch = "a hidden test doesn't compile with this code: keep the types of the stub's functions, fields and variables, unexported ones too"

// undefined matches the type checker's ways of saying that a name is not declared.
var undefined = regexp.MustCompile(`^undefined: (?:\w+\.)?(\w+)|has no field or method (\w+)|^unknown field (\w+)|\(missing method (\w+)\)`)

// missingName is "" for any other error.
func missingName(message string) string {
	match := undefined.FindStringSubmatch(message)
	if match == nil {
		return ""
	}
	return slices.Max(match[1:]) // all but one are empty
}
