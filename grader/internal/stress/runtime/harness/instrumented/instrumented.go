// Package instrumented is the part of the stress runtime that the race detector sees.
package instrumented

// Write writes a scenario's check.Data.
//
//go:noinline
func Write(data *int) { *data = 1 }

// Read reads a scenario's check.Data.
//
//go:noinline
func Read(data *int) int { return *data }

// Lane calls body beneath n+1 frames of its own. Race reports and crashes know
// nothing of clients, but their stacks now say which one is meant.
//
//go:noinline
func Lane(n int, body func()) {
	if n > 0 {
		Lane(n-1, body)
		return
	}
	enter(body)
}

// enter is there because the race detector records a frame only when it calls instrumented code.
//
//go:noinline
func enter(body func()) { body() }
