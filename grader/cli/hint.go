package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/terminal"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/student/workspace"
)

func init() { commands = append(commands, newHint) }

func newHint(a *app) *cobra.Command {
	var all bool
	cmd := &cobra.Command{
		Use:     "hint [flags] [EXERCISE]",
		GroupID: forStudents,
		Short:   "Give a hint for the criterion that fails now",
		Long: `Check the exercise, and give a hint for the criterion that fails now. Each time
you ask, you get a stronger one. Without EXERCISE, take the one whose folder
this is, or else the first that is not done.`,
		Example:           "  synclab hint peterson",
		Args:              arguments(0, 1),
		ValidArgsFunction: a.completeFirstExercise,
		RunE: func(cmd *cobra.Command, args []string) error {
			ws, e, err := a.currentExercise(cmd.Context(), args)
			if err != nil {
				return err
			}
			graded, err := ws.Check(cmd.Context(), e)
			if err != nil {
				return fault(err)
			}
			s, failed := terminal.Style(cmd.OutOrStdout()), report.Failures(graded)
			switch {
			case graded.Status == result.Error:
				return fault(errors.New(graded.Message))
			case graded.Status == result.NotStarted || graded.Status == result.Missing:
				return say(cmd, e.Name+" is not started, so nothing fails yet.\n\n"+ws.StartText(e, s))
			case len(failed) == 0:
				return say(cmd, report.ExerciseText(graded, s)+noFailure(graded))
			}
			cause, given := failed[0], len(failed[0].Hints)
			if !all {
				if given, err = ws.Hint(e.Name, cause); err != nil {
					cmd.PrintErrf("synclab: can't keep count of the hints (%v); --all shows them all\n", err)
				}
			}
			text := report.BriefText(graded, cause, s) + "\n" + workspace.HintText(cause, given, s)
			if given < len(cause.Hints) {
				text += "\nAsk again for a stronger hint.\n"
			}
			return say(cmd, text)
		},
	}
	cmd.Flags().BoolVar(&all, "all", false, "show all the criterion's hints at once")
	return cmd
}

func noFailure(graded result.Exercise) string {
	if graded.Status != result.Graded {
		return "\nMend that first: hints are for code that runs.\n"
	}
	return "\nNo criterion fails, so there is no hint to give.\n"
}
