package benchmarks

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"testing"
	"time"

	"example.com/synclab"
	"example.com/synclab/grader"
)

// measured is one sample's grade, and what it took.
type measured struct {
	sample
	graded    grader.ExerciseResult
	seconds   float64
	megabytes float64
}

// measure grades a sample, which is in dir, in a process of its own.
func measure(program string, s sample, dir string, flags ...string) (measured, error) {
	cmd := exec.Command(program, slices.Concat([]string{"grade", "--format", "json", "--exercise", s.Exercise}, flags, []string{dir})...)
	start := time.Now()
	output, _ := cmd.Output() // lost points are an exit status
	m := measured{sample: s, seconds: time.Since(start).Seconds()}
	var report grader.Report
	if err := json.Unmarshal(output, &report); err != nil {
		return m, fmt.Errorf("%s/%s: %w", s.Exercise, s.Name, err)
	}
	m.graded, m.megabytes = report.Exercises[0], float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024
	return m, nil
}

// gradeSamples measures every sample of the core exercises.
func gradeSamples(b *testing.B, program string, flags ...string) (all []measured) {
	b.Helper()
	for _, exercise := range core {
		for _, s := range samples(exercise) {
			all = append(all, must(measure(program, s, unseen(b, s), flags...)))
		}
	}
	return all
}

// BenchmarkSamples gives, for each choice of engine, the time and memory that the samples take and how many wrong ones are caught.
func BenchmarkSamples(b *testing.B) {
	program := install(b)
	for _, flags := range [][]string{{"--engine", "explore"}, {"--engine", "stress"}, {"--seed", "0"}} {
		name := map[string]string{"0": "both"}[flags[1]]
		b.Run(cmp.Or(name, flags[1]), func(b *testing.B) {
			for b.Loop() {
				summarise(b, gradeSamples(b, program, flags...), flags[1] == "stress")
			}
		})
	}
}

func summarise(b *testing.B, all []measured, stressAlone bool) {
	b.Helper()
	var correct []float64
	var missed []string
	wrong := 0
	for _, m := range all {
		full := m.graded.Score == m.graded.MaxScore
		if m.correct() {
			if correct = append(correct, m.seconds); !full && stressAlone {
				b.Logf("%s/%s is correct, but lost points; docs/stress.md says when that can happen", m.Exercise, m.Name)
			} else if !full {
				b.Errorf("%s/%s is correct, but lost points", m.Exercise, m.Name)
			}
		} else if m.wrong() {
			if wrong++; full {
				missed = append(missed, m.Exercise+"/"+m.Name)
			}
		}
	}
	slices.Sort(correct)
	slowest := slices.MaxFunc(all, func(x, y measured) int { return cmp.Compare(x.seconds, y.seconds) })
	largest := slices.MaxFunc(all, func(x, y measured) int { return cmp.Compare(x.megabytes, y.megabytes) })
	quick, _ := slices.BinarySearch(correct, 1)
	b.Logf("%d samples; of %d correct ones, %d take under a second, and the median is %.2f s", len(all), len(correct), quick, correct[len(correct)/2])
	b.Logf("slowest %s/%s, %.1f s; largest %s/%s, %.0f MB", slowest.Exercise, slowest.Name, slowest.seconds, largest.Exercise, largest.Name, largest.megabytes)
	b.Logf("%d of %d wrong ones lose points; not %s", wrong-len(missed), wrong, fmt.Sprint(missed))
}

// BenchmarkRegrade grades every sample of the course with both engines, once
// for each iteration and with a seed of its own. Three grades for each core run
// at once, so the cores are always busy. No score may change.
func BenchmarkRegrade(b *testing.B) {
	program := install(b)
	var all []sample
	var dirs []string
	for _, e := range must(grader.NewCourse(synclab.Course).Exercises()) {
		for _, s := range samples(e.Name) {
			all, dirs = append(all, s), append(dirs, unseen(b, s))
		}
	}
	first, slots := make([]int, len(all)), make(chan struct{}, 3*runtime.NumCPU())
	for seed := 0; b.Loop(); seed++ {
		var grades sync.WaitGroup
		for i, s := range all {
			slots <- struct{}{}
			grades.Go(func() {
				defer func() { <-slots }()
				m, err := measure(program, s, dirs[i], "--seed", fmt.Sprint(seed))
				if seed == 0 {
					first[i] = m.graded.Score
				}
				if misses := s.misses(m.graded); err != nil || m.graded.Score != first[i] || len(misses) > 0 {
					b.Errorf("%s/%s scores %d with seed %d, and %d with seed 0; %v; %v", s.Exercise, s.Name, m.graded.Score, seed, first[i], misses, err)
				}
			})
		}
		grades.Wait()
		b.Logf("seed %d is done after %.0f s", seed, b.Elapsed().Seconds())
	}
	b.ReportMetric(float64(len(all)), "samples")
}
