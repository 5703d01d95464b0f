package handout

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// inEmptyFolder works with no Go in reach, which spares each handout its `go mod vendor`.
func inEmptyFolder(t *testing.T) (write func(dir string, opts Options) Written) {
	t.Chdir(t.TempDir())
	t.Setenv("PATH", "")
	return func(dir string, opts Options) Written {
		t.Helper()
		written, err := Write(t.Context(), small("package lock"), dir, opts)
		must(t, err)
		return written
	}
}

func TestDeletedFilesStayDeleted(t *testing.T) {
	write := inEmptyFolder(t)
	write("lab", Options{})
	whole := contents(t, os.DirFS("lab"))
	want := []string{".github/workflows/classroom.yml", "exercises/lock/README.md"}
	for _, name := range append([]string{"grader/grader.go"}, want...) {
		must(t, os.Remove(filepath.Join("lab", name)))
	}
	for range 2 {
		deleted := write("lab", Options{}).Deleted
		if files := contents(t, os.DirFS("lab")); !cmp.Equal(deleted, want) || len(files) != len(whole)-len(want) {
			t.Errorf("deleted %q, files %q", deleted, files.names())
		}
	}
	write("lab", Options{Restore: true})
	if diff := cmp.Diff(whole, contents(t, os.DirFS("lab"))); diff != "" {
		t.Errorf("(-first +restored):\n%s", diff)
	}
}

func TestSettingsMoveWithTheHandout(t *testing.T) {
	write := inEmptyFolder(t)
	write("term/lab", Options{Settings: Settings{Course: "term/course", KeyFile: "term/keys/os"}})
	must(t, os.Rename("term", "next"))
	want := Settings{Course: resolve("next/course"), KeyFile: resolve("next/keys/os")}
	if got, err := Recall("next/lab"); got != want || err != nil {
		t.Errorf("settings %+v, error %v; want %+v", got, err, want)
	}
}

func TestAnEarlierReleasesHandoutShowsItsSettings(t *testing.T) {
	write := inEmptyFolder(t)
	for dir, want := range map[string]Settings{"sealed": {}, "open": {NoHidden: true}} {
		write(dir, Options{Settings: want})
		must(t, os.Remove(filepath.Join(dir, settingsFile)))
		must(t, os.WriteFile(filepath.Join(dir, "_course/exercises/lock/rubric.yaml"), []byte("criteria:\n  - hidden: [Crowd]\n"), 0o666))
		if got, err := Recall(dir); got != want || err != nil {
			t.Errorf("%s: settings %+v, error %v", dir, got, err)
		}
	}
}

func TestHandoutsShareOneKey(t *testing.T) {
	write := inEmptyFolder(t)
	write("lab1", Options{Settings: Settings{KeyFile: "course.key"}})
	second := write("lab2", Options{})
	first, _ := readKey("course.key")
	if key, err := readKey("lab2.key"); key != first || err != nil || second.NewKey || second.SharedWith != "lab1" {
		t.Errorf("the second handout: %+v, error %v", second, err)
	}

	must(t, os.Remove("lab2.key"))
	if changed := write("lab2", Options{}); !changed.NewKey || !changed.Rekeyed {
		t.Errorf("with its key deleted: %+v", changed)
	}
	if third := write("lab3", Options{}); !third.NewKey || third.Rekeyed || !strings.Contains(fmt.Sprint(third.Notes), "lab1 and lab2 have different keys") {
		t.Errorf("beside two different keys: %+v", third)
	}
}

func TestAKeyFromTheEnvironmentIsNotQuietlyReplaced(t *testing.T) {
	inEmptyFolder(t)("lab", Options{Key: strings.Repeat("k", 24)})
	settings, err := Recall("lab")
	must(t, err)
	if _, err := Write(t.Context(), small("package lock"), "lab", Options{Settings: settings}); !strings.Contains(fmt.Sprint(err), "SYNCLAB_KEY, which is not set") {
		t.Errorf("error %v", err)
	}
}

// GitHub has deprecated Node 20, which its own actions ran on up to their version 4.
func TestTheWorkflowUsesNoRetiredAction(t *testing.T) {
	inEmptyFolder(t)("lab", Options{})
	workflow := contents(t, os.DirFS("lab"))[".github/workflows/classroom.yml"]
	if old := regexp.MustCompile(`uses: actions/\S+@v[1-4]\b`).Find(workflow); old != nil || workflow == nil {
		t.Errorf("the workflow has %q", old)
	}
}
