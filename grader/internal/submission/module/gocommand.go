package module

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

func goCommand(ctx context.Context, dir string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	return cmd
}

// builds reports whether the go command can compile a package's tests, or the package if it has none.
func builds(ctx context.Context, dir string) bool {
	return goCommand(ctx, dir, "test", "-c", "-vet=off", "-o", os.DevNull, ".").Run() == nil
}

// listed is what `go list` says of a package.
type listed struct {
	ImportPath, Dir string
	GoFiles         []string
	Standard        bool
	Module          struct {
		Main      bool
		GoVersion string
	}
	Error struct{ Err string }
}

// files gives the package's files. For go-spew, of which testify has a copy, they are those of its
// build tag "safe": the usual ones rewrite the private fields of reflect.Value, which the model lacks.
func (l listed) files() []string {
	i := slices.Index(l.GoFiles, "bypass.go")
	if i < 0 || !strings.HasSuffix(l.ImportPath, "/spew") {
		return l.GoFiles
	}
	return slices.Replace(slices.Clone(l.GoFiles), i, i+1, "bypasssafe.go")
}

// dependencies has the go command find some packages, and all that they import.
func dependencies(ctx context.Context, dir string, imports []string) (map[string]load.Dependency, error) {
	slices.Sort(imports)
	imports = slices.Compact(imports)
	cmd := goCommand(ctx, dir, append([]string{"list", "-e", "-deps", "-json=ImportPath,Dir,GoFiles,Standard,Module,Error", "--"}, imports...)...)
	cmd.Env = append(cmd.Environ(), "GOOS=linux", "GOARCH=amd64", "CGO_ENABLED=0")
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	output, err := cmd.Output()
	all := map[string]load.Dependency{}
	if err != nil { // the error is reported at each import
		why := cmp.Or(strings.TrimSpace(complaint.String()), "the go command is needed to find it: "+err.Error())
		for _, p := range imports {
			all[p] = load.Dependency{Missing: firstLine(why)}
		}
		return all, ctx.Err()
	}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var pkg listed
		if err := decoder.Decode(&pkg); err != nil {
			return nil, fmt.Errorf("reading the output of go list: %w", err)
		}
		if pkg.Standard {
			continue
		}
		d := load.Dependency{Package: suite.Package{Path: pkg.ImportPath}, GoVersion: pkg.Module.GoVersion, Local: pkg.Module.Main}
		d.Files, err = readFiles(pkg.Dir, pkg.files())
		if err != nil {
			d.Missing = err.Error()
		} else if len(d.Files) == 0 {
			d.Missing = firstLine(cmp.Or(pkg.Error.Err, "it has no Go file that builds without cgo"))
		}
		all[pkg.ImportPath] = d
	}
	return all, nil
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
