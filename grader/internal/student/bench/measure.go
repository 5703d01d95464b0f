package bench

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/synclab/grader/internal/stress/dump"
	"example.com/synclab/grader/internal/stress/sandbox"
	"example.com/synclab/grader/internal/stress/scratch"
	"example.com/synclab/grader/internal/suite"
)

const (
	workerPath = suite.KitPath + "/worker"
	mainPath   = suite.Module + "/bench"
	// grace is how long a child may take beyond its measurement, and beyond its own wait for a stuck lock.
	grace = 8 * time.Second
)

// problem is the fault of a lock, in words that follow its name.
type problem string

func (p problem) Error() string { return string(p) }

type runner struct {
	folder *scratch.Folder
	kit    fs.FS
	opts   Options
	report *Report
	locks  int
	speed  int64 // turns of work in a millisecond
}

// subject is a lock within a built program.
type subject struct {
	program  string
	index    int
	capacity int
	dir      string // of its source, within the module
}

func (r *runner) build(ctx context.Context, files scratch.Files, imports, makers string) (string, error) {
	for _, dir := range []string{"prim", "internal/stress/runtime/sim", "internal/stress/sandbox/restrict"} {
		if err := files.AddTree(suite.KitPath+"/"+dir, r.kit, dir); err != nil {
			return "", err
		}
	}
	if err := files.AddTree(workerPath, r.kit, "internal/student/bench/worker"); err != nil {
		return "", err
	}
	main := fmt.Sprintf("package main\nimport %q\n%s\nfunc main() { worker.Main(%s) }\n", workerPath, imports, makers)
	files.Add(mainPath, []suite.File{{Name: "main.go", Text: main}})
	return r.folder.Build(ctx, files, mainPath)
}

