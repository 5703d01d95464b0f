package class

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/synclab/grader/internal/score/result"
)

// TestMain makes the test program a worker, whose exercise says how it behaves.
func TestMain(m *testing.M) {
	if len(os.Args) < 2 || os.Args[1] != "worker" {
		m.Run()
		return
	}
	err := Serve(context.Background(), os.Args[2:], func(ctx context.Context, names, works []string) (result.Report, error) {
		if _, err := os.MkdirTemp("", "left-behind"); err != nil {
			return result.Report{}, err
		}
		switch names[0] {
		case "panics":
			panic("out of its depth")
		case "swells":
			untouched := make([]byte, maxWorkerMemory+1)
			<-ctx.Done()
			runtime.KeepAlive(untouched)
		case "hangs":
			<-ctx.Done()
		}
		return result.Report{Notes: append(names, works...)}, ctx.Err()
	})
	if err != nil {
		abort(err.Error())
	}
}

func TestWorker(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	for _, c := range []struct {
		exercise string
		timeout  time.Duration
		want     string
	}{
		{"works", time.Hour, "[works other -a b]"},
		{"panics", time.Hour, "panic: out of its depth"},
		{"swells", time.Hour, "more than 2 GiB of memory"},
		{"hangs", 50 * time.Millisecond, "no answer in 50ms"},
	} {
		w := Worker{Command: []string{os.Args[0], "worker"}, Timeout: c.timeout}
		graded, err := w.Grade(t.Context(), []string{c.exercise, "other"}, []string{"-a b"})
		if got := fmt.Sprint(graded.Notes, err); !strings.Contains(got, c.want) {
			t.Errorf("a worker that %s gives %s, want %q", c.exercise, got, c.want)
		}
		if left, _ := os.ReadDir(scratch); len(left) > 0 {
			t.Errorf("a worker that %s leaves %v behind", c.exercise, left)
		}
	}
}
