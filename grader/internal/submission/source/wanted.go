package source

import (
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// Wanted describes the exercise that a search is for. Only Name is needed.
type Wanted struct {
	Name string
	// Package is the name in its package clause, if that is another.
	Package string
	Stub    []suite.File
	// Gives reports whether the course provides a file of this name.
	Gives func(name string) bool
	// Relocate spells the imports of some files as those of Stub are spelt.
	Relocate func([]suite.File) []suite.File
}

func (w Wanted) clause() string {
	if w.Package == "" {
		return w.Name
	}
	return w.Package
}

// own leaves out the tests and the course's files, under whatever copy number.
func (w Wanted) own(files []suite.File) []suite.File {
	files = slices.DeleteFunc(slices.Clone(files), func(f suite.File) bool {
		stem, _ := copyNumber(f.Name)
		return strings.HasSuffix(stem, "_test") || w.Gives != nil && (w.Gives(f.Name) || w.Gives(stem+".go"))
	})
	if w.Relocate != nil {
		return w.Relocate(files)
	}
	return files
}

// owns reports whether a file of f that is out of place is part of the exercise.
func (w Wanted) owns(f folder, name string) bool {
	clause := f.packages[name]
	stem, _ := copyNumber(name)
	hasClause, hasName := strings.EqualFold(clause, w.clause()), strings.EqualFold(stem, w.Name)
	if f.isExercise() { // another's, which may have the same package or a helper of this name
		return hasClause && hasName
	}
	// The name alone is enough, so that a wrong clause is reported; but not in another package's folder.
	return hasClause || hasName && clause != path.Base(f.dir)
}

// resembles reports whether files that are out of place can be meant as the
// answer. A package such as main says nothing of that by itself.
func (w Wanted) resembles(files []suite.File) bool {
	hasName := func(f suite.File) bool {
		stem, _ := copyNumber(f.Name)
		isStubs := slices.ContainsFunc(w.Stub, func(s suite.File) bool { return strings.EqualFold(s.Name, stem+".go") })
		return strings.EqualFold(stem, w.Name) || isStubs && stem != "main"
	}
	if w.clause() == w.Name || len(files) == 0 || slices.ContainsFunc(files, hasName) {
		return true
	}
	required := namesIn(w.Stub...).declared
	delete(required, "main")
	return overlap(namesIn(files...).declared, required)
}
