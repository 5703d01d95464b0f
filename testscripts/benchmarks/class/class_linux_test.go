package benchmark

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
)

const repository = "../../.."

var (
	sizes     = flag.String("students", "20,200", "the sizes of class to grade")
	shards    = flag.Int("shards", 3, "grade the first class again in this many shards, and compare; 0 doesn't")
	exercises = flag.String("exercises", "flaglock,peterson,boundedtas,boundedbuffer,readerswriters,philosophers", "the exercises to grade")
)

// BenchmarkClass grades classes in which no two submissions are alike, and
// which no cache has seen.
func BenchmarkClass(b *testing.B) {
	synclab := build(b)
	run(b, exec.Command(synclab, "warm"))
	for i, size := range strings.Split(*sizes, ",") {
		students, err := strconv.Atoi(size)
		must(b, err)
		b.Run(size, func(b *testing.B) {
			var submissions, out string
			var peak memory
			grade := func(out string, args ...string) *exec.Cmd {
				return exec.Command(synclab, append([]string{"class", "--exercise", *exercises, "--out", out, submissions}, args...)...)
			}
			for b.Loop() {
				b.StopTimer()
				submissions, out = makeClass(b, students), b.TempDir()
				b.StartTimer()
				peak = run(b, grade(out))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(b.Elapsed().Minutes()/float64(b.N), "minutes")
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N*students), "s/submission")
			b.ReportMetric(peak.own/1e6, "peak-MB-parent")
			b.ReportMetric(peak.all/1e6, "peak-MB-all")
			single := read(b, out, "grades.csv")
			if n := bytes.Count(single, []byte(",graded,")); n != students {
				b.Fatalf("%d of %d were graded:\n%s", n, students, single)
			}
			if i > 0 || *shards == 0 {
				return
			}
			merge := []string{"merge", "--out", b.TempDir()}
			for shard := range *shards {
				merge = append(merge, b.TempDir())
				run(b, grade(merge[len(merge)-1], "--shard", fmt.Sprint(shard+1, "/", *shards)))
			}
			run(b, exec.Command(synclab, merge...))
			if merged := read(b, merge[2], "grades.csv"); !bytes.Equal(single, merged) {
				b.Fatalf("the single run gives\n%s\nand the merged shards\n%s", single, merged)
			}
			b.Logf("%d merged shards equal the single run", *shards)
		})
	}
}

// makeClass deals out the labelled samples, right and wrong, each in turn. A
// declaration of its own in every file keeps Go's cache and ours from knowing it.
func makeClass(b *testing.B, students int) string {
	dir := b.TempDir()
	for exercise := range strings.SplitSeq(*exercises, ",") {
		samples, err := filepath.Glob(filepath.Join(repository, "solutions", exercise, "samples", "*.txtar"))
		must(b, err)
		samples = slices.DeleteFunc(samples, func(name string) bool { return strings.HasPrefix(filepath.Base(name), "untidy-") })
		for student := range students {
			archive, err := txtar.ParseFile(samples[student%len(samples)])
			must(b, err)
			for _, f := range archive.Files {
				write(b, filepath.Join(dir, fmt.Sprintf("student%03d", student), f.Name), unseen(f.Data))
			}
		}
	}
	return dir
}

func unseen(source []byte) []byte {
	return fmt.Appendf(slices.Clone(source), "\nfunc unseen%d() {}\n", rand.Uint64())
}

// memory is the most bytes that were resident at once: in a process, and in it with its descendants.
type memory struct{ own, all float64 }

const period = 100 * time.Millisecond

func run(b *testing.B, cmd *exec.Cmd) memory { return watch(b, cmd, func([]int) {}) }

// watch runs cmd, which must succeed. In each period it measures its family, and calls each.
func watch(b *testing.B, cmd *exec.Cmd, each func(family []int)) (peak memory) {
	var output bytes.Buffer
	cmd.Stdout, cmd.Stderr = &output, &output
	must(b, cmd.Start())
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for ticks := time.Tick(period); ; {
		select {
		case err := <-done:
			if err != nil {
				b.Fatalf("%s: %v\n%s", cmd, err, &output)
			}
			return peak
		case <-ticks:
			pids, all := family(cmd.Process.Pid), 0.0
			for _, pid := range pids {
				all += resident(pid)
			}
			peak = memory{max(peak.own, resident(pids[0])), max(peak.all, all)}
			each(pids)
		}
	}
}

// family lists a process and its descendants.
func family(pid int) []int {
	pids := []int{pid}
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for field := range strings.FieldsSeq(string(children)) {
			if child, err := strconv.Atoi(field); err == nil {
				pids = append(pids, family(child)...)
			}
		}
	}
	return pids
}

// resident gives zero for a process that has just ended.
func resident(pid int) float64 {
	statm, _ := os.ReadFile(fmt.Sprintf("/proc/%d/statm", pid))
	var size, pages int
	_, _ = fmt.Sscan(string(statm), &size, &pages)
	return float64(pages * os.Getpagesize())
}

func build(b *testing.B) string {
	program := filepath.Join(b.TempDir(), "synclab")
	run(b, exec.Command("go", "build", "-o", program, repository+"/cmd/synclab"))
	return program
}

func read(b *testing.B, path ...string) []byte {
	data, err := os.ReadFile(filepath.Join(path...))
	must(b, err)
	return data
}

func write(b *testing.B, path string, data []byte) {
	must(b, os.MkdirAll(filepath.Dir(path), 0o777))
	must(b, os.WriteFile(path, data, 0o666))
}

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
