// Package testscripts runs the user stories in this folder against the real program.
//
// A story has synclab (in $BIN) and go on its PATH, the repository's root in $REPO,
// and the commands below. `go test ./testscripts -update` rewrites the files that
// stories compare output with.
package testscripts

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/rogpeppe/go-internal/txtar"
)

var update = flag.Bool("update", false, "rewrite the stories' expected output")

var commands = map[string]func(ts *testscript.TestScript, neg bool, args []string){
	"status":  status,
	"sample":  sample,
	"copy":    copyTree,
	"edit":    edit,
	"follow":  follow,
	"capture": capture,
}

func TestStories(t *testing.T) {
	repo, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", bin, "../cmd/synclab").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, out)
	}
	dependOn(t, repo, "cmd", "docs", "grader", "testscripts/testdata", "exercises", "solutions")
	// A story has no home folder, and would start with cold caches.
	shared := []string{"GOCACHE", "GOMODCACHE", "GOPATH", "GOPROXY", "GOFLAGS", "GONOSUMDB", "GOSUMDB"}
	out, err := exec.Command("go", append([]string{"env"}, shared...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           ".",
		Cmds:          commands,
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			for i, value := range strings.Split(string(out), "\n")[:len(shared)] {
				env.Setenv(shared[i], strings.TrimSpace(value))
			}
			env.Setenv("REPO", repo)
			env.Setenv("BIN", bin)
			env.Setenv("PATH", bin+string(os.PathListSeparator)+env.Getenv("PATH"))
			return nil
		},
	})
}

// dependOn lists the folders, which tells the test cache to watch their files:
// it can't see what the go command that built the program has read.
func dependOn(t *testing.T, repo string, dirs ...string) {
	for _, dir := range dirs {
		if err := filepath.WalkDir(filepath.Join(repo, dir), func(_ string, _ os.DirEntry, err error) error { return err }); err != nil {
			t.Fatal(err)
		}
	}
}

// status N PROGRAM ARG... runs a program, which must exit with status N.
func status(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	got, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// sample EXERCISE/NAME DIR unpacks one of the repository's samples.
func sample(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) != 2 {
		ts.Fatalf("usage: sample EXERCISE/NAME DIR")
	}
	exercise, name, _ := strings.Cut(args[0], "/")
	archive, err := txtar.ParseFile(fmt.Sprintf("%s/solutions/%s/samples/%s.txtar", ts.Getenv("REPO"), exercise, name))
	ts.Check(err)
	for _, f := range archive.Files {
		write(ts, filepath.Join(args[1], f.Name), f.Data)
	}
}

// follow PAGE writes each code block of a Markdown page that has a path after its language.
func follow(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) != 1 {
		ts.Fatalf("usage: follow PAGE")
	}
	blocks := regexp.MustCompile("(?ms)^```\\w+ (\\S+)\n(.*?)^```$")
	for _, block := range blocks.FindAllStringSubmatch(ts.ReadFile(args[0]), -1) {
		write(ts, block[1], []byte(block[2]))
	}
}

func write(ts *testscript.TestScript, name string, data []byte) {
	ts.Check(os.MkdirAll(filepath.Dir(ts.MkAbs(name)), 0o777))
	ts.Check(os.WriteFile(ts.MkAbs(name), data, 0o666))
}

// copy FROM TO copies a folder.
func copyTree(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) != 2 {
		ts.Fatalf("usage: copy FROM TO")
	}
	ts.Check(os.CopyFS(ts.MkAbs(args[1]), os.DirFS(ts.MkAbs(args[0]))))
}

// edit FILE OLD NEW replaces the first OLD, which must be there.
func edit(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) != 3 {
		ts.Fatalf("usage: edit FILE OLD NEW")
	}
	text := ts.ReadFile(args[0])
	if !strings.Contains(text, args[1]) {
		ts.Fatalf("%s doesn't hold %q", args[0], args[1])
	}
	write(ts, args[0], []byte(strings.Replace(text, args[1], args[2], 1)))
}

// capture VARIABLE PATTERN sets a variable to the pattern's group in the last output.
func capture(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) != 2 {
		ts.Fatalf("usage: capture VARIABLE PATTERN")
	}
	match := regexp.MustCompile(args[1]).FindStringSubmatch(ts.ReadFile("stdout"))
	if len(match) != 2 {
		ts.Fatalf("no match for %s in stdout", args[1])
	}
	ts.Setenv(args[0], match[1])
}
