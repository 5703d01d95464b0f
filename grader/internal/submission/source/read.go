package source

import (
	"errors"
	"fmt"
	"go/build/constraint"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// Limits on one exercise of a submission.
const (
	MaxFileSize  = 256 << 10 // bytes in one Go file
	MaxTotalSize = 1 << 20   // bytes in all its Go files
	MaxFiles     = 32        // Go files, tests aside
	MaxEntries   = 2000      // entries of any kind in one folder
)

// foreignExtensions are the other sources that the go tool builds into a package.
var foreignExtensions = []string{
	".s", ".S", ".sx", ".c", ".cc", ".cpp", ".cxx", ".m",
	".f", ".F", ".for", ".f90", ".swig", ".swigcxx", ".syso",
}

// Read reads the package in one folder of fsys.
func Read(fsys fs.FS, dir string) Work {
	entries, err := list(fsys, dir)
	if err != nil {
		return Work{Dir: dir, Refused: err.Error()}
	}
	return read(fsys, dir, entries)
}

func read(fsys fs.FS, dir string, entries []fs.DirEntry) Work {
	refuse := func(format string, args ...any) Work {
		return Work{Dir: dir, Refused: fmt.Sprintf(format, args...)}
	}
	work := Work{Dir: dir}
	count, size := 0, 0
	for _, e := range entries {
		name := e.Name()
		if !e.IsDir() && !skipped(name) && slices.Contains(foreignExtensions, path.Ext(name)) {
			work.Foreign = append(work.Foreign, name)
		}
		if !isGo(e) {
			continue
		}
		if count++; count > MaxFiles {
			return refuse("%s holds more than %d Go files, which is the limit", dir, MaxFiles)
		}
		data, err := ReadFile(fsys, path.Join(dir, name), MaxFileSize)
		if err != nil {
			return refuse("%v", err)
		}
		if size += len(data); size > MaxTotalSize {
			return refuse("the Go files in %s total more than %d KiB, which is the limit", dir, MaxTotalSize>>10)
		}
		text, legacy := Decode(data)
		if ignored(text) {
			continue
		}
		work.Files = append(work.Files, suite.File{Name: name, Text: text})
		if legacy {
			work.Legacy = append(work.Legacy, name)
		}
	}
	if len(work.Files) == 0 {
		work.Missing = dir + " holds no Go file" + nearMiss(entries)
	}
	return work
}

// ReadFile reads an ordinary file of at most limit bytes. Its errors are
// written for the file's owner.
func ReadFile(fsys fs.FS, name string, limit int) ([]byte, error) {
	info, err := fs.Stat(fsys, name)
	if err != nil {
		return nil, unreadable(name, err)
	}
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not an ordinary file", name)
	}
	f, err := fsys.Open(name)
	if err != nil {
		return nil, unreadable(name, err)
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, int64(limit)+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > limit {
		return nil, fmt.Errorf("%s is larger than %d KiB, which is the limit", name, limit>>10)
	}
	return data, nil
}

// list is fs.ReadDir, but gives up on a folder of more than MaxEntries.
func list(fsys fs.FS, dir string) ([]fs.DirEntry, error) {
	if info, err := fs.Stat(fsys, dir); err != nil {
		return nil, unreadable(dir, err)
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", dir)
	}
	f, err := fsys.Open(dir)
	if err != nil {
		return nil, unreadable(dir, err)
	}
	defer func() { _ = f.Close() }()
	folder, ok := f.(fs.ReadDirFile)
	if !ok {
		return nil, fmt.Errorf("%s can't be listed", dir)
	}
	var entries []fs.DirEntry
	for len(entries) <= MaxEntries {
		more, err := folder.ReadDir(256)
		entries = append(entries, more...)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, unreadable(dir, err)
		}
	}
	if len(entries) > MaxEntries {
		return nil, fmt.Errorf("the folder %s holds more than %d files, which is the limit", dir, MaxEntries)
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, nil
}

// unreadable words err without the grading machine's own paths.
func unreadable(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if strings.Contains(err.Error(), "escapes") { // package os doesn't export this error
		return fmt.Errorf("%s is a symbolic link that is absolute or leads out of the submission; put a copy in its place", name)
	}
	return fmt.Errorf("can't read %s: %w", name, err)
}

// skipped reports whether the go tool passes over a file or folder of this name.
func skipped(name string) bool { return name[0] == '.' || name[0] == '_' }

func isGo(e fs.DirEntry) bool {
	name := e.Name()
	return !e.IsDir() && !skipped(name) && strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}

// ignored reports whether a file is shut out of every build by the ignore tag.
// Other constraints are left for the rules to reject.
func ignored(text string) bool {
	inComment := false
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		switch {
		case inComment || strings.HasPrefix(line, "/*"):
			inComment = !strings.Contains(line, "*/")
		case line != "" && !strings.HasPrefix(line, "//"):
			return false
		default:
			if expr, err := constraint.Parse(line); err == nil {
				return needsIgnore(expr)
			}
		}
	}
	return false
}

func needsIgnore(expr constraint.Expr) bool {
	switch e := expr.(type) {
	case *constraint.TagExpr:
		return e.Tag == "ignore"
	case *constraint.AndExpr:
		return needsIgnore(e.X) || needsIgnore(e.Y)
	}
	return false
}

// nearMiss points at a file that was probably meant as the answer.
func nearMiss(entries []fs.DirEntry) string {
	for _, e := range entries {
		name := e.Name()
		switch {
		case e.IsDir(), name[0] == '.', strings.HasSuffix(name, "_test.go"):
		case isGo(e):
			return fmt.Sprintf(" that counts: remove the //go:build ignore line from %s", name)
		case strings.HasSuffix(name, ".go"):
			return fmt.Sprintf(" that counts: Go skips %s because its name starts with _", name)
		case strings.Contains(strings.ToLower(name), ".go"):
			return fmt.Sprintf(": if %s is your answer, rename it to end in .go", name)
		}
	}
	return ""
}
