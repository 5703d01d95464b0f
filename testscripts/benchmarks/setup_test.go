package benchmarks

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

var core = []string{"flaglock", "peterson", "boundedtas", "boundedbuffer", "readerswriters", "philosophers"}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// install builds the program.
func install(b *testing.B) string {
	b.Helper()
	program := filepath.Join(b.TempDir(), "synclab.exe")
	run(b, "../..", "go", "build", "-o", program, "./cmd/synclab")
	return program
}

// run times a command that must succeed.
func run(b *testing.B, dir string, command ...string) (time.Duration, string) {
	b.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	start := time.Now()
	output, err := cmd.CombinedOutput()
	if errors.Is(err, exec.ErrNotFound) {
		b.Skipf("%s is not installed", command[0])
	} else if err != nil {
		b.Fatalf("%s: %v\n%s", strings.Join(command, " "), err, output)
	}
	return time.Since(start), string(output)
}

func write(b *testing.B, path, text string) {
	b.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		b.Fatal(err)
	}
}

// unseen writes samples as one submission, with a change that no build cache has met.
func unseen(b *testing.B, work ...sample) string {
	b.Helper()
	dir := b.TempDir()
	for _, s := range work {
		for _, f := range s.Files {
			text := string(f.Data)
			if filepath.Base(f.Name) == s.Exercise+".go" {
				text += fmt.Sprintf("\nfunc Unseen%s() {}\n", rand.Text())
			}
			write(b, filepath.Join(dir, f.Name), text)
		}
	}
	return dir
}

// times collects measurements by name, and gives their medians.
type times map[string][]time.Duration

func (t times) add(name string, d time.Duration) { t[name] = append(t[name], d) }

func (t times) median(name string) float64 {
	return slices.Sorted(slices.Values(t[name]))[len(t[name])/2].Seconds()
}
