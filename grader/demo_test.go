package grader_test

import (
	"os"
	"path/filepath"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/submission/source"
	"example.com/synclab/grader/internal/suite"
)

func TestADemoMainIsPassedOver(t *testing.T) {
	// An installation with no library in it is as good as none.
	root := t.TempDir()
	if err := os.MkdirAll(filepath.Join(root, "src", "runtime"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GOROOT", root)

	e := exercises(t, builtIn, "flaglock")[0]
	solution, err := e.Solution()
	if err != nil {
		t.Fatal(err)
	}
	tests := []struct {
		name, code string
		want       grader.Status
	}{
		{"primitives", `import "sync"; func main() { var wg sync.WaitGroup; go wg.Wait(); <-make(chan int) }`, grader.StatusGraded},
		{"the host", `import ("bufio"; "fmt"; "os"); func main() { fmt.Fscan(bufio.NewReader(os.Stdin)); os.Stdout.Close() }`, grader.StatusGraded},
		{"an import that others need", `import "os"; var out = os.Stdout; func main() { os.Exit(1) }`, grader.StatusGraded},
		{"a dot import", `import . "sync"; func main() { _ = new(Mutex) }`, grader.StatusGraded},
		{"a variable named as the import", `import "os"; func f(os *Lock) { os.Lock() }; func main() { os.Exit(1) }`, grader.StatusGraded},
		{"called", `func main() { go println() }; var start = main`, grader.StatusRejected},
		{"its helper", `func main() { helper() }; func helper() { go println() }`, grader.StatusRejected},
		{"a method", `func (*Lock) main() { go println() }`, grader.StatusRejected},
		{"a mistake in it", `func main() { go New().Acquire() }`, grader.StatusBuildError},
		{"left open", `func main() { go println()`, grader.StatusBuildError},
	}
	for _, tt := range tests {
		files := append([]suite.File{{Name: "demo.go", Text: "package flaglock; " + tt.code}}, solution...)
		got := grader.StatusGraded
		if _, _, err := grader.Compile(e, source.Of(e.Name, files)); err != nil {
			got = err.(*grader.Stop).Status //nolint:errorlint // Compile promises a *Stop
		}
		if got != tt.want {
			t.Errorf("%s: %s, want %s", tt.name, got, tt.want)
		}
	}
}
