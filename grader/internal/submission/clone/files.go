package clone

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"testing/fstest"

	"example.com/synclab/grader/internal/submission/archive"
	"example.com/synclab/grader/internal/submission/source"
)

// blob is a file whose content is still to be read.
type blob struct {
	file *fstest.MapFile
	id   string
	size int
}

// Files gives the tree of a commit. It has the limits of a tar file, and like
// one keeps the content of only those files that a search may read.
func (c *Clone) Files(ctx context.Context, commit Commit) (fs.FS, error) {
	listing, err := c.git(ctx, "", "ls-tree", "-r", "-l", "-z", "--full-tree", commit.ID)
	if err != nil {
		return nil, err
	}
	tree := fstest.MapFS{}
	var blobs []blob
	held := 0
	for entry := range strings.SplitSeq(string(listing), "\x00") {
		about, name, _ := strings.Cut(entry, "\t")
		fields := strings.Fields(about) // mode, type, object and size
		name = archive.CleanName(name)
		if len(fields) != 4 || name == "" {
			continue
		}
		file := &fstest.MapFile{}
		tree[name] = file
		size, _ := strconv.Atoi(fields[3]) // a submodule has none
		switch {
		case !strings.HasPrefix(fields[0], "100"):
			file.Mode = fs.ModeIrregular // a link or a submodule
		case source.MayHoldWork(name) && size > source.MaxFileSize:
			file.Data = oversized
		case source.MayHoldWork(name), archive.Ending(name) != "":
			blobs = append(blobs, blob{file, fields[2], size})
			held += size
		}
		if len(tree) > archive.MaxEntries || held > archive.MaxHeld {
			return nil, fmt.Errorf("the commit holds more than %d files, or %d MiB of Go files and archives, which is the limit",
				archive.MaxEntries, archive.MaxHeld>>20)
		}
	}
	return tree, c.fill(ctx, blobs)
}

// oversized stands for any Go file that package source will refuse.
var oversized = make([]byte, source.MaxFileSize+1)

func (c *Clone) fill(ctx context.Context, blobs []blob) error {
	var ids strings.Builder
	for _, b := range blobs {
		ids.WriteString(b.id + "\n")
	}
	out, err := c.git(ctx, ids.String(), "cat-file", "--batch")
	if err != nil {
		return err
	}
	// Each object comes as a line about it, its content, and a line end.
	for _, b := range blobs {
		about, rest, _ := bytes.Cut(out, []byte("\n"))
		if string(about) != fmt.Sprint(b.id, " blob ", b.size) || len(rest) <= b.size {
			return errors.New("the clone lacks some of its files: clone it again, with no --filter")
		}
		b.file.Data = rest[:b.size]
		out = rest[b.size+1:]
	}
	return nil
}
