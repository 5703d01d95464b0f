package cli

import (
	"github.com/spf13/cobra"

	"example.com/synclab/grader/internal/instructor/class"
)

func init() { commands = append(commands, newMerge) }

func newMerge(*app) *cobra.Command {
	var (
		out    string
		forget bool
	)
	cmd := &cobra.Command{
		Use:     "merge --out DIR SHARD...",
		GroupID: forInstructors,
		Short:   "Join the shards of a class",
		Long: `Join the folders that "synclab class --shard" wrote into what a single run would
have written. It refuses if a shard is missing or unfinished, or comes from
another class, course or version of synclab.`,
		Example: "  synclab merge --out grades part1 part2 part3 part4",
		Args:    arguments(1, class.MaxShards),
		RunE: func(cmd *cobra.Command, args []string) error {
			summary, err := class.Merge(out, args, forget)
			if err == nil {
				tellSummary(cmd, summary, out)
			}
			return err
		},
	}
	outFlag(cmd, &out)
	forgetFlag(cmd, &forget)
	return cmd
}
