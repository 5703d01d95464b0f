package browser

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/tools/txtar"
)

// Synclab is the program, built from this repository into a scratch folder.
type Synclab struct {
	repository, scratch string
}

// Build builds the program of the repository into scratch, an absolute path.
func Build(repository, scratch string) (Synclab, error) {
	s := Synclab{repository, scratch}
	cmd := exec.Command("go", "build", "-o", s.program(), "./cmd/synclab")
	cmd.Dir = repository
	if output, err := cmd.CombinedOutput(); err != nil {
		return s, fmt.Errorf("building synclab: %w\n%s", err, output)
	}
	return s, nil
}

// The suffix does no harm elsewhere, and Windows needs it.
func (s Synclab) program() string { return filepath.Join(s.scratch, "synclab.exe") }

// Sample unpacks one of an exercise's samples, and gives the submission's folder.
func (s Synclab) Sample(exercise, name string) (string, error) {
	archive, err := txtar.ParseFile(filepath.Join(s.repository, "solutions", exercise, "samples", name+".txtar"))
	if err != nil {
		return "", err
	}
	files, err := txtar.FS(archive)
	if err != nil {
		return "", err
	}
	dir, err := os.MkdirTemp(s.scratch, name)
	if err != nil {
		return "", err
	}
	return dir, os.CopyFS(dir, files)
}

// Fail runs a command in dir that must report a failure, and gives its output.
func (s Synclab) Fail(dir string, args ...string) (string, error) {
	var stderr strings.Builder
	cmd := exec.Command(s.program(), args...)
	cmd.Dir, cmd.Stderr, cmd.Env = dir, &stderr, append(os.Environ(), "COLUMNS=80")
	output, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 {
		return "", fmt.Errorf("synclab %s: got %s, want exit status 1\n%s%s", strings.Join(args, " "), fmt.Sprint(err), output, &stderr)
	}
	return string(output), nil
}

// Page is Fail for a command that writes a page, and gives the page's file.
func (s Synclab) Page(dir string, args ...string) (string, error) {
	page, err := s.Fail(dir, append(args, "--format", "html")...)
	if err != nil {
		return "", err
	}
	file := filepath.Join(dir, args[0]+".html")
	return file, os.WriteFile(file, []byte(page), 0o644)
}
