package cli

import (
	"fmt"

	"github.com/spf13/cobra"
)

func init() { commands = append(commands, newReset) }

func newReset(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "reset [EXERCISE]",
		GroupID: forStudents,
		Short:   "Put an exercise's stub back, keeping a copy of your work",
		Long: `Put the exercise's stub back. Your Go files move to a new folder below _saved
in the exercise's folder, and nothing is deleted. If you have changed the
course's tests or given files, they are saved and put back in the same way. Your
own tests stay. In an exercise's folder, EXERCISE may be left out.`,
		Example:           "  synclab reset peterson",
		Args:              arguments(0, 1),
		ValidArgsFunction: a.completeFirstExercise,
		RunE: func(cmd *cobra.Command, args []string) error {
			ws, e, err := a.workspaceAt(args)
			if err != nil {
				return err
			}
			if e == nil {
				return fmt.Errorf("name the exercise to reset, as in `synclab reset %s`", ws.Exercises[0].Name)
			}
			saved, err := ws.Reset(e)
			if err != nil {
				return err
			}
			kept := "There was no work to keep."
			if saved != "" {
				kept = "Your work is kept in " + saved
			}
			return say(cmd, fmt.Sprintf("%s is the stub again.\n%s\n", ws.Path(e, e.Stub[0].Name), kept))
		},
	}
}
