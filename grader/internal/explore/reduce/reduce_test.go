package reduce_test

import (
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/search"
)

// row is the body of a main, the kinds of finding that it has, and whether a reduction must apply to it.
type row struct {
	name, body, want string
	saves            bool
}

// table checks that each program has the same findings with every reduction, with
// none, and with all but one, and that the one saves states where it is meant to.
func table(t *testing.T, reduction reduce.Set, rows []row) {
	for _, r := range rows {
		t.Run(r.name, func(t *testing.T) {
			t.Parallel()
			states := map[reduce.Set]int{}
			for _, off := range []reduce.Set{0, reduction, reduce.All} {
				report, kinds := exploretest.Search(t, exploretest.Main(t, r.body, off), search.Proof{States: 50_000})
				if got := strings.Join(kinds, " "); got != r.want || report.Limit != "" {
					t.Errorf("with %07b off: found %q, want %q; limit %q", off, got, r.want, report.Limit)
				}
				states[off] = report.States
			}
			if r.saves && states[0] >= states[reduction] {
				t.Errorf("%d states with it, and %d without", states[0], states[reduction])
			}
		})
	}
}
