package reduce_test

import (
	"testing"

	"example.com/synclab/grader/internal/explore/reduce"
)

func TestUntimed(t *testing.T) {
	table(t, reduce.Untimed, []row{
		{"timestamps", `var a atomic.Int32
	for range 2 { go func() { start := time.Now(); a.Add(1); time.Sleep(time.Second); fmt.Println(time.Since(start)) }() }`, "", true},
		{"a sleep orders nothing", `x := 0; go func() { x = 1 }(); time.Sleep(time.Hour); println(x, time.Now().Unix())`, "race", false},
		{"a sleep outlasts a timer", `timer := time.NewTimer(time.Second); time.Sleep(time.Minute); select { case <-timer.C: default: panic("late") }`, "", false},
		{"a sleep may outlast a timer", `timer := time.NewTimer(time.Minute); time.Sleep(time.Second); select { case <-timer.C: panic("slow"); default: }`, "panic", false},
	})
}
