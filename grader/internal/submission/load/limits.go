package load

import "example.com/synclab/grader/internal/submission/limits"

// limitSyntax keeps from the type checker a subject that would cost it too much.
func (l *loader) limitSyntax(u *unit) { l.refuse(u, limits.Syntax(u.Written(), l.length)) }

// limitTypes keeps from the engines a subject that would cost their compilers too much.
func (l *loader) limitTypes(u *unit) {
	if u.Role == Subject && len(l.errors) == 0 && !l.program.Patched {
		l.refuse(u, limits.Types(u.Written(), u.Info, l.length))
	}
}

// refuse drops the subject's code if it is over a limit, and makes that its only error.
func (l *loader) refuse(u *unit, over *limits.Excess) {
	if over == nil {
		return
	}
	u.Files = nil
	u.Malformed = true
	u.OverLimit = true
	l.errors = nil
	l.fail(u, over.Pos, over.Message)
}
