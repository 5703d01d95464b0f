package benchmark

import (
	"archive/zip"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// Gradescope's default limits, beside half a CPU.
const (
	gradescopeMemory = 768e6
	gradescopeTime   = 10 * time.Minute
)

// BenchmarkGradescope sets up the bundle as Gradescope does, and grades the
// reference solutions on half a CPU. It fails if that takes too long or too much memory.
func BenchmarkGradescope(b *testing.B) {
	root := b.TempDir()
	bundle := filepath.Join(root, "autograder.zip")
	run(b, exec.Command(build(b), "bundle", "gradescope", "--exercise", *exercises, bundle))
	archive, err := zip.OpenReader(bundle)
	must(b, err)
	must(b, os.CopyFS(filepath.Join(root, "source"), archive))
	must(b, archive.Close())
	run(b, exec.Command("bash", filepath.Join(root, "source", "setup.sh")))

	var peak memory
	for b.Loop() {
		for exercise := range strings.SplitSeq(*exercises, ",") {
			write(b, filepath.Join(root, "submission", exercise+".go"), unseen(read(b, repository, "solutions", exercise, exercise+".go")))
		}
		peak = onHalfACPU(b, filepath.Join(root, "source", "run_autograder"))
	}
	var results struct {
		Score  int
		Output string
	}
	must(b, json.Unmarshal(read(b, root, "results", "results.json"), &results))
	if n := strings.Count(*exercises, ",") + 1; strings.Count(results.Output, ", passes\n") != n || strings.Contains(results.Output, "Note:") {
		b.Fatalf("no full grade:\n%s", results.Output)
	}
	if took := b.Elapsed() / time.Duration(b.N); peak.all > gradescopeMemory || took > gradescopeTime {
		b.Errorf("it took %.0f MB and %v", peak.all/1e6, took)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N), "s")
	b.ReportMetric(peak.all/1e6, "peak-MB")
	b.ReportMetric(float64(results.Score), "points")
}

// onHalfACPU runs a program on one CPU, and holds it and its descendants still
// for half of every 100 ms, as a container's quota does. That needs no privilege.
func onHalfACPU(b *testing.B, program string) memory {
	var allowed unix.CPUSet
	must(b, unix.SchedGetaffinity(0, &allowed))
	cpu := 0
	for !allowed.IsSet(cpu) {
		cpu++
	}
	cmd := exec.Command("taskset", "--cpu-list", strconv.Itoa(cpu), program)
	cmd.Env = append(os.Environ(), "GOMAXPROCS=2") // what Go chooses under such a quota
	return watch(b, cmd, func(family []int) {
		for _, pid := range family {
			// Where Linux allows it, this holds the process itself and not just its number.
			if p, err := os.FindProcess(pid); err == nil && p.Signal(unix.SIGSTOP) == nil {
				defer func() { _, _ = p.Signal(unix.SIGCONT), p.Release() }()
			}
		}
		time.Sleep(period / 2)
	})
}
