package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"example.com/synclab/grader/internal/author/scaffold"
)

func init() { commands = append(commands, newNew) }

func newNew(a *app) *cobra.Command {
	template := scaffold.Templates[0]
	cmd := &cobra.Command{
		Use:     "new [flags] NAME",
		GroupID: forAuthors,
		Short:   "Start a new exercise",
		Long: `Write a small working exercise to edit, in exercises/NAME and solutions/NAME.
It goes into the course that you are in, or the one that --course names, which
is made if need be. The test template is the short way: a stub, a solution, an
ordinary Go test and a rubric. The others use scenarios, and the lock template
reuses the shared ones for locks.`,
		Example: `  synclab new tickets --template test --course my-course
  synclab new barber --course my-course
  synclab new filterlock --template lock`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			name, next := args[0], "synclab verify "+args[0]
			if a.courseDir != "" {
				next += " --course " + shellWord(a.courseDir)
			}
			if a.preferCourseHere(); a.courseDir == "" {
				return errors.New("this folder is no course; say where the exercise goes with --course DIR, or start a course here with `--course .`")
			}
			written, err := scaffold.Write(a.courseDir, name, template)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote\n  %s\n\nEdit these, and check them with\n  %s\n", strings.Join(written, "\n  "), next)
			return fault(err)
		},
	}
	choiceFlag(cmd, &template, "template", "what to start from", scaffold.Templates...)
	return cmd
}
