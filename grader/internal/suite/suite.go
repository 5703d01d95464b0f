// Package suite describes what an engine is asked to run: one exercise's
// submission and the scenarios that exercise it.
package suite

import "io/fs"

// Import paths that scenarios and submissions rely on, in every course.
const (
	Module    = "example.com/synclab"
	KitPath   = Module + "/grader"
	CheckPath = KitPath + "/check"
	PrimPath  = KitPath + "/prim"
	SimPath   = KitPath + "/internal/stress/runtime/sim"
)

// File is a Go source file, already decoded to UTF-8 with LF line ends.
type File struct {
	Name string `json:"name"` // the base name
	Text string `json:"text"`
}

// Package is the source of one package.
type Package struct {
	Path  string // the import path
	Files []File // sorted by name
}

// Scenario is an exported function with no parameters or results, which
// declares its cases with check.Small and check.Large. Or it is an ordinary Go
// test, which is one small case with no name.
type Scenario struct {
	Name string // the function's name, unique within the exercise
	// Package is the import path of the package that declares it. That of a test
	// is the submission's, with ExternalSuffix added if it is in the package NAME_test.
	Package string
	Test    bool
}

// ExternalSuffix ends the name and the import path of a package's external tests.
const ExternalSuffix = "_test"

// Budget limits the work on one case. It counts states and steps, never
// seconds. A zero field means the engine's default.
type Budget struct {
	States     int // explore: states in one Small case
	Steps      int // explore: steps sampled in one Large case
	StressRuns int // stress: runs of one case
}

// Target is one exercise of one submission, ready to run.
type Target struct {
	Name string // the exercise
	// PackageName is what the submission's package clause must say, if not Name.
	PackageName string
	Submission  Package   // at Module + "/exercises/" + Name
	Packages    []Package // the scenarios' packages
	Scenarios   []Scenario
	Budget      Budget
	// Given and Tests are the course's own files in the submission's package: those
	// that the rubric gives, and the _test.go files. ExternalTests are in the package NAME_test.
	Given, Tests, ExternalTests []File
	// Secret names those of the tests' files whose source no finding may quote.
	Secret []string
	// GivenPackages are the given folders, at import paths beneath the submission's.
	GivenPackages []Package
	// IdleClock says that in scenarios, as always in tests, the clock moves only when every goroutine is blocked.
	IdleClock bool
	// Kit holds the packages below KitPath: check, prim, scenarios and internal.
	Kit fs.FS
}
