package gotest

import (
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
)

// programPath names the synclab program from any folder of the course's module.
const programPath = "example.com/synclab/cmd/synclab"

// programAdvice says how to run the synclab commands that a report shows, or is empty if they work as they stand.
func programAdvice() string {
	if _, err := exec.LookPath("synclab"); err == nil {
		return ""
	}
	bin := os.Getenv("GOBIN")
	if roots := filepath.SplitList(build.Default.GOPATH); bin == "" && len(roots) > 0 {
		bin = filepath.Join(roots[0], "bin")
	}
	remedy := "synclab is not on your PATH. In its place, write:"
	if _, err := exec.LookPath(filepath.Join(bin, "synclab")); err == nil {
		remedy = "synclab is in " + bin + ". Add that folder to your PATH, or in place of synclab write:"
	}
	return remedy + "\ngo run " + programPath
}
