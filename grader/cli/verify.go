package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/author/verify"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/terminal"
	"example.com/synclab/grader/internal/submission/source"
)

func init() { commands = append(commands, newVerify) }

func newVerify(a *app) *cobra.Command {
	var v verifier
	cmd := &cobra.Command{
		Use:     "verify [flags] [NAME]...",
		GroupID: forAuthors,
		Short:   "Check that exercises are sound",
		Long: `Check that each exercise is sound: its rubric is valid, the stub scores 0, the
solution gets full marks and passes every test that students get, each sample
meets its label, and every criterion without tests is failed by some sample.
It also lists the samples that only the hidden suite catches. Inside a course's
folder, that course is checked.

With --mutate, also make small changes to the solution, and list those that
keep full marks. Each is either correct too, or a hole in the suite.`,
		Example: `  synclab verify
  synclab verify --engine explore peterson
  synclab verify --course ../my-course --mutate barber`,
		ValidArgsFunction: a.completeExercise,
		RunE: func(cmd *cobra.Command, names []string) error {
			a.preferCourseHere()
			c, err := a.course()
			if err != nil {
				return err
			}
			v.out, v.style = cmd.OutOrStdout(), terminal.Style(cmd.OutOrStdout())
			return v.run(cmd.Context(), c, names)
		},
	}
	engineFlag(cmd, &v.opts.Engine)
	cmd.Flags().BoolVar(&v.mutate, "mutate", false, "also list the solution's mutants that keep full marks")
	return cmd
}

// preferCourseHere selects the course round the working directory, if there is
// one: an author means the files on disk, not those built into the program.
func (a *app) preferCourseHere() {
	root, _ := source.Locate(".")
	for _, dir := range []string{course.ExercisesDir, course.SolutionsDir} {
		if _, err := os.Stat(filepath.Join(root, dir)); err != nil {
			return
		}
	}
	if a.courseDir == "" {
		a.courseDir = root
	}
}

type verifier struct {
	opts   grader.Options
	mutate bool
	out    io.Writer
	style  report.Style
}

// run goes on past a bad rubric, so that one call shows all that there is to mend.
func (v *verifier) run(ctx context.Context, c *course.Course, names []string) error {
	if len(names) == 0 {
		if names = c.Folders(); len(names) == 0 {
			return fmt.Errorf("%s holds no exercise; `synclab new NAME` starts one", c.Path(course.ExercisesDir))
		}
	}
	meter := startMeter()
	defer meter.stop()
	v.opts.Progress = meter.update
	var worst error
	for _, name := range names {
		e, err := c.Exercise(name)
		if err != nil {
			meter.above(func() { fmt.Fprintln(os.Stderr, err) })
			worst = exitError{status: exitUsage}
			continue
		}
		text, sound, err := v.exercise(ctx, e)
		if err != nil {
			return fault(err)
		}
		if meter.above(func() { _, err = io.WriteString(v.out, text) }); err != nil {
			return fault(err)
		}
		if !sound && worst == nil {
			worst = errLost
		}
	}
	return worst
}

func (v *verifier) exercise(ctx context.Context, e *course.Exercise) (text string, sound bool, err error) {
	r, err := verify.Exercise(ctx, e, v.opts)
	if err != nil {
		return "", false, err
	}
	if r.Sound() {
		text = fmt.Sprintf("%s %s: the solution earns %d, the stub 0, and %s\n",
			v.style.Paint(report.Green, "ok  "), e.Name, r.Solution.Score, samplesText(r.Samples))
	} else {
		text = fmt.Sprintf("%s %s\n", v.style.Paint(report.Red, "FAIL"), e.Name)
	}
	text += v.items("problem", r.Problems) + v.items("warning", r.Warnings) + v.items("advice", r.Advice)
	text += v.items("only the hidden suite catches", r.HiddenOnly)
	if failures := report.Failures(r.Solution); len(failures) > 0 {
		text += "\nHow the solution fails:\n" + report.CriterionText(r.Solution, failures[0], v.style) + "\n"
	}
	if v.mutate && r.Sound() {
		m, err := verify.Mutants(ctx, e, v.opts)
		if err != nil {
			return "", false, err
		}
		text += fmt.Sprintf("     mutants: %d caught, %d with full marks, %d not valid code\n", m.Caught, len(m.Survivors), m.Invalid)
		for _, mutant := range m.Survivors {
			text += v.items("survives", []string{mutant.At.String() + ": " + mutant.Change})
		}
		for _, mutant := range m.Unjudged {
			text += v.items("no grade", []string{mutant.At.String() + ": " + mutant.Change})
		}
	}
	return text, r.Sound(), nil
}

func samplesText(n int) string {
	switch n {
	case 0:
		return "there is no sample"
	case 1:
		return "1 sample meets its label"
	}
	return fmt.Sprintf("%d samples meet their labels", n)
}

func (v *verifier) items(label string, items []string) string {
	var text strings.Builder
	for _, item := range items {
		lead := "     " + label + ": "
		for line := range strings.Lines(item) {
			text.WriteString(lead + report.Clean(strings.TrimSpace(line)) + "\n")
			lead = strings.Repeat(" ", len(lead))
		}
	}
	return text.String()
}
