package load

import (
	"io/fs"
	"maps"
	"slices"

	"example.com/synclab/grader/internal/submission/limits"
	"example.com/synclab/grader/internal/suite"
)

// Checkout is a package of somebody's module, with all that it imports outside the standard library.
type Checkout struct {
	suite.Package
	// Name is the package's name, and GoVersion is as in its go.mod, or "".
	Name, GoVersion      string
	Tests, ExternalTests []suite.File
	Imports              map[string]Dependency
	// UseModel says that the package is one of Go's own that can't run without its runtime, so its model is tested instead.
	UseModel bool
	// Builds reports whether the go command can build the package and its tests. It is asked only after an error.
	Builds func() bool
}

// Dependency is a package that a subject may import.
type Dependency struct {
	suite.Package
	GoVersion string
	// Local marks a package of the subject's own module.
	Local bool
	// Missing says why it could not be found, if it couldn't.
	Missing string
}

// Sources gives the files whose lines a trace may show: the package's own first, and then its module's.
func (c Checkout) Sources() []suite.File {
	files := slices.Concat(c.Files, c.Tests, c.ExternalTests)
	for _, path := range slices.Sorted(maps.Keys(c.Imports)) {
		if c.Imports[path].Local {
			files = append(files, c.Imports[path].Files...)
		}
	}
	return files
}

// Load loads a checkout for some of its tests, or with none as a program. If Go can build
// code that does not fit the models, that code is taken out: a run that comes to it is unsupported.
func (c Checkout) Load(tests []string, kit fs.FS) (*Program, []Error) {
	r := request{
		subject: c.Package, name: c.Name, goVersion: c.GoVersion, imports: c.Imports, tests: tests,
		kit: kit, length: limits.Interpreted, useModel: c.UseModel, lenient: c.UseModel,
	}
	if len(tests) > 0 {
		r.subject.Files = slices.Concat(c.Files, c.Tests)
		r.external = c.ExternalTests
	}
	program, errs := r.load()
	if len(errs) == 0 || program.Subject.Malformed || r.lenient || c.Builds == nil || !c.Builds() {
		return program, errs
	}
	r.lenient = true
	return r.load()
}
