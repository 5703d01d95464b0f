package stress

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress/dump"
	"example.com/synclab/grader/internal/stress/sandbox"
	"example.com/synclab/grader/internal/suite"
)

const instrumentedPath = harnessPath + "/instrumented"

// isStudents reports whether a frame is in code that the student can be shown: their own, given files, or tests.
func (s *session) isStudents(f dump.Frame) bool { return s.holds(f.File) }

func position(f dump.Frame) finding.Position {
	return finding.Position{File: fileName(f.File), Line: f.Line}
}

// owner returns the innermost frame that is not a library's: the code on whose behalf the stack runs.
func owner(stack []dump.Frame) dump.Frame {
	for _, f := range stack {
		if strings.HasPrefix(f.Func, suite.Module+"/") && !strings.Contains(f.File, "/grader/shim/") && path.Ext(f.File) == ".go" {
			return f
		}
	}
	return dump.Frame{}
}

// lane tells which client a stack belongs to, or -1 for none: see instrumented.Lane.
func lane(stack []dump.Frame) int {
	n := -1
	for _, f := range stack {
		if f.Func == instrumentedPath+".Lane" {
			n++
		}
	}
	return n
}

// raceFinding declines a report unless both sides are in the student's sight or on
// check.Data. The rest are about the scenario's books, whose lock is hidden.
func (s *session) raceFinding(race dump.Race, when racesSoFar) (finding.Finding, bool) {
	f := finding.Finding{Property: finding.RaceFree, Kind: finding.Race}
	var verbs []string
	for i, access := range race {
		verb := "reads"
		if access.Write {
			verb = "writes"
		}
		side := finding.Access{Goroutine: i}
		switch by := owner(access.Stack); {
		case isAtomic(access) && s.isStudents(owner(race[1-i].Stack)):
			// The detector leaves out the caller of an atomic operation, so its line is unknown.
			side.Text = verb + " atomically, which is safe only if every access is atomic"
		case s.isStudents(by):
			side.At = position(by)
			side.Text = verb + " in " + by.Name()
			f.At = side.At
		case by.Func == instrumentedPath+".Read" || by.Func == instrumentedPath+".Write":
			side.Text = verb + " the protected data"
		default:
			return f, false
		}
		verbs = append(verbs, verb)
		f.Trace.Accesses = append(f.Trace.Accesses, side)
		f.Trace.Goroutines = append(f.Trace.Goroutines, s.laneName(when.outcome, when.lanes, lane(access.Stack)))
	}
	names := f.Trace.Goroutines
	if f.At.File == "" {
		f.Message = fmt.Sprintf("data race: %s %s the protected data and %s %s it, and nothing in your code orders the two", names[0], verbs[0], names[1], verbs[1])
	} else {
		f.Message = fmt.Sprintf("data race: %s %s a variable and %s %s it, and nothing orders the two", names[0], verbs[0], names[1], verbs[1])
	}
	return f, true
}

func isAtomic(a dump.Access) bool {
	return len(a.Stack) > 0 && strings.HasPrefix(a.Stack[0].Func, "sync/atomic.")
}

// ours reports whether a crash is the fault of the grader or of a scenario's use of package check.
func (s *session) ours(crash dump.Crash) bool {
	return !slices.ContainsFunc(crash.Stack, s.isStudents) && !crash.Overflow && !crash.OutOfMemory &&
		(len(crash.Stack) == 0 || strings.HasPrefix(owner(crash.Stack).Func, harnessPath+"."))
}

func (s *session) crashFinding(crash dump.Crash) finding.Finding {
	f := finding.Finding{Property: finding.Every, Kind: finding.Panic, Message: crash.Message}
	own := slices.DeleteFunc(slices.Clone(crash.Stack), func(f dump.Frame) bool { return !s.isStudents(f) })
	if crash.OutOfMemory {
		f = outOfMemory()
	}
	if len(own) == 0 {
		if !crash.OutOfMemory {
			f.Notes = []string{"The crash was in the scenario, while it used what your code gave it."}
		}
		return f
	}
	f.At = position(own[0])
	if crash.Overflow {
		// The innermost frame is wherever the stack ran out; the next is a call that repeats.
		own = own[min(1, len(own)-1):]
		f.At = position(own[0])
		f.Message = fmt.Sprintf("endless recursion: %s is called again and again, until the stack overflows", own[0].Name())
	}
	if s.ready {
		f.Notes = []string{fmt.Sprintf("It happens to %s, in %s.", s.laneName(s.current, s.lanes, lane(crash.Stack)), own[0].Name())}
	} else {
		f.Notes = []string{"It happens while the package is initialised, before any test starts."}
	}
	const mostCallers = 8
	shown := []dump.Frame{own[0]}
	for _, caller := range own[1:] {
		if !slices.Contains(shown, caller) && len(shown) <= mostCallers {
			shown = append(shown, caller)
			f.Notes = append(f.Notes, fmt.Sprintf("Called from %s, at %s.", caller.Name(), position(caller)))
		}
	}
	return f
}

func outOfMemory() finding.Finding {
	return finding.Finding{
		Property: finding.Every, Kind: finding.Panic,
		Message: fmt.Sprintf("the code takes more memory than the %d MB that a test may use", sandbox.MaxMemory>>20),
	}
}
