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
// declares its cases with check.Small and check.Large.
type Scenario struct {
	Name    string // the function's name, unique within the exercise
	Package string // the import path of the package that declares it
}

// Budget limits the work on one case. It counts states and steps, never
// seconds. A zero field means the engine's default.
type Budget struct {
	States     int // explore: states in one Small case
	Steps      int // explore: steps sampled in one Large case
	StressRuns int // stress: runs of one case
}

// Target is one exercise of one submission, ready to run.
type Target struct {
	Name       string    // the exercise
	Submission Package   // at Module + "/exercises/" + Name
	Packages   []Package // the scenarios' packages
	Scenarios  []Scenario
	Budget     Budget
	// Kit holds the packages below KitPath: check, prim, scenarios and internal.
	Kit fs.FS
}
