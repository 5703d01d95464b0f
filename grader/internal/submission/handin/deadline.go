package handin

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"testing/fstest"
	"time"

	"example.com/synclab/grader/internal/submission/clone"
	"example.com/synclab/grader/internal/submission/source"
)

// shortID is how much of a commit's ID a message shows: unique in any student's repository.
const shortID = 12

// formatTime writes a time as the gradebook shows it: in the zone of the deadline.
func formatTime(t, due time.Time) string {
	return t.In(due.Location()).Format("2006-01-02 15:04:05 -07:00")
}

// PassedOver says that an attempt was not graded, since it came after due.
func PassedOver(attempt, due time.Time) string {
	return "the late attempt of " + formatTime(attempt, due) + " was not graded"
}

// PassedOverByMark is [PassedOver] for Canvas, which tells no time.
const PassedOverByMark = "an attempt that Canvas marks late was not graded; an extension makes it count"

// onTime leaves out the attempts after due, and with any deadline those that Canvas marks late.
// If all came late it keeps them: what lateness costs is for the instructor to say.
func (o *Opened) onTime(h HandIn, due time.Time) HandIn {
	var kept HandIn
	var last time.Time
	isMarked := func(u Upload) bool { return u.Late }
	unmarked := slices.DeleteFunc(slices.Clone(h), isMarked)
	if !due.IsZero() && len(unmarked) > 0 && len(unmarked) < len(h) {
		h = unmarked
		o.Late = append(o.Late, PassedOverByMark)
	}
	o.LastFile = h.lastFile()
	for _, u := range h {
		o.Dated = o.Dated || !u.Time.IsZero() || u.Platform == Canvas
		if due.IsZero() || !u.Time.After(due) {
			kept = append(kept, u)
		} else if u.Time.After(last) {
			last = u.Time
		}
	}
	for _, u := range kept {
		if u.Time.After(o.Sent) {
			o.Sent = u.Time
		}
	}
	switch {
	case slices.ContainsFunc(h, isMarked):
		o.Late = append(o.Late, "Canvas marks it late; graded all the same")
		o.GradedLate, o.MarkedLate = true, true
	case kept == nil:
		o.Late = append(o.Late, "handed in late, at "+formatTime(last, due)+"; graded all the same")
		o.GradedLate, o.Sent = true, last
		return h
	case !last.IsZero():
		o.Late = append(o.Late, PassedOver(last, due))
		o.Passed = last
	}
	return kept
}

// folder gives the files of a folder; those of a clone as they stood at due.
func (o *Opened) folder(ctx context.Context, u Upload, due time.Time) (fs.FS, error) {
	working := source.Confine(u.Path)
	c := u.clone()
	if c == nil {
		return working, nil
	}
	o.Dated, o.Clone = true, true
	head := o.readHead(ctx, c, working)
	o.clones = append(o.clones, &readClone{Clone: c, graded: head, due: due})
	if due.IsZero() && c.Bare {
		if head.ID == "" {
			return nil, errors.New("the bare clone has no commit on its HEAD, or can't be read: clone it again")
		}
		o.record(head)
		return c.Files(ctx, head)
	} else if due.IsZero() {
		o.record(head)
		return working, nil
	}
	cut, err := c.CutAt(ctx, due)
	if err != nil {
		return nil, err
	}
	o.describe(cut, due)
	o.clones[len(o.clones)-1].graded = cut.Commit
	if cut.Commit.ID == "" {
		return fstest.MapFS{}, nil
	}
	o.record(cut.Commit)
	return c.Files(ctx, cut.Commit)
}

// record notes a commit as one that is read, unless it is zero.
func (o *Opened) record(commit clone.Commit) {
	if commit.ID != "" {
		o.Commits = append(o.Commits, commit.ID)
	}
	if commit.Time.After(o.Sent) {
		o.Sent = commit.Time
	}
}

// readHead readies Uncommitted, and gives HEAD. That is only for the
// record, so a history that can't be read is no error here.
func (o *Opened) readHead(ctx context.Context, c *clone.Clone, working fs.FS) clone.Commit {
	history, err := c.History(ctx)
	if err != nil || len(history) == 0 {
		return clone.Commit{}
	}
	files, err := c.Files(ctx, history[0])
	if err != nil {
		return clone.Commit{}
	}
	o.head = source.NewIndex([]source.Tree{{FS: files}}, nil)
	o.workingCopy = source.NewIndex([]source.Tree{{FS: working}}, nil)
	return history[0]
}

func (o *Opened) describe(cut clone.Cut, due time.Time) {
	n := len(cut.Late)
	if n == 1 {
		o.Late = append(o.Late, "1 late commit, of "+formatTime(cut.Late[0].Time, due)+", was not graded")
	} else if n > 1 {
		o.Late = append(o.Late, fmt.Sprintf("%d late commits, the last of %s, were not graded", n, formatTime(cut.Late[0].Time, due)))
	}
	if cut.Commit.ID == "" {
		o.Notes = append(o.Notes, "no commit was made by the deadline")
	}
	if cut.Backdated {
		o.Notes = append(o.Notes, "the commit is dated before the deadline, but builds on one that is dated after it")
	}
	if cut.Rival.ID != "" {
		o.Notes = append(o.Notes, "commit "+cut.Rival.ID[:shortID]+" was on time too, but on another branch that was merged late")
	}
}