func (r *runner) measureReferences(ctx context.Context) error {
	var makers []string
	for _, ref := range references {
		makers = append(makers, ref.maker)
	}
	program, err := r.build(ctx, scratch.Files{}, "", strings.Join(makers, ", "))
	if err != nil {
		return err
	}
	word, numbers, _, err := r.ask(ctx, subject{program: program})
	if err != nil || word != "speed" || len(numbers) != 1 {
		return errors.Join(errors.New("could not time the critical section's work"), err)
	}
	r.speed = numbers[0]
	for i, ref := range references {
		if err := r.measure(ctx, Series{Name: ref.name, Reference: true}, subject{program: program, index: i, capacity: MaxGoroutines}); err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) measureLock(ctx context.Context, lock Lock) error {
	files := scratch.Files{}
	files.Add(lock.Package.Path, lock.Package.Files)
	// Importing the worker makes the confinement come before the package's own initialisation.
	files.Add(lock.Package.Path, []suite.File{{Name: "synclab.worker.go", Text: fmt.Sprintf("package %s\nimport _ %q\n", path.Base(lock.Package.Path), workerPath)}})
	program, err := r.build(ctx, files, fmt.Sprintf("import work %q", lock.Package.Path), lock.Shape.adapter())
	if failed, ok := errors.AsType[*scratch.CompileError](err); ok {
		lines := slices.DeleteFunc(strings.Split(failed.Output, "\n"), func(line string) bool { return strings.HasPrefix(line, "#") })
		r.report.Series = append(r.report.Series, Series{Name: lock.Name, Problem: "does not compile: " + lines[0]})
		return nil
	} else if err != nil {
		return err
	}
	return r.measure(ctx, Series{Name: lock.Name}, subject{program: program, capacity: lock.Shape.capacity(), dir: scratch.Dir(lock.Package.Path)})
}

// measure adds the series to the report. A lock that fails once gets no figures at all.
func (r *runner) measure(ctx context.Context, series Series, s subject) error {
	var settings []Setting
	for _, n := range r.report.Goroutines {
		for _, section := range r.report.Sections {
			settings = append(settings, Setting{n, section})
		}
	}
	series.Points = map[Setting]Point{}
	for i, setting := range settings {
		if setting.Goroutines > s.capacity {
			break
		}
		if r.opts.Progress != nil {
			r.opts.Progress(len(r.report.Series)*len(settings)+i, r.locks*len(settings), series.Name)
		}
		point, err := r.point(ctx, s, setting)
		if p, ok := errors.AsType[problem](err); ok {
			series.Points, series.Problem = nil, fmt.Sprintf("with %s, %s", goroutines(setting.Goroutines), p)
			break
		} else if err != nil {
			return err
		}
		series.Points[setting] = point
	}
	r.report.Series = append(r.report.Series, series)
	return nil
}

func (r *runner) point(ctx context.Context, s subject, setting Setting) (Point, error) {
	turns := r.speed * int64(setting.Section) / int64(time.Millisecond)
	word, numbers, cpu, err := r.ask(ctx, s, int64(s.index), int64(setting.Goroutines), turns, int64(r.opts.Window))
	switch {
	case err != nil:
		return Point{}, err
	case word == "overlap":
		return Point{}, problem("it lets two into the critical section at once")
	case word == "stuck":
		return Point{}, problem("it hangs: nobody has got in for seconds")
	case word != "entries" || len(numbers) != 2+setting.Goroutines:
		return Point{}, fmt.Errorf("a measurement ended with %q", word)
	}
	return newPoint(numbers[2:], time.Duration(numbers[0]), cpu.Seconds()/time.Duration(max(numbers[1], 1)).Seconds()), nil
}

func newPoint(entries []int64, elapsed time.Duration, cpu float64) Point {
	var sum, squares float64
	for _, n := range entries {
		sum, squares = sum+float64(n), squares+float64(n)*float64(n)
	}
	p := Point{Throughput: sum / max(elapsed, 1).Seconds(), CPU: cpu}
	if sum > 0 {
		p.Fairness = sum * sum / (float64(len(entries)) * squares)
	}
	return p
}

// ask runs a child, and returns its one line and the processor time that it took.
func (r *runner) ask(ctx context.Context, s subject, args ...int64) (word string, numbers []int64, cpu time.Duration, err error) {
	child := sandbox.Child{Program: s.program, Env: []string{fmt.Sprint("GOMAXPROCS=", r.report.Processors)}, Silence: 2*r.opts.Window + grace}
	for _, n := range args {
		child.Args = append(child.Args, strconv.FormatInt(n, 10))
	}
	child.Line = func(line string) {
		var rest string
		word, rest, _ = strings.Cut(line, " ")
		for field := range strings.FieldsSeq(rest) {
			n, _ := strconv.ParseInt(field, 10, 64)
			numbers = append(numbers, n)
		}
	}
	exit, err := sandbox.Run(ctx, child)
	if err != nil {
		return "", nil, 0, err
	}
	if word == "" {
		return "", nil, 0, s.whyNoAnswer(exit)
	}
	return word, numbers, exit.State.UserTime() + exit.State.SystemTime(), nil
}

func (s subject) whyNoAnswer(exit sandbox.Exit) error {
	switch crash, crashed := dump.ParseCrash(exit.Stderr); {
	case errors.Is(exit.Killed, sandbox.ErrMemory):
		return problem("it takes memory without end, by allocation or recursion")
	case exit.Killed != nil, strings.Contains(crash.Message, "all goroutines are asleep"):
		return problem("it hangs before the measurement starts: its constructor or an init function never returns")
	case crashed:
		where := ""
		if i := slices.IndexFunc(crash.Stack, func(f dump.Frame) bool { return f.In(s.dir) }); i >= 0 {
			where = fmt.Sprintf(" at %s:%d", path.Base(crash.Stack[i].File), crash.Stack[i].Line)
		}
		return problem(fmt.Sprintf("it crashes%s: %s", where, crash.Message))
	}
	return fmt.Errorf("a measurement ended early (%v)", exit.State)
}
