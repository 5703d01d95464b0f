package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/score/result"
)

func init() { commands = append(commands, newGrade) }

func newGrade(a *app) *cobra.Command {
	var (
		names      []string
		formatName string
		loose      bool
		verbose    bool
		opts       grader.Options
	)
	cmd := &cobra.Command{
		Use:     "grade [flags] [SUBMISSION]",
		GroupID: forStudents,
		Short:   "Grade a submission",
		Long: `Grade the work in SUBMISSION, a folder that holds exercises/NAME/*.go. Without
one, grade the working directory. In an exercise's own folder, grade just that
exercise.`,
		Example: `  synclab grade
  synclab grade --exercise peterson --engine explore
  synclab grade --format json ../alice > alice.json`,
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			format := gradeFormats[formatName]
			if formatName == "text" && !verbose {
				format.write = writeTerseText
			}
			opts.Practice = !format.platform
			submission, here, err := openSubmission(args)
			if err != nil {
				return a.suggestExercise(err, args)
			}
			if len(names) == 0 && here != "" {
				names = []string{here}
			}
			exercises, err := a.exercises(names...)
			if err != nil {
				return err
			}
			if loose || format.loose {
				if submission, err = searchSubmission(cmd.Context(), args, exercises); err != nil {
					return err
				}
			}
			meter := startMeter()
			opts.Progress = meter.update
			graded, err := grader.Grade(cmd.Context(), exercises, submission, opts)
			meter.stop()
			if err != nil {
				return fault(err)
			}
			if err := format.write(cmd.OutOrStdout(), graded); err != nil || format.platform {
				return fault(err)
			}
			return gradeStatus(graded)
		},
	}
	a.exerciseFlag(cmd, &names)
	engineFlag(cmd, &opts.Engine)
	formatFlag(cmd, &formatName, gradeFormats)
	cmd.Flags().Uint64Var(&opts.Seed, "seed", 0, "vary the stress engine's schedules by the number `N`")
	cmd.Flags().BoolVar(&loose, "loose", false, "also find files that are not in exercises/NAME")
	cmd.Flags().BoolVarP(&verbose, "verbose", "v", false, "say of each pass what was searched and sampled")
	return cmd
}

// suggestExercise adds the remedy to err, if what was given for a submission names an exercise or its file.
func (a *app) suggestExercise(err error, args []string) error {
	c, courseErr := a.course()
	if courseErr != nil || len(args) == 0 {
		return err
	}
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(args[0])), ".go")
	if !slices.Contains(c.Names(), name) {
		return err
	}
	return fmt.Errorf("%w\nTo grade that exercise, run: synclab grade --exercise %s", err, name)
}

// gradeStatus gives the exit status for a report that has been written.
func gradeStatus(graded result.Report) error {
	switch {
	case slices.ContainsFunc(graded.Exercises, func(e result.Exercise) bool { return e.Status == result.Error }):
		return exitError{status: exitFault}
	case graded.Score < graded.MaxScore:
		return errLost
	}
	return nil
}
