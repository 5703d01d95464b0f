package intake

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const answer = "package lock\n"

type member struct {
	name, text string
	mode       fs.FileMode
}

func zipped(t *testing.T, members ...member) string {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, m := range members {
		header := &zip.FileHeader{Name: m.name}
		if m.text != "" {
			header.Method = zip.Deflate
		}
		header.SetMode(m.mode | 0o644)
		f, err := w.CreateHeader(header)
		if err == nil {
			_, err = f.Write([]byte(m.text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// outcomes gives for each submission the text of its work on "lock", or why there is none.
func outcomes(t *testing.T, entries []Entry) map[string]string {
	t.Helper()
	got := map[string]string{}
	for _, e := range entries {
		s, release, err := e.Open()
		if err != nil {
			got[e.Name] = err.Error()
			continue
		}
		work := s.Work("lock")
		got[e.Name] = work.Missing + work.Refused
		for _, f := range work.Files {
			got[e.Name] += f.Text
		}
		release()
	}
	return got
}

func TestEveryWayOfHandingIn(t *testing.T) {
	dir := folder(t, map[string]string{
		"clone/exercises/lock/lock.go": answer,
		"bare.go":                      answer,
		"plain.ZIP":                    zipped(t, member{name: "exercises/lock/lock.go", text: answer}),
		"windows.zip":                  zipped(t, member{name: "\xb0\xfa\xc1\xa6\\Exercises\\Lock\\lock.go", text: answer}),
		"handout.zip": zipped(t,
			member{name: "__MACOSX/lab/exercises/lock/._lock.go", text: "junk"},
			member{name: "lab/_course/exercises/lock/lock.go", text: "package lock // the stub"},
			member{name: "lab/exercises/lock/lock.go", text: answer}),
		"Ann A_7_assignsubmission_file/work.zip": zipped(t, member{name: "lock.go", text: answer}),
		"bob_LATE_41_900_lock-1.go":              answer,
		"bob_LATE_41_901_other.go":               "package other\n",
		"notes.pdf":                              "",
		"roster.csv":                             "",
		"out/grades.csv":                         "",
		".DS_Store":                              "",
	})
	entries, ignored, err := List(dir, filepath.Join(dir, "roster.csv"), filepath.Join(dir, "out"))
	if err != nil || !cmp.Equal(ignored, []string{"notes.pdf"}) {
		t.Errorf("ignored %q, error %v", ignored, err)
	}
	want := map[string]string{}
	for _, name := range []string{"clone", "bare", "plain", "windows", "handout", "Ann A_7_assignsubmission_file", "bob_LATE_41"} {
		want[name] = answer
	}
	if diff := cmp.Diff(want, outcomes(t, entries)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestBadHandInsAreRefused(t *testing.T) {
	var many []member
	for i := range MaxZipIndex / 1000 {
		many = append(many, member{name: fmt.Sprint(i, strings.Repeat("x", 1000))})
	}
	dir := folder(t, map[string]string{
		"ann/exercises/lock/lock.go": answer,
		"ann/work.zip":               zipped(t, member{name: "lock.go", text: answer}),
		"climbs.zip":                 zipped(t, member{name: "../exercises/lock/lock.go", text: answer}),
		"expands.zip":                zipped(t, member{name: "lock.go", text: answer + strings.Repeat(" ", 8<<20)}),
		"links.zip":                  zipped(t, member{"exercises/lock/lock.go", "../../../ann/exercises/lock/lock.go", fs.ModeSymlink}),
		"lists.zip":                  zipped(t, many...),
		"cut.zip":                    "PK\x03\x04",
		"other.rar":                  "",
		"linked-folder/README":       "",
		"linked-zip/README":          "",
	})
	for link, target := range map[string]string{"linked-folder/exercises": "../ann/exercises", "linked-zip/work.zip": "../ann/work.zip"} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	entries, _, err := List(dir)
	if err != nil {
		t.Fatal(err)
	}
	got := outcomes(t, entries)
	for name, want := range map[string]string{
		"climbs":        "there is no folder",
		"expands":       "larger than 256 KiB",
		"links":         "not an ordinary file",
		"lists":         "too many files",
		"cut":           "not a valid zip file",
		"other":         "unpack it",
		"linked-folder": "leads out of the submission",
		"linked-zip":    "there is no folder",
	} {
		if !strings.Contains(got[name], want) {
			t.Errorf("%s gives %q, want %q", name, got[name], want)
		}
	}
}
