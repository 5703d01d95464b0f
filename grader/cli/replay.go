package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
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
from the working directory, which may be the exercise's own folder.

SUBMISSION may be anything that was handed in: a folder, an archive, or a file of
a platform's download. Of a clone or of several attempts, the version that the
token was made from is used.`,
		Example: `  synclab replay peterson 3f0a9c41d27e
  synclab replay --format html peterson 3f0a9c41d27e ../alice > trace.html`,
		Args:              arguments(2, 3),
		ValidArgsFunction: a.completeFirstExercise,
		RunE: func(cmd *cobra.Command, args []string) error {
			e, err := a.exercise(args[0])
			if err != nil {
				return err
			}
			meter := startMeter()
			meter.update(0, 1, "finding the schedule")
			run, version, err := replay(cmd.Context(), e, args[1], args[2:])
			meter.stop()
			if err != nil {
				return err
			}
			if version != "" {
				_, _ = fmt.Fprintf(cmd.ErrOrStderr(), "synclab: the token is for an earlier version: %s\n", version)
			}
			return writeRun(cmd, formatName, run)
		},
	}
	formatFlag(cmd, &formatName, runFormats)
	return cmd
}

// replay runs a token on the submission in args, or else in the working
// directory. version is empty unless an earlier one had to be used.
func replay(ctx context.Context, e *course.Exercise, token string, args []string) (run report.Run, version string, err error) {
	if len(args) == 0 {
		submission, _, err := openSubmission(args)
		if err != nil {
			return run, "", err
		}
		run, err = replayOn(ctx, e, token, submission)
		return run, "", exploreError(err)
	}
	var first error
	for v, err := range versionsOf(ctx, args[0], e) {
		if err != nil {
			return run, "", err
		}
		run, err = replayOn(ctx, e, token, v.submission)
		stop, stopped := errors.AsType[*grader.Stop](err)
		isOtherCode := errors.Is(err, explore.ErrCodeChanged) || stopped && stop.Status != result.Error
		if !isOtherCode {
			return run, v.name, exploreError(err)
		}
		first = cmp.Or(first, err)
	}
	return run, "", exploreError(first)
}

func replayOn(ctx context.Context, e *course.Exercise, token string, submission *source.Submission) (report.Run, error) {
	compiled, files, err := grader.Compile(e, submission)
	if err != nil {
		return report.Run{}, err
	}
	outcome, err := compiled.Replay(ctx, token)
	if err != nil {
		return report.Run{}, err
	}
	run := report.Run{Name: e.Name, Outcome: outcome, Files: files, Full: true, Hints: map[string][]string{}}
	for i, f := range outcome.Findings {
		if e.Rubric.IsTest(outcome.Scenario) {
			outcome.Findings[i].Test = outcome.Scenario
		}
		run.Hints[f.Property] = score.ReplayHints(e.Rubric, outcome, f)
	}
	return run, nil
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
