package search

import (
	"io"
	"math/rand/v2"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/schedule"
)

// Execute schedules a program fairly until main returns. It gives the reason if it doesn't.
func Execute(problem schedule.Problem, output io.Writer, meter *budget.Meter) string {
	rules, random := problem.Rules(budget.HeuristicTurns), rand.New(rand.NewPCG(0, seedStream))
	rules.SuddenCrash = true
	rules.Facts.Timed = true
	r := problem.Exact(rules, meter)
	r.Machine.Output = output
	for len(r.Statuses) > 0 && r.Statuses[0].Activity != machine.Done {
		id, ready := r.LongestIdle(false)
		if ready == 0 {
			return "fatal error: all goroutines are asleep - deadlock!"
		}
		result := r.Step(draw(random, id))
		if r.Spent() {
			return "the run is too long"
		} else if result.Crash != nil {
			return result.Crash.Message
		}
	}
	return ""
}
