package reduce_test

import (
	"testing"

	"example.com/synclab/grader/internal/explore/reduce"
)

func TestReadOnly(t *testing.T) {
	table(t, reduce.ReadOnly, []row{
		{"a table", `table := []int{1, 2}; var a atomic.Int32
	for i := range 2 { go func() { a.Add(1); _ = table[i] }() }`, "", true},
		{"the last read", `x := 0; go func() { x = 1 }(); println(x)`, "race", false},
		{"a read after Done", `var wg sync.WaitGroup; x := 0; wg.Add(1)
	go func() { wg.Done(); println(x) }(); wg.Wait(); x = 1`, "race", false},
		{"written on one path only", `var a atomic.Bool; x := 0
	go func() { a.Store(true); println(x) }(); if a.Load() { x = 1 }`, "race", false},
		{"written atomically", `var x int32; go func() { atomic.StoreInt32(&x, 1) }(); println(x)`, "race", false},
	})
}
