package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"example.com/synclab"
	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/instructor/class"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/handout"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/score/result"
)

func init() { commands = append(commands, newClass, newClassWorker) }

// classFlags are those of `class` that take work to turn into a class.Config.
type classFlags struct {
	names         []string
	roster, shard string
	timeout       time.Duration
}

func newClass(a *app) *cobra.Command {
	var (
		flags  classFlags
		config class.Config
	)
	cmd := &cobra.Command{
		Use:     "class [flags] --out DIR SUBMISSIONS",
		GroupID: forInstructors,
		Short:   "Grade a whole class",
		Long: `Grade each folder and zip file in SUBMISSIONS by your own rubrics and suites. DIR
gets grades.csv, canvas.csv, moodle.csv, the class page index.html, and a report
for each student.

Run it again after an interruption or a change: it grades only what is new.`,
		Example: `  synclab class --roster roster.csv --out grades submissions
  synclab class --exercise peterson --assignment "Lab 2" --out grades submissions
  synclab class --shard 2/4 --out part2 submissions`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := flags.configure(a, args[0], &config); err != nil {
				return err
			}
			config.Toolchain = class.Toolchain(cmd.Context())
			meter := startMeter()
			config.Progress = meter.update
			summary, err := class.Run(cmd.Context(), config)
			meter.stop()
			if errors.Is(err, class.ErrForeign) {
				return err
			} else if err != nil {
				return fault(err)
			}
			tell(cmd, "", fmt.Sprintf("Submissions: %d graded, %d unchanged.", summary.Graded, summary.Reused))
			tellBook(cmd, summary.Book, config.Out)
			return nil
		},
	}
	a.exerciseFlag(cmd, &flags.names)
	outFlag(cmd, &config.Out)
	f := cmd.Flags()
	f.StringVar(&flags.roster, "roster", "", "match submissions to the students in the CSV `FILE`")
	f.StringVar(&flags.shard, "shard", "", "grade only part `I/N` of the class, for synclab merge")
	f.StringVar(&config.Assignment, "assignment", "", "export one total called `NAME`, not a column per exercise")
	f.IntVarP(&config.Jobs, "jobs", "j", 0, "grade `N` submissions at once (default one per core)")
	f.DurationVar(&flags.timeout, "timeout", 10*time.Minute, "leave a submission ungraded if the grader takes longer")
	return cmd
}

func (f classFlags) configure(a *app, dir string, c *class.Config) (err error) {
	if c.Out == "" || c.Jobs < 0 || f.timeout <= 0 {
		return errors.New("--out needs a folder, and --jobs and --timeout a value above zero")
	}
	if f.shard != "" {
		if c.Shard, err = class.ParseShard(f.shard); err != nil {
			return err
		}
	}
	if c.Exercises, err = a.exercises(f.names...); err != nil {
		return err
	}
	if f.roster != "" {
		list, err := roster.Load(f.roster)
		if err != nil {
			return err
		}
		c.Roster, c.Notes = &list, list.Notes
	}
	var ignored []string
	if c.Entries, ignored, err = intake.List(dir, c.Out, f.roster); err != nil {
		return err
	}
	out, _ := os.Stat(c.Out)
	in, _ := os.Stat(dir)
	switch {
	case os.SameFile(out, in):
		return errors.New("--out names the folder of submissions itself: choose another")
	case out != nil && !out.IsDir():
		return fmt.Errorf("--out names a folder, but %s is a file", c.Out)
	case len(c.Entries) == 0:
		return fmt.Errorf("%s holds no submission: it should hold a folder or zip file for each student", dir)
	case slices.ContainsFunc(c.Entries, func(e intake.Entry) bool { return e.Label() == "exercises" }):
		return fmt.Errorf("%s looks like one submission: use `synclab grade`, or name the folder that holds all of them", dir)
	}
	for _, name := range ignored {
		c.Notes = append(c.Notes, fmt.Sprintf("%q was passed over: it is no folder, zip file or Go file", name))
	}
	if c.Program, err = handout.Fingerprint(synclab.Sources); err != nil {
		return fault(err)
	}
	self, err := os.Executable()
	c.Grade = class.Worker{Command: []string{self, "class-worker", "--course=" + a.courseDir, "--"}, Timeout: f.timeout}.Grade
	return fault(err)
}

func newClassWorker(a *app) *cobra.Command {
	return &cobra.Command{
		Use:    "class-worker EXERCISES PATH...",
		Hidden: true,
		Args:   cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return fault(class.Serve(cmd.Context(), args, func(ctx context.Context, entry intake.Entry, names []string) (result.Report, error) {
				exercises, err := a.exercises(names...)
				if err != nil {
					return result.Report{}, err
				}
				submission, release, err := entry.Open()
				if err != nil {
					return result.Report{}, err
				}
				defer release()
				return grader.Grade(ctx, exercises, submission, grader.Options{})
			}))
		},
	}
}

func outFlag(cmd *cobra.Command, dir *string) {
	cmd.Flags().StringVarP(dir, "out", "o", "", "write the gradebook and reports to `DIR`")
	_ = errors.Join(cmd.MarkFlagRequired("out"), cmd.MarkFlagDirname("out")) // fail only for an unknown flag
}

// tellBook prints what needs the instructor's attention, and where the rest is.
func tellBook(cmd *cobra.Command, book gradebook.Book, dir string) {
	for _, row := range book.Attention() {
		tell(cmd, fmt.Sprintf("%-14s", row.Standing), row.Label+": "+row.Note)
	}
	for _, note := range book.Notes {
		tell(cmd, fmt.Sprintf("%-14s", "note"), note)
	}
	_, _ = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s and the class page %s.\n", filepath.Join(dir, "grades.csv"), filepath.Join(dir, "index.html"))
}
