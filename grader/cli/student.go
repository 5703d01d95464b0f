package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/report/terminal"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/student/screen"
	"example.com/synclab/grader/internal/student/workspace"
	"example.com/synclab/grader/internal/submission/source"
)

// workspace opens the working copy that the working directory is part of.
func (a *app) workspace() (*workspace.Workspace, error) {
	exercises, err := a.exercises()
	if err != nil {
		return nil, err
	}
	return workspace.Open(".", exercises, func(ctx context.Context, e *course.Exercise, work *source.Submission, both bool) (result.Exercise, error) {
		opts := grader.Options{Engine: grader.Explore, Practice: true}
		if both {
			opts.Engine = grader.Both
		}
		return grader.GradeOne(ctx, e, work, opts)
	})
}

// workspaceAt opens the workspace, and picks the exercise in args or else the one whose
// folder this is. With neither, the exercise is nil.
func (a *app) workspaceAt(args []string) (*workspace.Workspace, *course.Exercise, error) {
	ws, err := a.workspace()
	if err != nil {
		return nil, nil, err
	}
	if len(args) == 0 {
		return ws, ws.Here, nil
	}
	e, err := a.exercise(args[0])
	if err != nil {
		return nil, nil, err
	}
	return ws, ws.Exercises[ws.Index(e.Name)], nil
}

// currentExercise is workspaceAt, but falls back on the first exercise that is not done, or else the last.
func (a *app) currentExercise(ctx context.Context, args []string) (*workspace.Workspace, *course.Exercise, error) {
	ws, e, err := a.workspaceAt(args)
	if err != nil || e != nil {
		return ws, e, err
	}
	if e, err = ws.Next(ctx); err == nil && e == nil {
		e = ws.Exercises[len(ws.Exercises)-1]
	}
	return ws, e, fault(err)
}

// summaries says how every exercise stands, with a meter if that takes long.
func summaries(ctx context.Context, ws *workspace.Workspace) (map[string]workspace.Summary, error) {
	meter := startMeter()
	defer meter.stop()
	all := map[string]workspace.Summary{}
	for i, e := range ws.Exercises {
		meter.update(i, len(ws.Exercises), "checking "+e.Name)
		summary, err := ws.Summary(ctx, e)
		if err != nil {
			return nil, fault(err)
		}
		all[e.Name] = summary
	}
	return all, nil
}

// completeFirstExercise offers the exercises' names for the first argument alone.
func (a *app) completeFirstExercise(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return a.completeExercise(cmd, args, typed)
}

// interact gives run the terminal, and puts it back as it was whatever happens.
func interact(run func(*screen.Screen) error) (err error) {
	s, err := screen.Open(os.Stdin, os.Stdout)
	if err != nil {
		return fault(err)
	}
	defer func() { err = fault(errors.Join(err, s.Close())) }()
	return run(s)
}

func say(cmd *cobra.Command, text string) error {
	_, err := io.WriteString(cmd.OutOrStdout(), text)
	return fault(err)
}

// whatNext is what `synclab` does with no command.
func (a *app) whatNext(cmd *cobra.Command, _ []string) error {
	s := terminal.Style(cmd.OutOrStdout())
	ws, err := a.workspace()
	if _, outside := errors.AsType[workspace.NotFoundError](err); outside {
		return say(cmd, `There are no exercises in this folder.

  If you are a student, go to the folder of your course and run synclab again.
  To get a folder of exercises:  synclab handout DIR
  To check any Go program:       synclab explore main.go
  For all the commands:          synclab --help
`)
	}
	if err != nil {
		return err
	}
	all, err := summaries(cmd.Context(), ws)
	if err != nil {
		return err
	}
	text, next := ws.ProgressText(all, s)+"\n\n", ws.Here
	if next == nil || all[next.Name].Done() {
		if next, err = ws.Next(cmd.Context()); err != nil {
			return fault(err)
		}
	}
	if next == nil {
		return say(cmd, text+s.Hang(report.Plain, "", "Nothing here is left to do. Run `synclab grade` for the full report, with the stress tests."))
	}
	watch := "synclab watch"
	if ws.Here != nil && next != ws.Here {
		watch += " " + next.Name
	}
	return say(cmd, text+
		s.Hang(report.Bold, "Next: "+next.Name+"  ", fmt.Sprintf("%s (%s)", next.Rubric.Title, all[next.Name].Text))+"\n"+
		ws.StartText(next, s)+
		s.Hang(report.Cyan, "  run   ", watch+"   (it checks your code on each save)")+
		"\nsynclab list shows the course, and synclab --help all the commands.\n")
}
