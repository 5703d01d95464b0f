package check

// Inconclusive says that the scenario has stopped judging this run, and why.
// That is no failure, but a small case in which it can happen is no proof.
func Inconclusive(why string) { _ = why } // stress proves nothing anyway
