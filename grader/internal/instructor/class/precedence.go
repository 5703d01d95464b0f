package class

import (
	"time"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/submission/handin"
)

// order is how a hand-in stands to the one that an earlier run graded.
type order int

const (
	newer   order = iota // or the same one again
	older                // the earlier run's still counts
	tooLate              // and the earlier run's was on time
	undecided
)

// precedence goes by what the platform tells, as a single run on both hand-ins
// would. Where it tells nothing, the one that is graded later counts, unless it
// has been replaced before.
func precedence(old, now gradebook.Origin) order {
	dated := !old.Sent.IsZero() && !now.Sent.IsZero() && old.Clone == now.Clone
	oldLate, nowLate := isLate(old.Sent, now.Due), isLate(now.Sent, now.Due)
	if heedsMarks(old, now) {
		oldLate, nowLate = old.MarkedLate, now.MarkedLate
	}
	told := dated || heedsMarks(old, now)
	switch {
	case told && nowLate && !oldLate:
		return tooLate
	// Within one folder the instructor may have removed an attempt on purpose.
	case !isMoved(old, now), told && oldLate && !nowLate:
		return newer
	case old.Clone && !old.Due.Equal(now.Due): // it was read by another deadline
		return newer
	}
	since := 0
	if dated {
		since = now.Sent.Compare(old.Sent)
	} else if old.LastFile != "" && now.LastFile != "" {
		since = handin.CompareFileIDs(now.LastFile, old.LastFile)
	}
	switch {
	case since < 0:
		return older
	case since > 0, old.Digest == now.Digest:
		return newer
	}
	result := newer
	for _, gone := range old.Replaces {
		switch {
		case gone.Digest != now.Digest:
		case gone.Folder == now.Folder:
			return older
		case gone.Batch == now.Batch && now.Batch != "":
			result = undecided
		}
	}
	return result
}

// heedsMarks reports whether Canvas's marks tell which of two attempts was on
// time. They know nothing of an extension.
func heedsMarks(old, now gradebook.Origin) bool {
	return old.LastFile != "" && now.LastFile != "" && old.LastFile != now.LastFile && !now.Due.IsZero() && !now.Extended
}

func isLate(sent, due time.Time) bool { return !due.IsZero() && sent.After(due) }

func isMoved(old, now gradebook.Origin) bool { return old.Folder != now.Folder && old.Folder != "" }
