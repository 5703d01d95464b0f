// Package source reads students' work as they saved it: in any usual encoding
// and letter case, among files that don't count, and within fixed limits.
package source

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing/fstest"

	"example.com/synclab/grader/internal/suite"
)

// Submission is a tree that holds exercises/NAME/*.go. It keeps no file open
// and caches nothing: each call of Work sees the files as they are then.
type Submission struct {
	fsys   fs.FS
	loose  bool
	works  map[string]Work // if not nil, stands in for fsys
	folder string          // where works were found, if that is known
}

// Work is what a submission holds for one exercise.
type Work struct {
	// Dir is the folder that was read, with forward slashes; "" if there is none.
	Dir string
	// Files are the Go files that count, decoded and sorted by name.
	Files []suite.File
	// Foreign names the assembly, C and object files that the go tool would build.
	Foreign []string
	// Legacy names the Files that were not saved as Unicode.
	Legacy []string
	// Missing says why there is no Go file, and Refused why the files were not
	// read. If either is set, Files is empty.
	Missing, Refused string
}

// Open reads the submission in a folder. No symbolic link leads out of it.
func Open(dir string) (*Submission, error) {
	info, err := os.Stat(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("there is no folder %s", dir)
	case err != nil:
		return nil, err
	case !info.IsDir():
		return nil, fmt.Errorf("%s is a file; a submission is the folder that holds exercises/", dir)
	}
	return FromFS(confined(dir)), nil
}

// FromFS reads the submission in fsys, such as an open zip file.
func FromFS(fsys fs.FS) *Submission { return &Submission{fsys: fsys} }

// FromFiles reads a submission from memory. Paths have forward slashes.
func FromFiles(files map[string][]byte) *Submission {
	fsys := make(fstest.MapFS, len(files))
	for name, data := range files {
		fsys[name] = &fstest.MapFile{Data: data}
	}
	return FromFS(fsys)
}

// Of is the submission that holds just these files, for one exercise.
func Of(exercise string, files []suite.File) *Submission {
	byPath := make(map[string][]byte, len(files))
	for _, f := range files {
		byPath[path.Join("exercises", exercise, f.Name)] = []byte(f.Text)
	}
	return FromFiles(byPath)
}

// FromWork is the submission whose work has been found already, by exercise.
func FromWork(works map[string]Work) *Submission { return &Submission{works: works} }

// Confine is the folder dir, which no path or link leads out of.
func Confine(dir string) fs.FS { return confined(dir) }

// Loose returns a view that also finds work outside exercises/NAME: inside a
// wrapping folder, or as bare files that are known by their package clause.
func (s *Submission) Loose() *Submission {
	return &Submission{fsys: s.fsys, loose: true, works: s.works, folder: s.folder}
}

// Locate finds the submission that dir is part of. If dir is an exercise's
// folder or lies inside one, exercise is that folder's name in lower case.
// Where dir is part of no submission, root is dir.
func Locate(dir string) (root, exercise string) {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return dir, ""
	}
	if found, _ := folders(os.DirFS(abs), ".", "exercises"); len(found) > 0 {
		return dir, ""
	}
	// Two levels reach from an exercise's scenarios to the exercises folder.
	for range 3 {
		if strings.EqualFold(filepath.Base(abs), "exercises") {
			return filepath.Dir(abs), exercise
		}
		abs, exercise = filepath.Dir(abs), strings.ToLower(filepath.Base(abs))
	}
	return dir, ""
}

// Work reads the student's files for one exercise.
func (s *Submission) Work(exercise string) Work {
	switch {
	case s.works != nil:
		return s.works[exercise]
	case s.loose:
		return NewIndex([]Tree{{FS: s.fsys}}, nil).Find(Wanted{Name: exercise}).Work
	}
	return inPlace(s.fsys, exercise)
}

// inPlace reads exercises/NAME, in whichever letter case holds work.
func inPlace(fsys fs.FS, exercise string) Work {
	work := Work{Missing: "there is no folder exercises/" + exercise}
	parents, err := folders(fsys, ".", "exercises")
	if err != nil {
		return Work{Refused: err.Error()}
	}
	for _, parent := range parents {
		dirs, err := folders(fsys, parent, exercise)
		if err != nil {
			return Work{Refused: err.Error()}
		}
		for _, dir := range dirs {
			found := Read(fsys, dir)
			if found.Missing == "" {
				return found
			}
			if work.Dir == "" {
				work = found
			}
		}
	}
	return work
}

// folders lists the entries of dir that spell name in any letter case, the
// exact spelling first. Links are among them: reading one says what is wrong with it.
func folders(fsys fs.FS, dir, name string) ([]string, error) {
	entries, err := list(fsys, dir)
	var found []string
	for _, e := range entries {
		switch p := path.Join(dir, e.Name()); {
		case !e.IsDir() && e.Type()&fs.ModeSymlink == 0:
		case e.Name() == name:
			found = append([]string{p}, found...)
		case strings.EqualFold(e.Name(), name):
			found = append(found, p)
		}
	}
	return found, err
}

// confined is a folder that no path or link leads out of.
type confined string

func (c confined) Open(name string) (fs.File, error) {
	return os.OpenInRoot(string(c), filepath.FromSlash(name))
}

// Stat doesn't open the file, which for a named pipe would wait for ever.
func (c confined) Stat(name string) (fs.FileInfo, error) {
	root, err := os.OpenRoot(string(c))
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }()
	return root.Stat(filepath.FromSlash(name))
}
