package class

import (
	"cmp"
	"context"
	"slices"
	"time"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/intake"
	"example.com/synclab/grader/internal/submission/handin"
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
	switch precedence(old, origin) {
	case older:
		return r.gatherUnder(s, works)
	case tooLate:
		works = r.gatherEarlier(s)
		s.noteTooLate(origin)
		return works
	case undecided:
		s.leaveUndecided()
		return nil
	case newer:
		s.succeed(old)
	}
	// A newer clone holds all that an older one did, and late work gives way to what was on time.
	givesWay := isLate(old.Sent, s.due) && !origin.Sent.IsZero() && !isLate(origin.Sent, s.due) ||
		heedsMarks(old, origin) && old.MarkedLate && !origin.MarkedLate
	if (!origin.Clone || !old.Clone) && !givesWay {
		r.fillGaps(s, works, isMoved(old, origin) || old.Label != origin.Label)
	}
	return works
}

// succeed records that the task's hand-in takes the place of an earlier one.
func (s *task) succeed(old gradebook.Origin) {
	s.Origin.CanvasFile = cmp.Or(s.Origin.CanvasFile, old.CanvasFile)
	s.Origin.Replaces = old.Replaces
	replaced := gradebook.Replaced{Folder: old.Folder, Batch: old.Batch, Digest: old.Digest}
	if isMoved(old, s.Origin) && old.Digest != s.Origin.Digest && !slices.Contains(old.Replaces, replaced) {
		s.Origin.Replaces = append(slices.Clone(old.Replaces), replaced)
	}
	s.notePassed(old.Passed)
	passedAgain := old.Late == handin.PassedOverByMark && old.LastFile == s.Origin.LastFile
	if !s.Origin.MarkedLate && (passedAgain || old.MarkedLate && heedsMarks(old, s.Origin)) {
		s.Origin.Late = handin.PassedOverByMark
	}
}

// noteTooLate tells of a hand-in that gives way to the earlier run's.
func (s *task) noteTooLate(late gradebook.Origin) {
	if late.MarkedLate {
		s.Origin.Late = handin.PassedOverByMark
	}
	s.notePassed(late.Sent)
}

func (s *task) leaveUndecided() {
	s.Standing = gradebook.Ambiguous
	s.Note = "a later hand-in has replaced this work, which was either handed in again or lies in a copy of the old download: " +
		"grade the one that counts in a folder of its own"
	s.shelve()
}

// notePassed tells of an attempt in another download that was not graded, for being late.
func (s *task) notePassed(at time.Time) {
	if s.Origin.Sent.IsZero() || !at.After(s.Origin.Sent) || !at.After(s.Origin.Passed) {
		return
	}
	s.Origin.Passed = at
	if isLate(at, s.due) {
		s.Origin.Late = handin.PassedOver(at, s.due)
	} else {
		s.Alerts = append(s.Alerts, "an attempt that was late is on time now, but is not here to be read again")
	}
}

// gatherUnder keeps the earlier run's work, and takes from an older hand-in only what that lacks.
func (r run) gatherUnder(s *task, olderWorks []work) []work {
	isClone := s.Origin.Clone
	works := r.gatherEarlier(s)
	if isClone && s.Origin.Clone {
		return works
	}
	for i, w := range works {
		if w.Untouched && w.Unread == "" && !olderWorks[i].Untouched {
			works[i] = olderWorks[i]
			s.Marks[i].Inherited = true
		}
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
