package course

import (
	"fmt"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/course/edit"
	"example.com/synclab/grader/internal/course/tests"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/submission/vocabulary"
	"example.com/synclab/grader/internal/suite"
)

// providedDir is the folder whose tests and given files count. In a handout, it is not the one that the student works in.
func (e *Exercise) providedDir() string {
	dir := path.Join(PristineDir, e.Dir())
	if _, err := fs.Stat(e.Course.FS, dir); err != nil {
		return e.Dir()
	}
	return dir
}

// listProvided names all the files and folders that a rubric could give, and the folders among them.
func (e *Exercise) listProvided() (names, folders []string) {
	root := e.providedDir()
	_ = fs.WalkDir(e.Course.FS, root, func(name string, d fs.DirEntry, err error) error { // what can't be read can't be given
		switch {
		case err != nil || name == root:
		case strings.ContainsAny(d.Name()[:1], "._") && d.IsDir():
			return fs.SkipDir
		case strings.ContainsAny(d.Name()[:1], "._"):
		case d.IsDir():
			folders = append(folders, strings.TrimPrefix(name, root+"/"))
			fallthrough
		default:
			names = append(names, strings.TrimPrefix(name, root+"/"))
		}
		return nil
	})
	return names, folders
}

// Gives reports whether the rubric gives a file or folder, which is named from the exercise's
// folder. Letter case is ignored, as it is by the file systems of many students.
func (e *Exercise) Gives(name string) bool {
	return slices.ContainsFunc(e.Rubric.Given, func(given string) bool {
		return strings.HasPrefix(strings.ToLower(name)+"/", strings.ToLower(given)+"/")
	})
}

func (e *Exercise) withoutGiven(files []suite.File) []suite.File {
	return slices.DeleteFunc(slices.Clone(files), func(f suite.File) bool { return e.Gives(f.Name) })
}

// readGiven fills in the Go source that the rubric gives. Other files are only handed out.
func (e *Exercise) readGiven(folders []string) error {
	if len(e.Rubric.Given) == 0 {
		return nil
	}
	for _, folder := range append([]string{""}, folders...) {
		holdsGiven := folder == "" || e.Gives(folder) || slices.ContainsFunc(e.Rubric.Given, func(name string) bool { return path.Dir(name) == folder })
		if !holdsGiven || slices.Contains(strings.Split(folder, "/"), "testdata") {
			continue
		}
		files, err := e.Course.files(path.Join(e.providedDir(), folder))
		if err != nil {
			return err
		}
		if folder == "" {
			e.Given = slices.DeleteFunc(files, func(f suite.File) bool { return !e.Gives(f.Name) })
		} else if len(files) > 0 {
			e.GivenPackages = append(e.GivenPackages, suite.Package{Path: path.Join(e.importPath(), folder), Files: files})
		}
	}
	return nil
}

// Work reads the student's own files from a submission. Their copies of the given files count for nothing.
func (e *Exercise) Work(submission *source.Submission) source.Work {
	work := submission.Work(e.Name)
	if len(work.Files) == 0 {
		return work
	}
	work.Files = e.Relocate(e.withoutGiven(work.Files))
	work.Foreign = slices.DeleteFunc(work.Foreign, e.Gives)
	work.Legacy = slices.DeleteFunc(work.Legacy, e.Gives)
	if len(work.Files) == 0 {
		work.Missing = fmt.Sprintf("%s holds no Go file but those that the course gives", work.Dir)
	}
	return work
}

// Shown adds to a student's files those of the course that a report may quote: all but the hidden ones.
// Reports know a file by its base name, so of two with one name, only the first is shown.
func (e *Exercise) Shown(work []suite.File) []suite.File {
	if len(work) == 0 {
		return nil
	}
	files := slices.Concat(work, e.Given, e.Tests)
	for _, p := range e.GivenPackages {
		for _, f := range p.Files {
			if !holds(files, f.Name) {
				files = append(files, f)
			}
		}
	}
	return files
}

func holds(files []suite.File, name string) bool {
	return slices.ContainsFunc(files, func(f suite.File) bool { return f.Name == name })
}

// Provided gives the Go files that students get besides the stub and the scenarios, named from the exercise's
// folder: the given files and the tests, with a launcher if the author has written none.
func (e *Exercise) Provided() []suite.File {
	files := slices.Concat(e.Given, e.testFiles)
	if len(e.TestIndex.Launchers) == 0 {
		files = append(files, tests.Launcher(e.Package, e.testFiles))
	}
	for _, p := range e.GivenPackages {
		for _, f := range p.Files {
			f.Name = path.Join(strings.TrimPrefix(p.Path, e.importPath()+"/"), f.Name)
			files = append(files, f)
		}
	}
	return files
}

// Dependencies lists the modelled libraries outside the standard one that the exercise imports or allows.
func (e *Exercise) Dependencies() []string {
	importPaths := slices.Clone(e.Rubric.Allow)
	for _, f := range slices.Concat(e.Stub, e.Provided()) {
		file, _ := edit.Parse(token.NewFileSet(), f) // the imports come before most errors
		for _, spec := range file.Syntax.Imports {
			importPaths = append(importPaths, edit.ImportPath(spec))
		}
	}
	return slices.DeleteFunc(importPaths, func(importPath string) bool { return !vocabulary.IsDependency(importPath) })
}

// Originals gives the files that count whatever a student does to their own copies: the
// visible tests and every given file, Go source or not. They are named from the exercise's folder.
func (e *Exercise) Originals() ([]suite.File, error) {
	files := slices.DeleteFunc(e.Provided(), func(f suite.File) bool { return !e.Gives(f.Name) && !holds(e.Tests, f.Name) })
	names, folders := e.listProvided()
	for _, name := range names {
		if !e.Gives(name) || holds(files, name) || slices.Contains(folders, name) {
			continue
		}
		data, err := fs.ReadFile(e.Course.FS, path.Join(e.providedDir(), name))
		if err != nil {
			return nil, err
		}
		files = append(files, suite.File{Name: name, Text: string(data)})
	}
	return files, nil
}
