package handin

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/submission/archive"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

const (
	stubText = "package lock\n\nfunc Lock() { panic(1) }\n"
	answer   = "package lock\n\nfunc Lock() { wait() }\n"
	older    = "package lock\n\nfunc Lock() {}\n"
	helper   = "package lock\n\nfunc wait() {}\n"
)

var lock = source.Wanted{Name: "lock", Stub: []suite.File{{Name: "lock.go", Text: stubText}}}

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

func tarred(t *testing.T, members ...member) string {
	t.Helper()
	var b bytes.Buffer
	compressed, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	w := tar.NewWriter(compressed)
	for _, m := range members {
		header := &tar.Header{Name: m.name, Size: int64(len(m.text))}
		if m.mode == fs.ModeSymlink {
			header = &tar.Header{Name: m.name, Typeflag: tar.TypeSymlink, Linkname: m.text}
			m.text = ""
		}
		must(t, w.WriteHeader(header))
		_, err := w.Write([]byte(m.text))
		must(t, err)
	}
	must(t, w.Close())
	must(t, compressed.Close())
	return b.String()
}

func gzipped(t *testing.T, text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, err := w.Write([]byte(text))
	must(t, errors.Join(err, w.Close()))
	return b.String()
}

// Go can't write these two formats. Each is a tar file with the answer as lock.go.
const (
	answerBzip2 = "QlpoOTFBWSZTWYkHAM0AAHvfgMqQQGFfgAAEACBrrd6KCAggAHQaTUNNGQAMgGhkEpQ000aAAAAaNZBfyCAoQEJuKGFLY4hjyIgPg7Zqss3WC/" +
		"LQ8VgqEAhqZA3NGDmmlKjHlMKvdi6fmfKNAGMhP89EVTQjGKyWREB+LuSKcKEhEg4Bmg=="
	answerXZ = "/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Cf/AH1dADYbyI3Ips9u6VnqdNBwpt6qq2BFSc8DG6elthSRP428+CddHIEddURRPze0gld0N9dXK4" +
		"gmYSeCOEB1tgjqNpAsOAncvIck8O6v9Hl6DWj30OdfuXZm9d7LW2YR/SDCGpl+AYkhInJmqcWwgB5hVgyUa8BrATENxz78GGQAAAAAAC0bk5VY" +
		"zOtXAAGZAYBQAABtIrlFscRn+wIAAAAABFla"
)

