package conformance

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

// readPrograms returns the Go files of a folder.
func readPrograms(t *testing.T, dir string) []suite.File {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*.go"))
	var files []suite.File
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, suite.File{Name: filepath.Base(path), Text: string(text)})
	}
	if len(files) == 0 {
		t.Skipf("%s holds no programs", dir)
	}
	return files
}

func alone(f suite.File) suite.Package { return suite.Package{Files: []suite.File{f}} }

func goroot(t *testing.T) string {
	t.Helper()
	root := load.Goroot()
	if root == "" {
		t.Skip("there is no Go installation to compare with")
	}
	return root
}

// buildAll links the programs into one, which runs the one that its argument names.
func buildAll(t *testing.T, programs []suite.File) string {
	dir := t.TempDir()
	write := func(name, text string) {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var imports, table string
	for i, p := range programs {
		name := fmt.Sprintf("program%d", i)
		write(name+"/p.go", strings.Replace(p.Text, "package main", "package "+name, 1)+"\nfunc Main() { main() }\n")
		imports += fmt.Sprintf("import %q\n", "linked/"+name)
		table += fmt.Sprintf("%q: %s.Main,", p.Name, name)
	}
	write("go.mod", "module linked\ngo 1.26\n")
	write("main.go", "package main\nimport \"os\"\n"+imports+"func main() { map[string]func(){"+table+"}[os.Args[1]]() }\n")
	build := exec.Command(filepath.Join(goroot(t), "bin", "go"), "build", "-trimpath", "-buildvcs=false", "-o", "all.exe")
	build.Dir = dir
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return filepath.Join(dir, "all.exe")
}

var linkedName = regexp.MustCompile(`(linked/)?program\d+\.`)

func TestProgramsPrintWhatTheCompilersDo(t *testing.T) {
	programs := readPrograms(t, "../testdata/programs")
	binary := buildAll(t, programs)
	for _, p := range programs {
		t.Run(p.Name, func(t *testing.T) {
			want, err := exec.Command(binary, p.Name).Output()
			if err != nil {
				t.Fatal(err)
			}
			var got strings.Builder
			if crash, err := explore.Execute(alone(p), nil, &got); crash != "" || err != nil {
				t.Errorf("crash %q, error %v", crash, err)
			}
			lines := func(s string) []string { return strings.Split(s, "\n") }
			if diff := cmp.Diff(lines(linkedName.ReplaceAllString(string(want), "main.")), lines(got.String())); diff != "" {
				t.Errorf("-compiler +machine:\n%s", diff)
			}
		})
	}
}
