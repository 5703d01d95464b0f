package testing

import (
	"time"

	"example.com/synclab/grader/internal/stress/runtime/harness"
)

// Benchmarks and fuzz tests are never run. This is what their files need to compile.

// B is the state of a benchmark.
type B struct {
	common
	benchmarking
	N int
}

type benchmarking interface {
	Elapsed() time.Duration
	Loop() bool
	ReportAllocs()
	ReportMetric(n float64, unit string)
	ResetTimer()
	Run(name string, f func(b *B)) bool
	RunParallel(body func(*PB))
	SetBytes(n int64)
	SetParallelism(p int)
	StartTimer()
	StopTimer()
}

// PB is the state of a parallel benchmark.
type PB struct{}

// Next is false.
func (*PB) Next() bool { return false }

// F is the state of a fuzz test.
type F struct {
	common
	fuzzing
}

type fuzzing interface {
	Add(args ...any)
	Fuzz(target any)
}

// BenchmarkResult is what Benchmark would return.
type BenchmarkResult struct {
	rates
	N                   int
	T                   time.Duration
	Bytes               int64
	MemAllocs, MemBytes uint64
	Extra               map[string]float64
}

type rates interface {
	AllocedBytesPerOp() int64
	AllocsPerOp() int64
	MemString() string
	NsPerOp() int64
	String() string
}

// Benchmark leaves the test unjudged: stress has no real time.
func Benchmark(func(b *B)) BenchmarkResult {
	harness.Unjudged("stress can't run testing.Benchmark")
	return BenchmarkResult{}
}

// AllocsPerRun leaves the test unjudged: the harness allocates too.
func AllocsPerRun(int, func()) float64 {
	harness.Unjudged("stress can't run testing.AllocsPerRun")
	return 0
}