func decoded(t *testing.T, text string) string {
	data, err := base64.StdEncoding.DecodeString(text)
	must(t, err)
	return string(data)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// outcome gives the work on "lock" in the only hand-in of dir, or why there is none; and all that is said of it.
func outcome(t *testing.T, dir string, due time.Time) (work, said string) {
	t.Helper()
	handIns, err := List(dir)
	if err != nil || len(handIns) != 1 {
		t.Fatalf("hand-ins %v, error %v", handIns, err)
	}
	opened, err := handIns[0].Open(t.Context(), due)
	if err != nil {
		return err.Error(), ""
	}
	defer opened.Close()
	found := opened.Find(lock)
	work = found.Missing + found.Refused
	for _, f := range found.Files {
		work += f.Text
	}
	return work, strings.Join(slices.Concat(found.Notes, opened.Unread, opened.Notes, opened.Late), "; ")
}

type layout = map[string]string

func TestEveryWayOfHandingIn(t *testing.T) {
	file := member{name: "lock.go", text: answer}
	zipOf, tarOf := zipped(t, file), tarred(t, file)
	for name, files := range map[string]layout{
		"a clone":             {"ann/exercises/lock/lock.go": answer},
		"a bare file":         {"ann.go": answer},
		"a zip":               {"ann.ZIP": zipped(t, member{name: "exercises/lock/lock.go", text: answer})},
		"a Windows zip":       {"ann.zip": zipped(t, member{name: "\xb0\xfa\xc1\xa6\\Exercises\\Lock\\lock.go", text: answer})},
		"a tar.gz":            {"ann.tar.gz": tarred(t, member{name: "./lab/exercises/lock/lock.go", text: answer}, member{name: "./lab/._lock.go", text: "junk"})},
		"a tar.bz2":           {"ann.tar.bz2": decoded(t, answerBzip2)},
		"a tar.xz":            {"ann/work.tar.xz": decoded(t, answerXZ)},
		"a wrong ending":      {"ann.zip": tarOf},
		"two zips":            {"ann/a.zip": zipOf, "ann/notes.zip": zipped(t, member{name: "n.txt", text: "hi"})},
		"zip and folder":      {"ann/work.zip": zipOf, "ann/figures/a.png": ""},
		"zip in zip":          {"ann.zip": zipped(t, member{name: "work.zip", text: zipOf})},
		"tar in zip in tar":   {"ann.tgz": tarred(t, member{name: "a/b.zip", text: zipped(t, member{name: "c.tgz", text: tarOf})})},
		"zip and its content": {"ann/work.zip": zipOf, "ann/work/lock.go": answer},
		"a whole handout": {"ann.zip": zipped(t,
			member{name: "__MACOSX/lab/exercises/lock/._lock.go", text: "junk"},
			member{name: "lab/_course/exercises/lock/lock.go", text: older},
			member{name: "lab/exercises/lock/lock.go", text: answer})},
		"above the stub":     {"ann/exercises/lock/lock.go": stubText, "ann/lock.go": answer},
		"beside the stub":    {"ann/exercises/lock/lock.go": stubText, "ann/exercises/lock/mine.go": answer},
		"zipped by the stub": {"ann/exercises/lock/lock.go": stubText, "ann/exercises/lock/done.zip": zipOf},
		"a mere copy":        {"ann/lock.go": answer, "ann/lock copy.go": answer},
		"another's helper":   {"ann/lock.go": answer, "ann/exercises/queue/lock.go": "package queue"},
		"Canvas": {
			"bob_41_900_lock-1.go": answer, "bob_41_901_other.go": "package other\n",
			"bob_41_902_lock_test-1.go": "package lock\nimport \"testing\"", "bob_41_903_report.pdf": "",
		},
		"Canvas, zip and PDF":    {"bob_41_900_work.zip": zipOf, "bob_41_901_report.pdf": ""},
		"Canvas, the same name":  {"bob_41_1000_lock.go": answer, "bob_41_999_lock.go": older},
		"Moodle":                 {"Ann A_7_assignsubmission_file/work.zip": zipOf, "Ann A_7_assignsubmission_onlinetext/onlinetext.html": ""},
		"Moodle without folders": {"Ann A_7_assignsubmission_file_lock.go": answer, "Ann A_7_assignsubmission_file_notes.pdf": ""},
		"Blackboard, two attempts": {
			"Lab 1_ann_attempt_2027-03-01-09-05-00_first.go": older, "Lab 1_ann_attempt_2027-03-01-09-05-00.txt": "Name: Ann",
			"Lab 1_ann_attempt_2027-03-01-10-00-00_lock.go": answer,
		},
		"Brightspace, two attempts": {
			"12-34 - Ann A - Mar 1, 2027 1205 AM/lock.go": older, "12-34 - Ann A - Mar 1, 2027 905 AM - lock.go": answer,
		},
	} {
		if work, said := outcome(t, folder(t, files), time.Time{}); work != answer || said != "" {
			t.Errorf("%s gives %q, and says %q", name, work, said)
		}
	}
}

func TestEachChoiceIsTold(t *testing.T) {
	const first, second = "L_ann_attempt_2027-03-01-09-00-00_", "L_ann_attempt_2027-03-02-09-00-00_"
	due := time.Date(2027, 3, 1, 12, 0, 0, 0, time.Local)
	for _, c := range []struct {
		files      layout
		due        time.Time
		work, said string
	}{
		{files: layout{"ann/lock.go": older, "ann/lock (1).go": answer}, work: answer, said: "lock (1).go was taken to replace lock.go"},
		{files: layout{"b_1_2_lock-2.go": older, "b_1_3_lock-10.go": answer}, work: answer, said: "lock-10.go was taken to replace lock-2.go"},
		{files: layout{"ann/part-1.go": answer, "ann/part-2.go": helper}, work: answer + helper},
		{files: layout{"ann/lock.go.txt": answer, "ann/exercises/lock/lock.go": stubText}, work: answer, said: "lock.go.txt was read as Go"},
		{files: layout{"ann/lock.go": answer, "ann/old/lock.go": older}, work: answer, said: "not the different work in old"},
		{
			files: layout{"ann/w.zip": zipped(t, member{name: "lock.go", text: older}), "ann/w-1.zip": zipped(t, member{name: "lock.go", text: answer})},
			work:  answer, said: "w-1.zip was graded",
		},
		{files: layout{"ann/a/lock.go": answer, "ann/b/lock.go": older}, work: "both a and b hold work on lock; hand in only one"},
		{files: layout{"ann/exercises/lock/lock.go": stubText, "ann/work.rar": "Rar!"}, work: stubText, said: "can't open work.rar"},
		{files: layout{first + "lock.go": older, first + "wait.go": helper, second + "lock.go": answer}, work: answer + helper, said: "wait.go was taken from an earlier attempt"},
		{files: layout{first + "lock.go": answer, first + "wait.go": helper, second + "lock.go": older}, work: older},
		{files: layout{first + "lock.go": older, second + "lock.go": answer}, due: due, work: older, said: "was not graded"},
		{files: layout{second + "lock.go": answer}, due: due, work: answer, said: "handed in late, at 2027-03-02 09:00:00"},
		{files: layout{"b_1_2_lock.go": older, "b_1_3_fixed.go": answer}, work: answer, said: "fixed.go was taken to replace lock.go"},
		{files: layout{"b_1_2_lock-1.go": older, "b_1_3_lock.go": answer}, work: answer, said: "lock.go was taken to replace lock-1.go"},
		{files: layout{"b_1_2_a.go": answer, "b_1_3_b.go": older, "b_1_4_again.go": answer}, work: answer, said: "again.go was taken to replace b.go"},
		{files: layout{"b_1_2_lock.go": older, "b_1_3_w.zip": zipped(t, member{name: "lock.go", text: answer})}, work: answer, said: "w.zip was taken to replace"},
		{files: layout{"b_1_2_lock.go": answer, "b_1_3_wait.go": helper}, work: answer + helper},
		{files: layout{"ann/lock.go": older, "ann/lock.go.txt": answer}, work: older, said: "not the different work in lock.go.txt"},
		{files: layout{"ann/lock.go": older, "ann/_final/lock.go": answer}, work: older, said: "_final/lock.go was not graded: Go skips a folder"},
		{files: layout{"ann.tgz": tarred(t, member{name: "lock.go", text: older}, member{name: ".new/lock.go", text: answer})}, work: older, said: ".new/lock.go was not"},
		{files: layout{"ann/lock.go": older, "ann/a/b/c/d/e/f/g/lock.go": answer}, work: older, said: "too deep"},
		{files: layout{first + "lock.go": older, second + "main.go": "package main\nfunc Lock() {}"}, work: older, said: "it starts with `package main`"},
		{files: layout{"ann/lock.go": answer, "ann/_old/lock.go": answer, "ann/demo/main.go": "package main\nfunc main() {}"}, work: answer},
		{files: layout{"ann/_lock.go": answer}, work: "_lock.go was not graded: Go skips a file whose name starts with _"},
		{files: layout{"ann/lock.go": "//go:build ignore\n\n" + answer}, work: "lock.go was not graded: it has a //go:build ignore line"},
		{files: layout{"ann/lock.go.gz": gzipped(t, answer)}, work: answer},
		{files: layout{"b_1_2_lock.go": older, "b_LATE_1_3_lock-1.go": answer}, due: due, work: older, said: PassedOverByMark},
		{files: layout{"ann/lock.go": stubText, "ann/lock_test.go": answer}, work: stubText, said: "lock_test.go was not graded: Go takes"},
		{files: layout{"ann/lock.go": stubText, "ann/lock_test.go": helper, "ann/_course/exercises/lock/lock.go": stubText}, work: stubText},
		{files: layout{"ann/lock.go": stubText, "ann/_stubs/a.txt": "", "ann/internal/lock.go": answer}, work: stubText, said: "internal/lock.go was not"},
		{
			files: layout{"ann.tgz": tarred(t, member{name: "lock.go", text: stubText}, member{name: "_course/exercises/lock/lock.go", text: answer})},
			work:  stubText, said: "_course/exercises/lock/lock.go was not graded: _course/ belongs to the handout",
		},
		{files: layout{"ann/lock.go": stubText, "ann/_stubs/a.txt": "", "ann/grader/prim/lock.go": answer}, work: stubText},
		{files: layout{"b_LATE_1_2_lock.go": answer}, work: answer, said: "Canvas marks it late"},
	} {
		work, said := outcome(t, folder(t, c.files), c.due)
		if work != c.work || !strings.Contains(said, c.said) || c.said == "" && said != "" {
			t.Errorf("%q gives %q, and says %q; want %q and %q", slices.Sorted(maps.Keys(c.files)), work, said, c.work, c.said)
		}
	}
}

func TestBadHandInsAreRefused(t *testing.T) {
	var many []member
	for i := range archive.MaxZipIndex / 1000 {
		many = append(many, member{name: fmt.Sprint(i, strings.Repeat("x", 1000))})
	}
	large := member{name: "lock.go", text: answer + strings.Repeat(" ", 8<<20)}
	link := member{"exercises/lock/lock.go", "../../../ann/exercises/lock/lock.go", fs.ModeSymlink}
	climbs := member{name: "../exercises/lock/lock.go", text: answer}
	nested := zipped(t, member{name: "lock.go", text: answer})
	for range 5 {
		nested = zipped(t, member{name: "inner.zip", text: nested})
	}
	// Several gzip streams in a row are one, so this is a tar file of a single huge entry.
	var bomb, chunk bytes.Buffer
	w := gzip.NewWriter(&bomb)
	must(t, tar.NewWriter(w).WriteHeader(&tar.Header{Name: "zeros", Size: 2 * archive.MaxSize}))
	must(t, w.Close())
	w.Reset(&chunk)
	_, err := w.Write(make([]byte, 1<<20))
	must(t, errors.Join(err, w.Close()))
	for _, c := range []struct{ name, content, want string }{
		{"climbs.zip", zipped(t, climbs), "no Go file"},
		{"climbs.tgz", tarred(t, climbs), "no Go file"},
		{"expands.zip", zipped(t, large), "larger than 256 KiB"},
		{"expands.tgz", tarred(t, large), "larger than 256 KiB"},
		{"links.zip", zipped(t, link), "not an ordinary file"},
		{"links.tgz", tarred(t, link), "not an ordinary file"},
		{"lists.zip", zipped(t, many...), "too many files"},
		{"lists.tgz", tarred(t, slices.Repeat([]member{{name: "x"}}, archive.MaxEntries+1)...), "too many files"},
		{"bomb.tgz", bomb.String() + strings.Repeat(chunk.String(), 2*archive.MaxSize>>20), "expands to more than 256 MiB"},
		{"nested.zip", nested, "inside too many other archives"},
		{"cut.zip", "PK\x03\x04", "not a valid zip file"},
		{"cut.tgz", tarred(t, large)[:100], "unexpected EOF"},
		{"other.rar", "", "unpack it"},
	} {
		if work, said := outcome(t, folder(t, layout{c.name: c.content}), time.Time{}); !strings.Contains(work+said, c.want) {
			t.Errorf("%s gives %.200q and %q, want %q", c.name, work, said, c.want)
		}
	}
}

func TestNoLinkLeadsToAnothersWork(t *testing.T) {
	other := folder(t, layout{"exercises/lock/lock.go": answer, "work.zip": zipped(t, member{name: "lock.go", text: answer})})
	for link, want := range map[string]string{"exercises": "leads out of the submission", "work.zip": "no Go file"} {
		dir := folder(t, layout{"ann/README": ""})
		if err := os.Symlink(filepath.Join(other, link), filepath.Join(dir, "ann", link)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
		if work, _ := outcome(t, dir, time.Time{}); !strings.Contains(work, want) {
			t.Errorf("a link as %s gives %q, want %q", link, work, want)
		}
	}
}

func TestADownloadIsToldFromAHandIn(t *testing.T) {
	for second, want := range map[string]bool{"ann_1_8_b.go": false, "bob_2_8_b.go": true} {
		h, err := At(filepath.Join(folder(t, layout{"d.zip": zipped(t, member{name: "ann_1_7_a.go"}, member{name: second})}), "d.zip"))
		must(t, err)
		opened, err := h.Open(t.Context(), time.Time{})
		must(t, err)
		if opened.IsDownload() != want {
			t.Errorf("with %s, IsDownload is not %v", second, want)
		}
		opened.Close()
	}
}

func TestOneUploadBringsTheRest(t *testing.T) {
	dir := folder(t, layout{"ann_1_7_a.go": "", "ann_LATE_1_8_b.go": "", "bob_2_9_a.go": "", "hw_3_100_ann/a.go": "", "hw_3_101_bob/a.go": ""})
	for path, want := range map[string][]string{"ann_1_7_a.go": {"a.go", "b.go"}, "hw_3_100_ann": {"hw_3_100_ann"}} {
		h, err := At(filepath.Join(dir, path))
		must(t, err)
		var names []string
		for _, u := range h {
			names = append(names, u.Name)
		}
		if diff := cmp.Diff(want, names); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}
