package handin

import (
	"context"
	"time"

	"example.com/synclab/grader/internal/submission/clone"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/submission/stub"
)

// readClone is a clone of the hand-in, and the commit that was read of it.
type readClone struct {
	*clone.Clone
	graded clone.Commit
	due    time.Time
	// These are filled on first use. indexes is by commit.
	branches []clone.Branch
	indexes  map[string]*source.Index
}

// OtherBranches names the unmerged branches whose work on the exercise was on
// time, differs from what is read, and is newer than that or the only work.
func (o *Opened) OtherBranches(ctx context.Context, w source.Wanted) []string {
	var names []string
	for _, c := range o.clones {
		if c.indexes == nil {
			c.indexes = map[string]*source.Index{}
			c.branches, _ = c.Unmerged(ctx, c.due) // Open has refused a history that it needs and can't read
		}
		for _, b := range c.branches {
			graded, theirs, base := o.Find(w), o.workAt(ctx, c, b.Last, w), o.workAt(ctx, c, b.Base, w)
			if theirs.Untouched || stub.Same(theirs.Files, graded.Files) || stub.Same(theirs.Files, base.Files) {
				continue
			}
			if graded.Untouched || !b.Last.Time.Before(c.graded.Time) || stub.Same(graded.Files, base.Files) {
				names = append(names, b.Name)
			}
		}
	}
	return names
}

// workAt finds no work in a commit that is zero or can't be read.
func (o *Opened) workAt(ctx context.Context, c *readClone, commit clone.Commit, w source.Wanted) source.Found {
	if c.indexes[commit.ID] == nil {
		var trees []source.Tree
		if files, err := c.Files(ctx, commit); err == nil {
			trees = []source.Tree{{FS: files}}
		}
		c.indexes[commit.ID] = source.NewIndex(trees, o.archives.Open)
	}
	return c.indexes[commit.ID].Find(w)
}
