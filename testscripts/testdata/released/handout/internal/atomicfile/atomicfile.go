// Package atomicfile writes files that are never seen half-written, even after a kill.
package atomicfile

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
)

const partial = ".synclab-partial-"

// Write replaces the file at path, making its folder if need be. A symbolic
// link at path is replaced, not followed.
func Write(path string, data []byte) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	f, err := os.CreateTemp(dir, partial)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	if err = errors.Join(err, f.Chmod(0o644), f.Sync(), f.Close()); err == nil {
		err = os.Rename(f.Name(), path)
	}
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}

// Render replaces the file at path by what render writes, unless that fails
// or changes nothing.
func Render(path string, render func(io.Writer) error) error {
	var b bytes.Buffer
	if err := render(&b); err != nil {
		return err
	}
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() && info.Size() == int64(b.Len()) {
		if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, b.Bytes()) {
			return nil
		}
	}
	return Write(path, b.Bytes())
}

// Sweep removes what killed writers left in dir.
func Sweep(dir string) {
	entries, _ := os.ReadDir(dir) // what can't be listed or removed does no harm
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), partial) {
			_ = os.Remove(filepath.Join(dir, e.Name()))
		}
	}
}
