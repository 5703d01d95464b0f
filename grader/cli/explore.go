package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

func init() { commands = append(commands, newExplore) }

func newExplore(*app) *cobra.Command {
	var (
		formatName, token string
		opts              explore.Options
	)
	cmd := &cobra.Command{
		Use:     "explore [flags] FILE.go|DIR",
		GroupID: forInstructors,
		Short:   "Search the schedules of any Go program",
		Long: `Search the schedules of a package main program for data races, deadlocks,
leaked goroutines, livelocks and panics, and show how each comes about. If there
are too many schedules to try them all, a sample is tried too.`,
		Example: `  synclab explore lostupdate.go
  synclab explore --states 5000000 --timeout 2m ./demo
  synclab explore --format html deadlock.go > deadlock.html`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if opts.States < 0 || opts.Timeout < 0 {
				return errors.New("--states and --timeout can't be negative")
			}
			files, err := readProgram(args[0])
			if err != nil {
				return err
			}
			meter := startMeter()
			meter.update(0, 1, "exploring "+args[0])
			outcome, err := explore.Main(cmd.Context(), suite.Package{Files: files}, grader.Kit, opts)
			if meter.stop(); err != nil {
				return exploreError(err)
			}
			run := report.Run{Name: args[0], Outcome: outcome, Files: files, Full: token != ""}
			if token == "" {
				run.Replay = replayPrefix(cmd, args[0])
			} else if run.Outcome.Findings = withToken(outcome.Findings, token); len(run.Outcome.Findings) == 0 {
				return fmt.Errorf("no finding has the token %s: it was made for other code or other flags", token)
			}
			return writeRun(cmd, formatName, run)
		},
	}
	formatFlag(cmd, &formatName, runFormats)
	cmd.Flags().IntVar(&opts.States, "states", 0, "search at most `N` states before sampling")
	cmd.Flags().DurationVar(&opts.Timeout, "timeout", 12*time.Second, "answer with what has been found after this long; 0 for no limit")
	cmd.Flags().StringVar(&token, "replay", "", "show only the finding with this `TOKEN`")
	return cmd
}

// replayPrefix repeats the flags that decide what the search finds.
func replayPrefix(cmd *cobra.Command, program string) string {
	words := []string{"synclab explore", shellWord(program)}
	for _, name := range []string{"states", "timeout"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed {
			words = append(words, "--"+name, flag.Value.String())
		}
	}
	return strings.Join(append(words, "--replay"), " ")
}

func withToken(findings []finding.Finding, token string) []finding.Finding {
	return slices.DeleteFunc(findings, func(f finding.Finding) bool { return !strings.EqualFold(f.Replay, token) })
}

// readProgram reads a folder as the go tool would, or one file whatever its name and build tags.
func readProgram(name string) ([]suite.File, error) {
	info, err := os.Stat(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file or folder %s", name)
	} else if err != nil {
		return nil, err
	}
	abs, err := filepath.Abs(name)
	if err != nil {
		return nil, err
	}
	parent, base := os.DirFS(filepath.Dir(abs)), filepath.Base(abs)
	if info.IsDir() {
		work := source.Read(parent, base)
		if why := work.Missing + work.Refused; why != "" {
			return nil, errors.New(why)
		}
		return work.Files, nil
	}
	data, err := source.ReadFile(parent, base, source.MaxFileSize)
	text, _ := source.Decode(data)
	return []suite.File{{Name: base, Text: text}}, err
}
