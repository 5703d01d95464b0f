// Package stdlib holds the models of the standard library that the exploring
// machine runs in place of the real packages, and that submissions are
// type-checked against: Go source under _std.
//
// A function with no body is either one of library.Natives or an intrinsic of the
// machine. A file that opens with
//
//	//synclab:for Name...
//
// is loaded only for a program that mentions one of those names, which keeps the
// usual load small. A line "//synclab:needs Name..." after it names what the file
// uses from other such files of its package.
//
// Some models only stand in for Go's own source, where no installation has that. A file
// of theirs that opens with "//synclab:patch" is loaded with Go's source instead, and
// replaces the declarations there that the machine can't run.
package stdlib

import (
	"embed"
	"io/fs"
	"path"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// VMPath is the import path by which models reach the machine.
const VMPath = "synclab/vm"

// MirrorPath is the import path by which the model of package reflect does so.
const MirrorPath = "synclab/mirror"

// CmpPath is the import path of the kit's stand-in for go-cmp.
const CmpPath = suite.KitPath + "/internal/stress/runtime/shim/cmp"

// KitStandIn gives the package of the kit that runs in place of another, whether or not a module has that.
func KitStandIn(importPath string) (string, bool) {
	rest, ok := strings.CutPrefix(importPath, "github.com/google/go-cmp/cmp")
	return CmpPath + rest, ok && (rest == "" || rest == "/cmpopts")
}

//go:embed all:_std
var std embed.FS

// Model is the source that stands in for one package.
type Model struct {
	Files []File
	// Trusted marks a package that does its own synchronization, so that its
	// memory accesses are neither checked for races nor scheduling points.
	Trusted bool
	// StandIn marks a package whose real source runs in place of Files, where it can be had.
	StandIn bool
	// Patches go with the real source, and never with Files.
	Patches []File
}

// File is one file of a model.
type File struct {
	Name, Text string
	// For lists the members that call for this file. If it is empty, the file is always loaded.
	For []string
	// Needs lists the members of other optional files that this one uses.
	Needs []string
}

var folders = map[string]string{suite.CheckPath: "synclab/check", suite.SimPath: "synclab/sim"}

var trusted = map[string]bool{
	suite.CheckPath: true, suite.SimPath: true, VMPath: true, MirrorPath: true,
	"sync": true, "sync/atomic": true, "runtime": true, "time": true, "context": true,
	"crypto/rand": true, "flag": true, "log": true, "os": true, "os/signal": true, "testing": true, "testing/synctest": true,
}

var standIns = map[string]bool{
	"bytes": true, "container/heap": true, "container/list": true, "container/ring": true, "slices": true, "sort": true,
}

var partial = map[string]bool{
	"fmt": true, "io": true, "math/rand": true, "math/rand/v2": true, "os": true, "runtime": true,
	"crypto/rand": true, "flag": true, "os/signal": true, "internal/bytealg": true, "internal/reflectlite": true,
	"log/slog": true, "reflect": true, "regexp": true, "runtime/debug": true, "testing": true, "time": true, "unicode": true,
}

// Partial reports whether a package's model lacks some of the real package's API.
func Partial(importPath string) bool { return partial[importPath] }

// Find returns the model of a package, if there is one.
func Find(importPath string) (Model, bool) {
	dir := "_std/" + importPath
	if folder, ok := folders[importPath]; ok {
		dir = "_std/" + folder
	}
	entries, _ := fs.ReadDir(std, dir) // no folder, no model
	m := Model{Trusted: trusted[importPath], StandIn: standIns[importPath]}
	for _, e := range entries {
		text, err := std.ReadFile(path.Join(dir, e.Name()))
		if err != nil {
			continue // a folder
		}
		f := File{Name: e.Name(), Text: string(text)}
		if strings.HasPrefix(f.Text, "//synclab:patch") {
			m.Patches = append(m.Patches, f)
			continue
		}
		for line := range strings.Lines(f.Text) {
			if names, ok := strings.CutPrefix(line, "//synclab:for "); ok {
				f.For = append(f.For, strings.Fields(names)...)
			} else if names, ok := strings.CutPrefix(line, "//synclab:needs "); ok {
				f.Needs = append(f.Needs, strings.Fields(names)...)
			} else {
				break
			}
		}
		m.Files = append(m.Files, f)
	}
	return m, len(m.Files) > 0
}
