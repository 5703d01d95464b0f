package gotest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAdviceOnFindingTheProgram(t *testing.T) {
	bin := t.TempDir()
	t.Setenv("GOBIN", bin)
	t.Setenv("PATH", t.TempDir())
	if got := programAdvice(); !strings.Contains(got, "go run "+programPath) || strings.Contains(got, bin) {
		t.Errorf("before it is installed: %q", got)
	}
	for _, name := range []string{"synclab", "synclab.exe"} {
		if err := os.WriteFile(filepath.Join(bin, name), nil, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	if got := programAdvice(); !strings.Contains(got, bin+". Add that folder to your PATH") {
		t.Errorf("installed off the PATH: %q", got)
	}
	t.Setenv("PATH", bin)
	if got := programAdvice(); got != "" {
		t.Errorf("on the PATH: %q", got)
	}
}
