package conformance

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/suite"
)

var librarySeeds = flag.Int("library-seeds", 1, "how many seeds to give each program that exercises the library")

// hideGoSource makes the loader find an installation with no library in it, so that only the models run.
func hideGoSource(t *testing.T) {
	root := t.TempDir()
	if err := os.MkdirAll(filepath.Join(root, "src", "runtime"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GOROOT", root)
}

// harness is added to each program of testdata/library. It draws numbers from a seed, and prints a call's results or its panic.
const harness = `
var state uint64 = %d

func draw(n int) int {
	state = state*6364136223846793005 + 1442695040888963407 // Knuth's MMIX generator
	return int(state>>33) %% n
}

func try(name string, call func() any) {
	defer func() {
		if recover() != nil {
			fmt.Println(name, "panics")
		}
	}()
	fmt.Println(name, call())
}
`

func TestLibraryBehavesAsGos(t *testing.T) {
	var programs []suite.File
	for _, p := range readPrograms(t, "testdata/library") {
		for seed := range *librarySeeds {
			programs = append(programs, suite.File{Name: fmt.Sprintf("seed%d-%s", seed, p.Name), Text: p.Text + fmt.Sprintf(harness, seed)})
		}
	}
	binary := buildAll(t, programs)
	for _, p := range programs {
		want, err := exec.Command(binary, p.Name).Output()
		if err != nil {
			t.Fatalf("%s: %v", p.Name, err)
		}
		want = linkedName.ReplaceAll(want, []byte("main."))
		t.Run(p.Name, func(t *testing.T) { comparePrinting(t, p, string(want)) })
		if !strings.HasSuffix(p.Name, "unstable.go") { // there the models say that they are partial
			t.Run(p.Name+" without Go", func(t *testing.T) {
				hideGoSource(t)
				comparePrinting(t, p, string(want))
			})
		}
	}
}

// comparePrinting reports the first line that differs. Later ones mostly follow from it.
func comparePrinting(t *testing.T, p suite.File, want string) {
	var output strings.Builder
	if crash, err := explore.Execute(alone(p), grader.Kit, &output); crash != "" || err != nil {
		t.Fatalf("crash %q, error %v", crash, err)
	}
	got := strings.Split(output.String(), "\n")
	for i, line := range strings.Split(want, "\n") {
		if i >= len(got) || got[i] != line {
			t.Fatalf("line %d: Go prints %q, and the machine %q", i+1, line, got[min(i, len(got)-1)])
		}
	}
}

func TestLibraryUnderConcurrency(t *testing.T) {
	const locked = `
type locked struct { mu sync.Mutex; rand.Source }
func (l *locked) Int63() int64 { l.mu.Lock(); defer l.mu.Unlock(); return l.Source.Int63() }`
	tests := []struct {
		name, imports, main, rest string
		want                      finding.Kind
	}{
		{"shared Rand", "math/rand", "r := rand.New(rand.NewSource(1)); go r.Intn(2); r.Intn(2)", "", finding.Race},
		{"shared Source", "math/rand", "s := rand.NewSource(1); go rand.New(s).Intn(2); s.Seed(2)", "", finding.Race},
		{"shared PCG", "math/rand/v2", "s := rand.NewPCG(1, 2); go rand.New(s).IntN(2); rand.New(s).IntN(2)", "", finding.Race},
		{"shared ChaCha8", "math/rand/v2", "r := rand.New(rand.NewChaCha8([32]byte{})); go r.IntN(2); r.IntN(2)", "", finding.Race},
		{"a Rand each", "math/rand", "go rand.New(rand.NewSource(1)).Intn(2); rand.New(rand.NewSource(1)).Intn(2)", "", ""},
		{"top-level draws", "math/rand", "go rand.Perm(2); rand.Intn(2)", "", ""},
		{"locked Source", "math/rand sync", "r := rand.New(&locked{Source: rand.NewSource(1)}); go r.Intn(2); r.Intn(2)", locked, ""},
		{"any number despite a seed", "math/rand", "if rand.New(rand.NewSource(1)).Intn(9) == 7 { panic(7) }", "", finding.Panic},
		{"any number of a Zipf", "math/rand", "if rand.NewZipf(rand.New(rand.NewSource(1)), 2, 1, 5).Uint64() == 5 { panic(5) }", "", finding.Panic},
		{"older item of a Pool", "sync", "var p sync.Pool; p.Put(1); p.Put(2); if p.Get() == 1 { panic(1) }", "", finding.Panic},
		{"shared Pull", "iter", "next, _ := iter.Pull(func(func(int) bool) {}); next(); go next(); next()", "", finding.Race},
		{"child cancelled after its parent", "context", family + "go cancel(); <-parent.Done(); if child.Err() == nil { panic(0) }", "", finding.Panic},
		{"cancel waits for children", "context", family + "go cancel(); cancel(); if child.Err() == nil { panic(0) }", "", ""},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			text := "package main\n"
			for path := range strings.FieldsSeq(tt.imports) {
				text += fmt.Sprintf("import %q\n", path)
			}
			o := check(t, suite.File{Name: "main.go", Text: text + "func main() { " + tt.main + " }" + tt.rest}, explore.Options{})
			other := slices.ContainsFunc(o.Findings, func(f finding.Finding) bool { return f.Kind != tt.want })
			if other || tt.want != "" && !has(o, tt.want) {
				t.Errorf("want %q, got %q", tt.want, describe(o))
			}
		})
	}
}

const family = "parent, cancel := context.WithCancel(context.Background()); child, _ := context.WithCancel(parent); "
