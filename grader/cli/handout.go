package cli

import (
	"fmt"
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
		Long: `Write a repository for students in DIR: stubs, visible tests, the grader's source
and a GitHub workflow. The hidden suites go in encrypted. Their key is taken from
SYNCLAB_KEY, or else from a file beside DIR, which is made if need be.

Run it again to update a handout or add exercises to it. A file that somebody
has changed is never replaced.`,
		Example: `  synclab handout ../os-labs
  synclab handout --exercise flaglock --exercise peterson ../lab1`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := args[0]
			c, err := a.course()
			if err != nil {
				return err
			}
			for _, name := range handout.Existing(dir) {
				if !slices.Contains(c.Names(), name) {
					return fmt.Errorf("%s is a handout of another course, which has the exercise %s: give that --course, or choose another folder", dir, name)
				}
				if len(names) > 0 {
					names = append(names, name)
				}
			}
			exercises, err := c.Exercises(names...)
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
			for _, name := range written.Kept {
				tell(cmd, "kept  ", name+" has been changed, and was left as it is")
			}
			for _, note := range written.Notes {
				tell(cmd, "note  ", note)
			}
			if written.NewKey {
				_, _ = fmt.Fprintf(cmd.OutOrStdout(), "\nThe hidden suites are sealed with a new key. Keep it from students, and give it\n"+
					"to their repositories as a secret:\n\n  gh secret set %s --org ORGANIZATION < %q\n", seal.KeyVariable, written.KeyFile)
			} else if written.KeyFile != "" {
				tell(cmd, "", "The hidden suites are sealed with the key in "+written.KeyFile+".")
			}
			return nil
		},
	}
	a.exerciseFlag(cmd, &names)
	cmd.Flags().StringVar(&opts.KeyFile, "key-file", "", "keep the key in `FILE` (default DIR.key)")
	cmd.Flags().BoolVar(&opts.NoHidden, "no-hidden", false, "leave the hidden suites out altogether")
	return cmd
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
