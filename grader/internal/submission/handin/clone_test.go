package handin

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// repository is a clone, in a folder of its own, whose commits are made on days of March 2027.
type repository struct {
	*testing.T
	dir string
}

func newRepository(t *testing.T) repository {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip(err)
	}
	r := repository{t, filepath.Join(folder(t, layout{"ann/exercises/lock/lock.go": stubText}), "ann")}
	r.git(0, "init", "--quiet", "--initial-branch=main")
	r.commit(1, stubText)
	return r
}

func day(n int) time.Time { return time.Date(2027, 3, n, 12, 0, 0, 0, time.UTC) }

func (r repository) git(on int, args ...string) {
	r.Helper()
	cmd := exec.Command("git", append([]string{"-c", "user.name=Ann", "-c", "user.email=ann@example.edu", "-c", "core.autocrlf=false"}, args...)...)
	cmd.Dir = r.dir
	cmd.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_COMMITTER_DATE="+day(on).Format(time.RFC3339))
	if out, err := cmd.CombinedOutput(); err != nil {
		r.Fatalf("git %q: %v\n%s", args, err, out)
	}
}

func (r repository) save(text string) {
	must(r.T, os.WriteFile(filepath.Join(r.dir, "exercises", "lock", "lock.go"), []byte(text), 0o666))
}

func (r repository) commit(on int, text string) {
	r.save(text)
	r.git(on, "add", "--all")
	r.git(on, "commit", "--quiet", "--allow-empty", "--message=work")
}

func (r repository) want(due time.Time, wantWork, wantSaid string) {
	r.Helper()
	work, said := outcome(r.T, filepath.Dir(r.dir), due)
	if !strings.Contains(work, wantWork) || !strings.Contains(said, wantSaid) || wantSaid == "" && said != "" {
		r.Errorf("due %v: the work is %q, and %q is said; want %q and %q", due, work, said, wantWork, wantSaid)
	}
}

func TestACloneIsReadAsItStoodAtTheDeadline(t *testing.T) {
	r := newRepository(t)
	r.commit(2, older)
	r.commit(4, answer)
	r.save(helper)
	r.want(time.Time{}, helper, "")
	r.want(day(4), answer, "")
	r.want(day(4).Add(-time.Second), older, "1 late commit, of 2027-03-04 12:00:00 +00:00, was not graded")
	r.want(day(0), "no Go file", "no commit was made by the deadline; 3 late commits")

	opened, err := HandIn{{Path: r.dir}}.Open(t.Context(), day(4))
	must(t, err)
	if !opened.Uncommitted(lock) || len(opened.Commits) != 1 {
		t.Errorf("commits %q, and no word of the uncommitted work", opened.Commits)
	}

	r.commit(3, helper)
	r.want(day(3), helper, "builds on one that is dated after it")
}

func TestABranchThatIsMergedLate(t *testing.T) {
	r := newRepository(t)
	r.git(0, "checkout", "--quiet", "-b", "feature")
	r.commit(2, answer)
	r.git(0, "checkout", "--quiet", "-b", "template", "main")
	r.commit(3, stubText)
	r.git(0, "checkout", "--quiet", "main")
	r.git(5, "merge", "--quiet", "--no-ff", "--no-edit", "feature")
	r.want(day(4), answer, "1 late commit")

	r.git(0, "reset", "--quiet", "--hard", "feature")
	r.git(5, "merge", "--quiet", "--no-edit", "template")
	r.want(day(4), answer, "was on time too, but on another branch")
}

func TestAHistoryThatCannotBeReadIsNoZero(t *testing.T) {
	r := newRepository(t)
	r.commit(4, answer)
	shallow := repository{t, filepath.Join(t.TempDir(), "ann")}
	r.git(0, "clone", "--quiet", "--depth=1", "--no-local", ".", shallow.dir)
	shallow.want(day(3), "git fetch --unshallow", "")
	shallow.want(day(4), answer, "")

	t.Setenv("PATH", "")
	r.want(day(4), "git is not installed", "")
	r.want(time.Time{}, answer, "")
}

func TestABareCloneIsReadFromItsCommits(t *testing.T) {
	r := newRepository(t)
	r.commit(2, older)
	r.commit(4, answer)
	bare := repository{t, filepath.Join(t.TempDir(), "ann.git")}
	r.git(0, "clone", "--quiet", "--bare", ".", bare.dir)
	bare.want(time.Time{}, answer, "")
	bare.want(day(3), older, "1 late commit")
}

func TestWorkOnAnotherBranchIsNamed(t *testing.T) {
	r := newRepository(t)
	want := func(due time.Time, names string) {
		t.Helper()
		opened, err := HandIn{{Path: r.dir}}.Open(t.Context(), due)
		must(t, err)
		defer opened.Close()
		if got := strings.Join(opened.OtherBranches(t.Context(), lock), " "); got != names {
			t.Errorf("due %v: the branches are %q, want %q", due, got, names)
		}
	}
	r.commit(2, older)
	r.git(0, "checkout", "--quiet", "-b", "fix")
	r.commit(4, answer)
	r.git(0, "checkout", "--quiet", "-b", "feedback", "main")
	r.commit(4, older)
	r.git(0, "checkout", "--quiet", "main")
	want(day(3), "")
	want(day(4), "fix")
	r.commit(5, older) // leaves the work alone
	want(time.Time{}, "fix")
	r.commit(6, answer+"func wait() {}\n")
	want(day(6), "")
}
