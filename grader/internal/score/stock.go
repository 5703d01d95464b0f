package score

import (
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
)

// mistakeHints serve where a mistake is named and the rubric has no hints for it.
var mistakeHints = map[finding.MistakeKind][]string{
	finding.IfAroundWait: {
		"Who runs between the wake-up and the moment when Wait returns? Is the condition still true by then?",
		"A wake-up says only that the condition may have changed. Test it again after every Wait.",
	},
	finding.CopiedLock: {
		"Which value does that code change, the one that the other goroutines use or a copy of it?",
		"A value receiver, an assignment and a range variable all copy a struct, with its locks and counts. Use a pointer.",
	},
	finding.CheckThenAct: {
		"What does another goroutine do between the test and the step that relies on it?",
		"What you learn under a lock is true only while you hold it. Test and act under one hold.",
	},
	finding.LockOrder: {
		"Draw who holds which lock, and who wants which. What shape is it, and what would ever break it?",
		"Goroutines can't wait in a circle if all take their locks in one order.",
	},
	finding.LostSignal: {
		"Where is the waiter when its signal is sent? What could tell it afterwards that it has missed one?",
		"A signal that finds no waiter is forgotten. Nobody may get in between the waiter's test and its going to sleep.",
	},
	finding.LockNotReleased: {
		"Follow each way out of that function. On which one is the lock still held, and who would release it?",
		"Every path must release what it took, early returns included.",
	},
	finding.PlainVariable: {
		"What makes one goroutine's write to that variable happen before the other's access?",
		"Plain reads and writes order nothing in Go. See what this exercise gives you for sharing a variable.",
	},
}

// crashHints stand in for a rubric's, which are about the property and would
// mislead here. The first whose words are in the message applies.
var crashHints = []struct{ words, hints []string }{
	{[]string{"stack overflow"}, []string{
		"Which function does that line really call, and what would ever stop the calls?",
		"A method hides an embedded type's method of the same name. And a wait may be long, so try again in a loop, not by another call.",
	}},
	{[]string{"without end", "out of memory"}, []string{
		"Find the loop around that line. Does its body change what its condition tests? If it waits for another goroutine, that may take any time, so keep nothing for each try.",
	}},
	{[]string{"unlock of unlocked", "Unlock of unlocked"}, []string{
		"Follow that lock through the trace. Who last locked it, and who has unlocked it since? A deferred Unlock counts too.",
	}},
	{[]string{"with length 0", "with capacity 0"}, []string{
		"That slice is empty. If this goroutine had found something in it, who has run since? If not, what should have filled it?",
		"What you learn about shared data holds only until you release the lock or wait.",
	}},
	{[]string{"invalid argument to"}, []string{
		"Follow that argument from one try to the next. Can it be 0, or grow until it overflows?",
	}},
	{[]string{"nil pointer", "nil map", "nil channel"}, []string{
		"Which value on the line that crashed is nil? Check that New makes it, and that nobody clears it after it was tested.",
	}},
}

var otherCrashHints = []string{
	"Where did the values on the line that crashed come from? Check what your code assumes about sizes against the size of this test.",
	"If other goroutines take steps first, look for something that one of them changed after this one had checked it, or that it did twice.",
}

var setupHints = []string{
	"This happens before any goroutine contends. If it is a loop, can its condition ever be false? If it blocks, who could wake it?",
}

func hintsForCrash(message string) []string {
	for _, crash := range crashHints {
		if slices.ContainsFunc(crash.words, func(words string) bool { return strings.Contains(message, words) }) {
			return crash.hints
		}
	}
	return otherCrashHints
}
