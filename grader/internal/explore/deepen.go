package explore

import (
	"context"
	"slices"

	"example.com/synclab/grader/internal/explore/search"
)

// The budget of deepen, and the numbers that it can hope to count to.
const (
	deepCases, deepStates, deepWork = 2, 150_000, 96 << 20
	nearest, farthest               = 24, 4096
)

// deepen follows up searches that knew only the order of growing counters. If
// the code depends on a number that they can soon reach, as when a byte wraps,
// a fault may need both that value and a rare schedule, which a long run would
// miss. So the first few such cases are searched again at every value on the way.
func deepen(ctx context.Context, trials []*trial) error {
	shallow := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return t.report.Abstraction == nil })
	if len(shallow) == 0 || slices.ContainsFunc(trials, (*trial).suspicious) {
		return nil
	}
	literals := shallow[0].problem.Origin.Program.Literals
	largest := slices.IndexFunc(literals, func(n int64) bool { return n >= nearest && n <= farthest })
	if largest < 0 {
		return nil
	}
	return each(ctx, shallow[:min(deepCases, len(shallow))], func(t *trial) {
		deep := search.NewAnchored(t.problem, t.report.Abstraction)
		deep.Run(ctx, search.Budget{States: min(deepStates, 2*t.report.States*int(literals[largest])), Work: deepWork})
		t.report.Witnesses = append(t.report.Witnesses, deep.Report().Witnesses...)
	})
}
