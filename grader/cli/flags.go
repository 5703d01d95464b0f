package cli

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/suggest"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value *string
	words []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.words, "|") }

func (c choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return errors.New(suggest.Fix(word, c.words))
	}
	*c.value = word
	return nil
}

// choiceFlag adds a flag that takes one of words. Its default is what value holds.
func choiceFlag(cmd *cobra.Command, value *string, name, usage string, words ...string) {
	cmd.Flags().Var(choice{value, words}, name, usage)
	// Registering fails only for an unknown flag.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// exerciseFlag adds --exercise, which may be repeated.
func (a *app) exerciseFlag(cmd *cobra.Command, names *[]string) {
	cmd.Flags().StringSliceVarP(names, "exercise", "e", nil, "only the exercise `NAME`; may be repeated")
	_ = cmd.RegisterFlagCompletionFunc("exercise", a.completeExercise)
}

// engineFlag adds --engine.
func engineFlag(cmd *cobra.Command, engine *grader.Engine) {
	choiceFlag(cmd, (*string)(engine), "engine", "use this engine alone", string(grader.Stress), string(grader.Explore))
}

// shellWord quotes a path where a shell would need that, for a command that is shown to the user.
func shellWord(word string) string {
	if strings.ContainsAny(word, " \t'&()<>|;*?#") {
		return `"` + word + `"`
	}
	return word
}
