// Package handout writes what leaves the instructor's hands: the students'
// repository, and the bundles for Gradescope and Classroom 50. Each is a Go
// module that builds its own synclab, with a course that holds no solution.
package handout

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"
	"testing/fstest"
	"text/template"
	"time"
)

// tree is files by their paths, with forward slashes.
type tree map[string][]byte

func (t tree) names() []string { return slices.Sorted(maps.Keys(t)) }

// graft adds the files of other below dir.
func (t tree) graft(dir string, other tree) {
	for name, data := range other {
		t[path.Join(dir, name)] = data
	}
}

// copy adds the file or folder root of fsys, but for what skip names.
func (t tree) copy(fsys fs.FS, root string, skip func(name string) bool) error {
	return fs.WalkDir(fsys, root, func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.IsDir() && skip(name):
			return fs.SkipDir
		case d.IsDir() || skip(name):
			return nil
		case !d.Type().IsRegular():
			return fmt.Errorf("%s is a link or a special file, and could lead to a solution: put a copy in its place", name)
		}
		t[name], err = fs.ReadFile(fsys, name)
		return err
	})
}

func (t tree) fs() fs.FS {
	fsys := fstest.MapFS{}
	for name, data := range t {
		fsys[name] = &fstest.MapFile{Data: data, Mode: 0o644}
	}
	return fsys
}

// zipComment marks an archive as ours, and so as safe to replace.
const zipComment = "written by synclab bundle"

// zip gives the same bytes for the same files. A script is marked executable.
func (t tree) zip() ([]byte, error) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range t.names() {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
		if header.SetMode(0o644); bytes.HasPrefix(t[name], []byte("#!")) {
			header.SetMode(0o755)
		}
		f, err := w.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := f.Write(t[name]); err != nil {
			return nil, err
		}
	}
	err := errors.Join(w.SetComment(zipComment), w.Close())
	return b.Bytes(), err
}

func hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16])
}

//go:embed templates
var templateFiles embed.FS

// Workflows are full of {{ }}, so the templates use «».
var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Delims("«", "»").ParseFS(templateFiles, "templates/*"))
})

// page is what the templates can use.
type page struct {
	Exercises []entry
	// GoVersion is the least that builds the module, and GoRelease the one to install.
	GoVersion, GoRelease string
}

type entry struct {
	Name, Title string
	Points      int
	Stub        string // the first file to edit
}

// render adds the files that the templates make, given as pairs of path and template.
func (t tree) render(p page, files map[string]string) error {
	for name, from := range files {
		var b strings.Builder
		if err := templates().ExecuteTemplate(&b, from, p); err != nil {
			return err
		}
		t[name] = []byte(b.String())
	}
	return nil
}
