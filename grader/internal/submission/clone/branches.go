package clone

import (
	"context"
	"slices"
	"strings"
	"time"
)

// Branch is a branch with commits that HEAD lacks.
type Branch struct {
	Name string
	// Last is the last of those that counts. Base is where it left HEAD's history, or zero if it shares none.
	Last, Base Commit
}

// Unmerged lists the local and remote branches with a commit that HEAD lacks,
// at or before due unless that is zero. The newest come first.
func (c *Clone) Unmerged(ctx context.Context, due time.Time) ([]Branch, error) {
	const most = "--count=50" // far more than a student has; each costs a reading of its files
	out, err := c.git(ctx, "", "for-each-ref", "--no-merged=HEAD", "--sort=-committerdate", most,
		"--format=%(objectname) %(refname:lstrip=2)", "refs/heads", "refs/remotes")
	if err != nil {
		return nil, err
	}
	var branches []Branch
	for line := range strings.Lines(string(out)) {
		tip, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		own, err := c.commits(ctx, "--topo-order", "HEAD.."+tip)
		if err != nil {
			return nil, err
		}
		last := latest(slices.DeleteFunc(own, func(commit Commit) bool { return !due.IsZero() && commit.Time.After(due) }))
		isListed := slices.ContainsFunc(branches, func(b Branch) bool { return b.Last.ID == last.ID })
		if last.ID == "" || isListed || strings.HasSuffix(name, "/HEAD") {
			continue
		}
		base, _ := c.git(ctx, "", "merge-base", "HEAD", last.ID) // it fails if there is none
		branches = append(branches, Branch{name, last, Commit{ID: strings.TrimSpace(string(base))}})
	}
	return branches, nil
}
