// Package module reads a package of somebody's Go module, with its tests and
// all that they import outside the standard library.
package module

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/stdlib"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

// mostBytes bounds one file. It is well above a student's limit, since generated code can be long.
const mostBytes = 8 << 20

// Read reads the package in a folder, as linux/amd64 has it with no cgo.
// It runs the go command only if the package imports something outside the standard library.
func Read(ctx context.Context, dir string) (load.Checkout, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return load.Checkout{}, err
	}
	platform := build.Default
	platform.GOOS, platform.GOARCH, platform.CgoEnabled = "linux", "amd64", false
	pkg, err := platform.ImportDir(dir, 0)
	if none := (*build.NoGoError)(nil); errors.As(err, &none) {
		return load.Checkout{}, fmt.Errorf("%s holds no Go file", dir)
	} else if mixed := (*build.MultiplePackageError)(nil); errors.As(err, &mixed) {
		return load.Checkout{}, err
	}
	// Any other error is in a file, and is reported with its line when that is loaded.
	c := load.Checkout{Name: cmp.Or(pkg.Name, "main"), Builds: func() bool { return builds(ctx, dir) }}
	c.Path, c.GoVersion = locate(dir)
	if c.Path == "" {
		c.Path = guessPath(c.Name, pkg.XTestImports)
	}
	sources := slices.Compact(slices.Sorted(slices.Values(slices.Concat(pkg.GoFiles, pkg.InvalidGoFiles))))
	sources = slices.DeleteFunc(sources, func(name string) bool {
		return slices.Contains(pkg.TestGoFiles, name) || slices.Contains(pkg.XTestGoFiles, name)
	})
	var errs [3]error
	c.Files, errs[0] = readFiles(dir, sources)
	c.Tests, errs[1] = readFiles(dir, pkg.TestGoFiles)
	c.ExternalTests, errs[2] = readFiles(dir, pkg.XTestGoFiles)
	if err := errors.Join(errs[:]...); err != nil {
		return c, err
	}
	_, modelled := stdlib.Find(c.Path)
	c.UseModel = modelled && slices.ContainsFunc(c.Files, needsRuntime)
	imports := slices.DeleteFunc(slices.Concat(pkg.Imports, pkg.TestImports, pkg.XTestImports), func(p string) bool { return p == c.Path || standard(p) })
	if len(imports) > 0 {
		c.Imports, err = dependencies(ctx, dir, imports)
		delete(c.Imports, c.Path)
	}
	return c, err
}

func readFiles(dir string, names []string) (files []suite.File, err error) {
	for _, name := range names {
		data, err := source.ReadFile(os.DirFS(dir), name, mostBytes)
		if err != nil {
			return nil, err
		}
		text, _ := source.Decode(data)
		files = append(files, suite.File{Name: name, Text: text})
	}
	return files, nil
}

var (
	moduleLine = regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`)
	goLine     = regexp.MustCompile(`(?m)^go\s+(\S+)`)
)

// locate gives a folder's import path and language version, by the nearest go.mod. Both are "" if there is none.
func locate(dir string) (importPath, goVersion string) {
	const unstated = "1.16" // what the go command takes a go.mod with no version for
	for root, below := dir, ""; ; root, below = filepath.Dir(root), path.Join(filepath.Base(root), below) {
		text, _ := os.ReadFile(filepath.Join(root, "go.mod")) // no file, no module
		if module := moduleLine.FindSubmatch(text); module != nil {
			goVersion = unstated
			if stated := goLine.FindSubmatch(text); stated != nil {
				goVersion = string(stated[1])
			}
			return strings.TrimPrefix(path.Join(string(module[1]), below), "std/"), goVersion
		}
		if filepath.Dir(root) == root {
			return "", ""
		}
	}
}

// guessPath names a package outside any module as its external tests do, if they do.
func guessPath(name string, imports []string) string {
	for _, p := range imports {
		if path.Base(p) == name && !standard(p) {
			return p
		}
	}
	if name == "main" {
		return name
	}
	return "command-line-arguments/" + name
}

// standard reports whether a package is Go's or synclab's own, so that the loader finds it unaided.
func standard(importPath string) bool {
	if _, modelled := stdlib.Find(importPath); modelled || importPath == "C" || strings.HasPrefix(importPath, suite.KitPath+"/") {
		return true
	}
	root := load.Goroot()
	if root == "" {
		first, _, _ := strings.Cut(importPath, "/")
		return !strings.Contains(first, ".")
	}
	_, err := os.Stat(filepath.Join(root, "src", filepath.FromSlash(importPath)))
	return err == nil
}

// needsRuntime reports whether a file declares a function whose body is elsewhere.
func needsRuntime(f suite.File) bool {
	file, _ := parser.ParseFile(token.NewFileSet(), f.Name, f.Text, parser.SkipObjectResolution) // loading reports any error
	return slices.ContainsFunc(file.Decls, func(decl ast.Decl) bool {
		fn, ok := decl.(*ast.FuncDecl)
		return ok && fn.Body == nil
	})
}
