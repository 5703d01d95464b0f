package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/terminal"
	"example.com/synclab/grader/internal/student/workspace"
)

func init() { commands = append(commands, newList) }

func newList(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "list",
		GroupID: forStudents,
		Short:   "Show the course in order, with your progress",
		Long: `Show the exercises in the course's order, each with its points and its first
failure. An arrow marks the one to do next. Only exercises that have changed are
checked again, and without the stress tests.`,
		Example:           "  synclab list",
		Args:              arguments(0, 0),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			s := terminal.Style(cmd.OutOrStdout())
			ws, err := a.workspace()
			if _, outside := errors.AsType[workspace.NotFoundError](err); outside {
				return a.listTitles(cmd, s)
			}
			if err != nil {
				return err
			}
			all, err := summaries(cmd.Context(), ws)
			if err != nil {
				return err
			}
			next, err := ws.Next(cmd.Context())
			if err != nil {
				return fault(err)
			}
			return say(cmd, ws.ListText(all, next, s)+"\n"+ws.ProgressText(all, s)+"\n")
		},
	}
}

// listTitles shows the course where there is no work whose progress could be shown.
func (a *app) listTitles(cmd *cobra.Command, s report.Style) error {
	exercises, err := a.exercises()
	if err != nil {
		return err
	}
	width, text := 0, ""
	for _, e := range exercises {
		width = max(width, report.Cells(e.Name)+2)
	}
	for _, e := range exercises {
		text += s.Hang(report.Bold, report.Pad(e.Name, width), e.Rubric.Title)
	}
	return say(cmd, text+"\nThere is no exercises folder here, so there is no progress to show.\n")
}
