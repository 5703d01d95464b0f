package source

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/suite"
)

const code = "package lock\n\n// größe “x”\nvar x int\n"

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestDecode(t *testing.T) {
	crlf := strings.ReplaceAll(code, "\n", "\r\n")
	for name, data := range map[string]string{
		"plain":          code,
		"CRLF":           crlf,
		"CR":             strings.ReplaceAll(code, "\n", "\r"),
		"mark":           "\ufeff" + crlf,
		"DOS end":        crlf + "\x1a",
		"UTF-16LE":       inUTF16("\ufeff"+crlf, binary.LittleEndian),
		"UTF-16BE":       inUTF16("\ufeff"+code, binary.BigEndian),
		"UTF-16 no mark": inUTF16(code, binary.LittleEndian),
		"Windows-1252":   "package lock\n\n// gr\xf6\xdfe \x93x\x94\nvar x int\n",
	} {
		if text, legacy := Decode([]byte(data)); text != code || legacy != (name == "Windows-1252") {
			t.Errorf("%s: got %q, legacy %v", name, text, legacy)
		}
	}
}

type tree map[string]string

func (t tree) submission() *Submission {
	files := map[string][]byte{}
	for name, text := range t {
		files[name] = []byte(text)
	}
	return FromFiles(files)
}

func many(n int, pattern, text string) tree {
	files := tree{}
	for i := range n {
		files[fmt.Sprintf(pattern, i)] = text
	}
	return files
}

// summary gives the files read, or why there are none.
func summary(w Work) string {
	if w.Missing+w.Refused != "" {
		return w.Missing + "|" + w.Refused
	}
	names := []string{w.Dir}
	for _, f := range w.Files {
		names = append(names, f.Name)
	}
	return strings.Join(append(names, w.Foreign...), " ")
}

