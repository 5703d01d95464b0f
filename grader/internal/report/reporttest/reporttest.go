// Package reporttest holds made-up failures of every kind, for the tests of the report formats.
package reporttest

import (
	"fmt"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/score/result"
	"example.com/synclab/grader/internal/suite"
)

// Source is the file that all the failures point into.
var Source = suite.File{Name: "lock.go", Text: `package lock

func (l *Lock) Lock(id int) {
	l.turn.Store(int32(1 - id))
	l.flag[id].Store(true)
	for l.flag[1-id].Load() && l.turn.Load() != int32(id) {
	}
	l.count++ // <b>entries</b>
}

func (l *Lock) Unlock(id int) {
	l.flag[id].Store(false)
}
`}

// Hostile is text that would take over a terminal or a page if it were not escaped.
const Hostile = "\x1b[2J\x1b]0;x\a\r\u009b\u202e\xff</script><img src=x onerror=alert(1)>]]>\n::error::x"

func at(line int) finding.Position {
	if line == 0 {
		return finding.Position{}
	}
	return finding.Position{File: Source.Name, Line: line}
}

func step(g int, kind finding.StepKind, line int, text string) finding.Step {
	s := finding.Step{Goroutine: g, Kind: kind, At: at(line), Text: text}
	if name, value, ok := strings.Cut(text, " ← "); ok {
		s.Changes = []finding.Variable{{Name: name, Value: value}}
	}
	return s
}

func named(role string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(role, " ", i)
	}
	return names
}

// Exclusion has two goroutines in the critical section.
func Exclusion() finding.Finding {
	return finding.Finding{
		Property: "mutual-exclusion", Kind: finding.Assertion, Replay: "3f0a9c",
		Message: "goroutines 0 and 1 are both in the critical section",
		Trace: finding.Trace{
			Goroutines: named("goroutine", 2),
			Variables:  []finding.Variable{{Name: "l.turn", Value: "0"}, {Name: "l.flag[0]", Value: "false"}, {Name: "l.flag[1]", Value: "false"}},
			Steps: []finding.Step{
				step(0, finding.Write, 4, "l.turn ← 1"),
				step(1, finding.Write, 4, "l.turn ← 0"),
				step(1, finding.Write, 5, "l.flag[1] ← true"),
				step(1, finding.Read, 6, "l.flag[0] is false"),
				step(1, finding.Note, 0, "enters"),
				step(0, finding.Write, 5, "l.flag[0] ← true"),
				step(0, finding.Read, 6, "l.flag[1] is true"),
				step(0, finding.Read, 6, "l.turn is 0"),
				step(0, finding.Note, 0, "enters"),
			},
		},
	}
}

// Race has two unordered accesses.
func Race() finding.Finding {
	return finding.Finding{
		Property: finding.RaceFree, Kind: finding.Race, Message: "data race on l.count", At: at(8), Replay: "77ab01",
		Trace: finding.Trace{
			Goroutines: named("goroutine", 2),
			Steps:      []finding.Step{step(0, finding.Read, 8, "l.count is 0"), step(1, finding.Read, 8, "l.count is 0"), step(0, finding.Write, 8, "l.count ← 1")},
			Accesses:   []finding.Access{{Goroutine: 0, At: at(8), Text: "writes l.count"}, {Goroutine: 1, At: at(8), Text: "reads l.count"}},
		},
	}
}

// Deadlock has n philosophers, each holding one fork.
func Deadlock(n int) finding.Finding {
	t := finding.Trace{Goroutines: named("philosopher", n)}
	for g := range n {
		t.Steps = append(t.Steps, step(g, finding.Call, 0, fmt.Sprintf("calls PickUp(%d)", g)), step(g, finding.Sync, 4, fmt.Sprintf("t.forks[%d].Lock()", g)))
	}
	for g := range n {
		next := (g + 1) % n
		t.Steps = append(t.Steps, step(g, finding.Block, 5, fmt.Sprintf("t.forks[%d].Lock() blocks", next)))
		t.Waits = append(t.Waits, finding.Wait{Goroutine: g, At: at(5), Text: fmt.Sprintf("waits in PickUp for t.forks[%d]", next), For: []int{next}})
	}
	return finding.Finding{Property: "progress", Kind: finding.Deadlock, Message: "deadlock: nobody can move", Trace: t, Replay: "d00d1e"}
}

// Starvation has one goroutine passed over in a loop.
func Starvation() finding.Finding {
	return finding.Finding{
		Property: "no-starvation", Kind: finding.Starvation, Message: "goroutine 1 waits for ever while goroutine 0 keeps entering", At: at(6), Replay: "51a2fe",
		Trace: finding.Trace{
			Goroutines: named("goroutine", 2),
			Variables:  []finding.Variable{{Name: "l.flag[0]", Value: "false"}},
			Steps:      []finding.Step{step(1, finding.Call, 0, "calls Lock(1)")},
			Loop: []finding.Step{
				step(0, finding.Write, 5, "l.flag[0] ← true"),
				step(0, finding.Note, 0, "enters"),
				step(1, finding.Read, 6, "l.flag[0] is true"),
				step(0, finding.Write, 12, "l.flag[0] ← false"),
			},
			Waits: []finding.Wait{{Goroutine: 1, At: at(6), Text: "spins in Lock"}},
		},
	}
}

