package intake

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/synclab/grader/internal/submission/source"
)

// Limits on a zip file. Package source limits what is read out of it.
const (
	MaxZipSize  = 256 << 20 // bytes in the file
	MaxZipIndex = 4 << 20   // bytes in its list of entries: some 30,000 of them

	maxNameDepth = 16
)

var errLongIndex = errors.New("it lists too many files")

func openZip(path string) (*source.Submission, func(), error) {
	name := filepath.Base(path)
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, nil, fmt.Errorf("can't open %s: %w", name, errors.Unwrap(err))
	case !info.Mode().IsRegular():
		return nil, nil, fmt.Errorf("%s is not an ordinary file", name)
	case info.Size() > MaxZipSize:
		return nil, nil, fmt.Errorf("%s is larger than %d MiB, which is the limit", name, MaxZipSize>>20)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, nil, fmt.Errorf("can't open %s: %w", name, errors.Unwrap(err))
	}
	release := func() { _ = f.Close() }
	index := &limitedReader{f, MaxZipIndex}
	archive, err := zip.NewReader(index, info.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		release()
		return nil, nil, fmt.Errorf("can't open %s: %w", name, err)
	}
	index.left = math.MaxInt64
	for _, file := range archive.File {
		file.Name = strings.ReplaceAll(file.Name, `\`, "/") // as Windows PowerShell writes them
		// A name in a legacy code page would make its whole folder unreadable.
		if !utf8.ValidString(file.Name) {
			file.Name = escapeBytes(file.Name)
		}
	}
	archive.File = slices.DeleteFunc(archive.File, func(file *zip.File) bool {
		parts := strings.Split(file.Name, "/")
		return len(parts) > maxNameDepth || slices.Contains(parts, "..")
	})
	return source.FromFS(archive).Loose(), release, nil
}

func escapeBytes(name string) string {
	var b strings.Builder
	for _, c := range []byte(name) {
		if c < utf8.RuneSelf {
			b.WriteByte(c)
		} else {
			fmt.Fprintf(&b, "%02x", c)
		}
	}
	return b.String()
}

// limitedReader fails once too much is read, since package zip keeps the whole index in memory.
type limitedReader struct {
	io.ReaderAt
	left int64
}

func (r *limitedReader) ReadAt(p []byte, offset int64) (int, error) {
	if r.left -= int64(len(p)); r.left < 0 {
		return 0, errLongIndex
	}
	return r.ReaderAt.ReadAt(p, offset)
}
