package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/rubric"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/student/screen"
	"example.com/synclab/grader/internal/student/stepper"
)

func init() { commands = append(commands, newStep) }

func newStep(a *app) *cobra.Command {
	var (
		at, number int
		list       bool
	)
	cmd := &cobra.Command{
		Use:     "step [flags] [EXERCISE [TOKEN]]",
		GroupID: forStudents,
		Short:   "Be the scheduler: choose which goroutine moves next",
		Long: `Run your code one shared operation at a time, choosing which goroutine moves.
With the TOKEN from a failure's replay line, you can follow that failure's
schedule, and leave it at any point.

Keys: press the one in brackets beside a move, or use the arrows and Enter.
u undoes, f follows the failure or redoes, e goes to its end, r restarts, and
q quits.`,
		Example: `  synclab step flaglock
  synclab step peterson 3f0a9c41d27e --at 6
  synclab step philosophers --cases`,
		Args:              arguments(0, 2),
		ValidArgsFunction: a.completeFirstExercise,
		RunE: func(cmd *cobra.Command, args []string) error {
			resume := len(args) == 2
			switch {
			case at < 0 || cmd.Flags().Changed("at") && !resume:
				return errors.New("--at takes the number of a step in a failure, and needs that failure's TOKEN")
			case resume && cmd.Flags().Changed("case"):
				return errors.New("a TOKEN names its own case, so leave out --case")
			}
			_, e, err := a.currentExercise(cmd.Context(), args)
			if err != nil {
				return err
			}
			submission, _, err := openSubmission(nil)
			if err != nil {
				return err
			}
			compiled, files, err := grader.Compile(e, submission)
			if err != nil {
				return exploreError(err)
			}
			cases := playable(e, compiled.Cases())
			var session *explore.Session
			var example []explore.Move
			switch {
			case list:
				return say(cmd, casesText(cases))
			case resume:
				session, example, err = compiled.Resume(cmd.Context(), args[1])
			case len(cases) == 0:
				return fmt.Errorf("%s has no test that can be played; `synclab grade --exercise %[1]s` may say why", e.Name)
			case number < 1 || number > len(cases):
				return fmt.Errorf("--case must be from 1 to %d; --cases lists them", len(cases))
			default:
				session, err = compiled.Start(cases[number-1])
			}
			if err != nil {
				return exploreError(err)
			}
			game := stepper.New(e.Name+": "+cmp.Or(session.Case.Name, session.Case.Scenario), files, session, example)
			game.Seek(at)
			return interact(func(s *screen.Screen) error { return game.Play(cmd.Context(), s) })
		},
	}
	cmd.Flags().IntVar(&at, "at", 0, "start after step `N` of the failure")
	cmd.Flags().IntVar(&number, "case", 1, "play test number `N`")
	cmd.Flags().BoolVar(&list, "cases", false, "list the tests that can be played")
	return cmd
}

// playable keeps the small cases of the visible scenarios, and the visible tests.
func playable(e *course.Exercise, cases []explore.Case) []explore.Case {
	return slices.DeleteFunc(slices.Clone(cases), func(c explore.Case) bool {
		return !c.Small || !slices.ContainsFunc(e.Rubric.Criteria, func(criterion rubric.Criterion) bool {
			return slices.Contains(criterion.Visible(), c.Scenario)
		})
	})
}

func casesText(cases []explore.Case) string {
	text := ""
	for i, c := range cases {
		text += fmt.Sprintf("%3d  %s\n", i+1, strings.TrimSuffix(c.Scenario+", "+c.Name, ", "))
	}
	return text
}
