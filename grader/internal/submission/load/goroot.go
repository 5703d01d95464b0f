package load

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/synclab/grader/internal/stdlib"
)

// Goroot returns the root of a Go installation that has the library's source, or "".
func Goroot() string {
	roots := []string{os.Getenv("GOROOT"), build.Default.GOROOT}
	if tool, err := exec.LookPath("go"); err == nil {
		if tool, err = filepath.EvalSymlinks(tool); err == nil {
			roots = append(roots, filepath.Dir(filepath.Dir(tool)))
		}
	}
	for _, root := range roots {
		if _, err := os.Stat(filepath.Join(root, "src", "runtime")); root != "" && err == nil {
			return root
		}
	}
	return ""
}

// findGoroot is a variable so that tests can take Go away.
var findGoroot = Goroot

// completion is the slow path, on which GOROOT fills the models' gaps.
type completion struct {
	root string
	gaps map[string]bool
}

// read indexes a standard package. It returns nil if there is none.
func (c *completion) read(fset *token.FileSet, importPath string) *realPackage {
	if c == nil || importPath == "unsafe" || !fs.ValidPath(importPath) || strings.ContainsAny(importPath, `\:`) ||
		strings.HasPrefix(importPath+"/", "cmd/") {
		return nil
	}
	files := parseStandard(fset, c.root, importPath)
	if len(files) == 0 {
		return nil
	}
	return index(files, stdlib.Plain(importPath))
}

// parseStandard parses a standard package as linux/amd64 has it.
func parseStandard(fset *token.FileSet, root, importPath string) []*ast.File {
	dir := filepath.Join(root, "src", filepath.FromSlash(importPath))
	if !isStandard(importPath) {
		dir = filepath.Join(root, "src", "vendor", filepath.FromSlash(importPath))
	}
	context := build.Default
	context.GOOS, context.GOARCH, context.CgoEnabled, context.BuildTags = "linux", "amd64", false, nil
	entries, _ := os.ReadDir(dir) // a missing folder is reported at the import
	var files []*ast.File
	for _, e := range entries {
		name := e.Name()
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			continue
		}
		if ok, err := context.MatchFile(dir, name); err != nil || !ok {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			continue
		}
		if f, err := parser.ParseFile(fset, importPath+"/"+name, text, parser.SkipObjectResolution); err == nil {
			f.GoVersion = ""
			files = append(files, f)
		}
	}
	return files
}
