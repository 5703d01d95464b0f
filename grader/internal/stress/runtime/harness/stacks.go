package harness

import (
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// blockedStacks gives the stack of each goroutine that waits on a channel or in package sync. It stops the world.
func blockedStacks() []string {
	const room = 4 << 20 // for the stacks of a few thousand goroutines
	text := make([]byte, room)
	text = text[:runtime.Stack(text, true)]
	return slices.DeleteFunc(strings.Split(string(text), "\n\n"), func(stack string) bool {
		head, _, _ := strings.Cut(stack, "\n")
		return !strings.Contains(head, " [chan ") && !strings.Contains(head, " [select") && !strings.Contains(head, " [sync.")
	})
}

// innermostOurs gives the name of the harness's innermost function on a stack, or "".
func innermostOurs(stack string) string {
	calls, _, _ := strings.Cut(stack, "\ncreated by ")
	_, rest, _ := strings.Cut(calls, "/runtime/harness.")
	line, _, _ := strings.Cut(rest, "\n")
	return line[:max(strings.LastIndex(line, "("), 0)]
}

// blockedScenario gives the stack of a goroutine that is blocked in scenario code outside Call.Do, or "".
func blockedScenario() string {
	for _, stack := range blockedStacks() {
		if innermostOurs(stack) == "runScenarioCode" {
			return stack
		}
	}
	return ""
}

// runScenarioCode marks on the stack where scenario code begins, for blockedScenario.
//
//go:noinline
func runScenarioCode(body func()) { body() }

// sendBlockedHelpers tells the parent where the goroutines that a test has started are blocked.
// Their records can't say, since nothing marks one whose goroutine has ended.
func (r *run) sendBlockedHelpers() {
	const most = 100 // the parent shows each line once
	words := []string{"blocked"}
	for _, stack := range blockedStacks() {
		number, _, _ := strings.Cut(strings.TrimPrefix(stack, "goroutine "), " ")
		id, _ := strconv.Atoi(number) // 0 leaves it out
		if id > r.firstID && innermostOurs(stack) == "" && len(words) <= most {
			const innermost = 2000 // bytes: a dozen frames
			words = append(words, stack[:min(len(stack), innermost)])
		}
	}
	send(words...)
}
