package abstract

// Guesses goes through every way in which one step can branch on unknown values:
//
//	for more := true; more; more = guesses.Next() {
//		restore the state, and make the step
//	}
type Guesses struct {
	ways  []bool // a path in the tree of branches, depth first
	taken int
}

// mostGuesses bounds the branches of one step, since a loop on an unknown bound has no end of them.
const mostGuesses = 10

// Guess gives the way to go at the next branch, unless there are too many.
func (g *Guesses) Guess() (way, ok bool) {
	if g.taken == mostGuesses {
		return false, false
	}
	if g.taken == len(g.ways) {
		g.ways = append(g.ways, false)
	}
	g.taken++
	return g.ways[g.taken-1], true
}

// Next moves on to the next way through the step, and reports whether there is one.
func (g *Guesses) Next() bool {
	g.ways = g.ways[:g.taken]
	g.taken = 0
	for last := len(g.ways) - 1; last >= 0; last-- {
		if !g.ways[last] {
			g.ways[last] = true
			return true
		}
		g.ways = g.ways[:last]
	}
	return false
}
