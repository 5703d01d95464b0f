package archive

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"
)

var errLongIndex = errors.New("it lists too many files")

// openZip reads only the list of entries: a file is expanded when it is opened.
func openZip(content *io.SectionReader) (fs.FS, error) {
	index := &limitedReader{content, MaxZipIndex}
	r, err := zip.NewReader(index, content.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	index.left = math.MaxInt64
	const encrypted = 1 // a bit of an entry's flags
	for _, file := range r.File {
		if file.Flags&encrypted != 0 {
			return nil, errors.New("it needs a password: unpack it to a folder")
		}
		isFolder := strings.HasSuffix(file.Name, "/") || strings.HasSuffix(file.Name, `\`)
		file.Name = CleanName(file.Name)
		if isFolder && file.Name != "" {
			file.Name += "/"
		}
	}
	r.File = slices.DeleteFunc(r.File, func(file *zip.File) bool { return file.Name == "" })
	return r, nil
}

// limitedReader fails once too much is read, since package zip keeps the whole index in memory.
type limitedReader struct {
	io.ReaderAt
	left int64
}

func (r *limitedReader) ReadAt(p []byte, offset int64) (int, error) {
	r.left -= int64(len(p))
	if r.left < 0 {
		return 0, errLongIndex
	}
	return r.ReaderAt.ReadAt(p, offset)
}
