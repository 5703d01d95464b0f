package testscripts

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var release = flag.String("release", "", "add the API and flags of the checkout in `DIR` to the released ones")

func TestReleasedAPI(t *testing.T) { checkOnlyGrown(t, "api.txt", exportedAPI) }

func TestReleasedFlags(t *testing.T) { checkOnlyGrown(t, "flags.txt", commandLine) }

// checkOnlyGrown fails for each line of a released list that features no longer gives.
func checkOnlyGrown(t *testing.T, list string, features func(t *testing.T, repo string) []string) {
	file := filepath.Join("testdata", "released", list)
	text, err := os.ReadFile(file)
	if err != nil && (*release == "" || !errors.Is(err, fs.ErrNotExist)) {
		t.Fatal(err)
	}
	released := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	if *release != "" {
		released = append(released, features(t, *release)...)
		slices.Sort(released)
		released = slices.Compact(released)
		if err := os.WriteFile(file, []byte(strings.Join(released, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if len(released) == 0 {
		t.Fatalf("%s is empty", file)
	}
	dependOn(t, "..", "cmd", "grader")
	current := features(t, "..")
	for _, feature := range released {
		if !slices.Contains(current, feature) {
			t.Errorf("released, but now gone or changed: %s", feature)
		}
	}
}

// output runs a command in dir, which must succeed.
func output(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
	return string(out)
}
