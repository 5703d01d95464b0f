// Package archive opens zip and tar files as trees, within fixed limits and
// without writing to disk.
package archive

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"
)

// Limits on the archives of one hand-in. Package source limits what is read out of them.
const (
	MaxSize     = 256 << 20 // bytes in one archive; and in all tar files together, expanded
	MaxZipIndex = 4 << 20   // bytes in a zip file's list of entries: some 30,000 of them
	MaxEntries  = 30_000    // in all tar files together, to match
	MaxHeld     = 64 << 20  // bytes kept in memory: inner archives, and the Go files of tar files
	MaxArchives = 50        // far more than one for each exercise

	maxNameDepth = 16
	blockSize    = 512 // a tar file has its mark within the first block
)

// endings mark a file as an archive. One that can't be opened is still somebody's
// work, and must show.
var endings = []string{
	".zip", ".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst", ".tgz", ".tbz2", ".tbz", ".txz", ".tar",
	".gz", ".bz2", ".xz", ".zst", ".rar", ".7z",
}

// Ending gives the ending that marks name as an archive, in lower case, or "".
func Ending(name string) string {
	for _, ending := range endings {
		if len(name) > len(ending) && strings.EqualFold(name[len(name)-len(ending):], ending) {
			return ending
		}
	}
	return ""
}

// Opener opens the archives of one hand-in, which share its limits. The zero
// value is ready to use.
type Opener struct {
	archives, entries int
	expanded, held    int64
	files             []io.Closer
}

// Open is a source.Unpacker. It goes by a file's content, since archives do get
// the wrong ending. The tree is valid until Close.
func (o *Opener) Open(fsys fs.FS, name string) (fs.FS, error) {
	if Ending(name) == "" {
		return nil, nil
	}
	o.archives++
	info, err := fs.Stat(fsys, name)
	switch {
	case err != nil:
		return nil, withoutPath(err)
	case o.archives > MaxArchives:
		return nil, fmt.Errorf("there are more than %d archives, which is the limit", MaxArchives)
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not an ordinary file")
	case info.Size() > MaxSize:
		return nil, fmt.Errorf("it is larger than %d MiB, which is the limit", MaxSize>>20)
	}
	f, err := fsys.Open(name)
	if err != nil {
		return nil, withoutPath(err)
	}
	o.files = append(o.files, f)
	content, ok := f.(io.ReaderAt)
	if !ok { // it lies in a zip file
		data, err := o.hold(f, MaxSize)
		if err != nil {
			return nil, err
		}
		content = bytes.NewReader(data)
	}
	return o.open(io.NewSectionReader(content, 0, info.Size()), path.Base(name))
}

// Close releases the files that Open has opened.
func (o *Opener) Close() {
	for _, f := range o.files {
		_ = f.Close() // it was only read
	}
}

func (o *Opener) open(content *io.SectionReader, name string) (fs.FS, error) {
	ending := Ending(name)
	buffer := make([]byte, blockSize)
	n, _ := content.ReadAt(buffer, 0) // a short file just has a short head
	head := buffer[:n]
	stream, err := decompress(content, head)
	switch {
	case err != nil:
		return nil, err
	case stream != nil:
		return o.openCompressed(stream, name)
	case bytes.HasPrefix(head, []byte("PK")):
		return openZip(content)
	case ending == ".tar", bytes.Contains(head, []byte("ustar")):
		return o.openTar(content)
	case ending == ".zip":
		return openZip(content)
	}
	return nil, errors.New("it is no zip or tar file: unpack it to a folder")
}

// hold reads at most limit bytes into memory.
func (o *Opener) hold(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, min(limit, MaxHeld-o.held+1)))
	o.held += int64(len(data))
	if o.held > MaxHeld {
		return nil, fmt.Errorf("the Go files and inner archives take more than %d MiB, which is the limit", MaxHeld>>20)
	}
	return data, err
}

// CleanName gives an entry's name as a path of a tree, or "" if the entry is to be passed over.
func CleanName(name string) string {
	// A name in a legacy code page would make its whole folder unreadable.
	if !utf8.ValidString(name) {
		name = escapeBytes(name)
	}
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == '\\' }) // PowerShell writes backslashes
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "." })
	if len(parts) > maxNameDepth || slices.Contains(parts, "..") {
		return ""
	}
	return strings.Join(parts, "/")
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

// withoutPath keeps the grading machine's own paths out of a message.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
