package archive

import (
	"archive/tar"
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"testing/fstest"

	"github.com/mikelolasagasti/xz"

	"example.com/synclab/grader/internal/submission/source"
)

// maxPath is the longest path that Linux takes. Tar allows 1 MiB, and each name is kept in memory.
const maxPath = 4096

// decompress returns nil if head is not the start of a compressed stream.
func decompress(content io.Reader, head []byte) (io.Reader, error) {
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		return gzip.NewReader(content)
	case bytes.HasPrefix(head, []byte("BZh")):
		return bzip2.NewReader(content), nil
	case bytes.HasPrefix(head, []byte("\xfd7zXZ\x00")):
		return xz.NewReader(content, xz.DefaultDictMax) // which bounds its memory
	}
	return nil, nil
}

// openCompressed opens a tar file, or else a tree of the one file that was compressed.
func (o *Opener) openCompressed(stream io.Reader, name string) (fs.FS, error) {
	buffered := bufio.NewReader(stream)
	head, err := buffered.Peek(blockSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	ending := Ending(name)
	inner := CleanName(name[:len(name)-len(ending)])
	isSingle := ending == ".gz" || ending == ".bz2" || ending == ".xz"
	if !isSingle || inner == "" || bytes.Contains(head, []byte("ustar\x00")) || bytes.Contains(head, []byte("ustar  \x00")) {
		return o.openTar(buffered)
	}
	data, err := o.content(meter{buffered, &o.expanded}, inner)
	if err != nil {
		return nil, err
	}
	return fstest.MapFS{inner: {Data: data}}, nil
}

// content reads a file only if a search may need it.
func (o *Opener) content(r io.Reader, name string) ([]byte, error) {
	switch {
	case Ending(name) != "":
		return o.hold(r, MaxSize)
	case source.MayHoldWork(name):
		// One byte more than the limit lets package source refuse the file.
		return o.hold(r, source.MaxFileSize+1)
	}
	return nil, nil
}

// openTar lists every entry, and keeps the content of those that a search may read.
func (o *Opener) openTar(stream io.Reader) (fs.FS, error) {
	tree := fstest.MapFS{}
	r := tar.NewReader(meter{stream, &o.expanded})
	for {
		header, err := r.Next()
		switch {
		case errors.Is(err, io.EOF):
			return tree, nil
		case errors.Is(err, tar.ErrInsecurePath):
			err = nil // CleanName deals with it
		case err != nil:
			return nil, err
		}
		o.entries++
		if o.entries > MaxEntries {
			return nil, errLongIndex
		}
		name := CleanName(header.Name)
		if name == "" || len(name) > maxPath || header.Typeflag == tar.TypeXGlobalHeader {
			continue
		}
		file := &fstest.MapFile{}
		switch {
		case header.Typeflag == tar.TypeDir:
			file.Mode = fs.ModeDir
		case header.Typeflag != tar.TypeReg:
			file.Mode = fs.ModeIrregular // a link is never followed
		default:
			file.Data, err = o.content(r, name)
		}
		if err != nil {
			return nil, err
		}
		tree[name] = file
	}
}

// meter counts what is read, and fails above MaxSize.
type meter struct {
	io.Reader
	count *int64
}

func (m meter) Read(p []byte) (int, error) {
	if *m.count > MaxSize {
		return 0, fmt.Errorf("it expands to more than %d MiB, which is the limit", MaxSize>>20)
	}
	n, err := m.Reader.Read(p)
	*m.count += int64(n)
	return n, err
}
