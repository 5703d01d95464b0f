package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/module"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

func init() { commands = append(commands, newExplore) }

func newExplore(*app) *cobra.Command {
	var (
		formatName, token, pattern string
		opts                       explore.Options
	)
	cmd := &cobra.Command{
		Use:     "explore [flags] FILE.go|DIR",
		GroupID: forInstructors,
		Short:   "Search the schedules of any Go program, or of a package's tests",
		Long: `Search the schedules of a package main program for data races, deadlocks,
leaked goroutines, livelocks and panics, and show how each comes about. If there
are too many schedules to try them all, a sample is tried too.

In a folder with _test.go files, search each Test function instead, for the same
faults and for a schedule on which the test reports an error.`,
		Example: `  synclab explore lostupdate.go
  synclab explore --states 5000000 --timeout 2m ./demo
  synclab explore --run 'TestTransfer' ./bank
  synclab explore --format html deadlock.go > deadlock.html`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if opts.States < 0 || opts.Timeout < 0 {
				return errors.New("--states and --timeout can't be negative")
			}
			checkout, err := readProgram(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			tests, err := chooseTests(checkout, pattern)
			if err != nil {
				return err
			}
			meter := startMeter()
			meter.update(0, 1, "exploring "+args[0])
			outcomes, err := explore.Checkout(cmd.Context(), checkout, tests, grader.Kit, opts)
			meter.stop()
			if err != nil {
				return exploreError(err)
			}
			run := report.Run{Name: args[0], Outcome: outcomes[0]}
			if len(tests) > 0 {
				run = report.TestRun(args[0], outcomes)
			}
			if checkout.UseModel {
				run.Name += " (against synclab's model of " + checkout.Path + ")"
			}
			run.Files = checkout.Sources()
			run.Full = token != ""
			if token == "" {
				run.Replay = replayPrefix(cmd, args[0])
				return writeRun(cmd, formatName, run)
			}
			run.Outcome.Findings = withToken(run.Outcome.Findings, token)
			if len(run.Outcome.Findings) == 0 {
				return fmt.Errorf("no finding has the token %s: it was made for other code or other flags", token)
			}
			return writeRun(cmd, formatName, run)
		},
	}
	formatFlag(cmd, &formatName, runFormats)
	cmd.Flags().IntVar(&opts.States, "states", 0, "search at most `N` states before sampling")
	cmd.Flags().DurationVar(&opts.Timeout, "timeout", 12*time.Second, "stop searching a program or a test after `LENGTH`; 0 for no limit")
	cmd.Flags().StringVar(&pattern, "run", "", "search only the Test functions whose names match `REGEXP`")
	cmd.Flags().StringVar(&token, "replay", "", "show only the finding with this `TOKEN`")
	return cmd
}

// replayPrefix repeats the flags that decide what the search finds.
func replayPrefix(cmd *cobra.Command, program string) string {
	words := []string{"synclab explore", shellWord(program)}
	for _, name := range []string{"run", "states", "timeout"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed {
			words = append(words, "--"+name, shellWord(flag.Value.String()))
		}
	}
	return strings.Join(append(words, "--replay"), " ")
}

func withToken(findings []finding.Finding, token string) []finding.Finding {
	return slices.DeleteFunc(findings, func(f finding.Finding) bool { return !strings.EqualFold(f.Replay, token) })
}

// chooseTests gives the tests that match a pattern, or none if the main function is to be searched.
func chooseTests(checkout load.Checkout, pattern string) ([]string, error) {
	matcher, err := regexp.Compile(pattern)
	if err != nil {
		return nil, fmt.Errorf("--run: %w", err)
	}
	all := checkout.TestNames()
	tests := slices.DeleteFunc(slices.Clone(all), func(name string) bool { return !matcher.MatchString(name) })
	switch {
	case len(tests) > 0, pattern == "" && checkout.Name == "main":
		return tests, nil
	case len(all) == 0:
		return nil, fmt.Errorf("package %s has no Test function to search; without one, explore needs a package main", checkout.Name)
	case strings.Contains(pattern, "/"):
		return nil, errors.New("--run chooses whole Test functions, not subtests")
	}
	return nil, fmt.Errorf("no test matches --run %s; there are %s", pattern, strings.Join(all, ", "))
}

// readProgram reads a folder as the go tool would, or one file whatever its name and build tags.
func readProgram(ctx context.Context, name string) (load.Checkout, error) {
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return load.Checkout{}, fmt.Errorf("there is no file or folder %s", name)
	case err != nil:
		return load.Checkout{}, err
	case info.IsDir():
		return module.Read(ctx, name)
	case strings.HasSuffix(name, "_test.go"):
		return load.Checkout{}, fmt.Errorf("to search tests, name their folder: synclab explore %s", shellWord(filepath.Dir(name)))
	}
	base := filepath.Base(name)
	data, err := source.ReadFile(os.DirFS(filepath.Dir(name)), base, source.MaxFileSize)
	text, _ := source.Decode(data)
	return load.Checkout{Package: suite.Package{Path: "main", Files: []suite.File{{Name: base, Text: text}}}, Name: "main"}, err
}
