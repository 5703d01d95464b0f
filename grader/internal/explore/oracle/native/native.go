// Package native runs package main programs with the real compiler, runtime and
// race detector, and says which kinds of finding a run has shown.
//
// Linking is slow, so many programs are built into one binary, each as a package
// of its own. They must do nothing when they are initialised. The binary is built
// twice, since the runtime detects no deadlock when the race detector is on.
package native

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/synclab/grader/internal/suite"
)

// Available says why programs can't be run here, or returns nil.
func Available(ctx context.Context) error {
	output, err := exec.CommandContext(ctx, "go", "list", "-race", "runtime/race").CombinedOutput()
	if err != nil {
		return fmt.Errorf("there is no Go, or no race detector: %w\n%s", err, output)
	}
	return nil
}

// Batch is a list of programs, built. It is safe for concurrent use.
type Batch struct {
	plain, race string // the binaries
}

// driver is the batch's main package, with %s for the imports and the list of
// programs. It starts no goroutine, since a program may count them. As in the
// search, the other goroutines go on after the program's main has returned.
const driver = `package main

import (
	"os"
	"runtime"
	"strconv"
	"time"
%s)

var programs = []func(){%s}

func main() {
	n, _ := strconv.Atoi(os.Args[1])
	programs[n]()
	println("` + mainReturned + `")
	if os.Args[2] == "` + endByDeadlock + `" {
		select {}
	}
	for runtime.NumGoroutine() > 1 {
		time.Sleep(time.Millisecond)
	}
}
`

const (
	mainReturned = "main has returned"
	// endByDeadlock has the runtime end the process, and list the goroutines that are left.
	endByDeadlock = "deadlock"
	// endByPolling has the driver wait until no goroutine is left.
	endByPolling = "poll"
)

// Build builds the programs in dir, an empty folder. They may import the packages in kit.
func Build(ctx context.Context, dir string, programs []string, kit fs.FS) (*Batch, error) {
	if err := os.CopyFS(filepath.Join(dir, "grader"), kit); err != nil {
		return nil, err
	}
	files := map[string]string{"go.mod": "module " + suite.Module + "\n\ngo 1.26\n"}
	var imports, list string
	for i, program := range programs {
		name := fmt.Sprint("p", i)
		files[name+"/main.go"] = strings.Replace(program, "package main", "package "+name, 1) + "\nfunc Main() { main() }\n"
		imports += fmt.Sprintf("\t%q\n", suite.Module+"/"+name)
		list += name + ".Main, "
	}
	files["main.go"] = fmt.Sprintf(driver, imports, list)
	for name, text := range files {
		if err := write(filepath.Join(dir, name), text); err != nil {
			return nil, err
		}
	}
	// Windows needs the extension, and no other system minds it.
	b := &Batch{plain: filepath.Join(dir, "plain.exe"), race: filepath.Join(dir, "race.exe")}
	if err := errors.Join(goBuild(ctx, dir, b.plain), goBuild(ctx, dir, b.race, "-race")); err != nil {
		return nil, err
	}
	return b, nil
}

func write(file, text string) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
		return err
	}
	return os.WriteFile(file, []byte(text), 0o666)
}

func goBuild(ctx context.Context, dir, binary string, flags ...string) error {
	// With -trimpath the build cache serves a later batch in another folder.
	args := append([]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", binary}, flags...)
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "GOWORK=off", "GOFLAGS=")
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, output)
	}
	return nil
}
