package conformance

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/suite"
)

// The stand-in is plain Go, so running it on the machine tests it and the model of reflect together.
func TestGoCmpAgreesWithItsStandIn(t *testing.T) {
	const path = "testdata/gocmp/equal.go"
	want, err := exec.Command(filepath.Join(goroot(t), "bin", "go"), "run", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	comparePrinting(t, suite.File{Name: "equal.go", Text: string(text)}, string(want))
}

func TestDiffNamesEachPlace(t *testing.T) {
	const program = `package main
import ("fmt"; "github.com/google/go-cmp/cmp")
type page struct { Links []string; Hits map[int]any; Next *page }
func main() {
	fmt.Print(cmp.Diff(page{[]string{"a", "b"}, map[int]any{10: 1, 9: 2}, nil}, page{[]string{"a"}, map[int]any{10: int8(1), 9: 3}, &page{}}))
}`
	const want = `- {main.page}.Links[1->?]: "b"
- {main.page}.Hits[9].(int): 2
+ {main.page}.Hits[9].(int): 3
- {main.page}.Hits[10]: int(1)
+ {main.page}.Hits[10]: int8(1)
- {main.page}.Next: nil
+ {main.page}.Next: &main.page{Links: nil, Hits: nil, Next: nil}
`
	var got strings.Builder
	crash, err := explore.Execute(alone(suite.File{Name: "main.go", Text: program}), grader.Kit, &got)
	if crash != "" || err != nil || got.String() != want {
		t.Errorf("crash %q, error %v, and the diff is\n%s", crash, err, &got)
	}
}
