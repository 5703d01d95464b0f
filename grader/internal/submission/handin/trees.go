package handin

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing/fstest"
	"time"

	"example.com/synclab/grader/internal/submission/archive"
	"example.com/synclab/grader/internal/submission/source"
)

// trees makes a tree of each folder, and one of the files of each attempt.
func (o *Opened) trees(ctx context.Context, h HandIn, due time.Time) ([]source.Tree, error) {
	h = slices.Clone(h)
	slices.SortStableFunc(h, func(a, b Upload) int {
		return cmp.Or(compareAttempts(a, b), CompareFileIDs(a.FileID, b.FileID))
	})
	var trees []source.Tree
	attempt := 0
	byOwner := map[string]files{}           // of this attempt
	uploaded := map[string]map[string]int{} // by owner, for the trees in byOwner
	for i, u := range h {
		_, uploadedAgain := byOwner[u.Owner()][u.Name]
		if uploadedAgain || i > 0 && compareAttempts(h[i-1], u) != 0 {
			attempt++
			clear(byOwner)
		}
		info, err := os.Stat(u.Path)
		switch {
		case err != nil:
			return nil, fmt.Errorf("can't open %s: %w", filepath.Base(u.Path), errors.Unwrap(err))
		case info.IsDir():
			fsys, err := o.folder(ctx, u, due)
			if err != nil {
				return nil, err
			}
			trees = append(trees, source.Tree{FS: fsys, Name: filepath.Base(u.Path), Attempt: attempt})
		case len(h) == 1 && archive.Ending(u.Name) != "":
			fsys, err := o.archives.Open(files{u.Name: u.Path}, u.Name)
			if err != nil {
				return nil, fmt.Errorf("can't open %s: %w", filepath.Base(u.Path), err)
			}
			trees = append(trees, source.Tree{FS: fsys})
		case byOwner[u.Owner()] == nil:
			byOwner[u.Owner()] = files{u.Name: u.Path}
			uploaded[u.Owner()] = map[string]int{}
			trees = append(trees, source.Tree{FS: byOwner[u.Owner()], Attempt: attempt, Uploaded: uploaded[u.Owner()]})
		default:
			byOwner[u.Owner()][u.Name] = u.Path
		}
		if u.FileID != "" && uploaded[u.Owner()] != nil {
			uploaded[u.Owner()][u.Name] = i + 1
		}
	}
	if len(trees) == 1 {
		trees[0].Name = ""
	}
	return trees, nil
}

// CompareFileIDs orders Canvas's numbers for files, which grow with each upload.
func CompareFileIDs(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) }

// compareAttempts orders uploads by time; or on Canvas, which tells none, the late ones last.
func compareAttempts(a, b Upload) int {
	switch {
	case a.Late == b.Late:
		return a.Time.Compare(b.Time)
	case a.Late:
		return 1
	}
	return -1
}

// files is a flat folder. It maps the names that a student gave to paths on disk.
type files map[string]string

func (f files) Open(name string) (fs.File, error) {
	if path, ok := f[name]; ok {
		return os.Open(path)
	}
	return f.listing().Open(name)
}

// Stat doesn't open the file, which for a named pipe would wait for ever.
func (f files) Stat(name string) (fs.FileInfo, error) {
	if path, ok := f[name]; ok {
		return os.Stat(path)
	}
	return f.listing().Stat(name)
}

func (f files) listing() fstest.MapFS {
	listing := fstest.MapFS{}
	for name := range f {
		listing[name] = &fstest.MapFile{}
	}
	return listing
}
