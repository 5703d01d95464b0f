package cli

import (
	"cmp"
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
	"example.com/synclab/grader/internal/instructor/adjust"
	"example.com/synclab/grader/internal/instructor/class"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/handout"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/instructor/roster"
	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/score/result"
)

func init() { commands = append(commands, newClass, newClassWorker) }

// classFlags are those of `class` that take work to turn into a class.Config.
type classFlags struct {
	names                      []string
	roster, shard, due, adjust string
	scale                      string
	timeout                    time.Duration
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
		Long: `Grade each clone, folder and archive in SUBMISSIONS by your own rubrics and
suites. SUBMISSIONS may be a platform's bulk download, unpacked or not. DIR gets
grades.csv, files to import into Canvas, Moodle and the like, the class page
index.html, and a report for each student.

Run it again after an interruption or a change, or on late work alone: it grades
only what is new, keeps everyone else's grades, and lists those that changed.

With --due, a clone is graded at its last commit by that time. A commit's
date comes from the student's own computer, and can be forged.`,
		Example: `  synclab class --roster roster.csv --out grades submissions
  synclab class --exercise peterson --assignment "Lab 2" --scale 20 --out grades submissions.zip
  synclab class --due "2027-03-01 23:59" --adjust adjustments.csv --out grades clones
  synclab class --shard 2/4 --out part2 submissions`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := flags.configure(a, &config); err != nil {
				return err
			}
			release, err := flags.findSubmissions(args[0], &config)
			defer release()
			if err != nil {
				return err
			}
			config.Toolchain = class.Toolchain(cmd.Context())
			meter := startMeter()
			config.Progress = meter.update
			summary, err := class.Run(cmd.Context(), config)
			meter.stop()
			if errors.As(err, new(class.InputError)) {
				return err
			} else if err != nil {
				return fault(err)
			}
			tell(cmd, "", fmt.Sprintf("Submissions: %d graded, %d unchanged.", summary.Graded, summary.Reused))
			tellSummary(cmd, summary, config.Out)
			return nil
		},
	}
	a.exerciseFlag(cmd, &flags.names)
	outFlag(cmd, &config.Out)
	f := cmd.Flags()
	f.StringVar(&flags.roster, "roster", "", "match submissions to the students in the CSV `FILE`")
	f.StringVar(&flags.shard, "shard", "", "grade only part `I/N` of the class, for synclab merge")
	f.StringVar(&config.Assignment, "assignment", "", "export one total called `NAME`, not a column per exercise")
	f.StringVar(&flags.due, "due", "", "grade work as it stood at `TIME`: RFC 3339, or a local date and time")
	f.StringVar(&flags.adjust, "adjust", "", "apply the extensions, points and excuses in the CSV `FILE`")
	f.StringVar(&flags.scale, "scale", "", "make full marks worth `POINTS` in the exports")
	forgetFlag(cmd, &config.Forget)
	f.IntVarP(&config.Jobs, "jobs", "j", 0, "grade `N` submissions at once (default one per core)")
	f.DurationVar(&flags.timeout, "timeout", 10*time.Minute, "leave a submission ungraded if the grader takes longer than `LENGTH`")
	return cmd
}

