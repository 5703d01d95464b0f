package class

import (
	"context"
	"slices"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/intake"
)

// recall loads the work of an earlier row, if all of it is still there.
func (r run) recall(row *earlierRow) ([]work, bool) {
	works := make([]work, len(row.Marks))
	for i, mark := range row.Marks {
		var err error
		if works[i], err = loadWork(r.Out, mark.Work); err != nil {
			return nil, false
		}
	}
	return works, true
}

// gather settles which work a task is graded on: that of its hand-in, of an
// earlier one, or some of each. It returns nil if the task is settled without grading.
func (r run) gather(ctx context.Context, s *task) []work {
	if s.Standing == gradebook.Ambiguous {
		s.shelve()
		return nil
	}
	if s.entry.HandIn == nil {
		return r.gatherEarlier(s)
	}
	works, origin, err := r.read(ctx, s)
	if err != nil {
		s.Standing, s.Note = gradebook.Unreadable, intake.Text(err.Error())
		s.shelve()
		return nil
	}
	s.Origin = origin
	s.Marks = make([]gradebook.Mark, len(works))
	if s.earlier == nil {
		return works
	}
	old := s.earlier.Origin
	moved := old.Folder != origin.Folder && old.Folder != ""
	// A regrade of the first download must not undo what was handed in since.
	// But of two clones, the one that was read by today's deadline counts.
	if moved && slices.Contains(old.Replaces, origin.Digest) && (!old.Clone || old.Due.Equal(origin.Due)) {
		return r.gatherEarlier(s)
	}
	s.Origin.Replaces = old.Replaces
	if moved && old.Digest != origin.Digest {
		s.Origin.Replaces = sortedSet(append(slices.Clone(old.Replaces), old.Digest))
	}
	// A newer clone holds all that an older one did.
	if !origin.Clone || !old.Clone {
		r.fillGaps(s, works, moved || old.Label != origin.Label)
	}
	return works
}

// fillGaps takes the earlier work on each exercise that a new hand-in lacks,
// since a late one may hold only what was still owed.
func (r run) fillGaps(s *task, works []work, isNew bool) {
	for i, mark := range s.earlier.Marks {
		if !works[i].Untouched || works[i].Unread != "" || !isNew && !mark.Inherited {
			continue
		}
		if w, err := loadWork(r.Out, mark.Work); err == nil && !w.Untouched {
			works[i] = w
			s.Marks[i].Inherited = true
		}
	}
}

func (r run) gatherEarlier(s *task) []work {
	s.Submission = s.earlier.Origin.Label
	works, whole := r.recall(s.earlier)
	if !whole {
		s.keep()
		return nil
	}
	s.Origin, s.Marks = s.earlier.Origin, slices.Clone(s.earlier.Marks)
	s.Origin.Kept = true
	if s.earlier.removed {
		s.Alerts = append(s.Alerts, "the submission is no longer in the folder, so the earlier work counts")
	}
	if s.Origin.Dated && !s.due.Equal(s.Origin.Due) && (s.extended || s.Origin.Late != "") {
		s.Alerts = append(s.Alerts, "the deadline has changed, but the submission is not here to be read again")
	}
	return works
}
