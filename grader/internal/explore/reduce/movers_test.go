package reduce_test

import (
	"testing"

	"example.com/synclab/grader/internal/explore/reduce"
)

func TestMovers(t *testing.T) {
	table(t, reduce.Movers, []row{
		{"an Unlock", `var mu sync.Mutex; var a atomic.Int32
	for range 2 { go func() { mu.Lock(); a.Add(1); mu.Unlock() }() }`, "", true},
		{"a Signal", `s := prim.NewSemaphore(0); var a atomic.Int32; go func() { a.Add(1); s.Signal() }(); s.Wait()`, "", true},
		{"seen by TryLock", `var mu sync.Mutex; var a atomic.Bool
	go func() { mu.Lock(); a.Store(true); mu.Unlock() }(); if a.Load() && !mu.TryLock() { panic("held") }`, "panic", false},
		{"seen by a copy", `mu := new(sync.Mutex); var a atomic.Bool
	go func() { mu.Lock(); a.Store(true); mu.Unlock() }(); if a.Load() { other := *mu; other.Lock() }`, "deadlock race", false},
		{"seen by NumGoroutine", `done := make(chan bool); go close(done); <-done; if runtime.NumGoroutine() == 2 { panic("not gone") }`, "panic", false},
		{"a crash is no mover", `x := 0; c := make(chan bool, 1); go func() { <-c; go func() { x++ }(); x++ }(); c <- true; panic("now")`, "panic race", false},
	})
}
