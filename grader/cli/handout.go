package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/synclab"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/course/seal"
	"example.com/synclab/grader/internal/instructor/handout"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/terminal"
)

func init() { commands = append(commands, newHandout) }

func newHandout(a *app) *cobra.Command {
	var (
		names []string
		opts  handout.Options
	)
	cmd := &cobra.Command{
		Use:     "handout [flags] DIR",
		GroupID: forInstructors,
		Short:   "Write the students' repository",
		Long: `Write a repository for students in DIR: stubs, given files, visible tests, the
grader's source and a GitHub workflow. The hidden suites go in encrypted, with
the key in SYNCLAB_KEY or else in DIR.key. A new handout shares the key of the
handouts in the same parent folder; if there are none, it makes one.

Run it again to update a handout or add exercises to it. It remembers its
exercises and flags. A file that somebody has changed is never replaced, and
one that was deleted stays so.`,
		Example: `  synclab handout ../os-labs
  synclab handout --exercise flaglock --exercise peterson ../lab1`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := args[0]
			if err := a.recallHandout(cmd, dir, &opts); err != nil {
				return err
			}
			exercises, err := a.handoutExercises(cmd, dir, names, opts.Restore)
			if err != nil {
				return err
			}
			if opts.KeyFile == "" {
				opts.Key = a.key
			}
			written, err := handout.Write(cmd.Context(), handout.Source{Program: synclab.Sources, Exercises: exercises}, dir, opts)
			if err != nil {
				return err
			}
			tell(cmd, "", fmt.Sprintf("Wrote %s, with %s.", dir, exerciseNames(exercises)))
			tellWritten(cmd, written)
			return nil
		},
	}
	a.exerciseFlag(cmd, &names)
	cmd.Flags().StringVar(&opts.KeyFile, "key-file", "", "keep the key in `FILE` (default DIR.key)")
	cmd.Flags().BoolVar(&opts.NoHidden, "no-hidden", false, "leave the hidden suites out altogether")
	cmd.Flags().BoolVar(&opts.Restore, "restore", false, "put back the files that were deleted from the handout")
	return cmd
}

// recallHandout takes each flag that is not given from the last run on dir.
func (a *app) recallHandout(cmd *cobra.Command, dir string, opts *handout.Options) error {
	last, err := handout.Recall(dir)
	if err != nil {
		return err
	}
	given := cmd.Flags().Changed
	if !given("no-hidden") && !given("key-file") {
		opts.NoHidden = last.NoHidden
	}
	if !given("key-file") {
		opts.KeyFile, opts.KeyInEnvironment = last.KeyFile, last.KeyInEnvironment
		if _, err := os.Stat(last.KeyFile); last.KeyFile != "" && err != nil && !opts.NoHidden {
			return fmt.Errorf("%s was sealed with the key in %s, which is not there: give --key-file", dir, last.KeyFile)
		}
	}
	if !given("course") {
		a.courseDir = last.Course
		if _, err := os.Stat(last.Course); last.Course != "" && err != nil {
			return fmt.Errorf("%s was made from the course in %s, which is not there: give --course", dir, last.Course)
		}
	}
	opts.Course = a.courseDir
	return nil
}

// handoutExercises gives those that are named, and those that the handout has already.
func (a *app) handoutExercises(cmd *cobra.Command, dir string, names []string, restore bool) ([]*course.Exercise, error) {
	c, err := a.course()
	if err != nil {
		return nil, err
	}
	present, deleted := handout.Existing(dir)
	if restore {
		present, deleted = append(present, deleted...), nil
	}
	for _, name := range present {
		if !slices.Contains(c.Names(), name) {
			return nil, fmt.Errorf("%s is a handout of another course, which has the exercise %s: give that --course, or choose another folder", dir, name)
		}
	}
	names = append(names, present...)
	if len(names) == 0 && len(deleted) > 0 {
		return nil, fmt.Errorf("every exercise has been deleted from %s: name one with --exercise, or give --restore", dir)
	}
	for _, name := range deleted {
		if !slices.Contains(names, name) {
			tell(cmd, "note  ", name+" is withdrawn, since its folder was deleted")
		}
	}
	return c.Exercises(names...)
}

func tellWritten(cmd *cobra.Command, w handout.Written) {
	for _, name := range w.Kept {
		tell(cmd, "kept  ", name+" has been changed, and was left as it is")
	}
	var deleted []string
	for _, name := range w.Deleted {
		if strings.HasPrefix(name, "vendor/") {
			name = "vendor"
		}
		deleted = append(deleted, name)
	}
	for _, name := range slices.Compact(deleted) {
		tell(cmd, "gone  ", name+" was deleted, and stays so; --restore puts it back")
	}
	for _, note := range w.Notes {
		tell(cmd, "note  ", note)
	}
	if w.Rekeyed {
		tell(cmd, "note  ", "the key has changed, so students' copies can't be graded until both they and the secret are updated")
	}
	switch {
	case w.NewKey:
		_, _ = fmt.Fprintf(cmd.OutOrStdout(), `
The hidden suites are sealed with a new key. Keep it from students, and give it
to their repositories as a secret:

  gh secret set %s --org ORGANIZATION < %q

That replaces the organization's one secret of this name. If an earlier handout
still needs it, run this again with --key-file and that handout's key instead.
`, seal.KeyVariable, w.KeyFile)
	case w.SharedWith != "":
		tell(cmd, "", "The hidden suites are sealed with the same key as "+w.SharedWith+", so the secret stays as it is. A copy is in "+w.KeyFile+".")
	case w.KeyFile != "":
		tell(cmd, "", "The hidden suites are sealed with the key in "+w.KeyFile+".")
	}
}

// tell prints a paragraph after a label, which may be empty.
func tell(cmd *cobra.Command, label, text string) {
	out := cmd.OutOrStdout()
	_, _ = fmt.Fprint(out, terminal.Style(out).Hang(report.Yellow, label, text))
}

func exerciseNames(exercises []*course.Exercise) string {
	names := make([]string, len(exercises))
	for i, e := range exercises {
		names[i] = e.Name
	}
	return strings.Join(names, ", ")
}
