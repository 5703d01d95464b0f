package cli

import (
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"example.com/synclab"
	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/seal"
	"example.com/synclab/grader/internal/submission/source"
)

// The groups of commands in --help.
const (
	forStudents    = "students"
	forInstructors = "instructors"
	forAuthors     = "authors"
)

// commands is filled by the init function of each command's file, so that a
// build can leave a command out by leaving out its file.
var commands []func(*app) *cobra.Command

// app holds what all commands share.
type app struct {
	courseDir string // --course
	key       string // opens a handout's hidden suites
}

func newRoot() *cobra.Command {
	a := &app{key: seal.TakeKey()}
	root := &cobra.Command{
		Use:   "synclab",
		Short: "Autograded Go exercises on synchronization",
		Long: `Synclab grades Go exercises on synchronization. It searches the schedules of
your code, stress-tests it under the race detector, and shows a failure as the
steps that lead to it.

Exit status: 0 full marks or no finding; 1 points lost or a finding; 2 a wrong
call or a bad rubric; 3 the grader itself failed.`,
		Example: `  synclab grade                       grade the work in this folder
  synclab grade --exercise peterson   grade one exercise
  synclab explore main.go             search a Go program's schedules
  synclab explore ./bank              run a package's tests under every schedule`,
		Version:       version(),
		RunE:          a.whatNext,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetVersionTemplate("synclab {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.PersistentFlags().StringVar(&a.courseDir, "course", "", "use the course in `DIR`, not the built-in one")
	_ = root.MarkPersistentFlagDirname("course") // fails only for an unknown flag
	for _, newCommand := range commands {
		root.AddCommand(newCommand(a))
	}
	for _, id := range []string{forStudents, forInstructors, forAuthors} {
		if slices.ContainsFunc(root.Commands(), func(c *cobra.Command) bool { return c.GroupID == id }) {
			root.AddGroup(&cobra.Group{ID: id, Title: "For " + id + ":"})
		}
	}
	return root
}

// version is the module's version or commit, as the go tool recorded it.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "(unknown)"
	}
	return fmt.Sprintf("%s, built with %s", info.Main.Version, info.GoVersion)
}

// course opens the course that --course names, or else the built-in one.
func (a *app) course() (*course.Course, error) {
	if a.courseDir != "" {
		return course.Open(a.courseDir, grader.Kit)
	}
	return seal.Attach(course.New(synclab.Course, grader.Kit), a.key)
}

// exercises reads the named exercises, or all of them, in the course's order.
func (a *app) exercises(names ...string) ([]*course.Exercise, error) {
	c, err := a.course()
	if err != nil {
		return nil, err
	}
	return c.Exercises(names...)
}

// exercise reads one exercise.
func (a *app) exercise(name string) (*course.Exercise, error) {
	exercises, err := a.exercises(name)
	if err != nil {
		return nil, err
	}
	return exercises[0], nil
}

// completeExercise offers the exercises' names to the shell.
func (a *app) completeExercise(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	c, err := a.course()
	if err != nil {
		return nil, cobra.ShellCompDirectiveError
	}
	return c.Names(), cobra.ShellCompDirectiveNoFileComp
}

// openSubmission opens the folder in args, or else the working directory. If
// that is an exercise's folder, it opens the submission round it, and names the exercise.
func openSubmission(args []string) (submission *source.Submission, exercise string, err error) {
	dir := "."
	if len(args) > 0 {
		dir = args[0]
	}
	if _, err := source.Open(dir); err != nil {
		return nil, "", err
	}
	root, exercise := source.Locate(dir)
	submission, err = source.Open(root)
	return submission, exercise, err
}

// arguments accepts from low to high arguments, and otherwise shows the usage line.
func arguments(low, high int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < low:
			return fmt.Errorf("too few arguments; usage: %s", cmd.UseLine())
		case len(args) > high:
			return fmt.Errorf("too many arguments; usage: %s", cmd.UseLine())
		}
		return nil
	}
}
