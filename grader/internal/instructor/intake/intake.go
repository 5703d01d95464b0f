// Package intake finds the submissions in a folder of clones, zip files and
// platform downloads, and opens them. Nothing is ever unpacked to disk.
package intake

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/submission/source"
)

// Entry is one student's hand-in.
type Entry struct {
	// Name is the folder's name, or the file's without its extension.
	Name string
	// Paths holds one folder or archive, or any number of Go files.
	Paths []string
}

// Canvas puts all files of all students in one folder, as STUDENT_[LATE_]ID_FILEID_NAME.
var canvasFile = regexp.MustCompile(`^([^_]*_(?:LATE_)?\d+)_\d+_(.+)$`)

// otherArchives are somebody's work, so they must show although they can't be opened.
var otherArchives = []string{".tar.gz", ".tar.xz", ".tar.bz2", ".tgz", ".tar", ".rar", ".7z"}

// List gives the submissions in dir by name, and the files that are none. It
// passes over the given paths, such as the roster, if they lie in dir.
func List(dir string, except ...string) (entries []Entry, ignored []string, err error) {
	items, err := os.ReadDir(dir)
	if err != nil {
		if info, statErr := os.Stat(dir); statErr == nil && !info.IsDir() {
			return nil, nil, fmt.Errorf("%s is a file: unpack it, and name the folder that holds a clone or zip file per student", dir)
		}
		return nil, nil, fmt.Errorf("can't list the submissions: %w", err)
	}
	canvasEntry := map[string]int{}
	for _, item := range items {
		name, path := item.Name(), filepath.Join(dir, item.Name())
		if name[0] == '.' || name == "__MACOSX" || slices.ContainsFunc(except, func(e string) bool { return sameFile(e, path) }) {
			continue
		}
		info, err := os.Stat(path)
		ext, canvas := extension(name), canvasFile.FindStringSubmatch(name)
		switch {
		case err != nil || info.IsDir(): // Open says what is wrong with a broken link
			entries = append(entries, Entry{name, []string{path}})
		case ext == "":
			ignored = append(ignored, name)
		case ext == ".go" && canvas != nil:
			if _, seen := canvasEntry[canvas[1]]; !seen {
				canvasEntry[canvas[1]] = len(entries)
				entries = append(entries, Entry{Name: canvas[1]})
			}
			e := &entries[canvasEntry[canvas[1]]]
			e.Paths = append(e.Paths, path)
		default:
			entries = append(entries, Entry{name[:len(name)-len(ext)], []string{path}})
		}
	}
	return entries, ignored, nil
}

// Label tells the entry from every other in its folder.
func (e Entry) Label() string {
	if len(e.Paths) == 1 {
		return filepath.Base(e.Paths[0])
	}
	return e.Name
}

// Open gives the submission, which is valid until release is called. Its
// errors are about the hand-in, and name no path of this machine.
func (e Entry) Open() (s *source.Submission, release func(), err error) {
	dir, name := filepath.Split(e.Paths[0])
	info, err := os.Stat(e.Paths[0])
	if err != nil {
		return nil, nil, fmt.Errorf("can't open %s: %w", name, errors.Unwrap(err))
	}
	switch ext := extension(name); {
	case info.IsDir():
		if inner := onlyZip(e.Paths[0]); inner != "" {
			return openZip(filepath.Join(e.Paths[0], inner))
		}
		s, err = source.Open(e.Paths[0])
	case ext == ".zip":
		return openZip(e.Paths[0])
	case ext == ".go":
		s, err = readFiles(os.DirFS(filepath.Clean(dir)), e.Paths)
	default:
		err = fmt.Errorf("%s is not a zip file: unpack it to a folder", name)
	}
	if err != nil {
		return nil, nil, err
	}
	return s.Loose(), func() {}, nil
}

func readFiles(dir fs.FS, paths []string) (*source.Submission, error) {
	if len(paths) > source.MaxEntries {
		return nil, fmt.Errorf("there are more than %d files, which is the limit", source.MaxEntries)
	}
	files := map[string][]byte{}
	for _, path := range paths {
		name := filepath.Base(path)
		data, err := source.ReadFile(dir, name, source.MaxFileSize)
		if err != nil {
			return nil, err
		}
		if m := canvasFile.FindStringSubmatch(name); m != nil {
			name = m[2]
		}
		if _, twice := files[name]; twice {
			return nil, fmt.Errorf("%s was handed in twice: remove one", name)
		}
		files[name] = data
	}
	return source.FromFiles(files), nil
}

// onlyZip names the zip file in a folder that holds no other work, as in a
// Moodle download. A link is never that file.
func onlyZip(dir string) string {
	items, _ := os.ReadDir(dir) // source.Open reports the failure
	found := ""
	for _, item := range items {
		switch ext := extension(item.Name()); {
		case item.Name()[0] == '.' || item.Name() == "__MACOSX":
		case item.IsDir(), ext == ".go", ext == ".zip" && found != "":
			return ""
		case ext == ".zip" && item.Type().IsRegular():
			found = item.Name()
		}
	}
	return found
}

// extension gives, in lower case, an ending that marks a file as work.
func extension(name string) string {
	for _, ext := range append([]string{".zip", ".go"}, otherArchives...) {
		if len(name) > len(ext) && strings.EqualFold(name[len(name)-len(ext):], ext) {
			return ext
		}
	}
	return ""
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