func (f classFlags) configure(a *app, c *class.Config) (err error) {
	if c.Out == "" || c.Jobs < 0 || f.timeout <= 0 {
		return errors.New("--out needs a folder, and --jobs and --timeout a value above zero")
	}
	if f.shard != "" {
		if c.Shard, err = class.ParseShard(f.shard); err != nil {
			return err
		}
	}
	if f.due != "" || f.adjust != "" {
		if err := sheet.CheckZone(os.Getenv("TZ")); err != nil {
			return err
		}
	}
	if f.due != "" {
		if c.Due, err = sheet.Time(f.due, time.Local); err != nil {
			return fmt.Errorf("--due: %w", err)
		}
	}
	if f.scale != "" {
		if c.Scale, err = sheet.Points(f.scale); err != nil || c.Scale <= 0 {
			return fmt.Errorf("--scale needs a number of points above zero, such as 20 or 7.5, and %q is none", f.scale)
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
	if f.adjust != "" {
		if c.Adjustments, err = adjust.Load(f.adjust); err != nil {
			return err
		}
	}
	if c.Program, err = handout.Fingerprint(synclab.Sources); err != nil {
		return fault(err)
	}
	self, err := os.Executable()
	c.Grade = class.Worker{Command: []string{self, "class-worker", "--course=" + a.courseDir, "--"}, Timeout: f.timeout}.Grade
	return fault(err)
}

// findSubmissions lists a folder, or a bulk download that stays unpacked until release is called.
func (f classFlags) findSubmissions(path string, c *class.Config) (release func(), err error) {
	release = func() {}
	if c.Folder, err = filepath.Abs(path); err != nil {
		return release, err
	}
	dir := path
	in, _ := os.Stat(path) // List says why it can't be read
	if in != nil && !in.IsDir() {
		if dir, err = os.MkdirTemp("", "synclab-download-"); err != nil {
			return release, fault(err)
		}
		release = func() { _ = os.RemoveAll(dir) }
		if err := intake.Unpack(path, dir); err != nil {
			return release, err
		}
	}
	if c.Entries, err = intake.ListFor(c.Roster, dir, c.Out, f.roster, f.adjust); err != nil {
		return release, err
	}
	out, _ := os.Stat(c.Out)
	switch {
	case os.SameFile(out, in):
		err = errors.New("--out names the folder of submissions itself: choose another")
	case out != nil && !out.IsDir():
		err = fmt.Errorf("--out names a folder, but %s is a file", c.Out)
	case !slices.ContainsFunc(c.Entries, func(e intake.Entry) bool { return !e.Stray }):
		err = fmt.Errorf("%s holds no submission: it should hold a folder or an archive for each student", path)
	case slices.ContainsFunc(c.Entries, func(e intake.Entry) bool { return e.Label == "exercises" }):
		err = fmt.Errorf("%s looks like one submission: use `synclab grade`, or name the folder that holds all of them", path)
	}
	return release, err
}

func newClassWorker(a *app) *cobra.Command {
	return &cobra.Command{
		Use:    "class-worker EXERCISES WORK...",
		Hidden: true,
		Args:   cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return fault(class.Serve(cmd.Context(), args, func(ctx context.Context, names, works []string) (result.Report, error) {
				exercises, err := a.exercises(names...)
				if err != nil {
					return result.Report{}, err
				}
				submission, err := class.LoadWork(names, works)
				if err != nil {
					return result.Report{}, err
				}
				return grader.Grade(ctx, exercises, submission, grader.Options{})
			}))
		},
	}
}

func forgetFlag(cmd *cobra.Command, forget *bool) {
	cmd.Flags().BoolVar(forget, "forget", false, "drop the submissions of earlier runs that this one doesn't have")
}

func outFlag(cmd *cobra.Command, dir *string) {
	cmd.Flags().StringVarP(dir, "out", "o", "", "write the gradebook and reports to `DIR`")
	_ = errors.Join(cmd.MarkFlagRequired("out"), cmd.MarkFlagDirname("out")) // fail only for an unknown flag
}

// tellSummary prints what needs the instructor's attention, and where the rest is.
func tellSummary(cmd *cobra.Command, summary class.Summary, dir string) {
	line := func(label, text string) { tell(cmd, fmt.Sprintf("%-14s", label), text) }
	book := summary.Book
	for _, row := range book.Attention() {
		label := string(row.Standing)
		if row.Standing == gradebook.Graded {
			label = "check"
		}
		line(label, row.Label+": "+row.Remarks())
	}
	for _, row := range book.Rows {
		if row.Origin.Late != "" && !slices.Contains(row.Alerts, row.Origin.Late) {
			line("late", row.Label+": "+row.Origin.Late)
		}
	}
	for _, c := range summary.Changes {
		line("changed", fmt.Sprintf("%s: %s to %s: %s", c.Student, cmp.Or(c.Before, "nothing"), cmp.Or(c.After, "nothing"), c.Why))
	}
	for _, c := range book.Copies {
		line("same file", c.Exercise+": "+c.String())
	}
	for _, note := range book.AllNotes() {
		line("note", note)
	}
	_, _ = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s and the class page %s.\n", filepath.Join(dir, "grades.csv"), filepath.Join(dir, "index.html"))
}