func TestWork(t *testing.T) {
	const dir = "exercises/lock/"
	for name, test := range map[string]struct {
		files tree
		loose bool
		want  string
	}{
		"what the go tool builds": {files: tree{
			dir + "b.go": code, dir + "a.go": code, dir + "a_test.go": code, dir + "_old.go": code, dir + "._a.go": "x",
			dir + "a.go~": code, dir + "gen.go": "/* a\nb */\n//go:build ignore\n\n" + code, dir + "sub/c.go": code,
			dir + "tagged.go": "//go:build !ignore\n\n" + code, dir + "x.s": "", dir + "_y.s": "", dir + "z.c": "",
		}, want: "exercises/lock a.go b.go tagged.go x.s z.c"},
		"letter case":       {files: tree{"Exercises/LOCK/a.go": code}, want: "Exercises/LOCK a.go"},
		"exact case wins":   {files: tree{"exercises/Lock/a.go": code, dir + "b.go": code}, want: "exercises/lock b.go"},
		"work wins":         {files: tree{"exercises/Lock/a.go": code, dir + "README.md": ""}, want: "exercises/Lock a.go"},
		"no folder":         {files: tree{"lock.go": code}, want: "there is no folder exercises/lock|"},
		"saved as text":     {files: tree{dir + "lock.go.txt": code}, want: "exercises/lock holds no Go file: if lock.go.txt is your answer, rename it to end in .go|"},
		"bare files":        {files: tree{"a.go": code, "b.go": "package other", "c.s": ""}, loose: true, want: ". a.go"},
		"bare with foreign": {files: tree{"a.go": code, "c.s": ""}, loose: true, want: ". a.go c.s"},
		"wrong clause":      {files: tree{"Lock.go": "package main"}, loose: true, want: ". Lock.go"},
		"wrapped":           {files: tree{"hw-main/" + dir + "a.go": code, "hw-main/_stubs/lock/a.go": code}, loose: true, want: "hw-main/exercises/lock a.go"},
		"two answers":       {files: tree{"new/a.go": code, "old/a.go": code + "var y int"}, loose: true, want: "|both new and old hold work on lock; hand in only one"},
		"another handout":   {files: tree{"_course/exercises/x/x.go": code, "grader/prim/lock.go": code}, loose: true, want: "no Go file starts with `package lock`|"},
		"an older handout":  {files: tree{"_stubs/x/x.go": code, "grader/prim/lock.go": code}, loose: true, want: "no Go file starts with `package lock`|"},
		"nothing loose":     {files: tree{"b.go": "package main"}, loose: true, want: "no Go file starts with `package lock`; b.go starts with `package main`|"},
	} {
		s := test.files.submission()
		if test.loose {
			s = s.Loose()
		}
		if diff := cmp.Diff(test.want, summary(s.Work("lock"))); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestAnExerciseWithGivenFilesAndAnotherPackage(t *testing.T) {
	const stub, answer, given = "package main\nfunc Fetch() { panic(1) }", "package main\nfunc Fetch() {}", "package main\nfunc main() {}"
	crawl := Wanted{Name: "crawl", Package: "main", Stub: []suite.File{{Name: "fetch.go", Text: stub}}, Gives: func(name string) bool { return name == "main.go" }}
	for want, files := range map[string]tree{
		". mine.go":                {"exercises/crawl/fetch.go": stub, "exercises/crawl/main.go": given, "mine.go": answer},
		". fetch-1.go":             {"fetch-1.go": answer, "main-1.go": given},
		"exercises/crawl fetch.go": {"exercises/crawl/fetch.go": stub, "exercises/other/fetch.go": answer, "demo/demo.go": given},
	} {
		if got := summary(NewIndex([]Tree{{FS: files.submission().fsys}}, nil).Find(crawl).Work); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	const pattern = "exercises/lock/%d.go"
	full := strings.Repeat("x", MaxFileSize)
	for name, build := range map[string]func(over int) tree{
		"file size": func(over int) tree { return many(1, pattern, full+strings.Repeat("x", over)) },
		"total":     func(over int) tree { return many(MaxTotalSize/MaxFileSize+over, pattern, full) },
		"files":     func(over int) tree { return many(MaxFiles+over, pattern, code) },
		"entries":   func(over int) tree { return many(MaxEntries+over, pattern+".txt", "") },
	} {
		if got := build(0).submission().Work("lock").Refused; got != "" {
			t.Errorf("%s, at the limit: %s", name, got)
		}
		if got := build(1).submission().Work("lock").Refused; !strings.Contains(got, "which is the limit") {
			t.Errorf("%s, over the limit: %q", name, got)
		}
	}
}

func TestLinks(t *testing.T) {
	for name, test := range map[string]struct{ link, target, want string }{
		"file inside":    {"exercises/lock/a.go", "../../own/a.go", "exercises/lock a.go"},
		"folder inside":  {"exercises/lock", "../own", "exercises/lock a.go"},
		"file outside":   {"exercises/lock/a.go", "../../../other/a.go", "|exercises/lock/a.go is a symbolic link"},
		"folder outside": {"exercises/lock", "../../other", "|exercises/lock is a symbolic link"},
		"top outside":    {"exercises", "..", "|exercises is a symbolic link"},
		"circle":         {"exercises/lock/a.go", "a.go", "|can't read exercises/lock/a.go"},
	} {
		top := t.TempDir()
		root := filepath.Join(top, "내 숙제")
		link := filepath.Join(root, test.link)
		for _, dir := range []string{filepath.Join(top, "other"), filepath.Join(root, "own")} {
			must(t, os.MkdirAll(dir, 0o777))
			must(t, os.WriteFile(filepath.Join(dir, "a.go"), []byte(code), 0o666))
		}
		must(t, os.MkdirAll(filepath.Dir(link), 0o777))
		if err := os.Symlink(filepath.FromSlash(test.target), link); err != nil {
			t.Skip("no symbolic links here:", err)
		}
		s, err := Open(root)
		must(t, err)
		if got := summary(s.Work("lock")); !strings.HasPrefix(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestLocate(t *testing.T) {
	root := t.TempDir()
	must(t, os.MkdirAll(filepath.Join(root, "exercises", "Lock", "scenarios"), 0o777))
	for dir, want := range map[string]string{".": "", "exercises": "", "exercises/Lock": "lock", "exercises/Lock/scenarios": "lock"} {
		if got, exercise := Locate(filepath.Join(root, dir)); got != root || exercise != want {
			t.Errorf("%s: got %s, %q", dir, got, exercise)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
