// Package scratch builds programs from source that is held in memory, in a
// module that needs no downloads and owes nothing to the user's Go settings.
package scratch

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// ErrNoToolchain says that there is no go command.
var ErrNoToolchain = errors.New("there is no go command on the PATH: install Go from https://go.dev/dl")

// leastVersion is the oldest Go that can build the programs.
const leastVersion = "1.26.0"

// Folder is a temporary folder to build and run in.
type Folder struct {
	Dir    string
	goTool string
	root   string
}

// New makes a folder. Remove it with Close.
func New() (*Folder, error) {
	goTool, err := exec.LookPath("go")
	if err != nil {
		return nil, ErrNoToolchain
	}
	dir, err := os.MkdirTemp("", "synclab-")
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err != nil {
		return nil, fmt.Errorf("making a scratch folder: %w", err)
	}
	return &Folder{Dir: dir, goTool: goTool, root: moduleRoot(dir)}, nil
}

// moduleRoot returns the folder that the module seems to be in. A package's
// folder is part of its key in the build cache, so this is always the same
// empty one, and the files are laid over it. -trimpath would do as well, but
// would build the standard library a second time.
func moduleRoot(fallback string) string {
	root := fallback
	if cache, err := os.UserCacheDir(); err == nil {
		if dir := filepath.Join(cache, "synclab", "module"); os.MkdirAll(dir, 0o755) == nil {
			root = dir
		}
	}
	if resolved, err := filepath.EvalSymlinks(root); err == nil {
		return resolved
	}
	return root
}

// Close removes the folder.
func (f *Folder) Close() error { return os.RemoveAll(f.Dir) }

// Files maps slash-separated paths within the module to their text.
type Files map[string]string

// Dir returns the folder of a package within the module.
func Dir(importPath string) string { return strings.TrimPrefix(importPath, suite.Module+"/") }

// Add adds a package.
func (m Files) Add(importPath string, files []suite.File) {
	for _, f := range files {
		m[path.Join(Dir(importPath), f.Name)] = f.Text
	}
}

// AddTree adds the Go files below dir, tests aside, as the packages below importPath.
func (m Files) AddTree(importPath string, fsys fs.FS, dir string) error {
	return fs.WalkDir(fsys, dir, func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(fsys, name)
		m[Dir(importPath)+strings.TrimPrefix(name, dir)] = string(text)
		return err
	})
}

// CompileError is the output of a go command that failed.
type CompileError struct{ Output string }

func (e *CompileError) Error() string { return "go build failed:\n" + strings.TrimSpace(e.Output) }

// Build builds the main package, and returns the program's path.
func (f *Folder) Build(ctx context.Context, files Files, mainPath string, flags ...string) (string, error) {
	dir, err := os.MkdirTemp(f.Dir, "build-")
	if err != nil {
		return "", err
	}
	overlay, err := f.writeOverlay(dir, files)
	if err != nil {
		return "", err
	}
	program := filepath.Join(dir, "program")
	if runtime.GOOS == "windows" {
		program += ".exe"
	}
	args := append([]string{"build", "-overlay", overlay, "-o", program, "-buildvcs=false", "-pgo=off", "-ldflags=-s -w"}, flags...)
	cmd := exec.CommandContext(ctx, f.goTool, append(args, mainPath)...)
	cmd.Dir, cmd.Env = f.root, append(os.Environ(),
		"GOFLAGS=-mod=mod", "GOWORK=off", "GO111MODULE=on", "GOPROXY=off", "GOTOOLCHAIN=auto", "GOEXPERIMENT=", "GODEBUG=",
		"GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH, "GOTMPDIR="+dir, "TMPDIR="+dir, "PWD="+f.root)
	stopWithChildren(cmd)
	output, err := cmd.CombinedOutput()
	var exit *exec.ExitError
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case errors.As(err, &exit):
		return "", &CompileError{Output: modulePaths(string(output), dir)}
	}
	return program, err
}

// CheckVersion returns an error if the go command is known to be too old. It is for explaining a failed build.
func (f *Folder) CheckVersion(ctx context.Context) error {
	cmd := exec.CommandContext(ctx, f.goTool, "env", "GOVERSION")
	cmd.Dir, cmd.Env = f.Dir, append(os.Environ(), "GOTOOLCHAIN=local", "GOFLAGS=")
	output, _ := cmd.Output() // with no answer, the build's own error stands
	have := strings.TrimSpace(string(output))
	if version.IsValid(have) && version.Compare(have, "go"+leastVersion) < 0 {
		return fmt.Errorf("%s is %s, but Go %s or later is needed: install it from https://go.dev/dl", f.goTool, have, leastVersion)
	}
	return nil
}

// writeOverlay writes the files below dir/src, and returns the file that lays them over the root.
func (f *Folder) writeOverlay(dir string, files Files) (string, error) {
	files = maps.Clone(files)
	files["go.mod"] = "module " + suite.Module + "\n\ngo " + leastVersion + "\n"
	replace := map[string]string{}
	for name, text := range files {
		if !filepath.IsLocal(name) {
			return "", errors.New("bad file name " + strconv.Quote(name))
		}
		actual := filepath.Join(dir, "src", name)
		if err := os.MkdirAll(filepath.Dir(actual), 0o700); err != nil {
			return "", err
		}
		if err := os.WriteFile(actual, []byte(text), 0o600); err != nil {
			return "", err
		}
		replace[filepath.Join(f.root, name)] = actual
	}
	text, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", err
	}
	overlay := filepath.Join(dir, "overlay.json")
	return overlay, os.WriteFile(overlay, text, 0o600)
}

// modulePaths rewrites the file name that starts a line of output as a path within the module.
func modulePaths(output, dir string) string {
	marker := filepath.Join(filepath.Base(dir), "src") + string(filepath.Separator)
	var out strings.Builder
	for line := range strings.Lines(output) {
		if _, rest, ok := strings.Cut(line, marker); ok && !strings.HasPrefix(line, "\t") {
			line = rest
		}
		if file, rest, ok := strings.Cut(line, ".go:"); ok {
			line = strings.TrimPrefix(filepath.ToSlash(file), "./") + ".go:" + rest
		}
		out.WriteString(line)
	}
	return out.String()
}
