package benchmarks

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// scale holds correct programs that only a reduced search can finish.
const scale = "../../grader/internal/explore/testdata/scale"

// search is what `synclab explore` made of a program, with its default limits.
type search struct {
	Complete  bool
	States    int
	Findings  []struct{ Kind string }
	took      time.Duration
	megabytes float64
}

func explore(b *testing.B, program, file string) (s search) {
	b.Helper()
	cmd := exec.Command(program, "explore", "--format", "json", file)
	start := time.Now()
	output, err := cmd.Output()
	s.took = time.Since(start)
	if err != nil || json.Unmarshal(output, &s) != nil || !s.Complete || len(s.Findings) > 0 {
		b.Fatalf("%s is not proved clean: %v\n%s", file, err, output)
	}
	s.megabytes = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	return s
}

// BenchmarkScale searches each program to the end. The one with most states gives the machine's speed and size.
func BenchmarkScale(b *testing.B) {
	program := install(b)
	for b.Loop() {
		var largest search
		var slowest, megabytes float64
		for _, file := range must(filepath.Glob(scale + "/*.go")) {
			s := explore(b, program, file)
			b.Logf("%-20s %7d states %5.2f s %4.0f MB", filepath.Base(file), s.States, s.took.Seconds(), s.megabytes)
			slowest, megabytes = max(slowest, s.took.Seconds()), max(megabytes, s.megabytes)
			if s.States > largest.States {
				largest = s
			}
		}
		b.ReportMetric(slowest, "s-worst")
		b.ReportMetric(megabytes, "MB-worst")
		b.ReportMetric(float64(largest.States)/largest.took.Seconds(), "states/s")
		b.ReportMetric(largest.megabytes*(1<<20)/float64(largest.States), "B/state")
	}
}

// BenchmarkPipelineBesideSpin goes from source to verdict. Spin is told which process owns each channel's end.
func BenchmarkPipelineBesideSpin(b *testing.B) {
	program, t := install(b), times{}
	for b.Loop() {
		var total time.Duration
		for _, took := range spin(b, "pipeline", "spin -a pipeline.pml", "gcc -O2 -DSAFETY -o pan pan.c", "./pan") {
			total += took
		}
		t.add("spin", total)
		t.add("ours", explore(b, program, scale+"/pipeline.go").took)
	}
	b.Logf("%.3f s, spin %.2f s", t.median("ours"), t.median("spin"))
	b.ReportMetric(t.median("ours")/t.median("spin"), "of-spin")
}
