package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

func init() { commands = append(commands, newWarm) }

// newWarm serves the platforms' scripts, which keep Go's build cache between grades.
func newWarm(a *app) *cobra.Command {
	return &cobra.Command{
		Use:    "warm",
		Short:  "Fill Go's build cache with what the stress engine needs",
		Hidden: true,
		Args:   arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			exercises, err := a.exercises()
			if err != nil {
				return err
			}
			// A stub is not built until it is changed. Only the libraries are
			// worth keeping, and one exercise that gets as far as the compiler brings them.
			for _, e := range exercises {
				change := suite.File{Name: "warm.go", Text: "package " + e.Package + "\n\nvar _ = 0\n"}
				work := source.Of(e.Name, append(slices.Clone(e.Stub), change))
				lenient, rubric := *e, *e.Rubric
				lenient.Rubric, rubric.Need = &rubric, nil // a stub uses nothing
				graded, err := grader.GradeOne(cmd.Context(), &lenient, work, grader.Options{Engine: grader.Stress})
				if err == nil && graded.Status == result.Error {
					err = fmt.Errorf("%s: %s", e.Name, graded.Message)
				}
				if err != nil || graded.Status == result.Graded {
					return fault(err)
				}
			}
			return nil
		},
	}
}
