package stress

import (
	"fmt"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/stress/dump"
	"example.com/synclab/grader/internal/stress/scratch"
	"example.com/synclab/grader/internal/suite"
)

// misuse places the rule of package check that a scenario has broken. The child gives the goroutine's stack.
func (s *session) misuse(rule, text string) finding.Finding {
	stack := dump.Frames(text)
	line := slices.IndexFunc(stack, func(f dump.Frame) bool {
		return slices.ContainsFunc(s.Packages, func(p suite.Package) bool { return f.In(scratch.Dir(p.Path)) })
	})
	if line < 0 {
		line = slices.IndexFunc(stack, func(f dump.Frame) bool { return strings.HasPrefix(f.Func, suite.KitPath+"/scenarios") })
	}
	place := "a scenario"
	if line >= 0 {
		place, stack = position(stack[line]).String(), stack[:line]
	}
	head, _, _ := strings.Cut(text, "\n")
	var advice string
	switch {
	case rule == "turn":
		advice = checkFunction(stack) + " called from the submission: wrap it in check.Callback"
	case slices.ContainsFunc(stack, s.isStudents) || strings.Contains(head, " [sync."):
		advice = "this call can block: put it in Call.Do"
	default:
		advice = "this channel operation can block: put it in Call.Do"
	}
	return finding.Finding{Kind: finding.Misuse, Message: fmt.Sprintf("%s: %s", place, advice)}
}

// checkFunction names the outermost function of package check on a stack, as "check.Pause" or "check.Gate.Wait".
func checkFunction(stack []dump.Frame) string {
	for _, f := range slices.Backward(stack) {
		if name, ok := strings.CutPrefix(f.Func, suite.CheckPath+"."); ok {
			return "check." + strings.NewReplacer("(*", "", ")", "").Replace(name)
		}
	}
	return "a function of package check"
}
