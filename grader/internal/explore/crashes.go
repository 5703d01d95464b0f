package explore

import (
	"slices"
	"sync"

	"example.com/synclab/grader/internal/explore/search"
	"example.com/synclab/grader/internal/finding"
)

// crashes records the first case of each scenario that ends in a crash. That
// fails every criterion of the scenario, so its later cases have nothing to add,
// and a crash such as endless allocation is dear to repeat.
type crashes struct {
	mu    sync.Mutex
	first map[string]int
}

func (c *crashes) note(t *trial) {
	if !slices.ContainsFunc(t.report.Witnesses, func(w *search.Witness) bool { return w.Kind == finding.Panic }) {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if first, ok := c.first[t.Scenario]; !ok || t.index < first {
		c.first[t.Scenario] = t.index
	}
}

// before reports whether an earlier case of t's scenario is known to crash.
func (c *crashes) before(t *trial) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	first, ok := c.first[t.Scenario]
	return ok && first < t.index
}
