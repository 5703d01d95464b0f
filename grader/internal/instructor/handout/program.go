package handout

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

const (
	mainDir     = "cmd/synclab"
	graderDir   = "grader"
	commandDir  = graderDir + "/cli"
	internalDir = graderDir + "/internal"
)

// The files of commandDir that students don't get. What only these import
// stays behind too, such as the worked exercise that `synclab new` writes.
var staffCommand = regexp.MustCompile(`^(handout|bundle|class|merge|new|verify|mutate)`)

var (
	embedDirective  = regexp.MustCompile(`(?m)^\s*//go:embed (.*)$`)
	ignoreDirective = regexp.MustCompile(`(?m)^(//.*\n)*ignore (\([^)]*\)|.*)\n+`)
	goDirective     = regexp.MustCompile(`(?m)^go (\S+)`)
)

// program picks from the project's sources the students' synclab: what their
// commands and the public packages import or embed, with no tests or test data.
func program(sources fs.FS) (tree, error) {
	t := tree{}
	// Files of these two folders come only by way of addPackage.
	skip := func(name string) bool { return isTest(name) || name == commandDir || name == internalDir }
	for _, name := range []string{"go.mod", "go.sum", graderDir} {
		if err := t.copy(sources, name, skip); err != nil {
			return nil, err
		}
	}
	t["go.mod"] = ignoreDirective.ReplaceAll(t["go.mod"], nil)
	queue := []string{mainDir}
	for name := range t {
		if dir := path.Dir(name); dir != "." && !slices.Contains(queue, dir) {
			queue = append(queue, dir)
		}
	}
	for i := 0; i < len(queue); i++ {
		imports, err := t.addPackage(sources, queue[i])
		if err != nil {
			return nil, err
		}
		for _, dir := range imports {
			if !slices.Contains(queue, dir) {
				queue = append(queue, dir)
			}
		}
	}
	return t, nil
}

// addPackage gives the folders of the project's packages that dir imports, on any system.
func (t tree) addPackage(sources fs.FS, dir string) (imports []string, err error) {
	entries, err := fs.ReadDir(sources, dir)
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		name, ext := path.Join(dir, e.Name()), path.Ext(e.Name())
		if ext != ".go" && ext != ".s" || isTest(name) || dir == commandDir && staffCommand.MatchString(e.Name()) {
			continue
		}
		if t[name], err = fs.ReadFile(sources, name); err != nil {
			return nil, err
		} else if ext != ".go" {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, t[name], parser.ImportsOnly)
		if err != nil {
			return nil, err
		}
		for _, spec := range file.Imports {
			importPath, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
			if own, ok := strings.CutPrefix(importPath, suite.Module+"/"); ok {
				imports = append(imports, own)
			}
		}
		if err := t.addEmbedded(sources, name); err != nil {
			return nil, err
		}
	}
	return imports, nil
}

func (t tree) addEmbedded(sources fs.FS, goFile string) error {
	for _, directive := range embedDirective.FindAllSubmatch(t[goFile], -1) {
		for pattern := range strings.FieldsSeq(string(directive[1])) {
			pattern = strings.TrimPrefix(strings.Trim(pattern, "\"`"), "all:")
			matches, err := fs.Glob(sources, path.Join(path.Dir(goFile), pattern))
			if err != nil {
				return err
			}
			for _, match := range matches {
				if err := t.copy(sources, match, isTest); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func isTest(name string) bool {
	base := path.Base(name)
	return base == "testdata" || strings.HasSuffix(base, "_test.go") || base[0] == '.'
}

// Fingerprint identifies the code that grades, wherever and however it was built.
func Fingerprint(sources fs.FS) (string, error) {
	t, err := program(sources)
	return hash(t.manifest()), err
}

// vendor adds the dependencies of the module in t, and the further packages named, from the module cache or the network.
func (t tree) vendor(ctx context.Context, further []string) error {
	dir, err := os.MkdirTemp("", "synclab-handout-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	wanted := maps.Clone(t)
	for i, importPath := range further {
		wanted[fmt.Sprintf("further/import%d.go", i)] = fmt.Appendf(nil, "package further\nimport _ %q\n", importPath)
	}
	if err := os.CopyFS(dir, wanted.fs()); err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, "go", "mod", "vendor")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=-mod=mod")
	if out, err := cmd.CombinedOutput(); err != nil {
		last := bytes.TrimSpace(out)
		last = last[bytes.LastIndexByte(last, '\n')+1:]
		return fmt.Errorf("go mod vendor: %s", strings.TrimSuffix(err.Error()+": "+string(bytes.TrimSpace(last)), ": "))
	}
	// The go tool may have brought go.mod up to date, and the vendor folder must agree with it.
	for _, name := range []string{"go.mod", "go.sum", "vendor"} {
		if err := t.copy(os.DirFS(dir), name, func(string) bool { return false }); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
