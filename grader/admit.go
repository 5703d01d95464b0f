package grader

import (
	"fmt"
	"strings"

	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/demo"
	"example.com/synclab/grader/internal/submission/lint"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/rules"
	"example.com/synclab/grader/internal/submission/stub"
)

const doesNotCompile = "the code does not compile"

// admit type-checks the work and judges it by the rules. No engine sees code that it turns away.
func (j *job) admit() *Stop {
	r := j.exercise.Rubric
	program, errs := j.load()
	if program.Subject.OverLimit {
		problem := result.Problem{At: errs[0].At, Message: errs[0].Message}
		return &Stop{result.Rejected, "the code is over a limit on size, so it was not run", []result.Problem{problem}}
	}
	if broken := rules.Check(program, j.policy(), j.work.Foreign); len(broken) > 0 {
		return &Stop{result.Rejected, "the code breaks the rules of this exercise, so it was not run", broken}
	}
	if len(errs) > 0 && errs[0].InSubject {
		return j.buildError(program, errs)
	}
	if borrowed := borrowedFromTests(program); len(borrowed) > 0 {
		return j.buildError(program, borrowed)
	}
	// Ordinary tests say for themselves what they need: an assignment may well ask for its starting code to be reshaped.
	j.apiChanges = j.compareAPI(program)
	if len(j.apiChanges) > 0 && (len(errs) > 0 || !r.HasTests()) {
		return &Stop{result.BuildError, "the tests need the stub's names and signatures; add what you like, but keep those", j.apiChanges}
	}
	if len(errs) > 0 {
		return j.courseCodeError(errs)
	}
	for _, mistake := range lint.Check(program, j.target.Scenarios) {
		if mistake.Fatal {
			return &Stop{Status: result.Error, Message: score.AuthorsMistake(mistake.String())}
		}
	}
	j.program = program
	return nil
}

func (j *job) policy() rules.Policy {
	r := j.exercise.Rubric
	policy := rules.Policy{Allow: r.Allow, Deny: r.Deny, Need: r.Need}
	for _, given := range j.target.GivenPackages {
		policy.Given = append(policy.Given, given.Path)
	}
	return policy
}

// load type-checks the work, and takes any demo out of the target. A demo need not keep the rules, but must compile.
func (j *job) load() (*load.Program, []load.Error) {
	program, errs := load.Check(j.target)
	if files, found := unshadow(program); found {
		j.target.Submission.Files = files
		program, errs = load.Check(j.target)
	}
	files, found := demo.Strip(program, j.target.Submission.Files)
	if !found {
		return program, errs
	}
	mistakes := demo.Mistakes(errs)
	j.target.Submission.Files = files
	program, errs = load.Check(j.target)
	if len(mistakes) > 0 {
		return program, mistakes
	}
	return program, errs
}

func (j *job) buildError(program *load.Program, errs []load.Error) *Stop {
	stop := &Stop{Status: result.BuildError, Message: doesNotCompile}
	for _, e := range errs {
		stop.Problems = append(stop.Problems, result.Problem{At: e.At, Message: e.Message})
	}
	if first, second := twinFiles(program); first != "" {
		stop.Message += fmt.Sprintf(": Go builds every .go file in the folder, and %q looks like a copy of %q. "+
			"Keep the one that holds your work, and delete the other or start its name with _", second, first)
	}
	if len(j.work.Legacy) > 0 {
		stop.Message += fmt.Sprintf("; if characters look garbled, save %s as UTF-8", strings.Join(j.work.Legacy, ", "))
	}
	return stop
}

func (j *job) compareAPI(program *load.Program) []result.Problem {
	if j.unchanged {
		return nil
	}
	original, errs := load.Check(j.exercise.Code(j.exercise.Stub))
	if len(errs) > 0 {
		return nil // someone's unfinished work stands in the stub's place; the scenarios still check what they use
	}
	var problems []result.Problem
	for _, m := range stub.CompareAPI(original.Subject.Types, program.Subject.Types) {
		problem := result.Problem{Message: m.Message}
		if m.Pos.IsValid() {
			problem.At = program.Position(m.Pos)
		}
		problems = append(problems, problem)
	}
	return problems
}
