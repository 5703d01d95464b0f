package class

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/score"
	"example.com/synclab/grader/internal/score/result"
)

// record is the stored result of one exercise.
type record struct {
	Exercise result.Exercise `json:"exercise"`
	Notes    []string        `json:"notes,omitempty"`
}

// grade fills in a task and writes its reports.
func (r run) grade(ctx context.Context, s *task) error {
	turn, _ := r.turns.LoadOrStore(s.Submission, new(sync.Mutex))
	turn.(*sync.Mutex).Lock()
	defer turn.(*sync.Mutex).Unlock()

	works := r.gather(ctx, s)
	if works == nil {
		return ctx.Err()
	}
	stored, keys := make([]string, len(works)), make([]string, len(works))
	for i, w := range works {
		var err error
		if stored[i], err = storeWork(r.Out, w); err != nil {
			return err
		}
		keys[i] = digest(r.Program, r.Toolchain, r.digests[i], fmt.Sprintf("%#v", w.Work))
	}
	records, fresh, err := r.results(ctx, stored, keys)
	if err != nil {
		return err
	}
	s.fresh = fresh

	graded := result.Report{Version: result.Version}
	for i, rec := range records {
		e := rec.Exercise
		e.Files = r.Exercises[i].Shown(works[i].Files)
		graded.Exercises = append(graded.Exercises, e)
		graded.Score += e.Score
		graded.MaxScore += e.MaxScore
		graded.Notes = append(graded.Notes, rec.Notes...)
		mark := gradebook.MarkOf(e)
		mark.Work, mark.Inherited = stored[i], s.Marks[i].Inherited
		mark.Untouched = works[i].Untouched
		s.Marks[i] = mark
		if e.Status != result.Error {
			s.keys = append(s.keys, keys[i])
		}
	}
	s.notes = sortedSet(graded.Notes)
	s.review(works, graded.Exercises)
	graded.Notes = slices.Concat(s.notes, s.notesForStudent(works))
	return writeReports(r.Out, s.Report, graded)
}

// results gives the record of each exercise, and grades those that have none yet.
func (r run) results(ctx context.Context, works, keys []string) (records []record, fresh bool, err error) {
	records = make([]record, len(keys))
	var stale []int
	for i, key := range keys {
		if records[i], err = loadRecord(r.Out, key); err != nil {
			stale = append(stale, i)
		}
	}
	if stale == nil {
		return records, false, nil
	}
	r.regrade(ctx, works, stale, records)
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	for _, i := range stale {
		if r.edited(i) {
			records[i] = r.failed(i, errors.New("the exercise changed while the class was being graded"))
		}
		// The grader's own fault is not stored, so the next run tries again.
		if records[i].Exercise.Status != result.Error {
			if err := storeRecord(r.Out, keys[i], records[i]); err != nil {
				return nil, false, err
			}
		}
	}
	return records, true, nil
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
func (r run) regrade(ctx context.Context, works []string, indexes []int, records []record) {
	names, paths := make([]string, len(indexes)), make([]string, len(indexes))
	for n, i := range indexes {
		names[n] = r.Exercises[i].Name
		paths[n] = filepath.Join(r.Out, workPath(works[i]))
	}
	graded, err := r.Grade(ctx, names, paths)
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
			r.regrade(ctx, works, []int{i}, records)
		}
	}
}

func (r run) failed(i int, err error) record {
	e := r.Exercises[i]
	return record{Exercise: score.Ungraded(e.Name, e.Rubric, result.Error, "the grader failed, so this is no grade: "+err.Error())}
}
