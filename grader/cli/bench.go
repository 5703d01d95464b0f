package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/atomicfile"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/terminal"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/student/bench"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

func init() { commands = append(commands, newBench) }

func newBench(a *app) *cobra.Command {
	var (
		names []string
		svg   string
		opts  bench.Options
	)
	cmd := &cobra.Command{
		Use:     "bench [flags] [SUBMISSION]",
		GroupID: forStudents,
		Short:   "Measure your locks beside sync.Mutex",
		Long: `Measure the locks that you have written beside sync.Mutex and three plain locks
that spin, yield and sleep. The charts show throughput, fairness and CPU use,
and where blocking overtakes spinning. Timing earns no points.`,
		Example: `  synclab bench
  synclab bench --exercise ticketlock --svg locks.svg
  synclab bench --goroutines 2,3,4 --section 1us,1ms --time 1s`,
		Args: arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := opts.Validate(); err != nil {
				return err
			}
			submission, here, err := openSubmission(args)
			if err != nil {
				return err
			}
			chosen := names
			if len(names) == 0 && here != "" {
				chosen = []string{here}
			}
			exercises, err := a.exercises(chosen...)
			if err != nil {
				return err
			}
			locks, unfit, err := findLocks(exercises, submission, len(names) > 0)
			if err != nil {
				return err
			}
			meter := startMeter()
			opts.Progress = meter.update
			measured, err := bench.Run(cmd.Context(), grader.Kit, locks, opts)
			meter.stop()
			if err != nil {
				return fault(err)
			}
			measured.Series = append(measured.Series, unfit...)
			return writeBench(cmd.OutOrStdout(), measured, svg)
		},
	}
	a.exerciseFlag(cmd, &names)
	cmd.Flags().IntSliceVar(&opts.Goroutines, "goroutines", []int{1, 2, 4, 16}, "the `COUNTS` of goroutines that contend")
	cmd.Flags().DurationSliceVar(&opts.Sections, "section", []time.Duration{100 * time.Nanosecond, 10 * time.Microsecond, 200 * time.Microsecond},
		"the `LENGTHS` of the critical section")
	cmd.Flags().DurationVar(&opts.Window, "time", 150*time.Millisecond, "the `LENGTH` of each measurement")
	cmd.Flags().StringVar(&svg, "svg", "", "also draw the charts in `FILE`")
	return cmd
}

// findLocks sorts the exercises whose API is a lock's into those that can be
// measured and those that can't. Unless they were asked for by name, it passes
// over other exercises, and work that has not been started.
func findLocks(exercises []*course.Exercise, submission *source.Submission, named bool) (locks []bench.Lock, unfit []bench.Series, err error) {
	for _, e := range exercises {
		shape, ok := bench.ShapeOf(e.Code(e.Stub))
		if !ok {
			if named {
				return nil, nil, fmt.Errorf("%s is not a lock: bench needs a constructor, and the methods Lock and Unlock", e.Name)
			}
			continue
		}
		_, _, err := grader.Compile(e, submission)
		stop, stopped := errors.AsType[*grader.Stop](err)
		switch {
		case err == nil:
			locks = append(locks, bench.Lock{Name: e.Name, Package: lockPackage(e, submission), Shape: shape})
		case !stopped || named || stop.Status != result.Missing && stop.Status != result.NotStarted:
			unfit = append(unfit, bench.Series{Name: e.Name, Problem: strings.Replace(err.Error(), "\n ", ":", 1)})
		}
	}
	return locks, unfit, nil
}

func writeBench(out io.Writer, measured bench.Report, svg string) error {
	if err := measured.WriteText(out, terminal.Style(out)); err != nil {
		return fault(err)
	}
	if svg != "" {
		if err := atomicfile.Render(svg, measured.WriteSVG); err != nil {
			return fmt.Errorf("writing %s: %w", report.Clean(svg), err)
		}
	}
	if slices.ContainsFunc(measured.Series, func(s bench.Series) bool { return s.Problem != "" }) {
		return errLost
	}
	return nil
}

// lockPackage joins the student's files with the given ones.
func lockPackage(e *course.Exercise, submission *source.Submission) suite.Package {
	code := e.Code(e.Work(submission).Files)
	return suite.Package{Path: code.Submission.Path, Files: slices.Concat(code.Submission.Files, code.Given)}
}
