package cli

import (
	"context"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/submission/handin"
	"example.com/synclab/grader/internal/submission/source"
)

// handInAt is the hand-in at path. An exercise's own folder stands for the submission round it.
func handInAt(path string) (handin.HandIn, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path, _ = source.Locate(path)
	}
	return handin.At(path)
}

// searchSubmission finds the work wherever it is in the folder in args, or else in the working directory.
func searchSubmission(ctx context.Context, args []string, exercises []*course.Exercise) (*source.Submission, error) {
	path := "."
	if len(args) > 0 {
		path = args[0]
	}
	h, err := handInAt(path)
	if err != nil {
		return nil, err
	}
	opened, err := h.Open(ctx, time.Time{})
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	works := map[string]source.Work{}
	for _, e := range exercises {
		work := opened.Find(course.Wanted(e)).Work
		if isCourseOf(e, path) {
			work = source.FromFS(source.Confine(h[0].Path)).Work(e.Name)
		}
		if work.Missing != "" {
			work.Missing = strings.Join(slices.Concat([]string{work.Missing}, opened.Unread), "; ")
		}
		works[e.Name] = work
	}
	return source.FoundIn(path, works), nil
}

// isCourseOf reports whether path lies in the exercise's own course, where a search would find the solutions.
func isCourseOf(e *course.Exercise, path string) bool {
	root, _ := source.Locate(path)
	if e.Course.Dir != "" && source.FoundIn(root, nil).IsFolder(e.Course.Dir) {
		return true
	}
	has := func(name string) bool {
		_, err := os.Stat(filepath.Join(root, name))
		return err == nil
	}
	// The built-in course's folder has the grader's source, as otherwise only a handout does.
	return has(course.SolutionsDir) && has("grader") && !has("_course") && !has("_stubs")
}

// workVersion is the work on one exercise as it stood at some time.
type workVersion struct {
	submission *source.Submission
	// name is empty for the work as it stands.
	name string
}

// versionsOf yields each different version of an exercise in the hand-in at path, newest first.
func versionsOf(ctx context.Context, path string, e *course.Exercise) iter.Seq2[workVersion, error] {
	return func(yield func(workVersion, error) bool) {
		h, err := handInAt(path)
		if err != nil {
			yield(workVersion{}, err)
			return
		}
		var seen []source.Work
		offer := func(work source.Work, name string) bool {
			if slices.ContainsFunc(seen, func(w source.Work) bool { return slices.Equal(w.Files, work.Files) }) {
				return true
			}
			seen = append(seen, work)
			return yield(workVersion{source.FromWork(map[string]source.Work{e.Name: work}), name}, nil)
		}
		for _, due := range slices.Concat([]time.Time{{}}, h.Times(ctx)) {
			opened, err := h.Open(ctx, due)
			if err != nil && due.IsZero() {
				yield(workVersion{}, err)
				return
			} else if err != nil {
				continue // then it was never graded either
			}
			work := opened.Find(course.Wanted(e)).Work
			opened.Close()
			if opened.IsDownload() {
				yield(workVersion{}, fmt.Errorf("%s holds the work of several students: name one student's file or folder in it, unpacked, or their folder in the class's jplag/", path))
				return
			}
			if !offer(work, versionName(opened, due)) {
				return
			}
		}
		// Plain `grade` reads exercises/NAME alone, and its token may be for that.
		if submission, _, err := openSubmission([]string{path}); err == nil {
			offer(submission.Work(e.Name), "")
		}
	}
}

func versionName(opened *handin.Opened, due time.Time) string {
	switch {
	case due.IsZero():
		return ""
	case opened.Commits != nil:
		return "commit " + strings.Join(opened.Commits, " ")
	}
	return "the attempt of " + due.Format(time.DateTime)
}
