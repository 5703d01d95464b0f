// Package clone reads the history of a git clone, and its files as a commit has
// them. It runs only git's plumbing, which changes nothing in the clone and
// starts no hook or filter.
package clone

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// ErrNoGit is returned if git is not installed.
var ErrNoGit = errors.New("git is not installed, so the history of a clone can't be read")

// Clone is a repository with its history.
type Clone struct {
	gitDir string
	// Bare is set if there is no working copy.
	Bare bool
}

// Commit is one commit, with its committer's date.
type Commit struct {
	ID   string
	Time time.Time
}

// Find gives the clone that dir is, or the only one directly inside it, or nil.
func Find(dir string) *Clone {
	own := filepath.Join(dir, ".git")
	if isGitDir(own) {
		return &Clone{gitDir: own}
	}
	if isGitDir(filepath.Join(dir, "HEAD")) && isGitDir(filepath.Join(dir, "objects")) && isGitDir(filepath.Join(dir, "refs")) {
		return &Clone{gitDir: dir, Bare: true}
	}
	entries, _ := os.ReadDir(dir) // what can't be listed holds no clone
	var found []string
	for _, e := range entries {
		gitDir := filepath.Join(dir, e.Name(), ".git")
		if e.IsDir() && isGitDir(gitDir) {
			found = append(found, gitDir)
		}
	}
	if len(found) != 1 {
		return nil
	}
	return &Clone{gitDir: found[0]}
}

// isGitDir accepts a file too, which is what a submodule or a worktree has.
func isGitDir(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && (info.IsDir() || info.Mode().IsRegular())
}

// History lists HEAD and its ancestors, HEAD first.
func (c *Clone) History(ctx context.Context) ([]Commit, error) {
	return c.commits(ctx, "--topo-order", "HEAD")
}

// Cut is a clone's history, divided at a deadline.
type Cut struct {
	// Commit is the last one at or before the deadline. It is zero if there is none.
	Commit Commit
	// Late are the commits after the deadline.
	Late []Commit
	// Backdated is set if Commit builds on one of those.
	Backdated bool
	// Rival is a later commit, still on time, on a branch that lacks Commit and
	// was merged only after the deadline. It is zero if there is none.
	Rival Commit
}

// CutAt finds the last commit at or before due. A commit on a merged branch
// counts only if it builds on the main line's last: otherwise an update of the
// handout, merged late, would take the place of the student's work.
func (c *Clone) CutAt(ctx context.Context, due time.Time) (Cut, error) {
	isLate := func(commit Commit) bool { return commit.Time.After(due) }
	all, err := c.History(ctx)
	if err != nil {
		return Cut{}, err
	}
	cut := Cut{Late: slices.DeleteFunc(slices.Clone(all), func(commit Commit) bool { return !isLate(commit) })}
	mainLine, err := c.commits(ctx, "--first-parent", "HEAD")
	if err != nil {
		return Cut{}, err
	}
	mainLine = slices.DeleteFunc(mainLine, isLate)
	if len(mainLine) == 0 {
		return cut, c.checkWhole(ctx)
	}
	cut.Commit = mainLine[0]
	if len(cut.Late) == 0 {
		return cut, nil
	}
	descendants, err := c.commits(ctx, "--topo-order", "--ancestry-path", cut.Commit.ID+"..HEAD")
	if err != nil {
		return Cut{}, err
	}
	last := latest(slices.DeleteFunc(descendants, isLate))
	if last.ID != "" {
		cut.Commit = last
	}
	ancestors, err := c.commits(ctx, cut.Commit.ID)
	cut.Backdated = slices.ContainsFunc(ancestors, isLate)
	rival := latest(slices.DeleteFunc(all, isLate))
	if rival.Time.After(cut.Commit.Time) && !slices.Contains(ancestors, rival) {
		cut.Rival = rival
	}
	return cut, err
}

// latest gives the first of the newest commits, or the zero Commit.
func latest(commits []Commit) Commit {
	if len(commits) == 0 {
		return Commit{}
	}
	return slices.MaxFunc(commits, func(a, b Commit) int { return a.Time.Compare(b.Time) })
}

// checkWhole fails for a shallow clone, whose missing commits may have been on time.
func (c *Clone) checkWhole(ctx context.Context) error {
	out, err := c.git(ctx, "", "rev-parse", "--is-shallow-repository")
	if err == nil && bytes.HasPrefix(out, []byte("true")) {
		return errors.New("the clone is shallow, and lacks the commits from before the deadline: run `git fetch --unshallow` in it")
	}
	return err
}

func (c *Clone) commits(ctx context.Context, args ...string) ([]Commit, error) {
	out, err := c.git(ctx, "", slices.Concat([]string{"rev-list", "--timestamp"}, args, []string{"--"})...)
	if err != nil {
		return nil, err
	}
	var commits []Commit
	for line := range strings.Lines(string(out)) {
		stamp, id, _ := strings.Cut(strings.TrimSpace(line), " ")
		seconds, err := strconv.ParseInt(stamp, 10, 64)
		if err != nil {
			return nil, fmt.Errorf("commit %s has no valid date", id)
		}
		commits = append(commits, Commit{id, time.Unix(seconds, 0)})
	}
	return commits, nil
}

// git runs one command on the clone alone, with no way to the network.
func (c *Clone) git(ctx context.Context, input string, args ...string) ([]byte, error) {
	options := []string{"--git-dir", c.gitDir, "--no-replace-objects", "-c", "core.fsmonitor=false"}
	cmd := exec.CommandContext(ctx, "git", append(options, args...)...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "GIT_") })
	cmd.Env = append(cmd.Env, "GIT_ALLOW_PROTOCOL=none", "GIT_NO_LAZY_FETCH=1", "LC_ALL=C")
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return nil, ErrNoGit
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		cause, _, _ := strings.Cut(string(exit.Stderr), "\n")
		return nil, fmt.Errorf("the clone has no commit, or is damaged (%s)", strings.ReplaceAll(cause, c.gitDir, ".git"))
	}
	return out, err
}
