//synclab:for B PB F AllocsPerRun

package testing

import (
	"synclab/vm"
	"time"
)

// Benchmarks and fuzz tests only have to compile.

type B struct {
	common
	N int
}

func (b *B) Elapsed() time.Duration              { return 0 }
func (b *B) Loop() bool                          { return false }
func (b *B) ReportAllocs()                       {}
func (b *B) ReportMetric(n float64, unit string) {}
func (b *B) ResetTimer()                         {}
func (b *B) Run(name string, f func(b *B)) bool  { return true }
func (b *B) RunParallel(body func(*PB))          {}
func (b *B) SetBytes(n int64)                    {}
func (b *B) SetParallelism(p int)                {}
func (b *B) StartTimer()                         {}
func (b *B) StopTimer()                          {}

type PB struct{}

func (pb *PB) Next() bool { return false }

type F struct{ common }

func (f *F) Add(args ...any) {}
func (f *F) Fuzz(ff any)     {}

func AllocsPerRun(runs int, f func()) (avg float64) {
	vm.Unsupported("a count of allocations")
	return 0
}
