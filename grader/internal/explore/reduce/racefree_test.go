package reduce_test

import (
	"testing"

	"example.com/synclab/grader/internal/explore/reduce"
)

func TestRaceFree(t *testing.T) {
	table(t, reduce.RaceFree, []row{
		{"under a lock", `var mu sync.Mutex; x, y := 0, 0
	for range 2 { go func() { mu.Lock(); x++; y += x; mu.Unlock() }() }`, "", true},
		{"a lost update", `var wg sync.WaitGroup; x := 0
	for range 2 { wg.Go(func() { x++ }) }; wg.Wait(); if x != 2 { panic("lost") }`, "panic race", false},
		{"a spin on a plain flag ends", `done := false; go func() { done = true }(); for !done {}`, "race", false},
		{"a spin that nobody ends", `done := false; go func() { _ = done }(); for !done {}`, "livelock", false},
		{"a race between two others", `x := 0; var a atomic.Int32
	go func() { x = 1; x = 2; a.Store(1) }(); if x == 1 { panic("between") }`, "panic race", false},
		{"a copy of a primitive in use", `var wg sync.WaitGroup; wg.Add(1); go wg.Done(); other := wg; _ = &other`, "race", false},
	})
}
