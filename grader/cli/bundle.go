package cli

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"example.com/synclab"
	"example.com/synclab/grader/internal/instructor/handout"
	"example.com/synclab/grader/internal/suggest"
)

func init() { commands = append(commands, newBundle) }

var bundles = map[string]struct {
	write func(ctx context.Context, s handout.Source, out string, hidden bool) ([]string, error)
	// public marks a platform on which anyone can download the bundle.
	public bool
	next   string
}{
	"gradescope": {handout.Gradescope, false, "Upload it on the assignment's Configure Autograder page."},
	"classroom50": {handout.Classroom50, true, "Commit its files as CLASSROOM/autograders/ASSIGNMENT/ in your classroom50 repository, " +
		"and name Go in the assignment's runtime."},
}

func newBundle(a *app) *cobra.Command {
	var (
		names  []string
		hidden bool
	)
	platforms := slices.Sorted(maps.Keys(bundles))
	cmd := &cobra.Command{
		Use:     "bundle [flags] gradescope|classroom50 OUT",
		GroupID: forInstructors,
		Short:   "Write an autograder for Gradescope or Classroom 50",
		Long: `Write an autograder: a zip file for Gradescope, or a folder for Classroom 50.
Neither holds a solution. Gradescope's holds the hidden suites. Anyone can
download Classroom 50's, so it holds them only with --hidden.`,
		Example: `  synclab bundle gradescope autograder.zip --exercise peterson
  synclab bundle classroom50 ../classroom50/os/autograders/locks`,
		Args: arguments(2, 2),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return platforms, cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			bundle, known := bundles[args[0]]
			if !known {
				return fmt.Errorf("there is no bundle for %q; %s", args[0], suggest.Fix(args[0], platforms))
			}
			if !cmd.Flags().Changed("hidden") {
				hidden = !bundle.public
			}
			exercises, err := a.exercises(names...)
			if err != nil {
				return err
			}
			notes, err := bundle.write(cmd.Context(), handout.Source{Program: synclab.Sources, Exercises: exercises}, args[1], hidden)
			if err != nil {
				return err
			}
			points := 0
			for _, e := range exercises {
				points += e.Rubric.MaxScore()
			}
			if !hidden {
				notes = append(notes, "it holds the visible suites only")
			} else if bundle.public {
				notes = append(notes, "anyone can download this bundle, and read the hidden suites in it")
			}
			tell(cmd, "", fmt.Sprintf("Wrote %s, with %s: %d points.\n%s", args[1], exerciseNames(exercises), points, bundle.next))
			for _, note := range notes {
				tell(cmd, "note  ", note)
			}
			return nil
		},
	}
	a.exerciseFlag(cmd, &names)
	cmd.Flags().BoolVar(&hidden, "hidden", false, "include the hidden suites (default true for gradescope)")
	return cmd
}