// Findings gives a failure of each kind and size, by name.
func Findings() map[string]finding.Finding {
	all := map[string]finding.Finding{"exclusion": Exclusion(), "race": Race(), "starvation": Starvation()}
	for _, n := range []int{2, 3, 5, 16, 100} {
		all[fmt.Sprint("deadlock-", n)] = Deadlock(n)
	}
	add := func(name, property string, kind finding.Kind, message string, t finding.Trace, notes ...string) {
		t.Goroutines = append(t.Goroutines, named("goroutine", 6)[len(t.Goroutines):]...)
		all[name] = finding.Finding{Property: property, Kind: kind, Message: message, Trace: t, Notes: notes}
	}
	spin := []finding.Step{step(1, finding.Read, 6, "l.flag[0] is true"), step(1, finding.Read, 6, "l.turn is 0")}
	add("busy-wait", "no-busy-wait", finding.BusyWait, "goroutine 1 spins while it waits", finding.Trace{Loop: spin})
	add("livelock", "progress", finding.Livelock, "both give way for ever", finding.Trace{Loop: []finding.Step{
		step(0, finding.Write, 5, "l.flag[0] ← true"), spin[0], step(0, finding.Write, 12, "l.flag[0] ← false"),
	}}, "A random sleep makes this run unlikely, but not impossible.")
	repeated := spin[1]
	repeated.Times, repeated.Span = 1200, 2
	add("overtaking", "bounded-waiting", finding.Overtaking, "goroutine 1 is overtaken twice; the bound is 1", finding.Trace{Steps: []finding.Step{
		spin[0], repeated, step(0, finding.Note, 0, "enters"), step(0, finding.Note, 0, "enters"),
	}})
	var long []finding.Step
	for i := range 300 {
		long = append(long, step(i/100%2, finding.Write, 8, fmt.Sprint("l.count ← ", i)))
	}
	long = append(long, step(0, finding.Omitted, 0, "5120 steps are left out"), step(1, finding.Crash, 5, "panic: index out of range [2] with length 2"))
	add("panic", finding.Every, finding.Panic, "index out of range", finding.Trace{Steps: long})
	var waits []finding.Wait
	for g := range 6 {
		waits = append(waits, finding.Wait{Goroutine: g, At: at(6), Text: "waits to send on results"})
	}
	add("leak", "", finding.Leak, "main has returned and 6 goroutines are blocked for ever", finding.Trace{Waits: waits})
	all["unsupported"] = finding.Finding{Kind: finding.Unsupported, Message: "package unsafe can't be modelled", At: at(4)}
	add("korean", "fifo", finding.Assertion, "항목이 사라졌습니다", finding.Trace{
		Goroutines: []string{"생산자 0", "소비자 0"},
		Steps:      []finding.Step{step(0, finding.Write, 4, "버퍼.개수 ← 1"), step(1, finding.Read, 5, "버퍼.이름 is "+strings.Repeat("가나다", 12))},
	})
	add("hostile", Hostile, finding.Panic, Hostile, finding.Trace{
		Goroutines: []string{Hostile},
		Variables:  []finding.Variable{{Name: Hostile, Value: Hostile}},
		Steps:      []finding.Step{{At: finding.Position{File: Hostile, Line: 1}, Text: Hostile}, step(1, finding.Omitted, 0, Hostile), step(1, finding.Note, 0, Hostile)},
		Waits:      []finding.Wait{{Text: Hostile, For: []int{99}}},
		Accesses:   []finding.Access{{Goroutine: -1, Text: Hostile}},
	}, Hostile)
	return all
}

// Exercise gives an exercise that fails one criterion for each finding, the last being the cause.
func Exercise(name string, findings ...finding.Finding) result.Exercise {
	e := result.Exercise{
		Name: name, Title: "A lock", Status: result.Graded, Score: 10, MaxScore: 10, Dir: "exercises/" + name, Files: []suite.File{Source},
		Criteria: []result.Criterion{{ID: "capacity", Verdict: result.Pass, Evidence: result.Exhaustive, Score: 10, MaxScore: 10, Coverage: "68 states"}},
	}
	for _, f := range findings {
		e.MaxScore, e.Cause = e.MaxScore+30, f.Property
		e.Criteria = append(e.Criteria, result.Criterion{
			ID: f.Property, Verdict: result.Fail, MaxScore: 30, Message: f.Message, Replay: f.Replay,
			Hints:   hints(f),
			Failure: &result.Failure{Finding: f, Engine: "explore", Scenario: "Contend", Case: "2 goroutines"},
		})
	}
	return e
}

func hints(f finding.Finding) []string {
	if f.Kind == finding.Panic {
		return []string{"Where did the values on the line that crashed come from? Check what your code assumes about sizes against the size of this test."}
	}
	return []string{"What can the other goroutine conclude between your two stores?", "Swap them."}
}

// Report gives a grade with an exercise of every status.
func Report() result.Report {
	r := result.Report{Version: result.Version, Notes: []string{"the race detector did not run: it needs cgo"}, Exercises: []result.Exercise{
		Exercise("solved"),
		Exercise("stuck", Starvation(), Race(), Deadlock(2)),
		{Name: "absent", Status: result.Missing, MaxScore: 100, Message: "there is no Go file in exercises/absent"},
		{Name: "untouched", Status: result.NotStarted, MaxScore: 100, Message: "the stub is unchanged"},
		{Name: "cheat", Status: result.Rejected, MaxScore: 100, Message: "it breaks a rule", Files: []suite.File{Source},
			Problems: []result.Problem{{At: at(4), Message: "atomic stores are not allowed here"}}},
		{Name: "typo", Status: result.BuildError, MaxScore: 100, Message: "it does not build",
			Problems: []result.Problem{{At: at(8), Message: "not enough arguments\n\thave ()\n\twant (int)"}}},
		{Name: "unlucky", Status: result.Error, MaxScore: 100, Message: "the disk is full"},
	}}
	for _, e := range r.Exercises {
		r.Score, r.MaxScore = r.Score+e.Score, r.MaxScore+e.MaxScore
	}
	return r
}
