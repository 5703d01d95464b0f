package handout

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/synclab/grader/internal/atomicfile"
)

// maxClassroom50 is the most that Classroom 50 takes for one assignment's files.
const maxClassroom50 = 10 << 20

// Gradescope writes the autograder's zip file. Both kinds of bundle hold
// source, not a program: the instructor's own has the solutions built in.
func Gradescope(ctx context.Context, s Source, out string, hidden bool) (notes []string, err error) {
	m, err := s.bundled(ctx, hidden)
	if err != nil {
		return nil, err
	}
	t := tree{}
	t.graft("grader", m.tree)
	if err := t.render(m.page, map[string]string{"setup.sh": "setup.sh", "run_autograder": "run_autograder"}); err != nil {
		return nil, err
	}
	return m.notes, t.writeZip(out)
}

// Classroom50 writes an assignment's autograder folder, or a zip file of it if out ends in .zip.
func Classroom50(ctx context.Context, s Source, out string, hidden bool) (notes []string, err error) {
	m, err := s.bundled(ctx, hidden)
	if err != nil {
		return nil, err
	}
	t := tree{}
	if t["grader.zip"], err = m.zip(); err != nil {
		return nil, err
	}
	if err := t.render(m.page, map[string]string{"autograder.py": "autograder.py"}); err != nil {
		return nil, err
	}
	if size := len(t["grader.zip"]) + len(t["autograder.py"]); size > maxClassroom50 {
		return nil, fmt.Errorf("the bundle takes %.1f MiB, and Classroom 50 allows %d: choose fewer exercises, or take large files out of their folders",
			float64(size)/(1<<20), maxClassroom50>>20)
	}
	if strings.EqualFold(filepath.Ext(out), ".zip") {
		return m.notes, t.writeZip(out)
	}
	script := filepath.Join(out, "autograder.py")
	if old, err := os.ReadFile(script); err == nil && !bytes.Contains(old, []byte(zipComment)) {
		return nil, errForeign(script)
	}
	if err := writeArchive(filepath.Join(out, "grader.zip"), t["grader.zip"]); err != nil {
		return nil, err
	}
	return m.notes, atomicfile.Write(script, t["autograder.py"])
}

func (s Source) bundled(ctx context.Context, hidden bool) (*module, error) {
	m, err := s.module(ctx)
	if err == nil && hidden {
		m.graft(courseDir, s.hidden())
	}
	return m, err
}

func (t tree) writeZip(out string) error {
	data, err := t.zip()
	if err != nil {
		return err
	}
	return writeArchive(out, data)
}

// writeArchive replaces nothing but an earlier bundle.
func writeArchive(out string, data []byte) error {
	if info, err := os.Stat(out); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder: name the zip file, such as %s", out, filepath.Join(out, "autograder.zip"))
	} else if err == nil && info.Size() > 0 {
		old, err := zip.OpenReader(out)
		if err != nil {
			return errForeign(out)
		}
		_ = old.Close()
		if old.Comment != zipComment {
			return errForeign(out)
		}
	}
	return atomicfile.Write(out, data)
}

func errForeign(name string) error {
	return fmt.Errorf("%s exists, and is no bundle of synclab's: move it, or choose another name", name)
}
