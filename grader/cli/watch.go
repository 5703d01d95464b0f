package cli

import (
	"github.com/spf13/cobra"

	"example.com/synclab/grader/internal/student/screen"
	"example.com/synclab/grader/internal/student/watch"
)

func init() { commands = append(commands, newWatch) }

func newWatch(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "watch [EXERCISE]",
		GroupID: forStudents,
		Short:   "Check your code each time you save it",
		Long: `Check an exercise each time you save it, and show the first failure. Start at
EXERCISE, or the one whose folder this is, or else the first that is not done.
Saving another exercise moves on to that one.

Keys: h hint, n next, p previous, l list, r recheck, q quit. The arrows, PgUp
and PgDn scroll.`,
		Example:           "  synclab watch\n  synclab watch peterson",
		Args:              arguments(0, 1),
		ValidArgsFunction: a.completeFirstExercise,
		RunE: func(cmd *cobra.Command, args []string) error {
			ws, e, err := a.currentExercise(cmd.Context(), args)
			if err != nil {
				return err
			}
			return interact(func(s *screen.Screen) error { return watch.Run(cmd.Context(), ws, e, s) })
		},
	}
}
