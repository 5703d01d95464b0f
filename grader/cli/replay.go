package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/score/result"
)

func init() { commands = append(commands, newReplay) }

func newReplay(a *app) *cobra.Command {
	var formatName string
	cmd := &cobra.Command{
		Use:     "replay [flags] EXERCISE TOKEN [SUBMISSION]",
		GroupID: forStudents,
		Short:   "Show a failure again, from its token",
		Long: `Run the schedule that a report's token names, and show it in full. The same
code gives the same trace on any machine. Without SUBMISSION, the code is taken
from the working directory, which may be the exercise's own folder.`,
		Example: `  synclab replay peterson 3f0a9c41d27e
  synclab replay --format html peterson 3f0a9c41d27e ../alice > trace.html`,
		Args:              arguments(2, 3),
		ValidArgsFunction: a.completeFirstExercise,
		RunE: func(cmd *cobra.Command, args []string) error {
			e, err := a.exercise(args[0])
			if err != nil {
				return err
			}
			submission, _, err := openSubmission(args[2:])
			if err != nil {
				return err
			}
			compiled, files, err := grader.Compile(e, submission)
			if err != nil {
				return exploreError(err)
			}
			meter := startMeter()
			meter.update(0, 1, "finding the schedule")
			outcome, err := compiled.Replay(cmd.Context(), args[1])
			if meter.stop(); err != nil {
				return exploreError(err)
			}
			run := report.Run{Name: e.Name, Outcome: outcome, Files: files, Full: true, Hints: map[string][]string{}}
			for _, f := range outcome.Findings {
				run.Hints[f.Property] = score.ReplayHints(e.Rubric, outcome, f)
			}
			return writeRun(cmd, formatName, run)
		},
	}
	formatFlag(cmd, &formatName, runFormats)
	return cmd
}

// exploreError tells a fault of the user's code or token from one of the grader.
func exploreError(err error) error {
	if stop, ok := errors.AsType[*grader.Stop](err); ok && stop.Status != result.Error {
		return err
	}
	if errors.As(err, new(explore.LoadError)) || errors.Is(err, explore.ErrBadToken) ||
		errors.Is(err, explore.ErrCodeChanged) || errors.Is(err, explore.ErrUnknownToken) {
		return err
	}
	return fault(err)
}

// writeRun writes what `replay` or `explore` found, and gives the exit status.
func writeRun(cmd *cobra.Command, formatName string, run report.Run) error {
	if err := runFormats[formatName](cmd.OutOrStdout(), run); err != nil || len(run.Outcome.Findings) == 0 {
		return fault(err)
	}
	return errLost
}
