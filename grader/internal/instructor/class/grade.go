package class

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/submission/source"
)

// record is the stored result of one exercise.
type record struct {
	Exercise result.Exercise `json:"exercise"`
	Notes    []string        `json:"notes,omitempty"`
}

// grade fills in a task and writes its reports.
func (r run) grade(ctx context.Context, s *task) error {
	works, keys, err := r.read(s.entry)
	if err != nil {
		s.Standing, s.Note, s.Report = gradebook.Unreadable, text(err.Error()), ""
		return nil
	}
	records := make([]record, len(keys))
	var stale []int
	for i, key := range keys {
		if records[i], err = loadRecord(r.Out, key); err != nil {
			stale = append(stale, i)
		}
	}
	if s.fresh = stale != nil; s.fresh {
		r.regrade(ctx, s.entry, stale, records)
		if err := ctx.Err(); err != nil {
			return err
		}
		_, after, _ := r.read(s.entry)
		for _, i := range stale {
			if after == nil || after[i] != keys[i] || r.edited(i) {
				records[i] = r.failed(i, errors.New("the work or the exercise changed while it was being graded"))
			}
			// The grader's own fault is not stored, so the next run tries again.
			if records[i].Exercise.Status != result.Error {
				if err := storeRecord(r.Out, keys[i], records[i]); err != nil {
					return err
				}
			}
		}
	}

	graded := result.Report{Version: result.Version}
	for i, rec := range records {
		e := rec.Exercise
		e.Files = works[i].Files
		graded.Exercises = append(graded.Exercises, e)
		graded.Score, graded.MaxScore = graded.Score+e.Score, graded.MaxScore+e.MaxScore
		graded.Notes = append(graded.Notes, rec.Notes...)
		s.Marks = append(s.Marks, gradebook.MarkOf(e))
		if e.Status != result.Error {
			s.keys = append(s.keys, keys[i])
		} else if s.Standing != gradebook.GraderError {
			cause, _, _ := strings.Cut(e.Message, "\n")
			s.Standing, s.Note = gradebook.GraderError, strings.TrimPrefix(s.Note+"; "+e.Name+": "+text(cause), "; ")
		}
	}
	graded.Notes = sortedSet(graded.Notes)
	s.notes = graded.Notes
	return writeReports(r.Out, s.Report, graded)
}

// read gives the work on each exercise, and the key of its result.
func (r run) read(entry intake.Entry) (works []source.Work, keys []string, err error) {
	submission, release, err := entry.Open()
	if err != nil {
		return nil, nil, err
	}
	defer release()
	for i, e := range r.Exercises {
		work := submission.Work(e.Name)
		works = append(works, work)
		keys = append(keys, digest(r.Program, r.Toolchain, r.digests[i], fmt.Sprintf("%#v", work)))
	}
	return works, keys, nil
}

// edited reports whether exercise i has changed on disk since the run began.
// A worker reads it afresh, so its result would be stored under the wrong key.
func (r run) edited(i int) bool {
	e := r.Exercises[i]
	if e.Course == nil || e.Course.Dir == "" {
		return false
	}
	now, err := e.Course.Exercise(e.Name)
	return err != nil || exerciseDigest(now) != r.digests[i]
}

func exerciseDigest(e *course.Exercise) string {
	return digest(fmt.Sprintf("%#v %#v %#v", e.Name, *e.Rubric, e.Sources()))
}

// regrade fills in the records at the given indexes. If the grader fails on
// several exercises at once it tries each alone, so that one costs no other its points.
func (r run) regrade(ctx context.Context, entry intake.Entry, indexes []int, records []record) {
	names := make([]string, len(indexes))
	for n, i := range indexes {
		names[n] = r.Exercises[i].Name
	}
	graded, err := r.Grade(ctx, entry, names)
	if err == nil && !slices.EqualFunc(graded.Exercises, names, func(e result.Exercise, name string) bool { return e.Name == name }) {
		err = errors.New("it reported on other exercises than it was given")
	}
	for n, i := range indexes {
		switch {
		case ctx.Err() != nil:
			return
		case err == nil:
			records[i] = record{graded.Exercises[n], graded.Notes}
		case len(indexes) == 1:
			records[i] = r.failed(i, err)
		default:
			r.regrade(ctx, entry, []int{i}, records)
		}
	}
}

func (r run) failed(i int, err error) record {
	e := r.Exercises[i]
	return record{Exercise: score.Ungraded(e.Name, e.Rubric, result.Error, "the grader failed, so this is no grade: "+err.Error())}
}

func sortedSet(list []string) []string { return slices.Compact(slices.Sorted(slices.Values(list))) }
