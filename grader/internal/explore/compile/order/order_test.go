package order_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

var programs = flag.Int("programs", 1, "how many programs to generate, each with its own seed")

// statementsPerProgram makes a program that gc compiles in about a second.
const statementsPerProgram = 250

func mainPackage(text string) suite.Package {
	return suite.Package{Files: []suite.File{{Name: "main.go", Text: text}}}
}

// compiledOutput gives what a program prints when it is built with the race detector.
func compiledOutput(t *testing.T, text string) string {
	t.Helper()
	root := load.Goroot()
	if root == "" {
		t.Skip("there is no Go installation to compare with")
	}
	file := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	var problems strings.Builder
	run := exec.Command(filepath.Join(root, "bin", "go"), "run", "-race", file)
	run.Stderr = &problems
	output, err := run.Output()
	if strings.Contains(problems.String(), "-race") {
		t.Skip(problems.String())
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, &problems)
	}
	return string(output)
}

func TestGeneratedStatementsDoWhatTheCompilersDo(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds with the race detector")
	}
	world, err := os.ReadFile("testdata/world.go")
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(*programs) {
		random := rand.New(rand.NewPCG(seed, 0))
		text := string(world) + "func main() {\n"
		subjects := []string{"the package-level variables"} // of each line of output
		for number := range statementsPerProgram {
			statement := expand(random, "$X", 2+number%3)
			subjects = append(subjects, statement)
			text += fmt.Sprintf("run(%d, func() (r int, s any) { l := 0; reset(&l); %s; return })\n", number, statement)
		}
		text += "}\n"
		want := strings.Split(compiledOutput(t, text), "\n")
		var output strings.Builder
		if crash, err := explore.Execute(mainPackage(text), nil, &output); crash != "" || err != nil {
			t.Fatalf("seed %d: crash %q, error %v", seed, crash, err)
		}
		got := strings.Split(output.String(), "\n")
		if len(got) != len(want) {
			t.Fatalf("seed %d: the machine printed %d lines, and the compiled program %d", seed, len(got), len(want))
		}
		for i, subject := range subjects {
			if got[i] != want[i] {
				t.Errorf("seed %d: %s\ncompiler: %s\nmachine:  %s", seed, subject, want[i], got[i])
			}
		}
	}
}

// besideWriter runs a statement while another goroutine writes v.n and v.row[0], and sets result before it closes done.
const besideWriter = `package main
type counter struct{ count int }
func (c *counter) add() {}
type label struct{ id int }
func (l label) get() int { return l.id }
type whole struct { *counter; label; n int; row [2]int }
func length[A ~[2]int](p *A) (n int) { for range *p { n++ }; return n }
func main() {
	v, result, done := whole{counter: new(counter)}, 0, make(chan int)
	var none *[2]int
	p, same := &v, func(w *whole) *whole { return w }
	go func() { v.n, v.row[0], result = 1, 1, 1; close(done) }()
	%s
	<-done
	_, _, _, _ = none, p, same, result
}`

func TestReadsAreThoseOfCompiledCode(t *testing.T) {
	races := map[string]bool{
		"for range v.row {}":                           false,
		"for i, _ := range p.row { _ = i }":            false,
		"for range same(p).row {}":                     false,
		"for range *none {}":                           false,
		"_ = len(*none) + cap(same(p).row)":            false,
		"_ = length(&v.row)":                           false,
		"_ = v.count + v.id + v.get()":                 false,
		"v.count++; v.add(); _ = v.get":                false,
		"_ = &*p":                                      false,
		"_, _ = result, <-done":                        false,
		"v.row[result] += <-done":                      false,
		"_ = []int{result, <-done}":                    false,
		"switch { case result == <-done: }":            false,
		"for result < <-done {}":                       false,
		"for _, n := range v.row { _ = n }":            true,
		"_ = v.n":                                      true,
		"_ = *p":                                       true,
		"_, _ = max(result, 0), <-done":                true,
		"_, _ = result > 0 && result < 2, <-done":      true,
		"select { case make(chan int, 1) <- result: }": true,
	}
	for statement, racy := range races {
		outcome, err := explore.Main(context.Background(), mainPackage(fmt.Sprintf(besideWriter, statement)), nil, explore.Options{})
		if err != nil {
			t.Fatalf("%s: %v", statement, err)
		}
		var got, want []finding.Kind
		for _, f := range outcome.Findings {
			got = append(got, f.Kind)
		}
		if racy {
			want = append(want, finding.Race)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: found %v, want %v", statement, got, want)
		}
	}
}
