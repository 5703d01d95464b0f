// Package bench is the lock lab: it measures a student's locks beside a few
// references, and draws the result. Nothing here bears on a grade.
package bench

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"time"

	"example.com/synclab/grader/internal/stress/scratch"
	"example.com/synclab/grader/internal/suite"
)

// MaxGoroutines is the most that an exercise's lock has to serve.
const MaxGoroutines = 16

// Lock is a student's lock, which has passed the exercise's rules.
type Lock struct {
	Name    string
	Package suite.Package
	Shape   Shape
}

// Options say what to measure: every count of goroutines with every length of critical section.
type Options struct {
	Goroutines []int
	Sections   []time.Duration
	Window     time.Duration // the length of one measurement
	// Progress, if set, is called before each measurement.
	Progress func(done, total int, lock string)
}

// Validate names a setting that is out of range.
func (o Options) Validate() error {
	switch {
	case len(o.Goroutines) == 0 || slices.Min(o.Goroutines) < 1 || slices.Max(o.Goroutines) > MaxGoroutines:
		return fmt.Errorf("each count of goroutines must be from 1 to %d", MaxGoroutines)
	case len(o.Sections) == 0 || slices.Min(o.Sections) < 0 || slices.Max(o.Sections) > 10*time.Millisecond:
		return errors.New("each critical section must be from 0s to 10ms long")
	case o.Window < time.Millisecond || o.Window > time.Minute:
		return errors.New("a measurement must take from 1ms to 1m")
	}
	return nil
}

// Report is all that was measured.
type Report struct {
	Processors int
	Goroutines []int
	Sections   []time.Duration
	Series     []Series // the references, then the student's locks
}

// Series is what became of one lock.
type Series struct {
	Name      string
	Reference bool
	// Points is keyed by setting. It lacks those with more goroutines than the lock serves.
	Points map[Setting]Point
	// Problem says why the lock could not be measured. Then there are no Points.
	Problem string
}

// Setting is the load on a lock.
type Setting struct {
	Goroutines int
	Section    time.Duration
}

// Point is one measurement.
type Point struct {
	Throughput float64 // entries a second
	Fairness   float64 // Jain's index: 1 if all entered equally often, 1/n if only one did
	CPU        float64 // processors kept busy
}

// The references that stand for blocking and for spinning.
const (
	blocking = "sync.Mutex"
	spinning = "spinning"
)

var references = []struct{ name, maker string }{
	{blocking, "worker.Mutex"}, {spinning, "worker.Spinning"}, {"yielding", "worker.Yielding"}, {"sleeping", "worker.Sleeping"},
}

// Run measures the references and the locks, one at a time. kit is suite.Target.Kit.
func Run(ctx context.Context, kit fs.FS, locks []Lock, opts Options) (Report, error) {
	if err := opts.Validate(); err != nil {
		return Report{}, err
	}
	folder, err := scratch.New()
	if err != nil {
		return Report{}, err
	}
	defer func() { _ = folder.Close() }()
	report := Report{
		Processors: runtime.GOMAXPROCS(0),
		Goroutines: slices.Compact(slices.Sorted(slices.Values(opts.Goroutines))),
		Sections:   slices.Compact(slices.Sorted(slices.Values(opts.Sections))),
	}
	r := &runner{folder: folder, kit: kit, opts: opts, report: &report, locks: len(references) + len(locks)}
	if err := r.measureReferences(ctx); err != nil {
		return Report{}, err
	}
	for _, lock := range locks {
		if err := r.measureLock(ctx, lock); err != nil {
			return Report{}, err
		}
	}
	return report, nil
}

// overtakes returns the count of goroutines from which on blocking is faster than spinning, or 0.
func (r Report) overtakes(section time.Duration) int {
	throughput := func(name string, goroutines int) float64 {
		i := slices.IndexFunc(r.Series, func(s Series) bool { return s.Reference && s.Name == name })
		if i < 0 {
			return 0
		}
		return r.Series[i].Points[Setting{goroutines, section}].Throughput
	}
	const margin = 1.1 // a smaller lead may well be noise
	from := 0
	for _, n := range slices.Backward(r.Goroutines) {
		if n == 1 || throughput(blocking, n) <= margin*throughput(spinning, n) {
			break
		}
		from = n
	}
	return from
}

// disturbed reports whether other programs took much of the processors: spinning would have used all it could.
func (r Report) disturbed() bool {
	var got, possible float64
	for _, s := range r.Series {
		for setting, p := range s.Points {
			if s.Reference && s.Name == spinning {
				got, possible = got+p.CPU, possible+float64(min(setting.Goroutines, r.Processors))
			}
		}
	}
	return got < 0.7*possible
}

// measured returns the series that have points.
func (r Report) measured() []Series {
	return slices.DeleteFunc(slices.Clone(r.Series), func(s Series) bool { return len(s.Points) == 0 })
}

// peak returns the highest throughput at one length of critical section.
func (r Report) peak(section time.Duration) float64 {
	peak := 1.0
	for _, s := range r.Series {
		for _, n := range r.Goroutines {
			peak = max(peak, s.Points[Setting{n, section}].Throughput)
		}
	}
	return peak
}
