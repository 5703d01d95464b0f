// Package restrict is the part of a child's confinement that it applies to itself,
// once it has started and before any code of the submission runs.
package restrict

// Self gives up, as far as the system has the means, everything but computing
// and writing to the files that are already open. There is no way back.
func Self() { enter() }
