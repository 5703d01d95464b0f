// Package handin opens what a student handed in, in whatever form: a folder, a
// clone, an archive, or several uploads in a platform's bulk download.
package handin

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/submission/archive"
	"example.com/synclab/grader/internal/submission/clone"
	"example.com/synclab/grader/internal/submission/source"
)

// HandIn is all the uploads of one student or team.
type HandIn []Upload

// List gives the hand-ins in a folder, in the order of their first uploads.
func List(dir string) ([]HandIn, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	uploads := make([]Upload, len(entries))
	hasFile := map[string]bool{}
	for i, e := range entries {
		uploads[i] = ParseUpload(filepath.Join(dir, e.Name()))
		if !e.IsDir() {
			hasFile[uploads[i].Owner()] = true
		}
	}
	var all []HandIn
	place := map[string]int{}
	for _, u := range uploads {
		// Canvas gives only files. A folder is one of them unpacked, or just has numbers in its name.
		if u.Platform == Canvas && !hasFile[u.Owner()] {
			u = Upload{Path: u.Path, Name: filepath.Base(u.Path)}
		}
		if _, seen := place[u.Owner()]; !seen {
			place[u.Owner()] = len(all)
			all = append(all, nil)
		}
		i := place[u.Owner()]
		all[i] = append(all[i], u)
	}
	return all, nil
}

// At gives the hand-in at path. If that is one upload in a bulk download, the
// same student's other uploads come with it.
func At(path string) (HandIn, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no folder or file %s", path)
	} else if err != nil {
		return nil, err
	}
	path = filepath.Clean(path)
	siblings, _ := List(filepath.Dir(path)) // without them, it stands alone
	for _, h := range siblings {
		if slices.ContainsFunc(h, func(u Upload) bool { return u.Path == path }) {
			return h, nil
		}
	}
	return HandIn{{Path: path, Name: filepath.Base(path)}}, nil
}

// Times lists, newest first, when the hand-in changed: opened with each as the
// deadline, it gives every version that could have been graded.
func (h HandIn) Times(ctx context.Context) []time.Time {
	var times []time.Time
	for _, u := range h {
		if !u.Time.IsZero() {
			times = append(times, u.Time)
		}
		if u.Late {
			times = append(times, time.Unix(0, 0)) // any deadline leaves it out
		}
		c := u.clone()
		if c != nil {
			history, _ := c.History(ctx) // then there is no earlier version to offer
			for _, commit := range history {
				times = append(times, commit.Time)
			}
		}
	}
	slices.SortFunc(times, func(a, b time.Time) int { return b.Compare(a) })
	return slices.CompactFunc(times, time.Time.Equal)
}

func (h HandIn) lastFile() string {
	last := ""
	for _, u := range h {
		if CompareFileIDs(u.FileID, last) > 0 {
			last = u.FileID
		}
	}
	return last
}

// clone is nil for a platform's upload: the student made its .git, which
// could point at somebody else's work, and the platform knows the true time.
func (u Upload) clone() *clone.Clone {
	if u.Platform != "" {
		return nil
	}
	return clone.Find(u.Path)
}

// Opened is a hand-in as it stood at a deadline. It is valid until Close.
type Opened struct {
	*source.Index
	// Commits are those that are read, one for each clone.
	Commits []string
	// Late says what came after the deadline, and GradedLate whether Index holds any of it.
	Late       []string
	GradedLate bool
	// MarkedLate is set if that is by Canvas's mark. LastFile is Canvas's ID for the last file that is read.
	MarkedLate bool
	LastFile   string
	// Dated is set if the hand-in tells when it was made, and Clone if its history does.
	Dated, Clone bool
	// Sent is the time of the last attempt or commit that is read, and Passed that
	// of the last attempt that is left out as late. Either may be zero.
	Sent, Passed time.Time
	// Notes tell what is doubtful about its history.
	Notes []string

	// workingCopy and head are those of a clone, where they could be read.
	workingCopy, head *source.Index
	clones            []*readClone
	archives          archive.Opener
}

// Open reads the hand-in as it stood at due, or as it stands if due is zero. Its
// errors are about the hand-in, and name no path of this machine.
func (h HandIn) Open(ctx context.Context, due time.Time) (*Opened, error) {
	o := &Opened{}
	trees, err := o.trees(ctx, o.onTime(h, due), due)
	if err != nil {
		o.Close()
		return nil, err
	}
	o.Index = source.NewIndex(trees, o.archives.Open)
	return o, nil
}

// Close releases the hand-in's files.
func (o *Opened) Close() { o.archives.Close() }

// IsDownload reports whether the files are a platform's uploads of several students.
func (o *Opened) IsDownload() bool {
	owners := map[string]bool{}
	for _, name := range o.Seen {
		for part := range strings.SplitSeq(name, "/") {
			u := ParseUpload(part)
			if u.Platform != "" {
				owners[u.Owner()] = true
				break
			}
		}
	}
	return len(owners) > 1
}

// Uncommitted reports whether a clone's working copy has work on the exercise that HEAD lacks.
func (o *Opened) Uncommitted(w source.Wanted) bool {
	if o.head == nil {
		return false
	}
	working := o.workingCopy.Find(w).Files
	return len(working) > 0 && !slices.Equal(working, o.head.Find(w).Files)
}
