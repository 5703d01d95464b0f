package loop_test

import (
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/loop"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/schedule"
)

// oneStep is a lap of main's.
var oneStep = loop.Lap{{}}

// spin starts a main whose loop loads f in each turn, and makes its first few steps.
func spin(t *testing.T, body string) *schedule.Run {
	problem := exploretest.Main(t, "var f atomic.Bool\n"+body, 0)
	r := problem.Exact(problem.Rules(budget.HeuristicTurns), exploretest.Meter(t))
	for range 5 {
		r.Step(schedule.MoveOf(0))
	}
	return r
}

func TestEndless(t *testing.T) {
	for body, want := range map[string]bool{
		`for !f.Load() {}`:                                                                 true,
		`for i := 0; !f.Load(); i++ { println(i) }`:                                        true,
		`for i := 0; !f.Load(); i++ { if i > 1000 { runtime.Gosched() } }`:                 true,
		`for i := 0; !f.Load(); i++ { if i == 1000 { i = 0 } }`:                            true,
		`for i, j := 0, 1; !f.Load() && i < j; i, j = i+1, j+1 {}`:                         true,
		`for i := 0; !f.Load() && i%2 == 0; i += 2 {}`:                                     true,
		`var a [3]int; for i := 0; !f.Load(); i++ { _ = a[i%3] }`:                          true,
		`for x := 1.0; !f.Load(); x *= 1.5 { time.Sleep(time.Duration(x)) }`:               true,
		`var log []int; for !f.Load() { log = append(log, len(log)) }`:                     true,
		`text := ""; for i := 0; !f.Load(); i++ { text += fmt.Sprint(i) }`:                 true,
		`for i := 0; !f.Load(); i++ { fmt.Printf("%d %.1f\n", i, float64(i)) }`:            true,
		`for start := time.Now(); !f.Load(); { fmt.Println(time.Since(start)) }`:           true,
		`for i := int32(1); !f.Load() && i != 0; i++ {}`:                                   true,
		`for i := 0; !f.Load() && i < 1e12; i++ {}`:                                        false,
		`for i := 0; !f.Load() && i*i < 1e12; i++ {}`:                                      false,
		`for i := 0; !f.Load() && i%1000 != 999; i++ {}`:                                   false,
		`for i := uint16(1); !f.Load() && i != 0; i++ {}`:                                  false,
		`for i, j := 0, 1000; !f.Load() && i < j; i, j = i+2, j+1 {}`:                      false,
		`for i, sum := 0, 0; !f.Load() && sum < 1e15; i++ { sum += i }`:                    false,
		`for x := 1; !f.Load() && x != 0; x *= 2 {}`:                                       false,
		`for x := 1; !f.Load(); x *= 2 { rand.Intn(x) }`:                                   false,
		`var a [1000]int; for i := 0; !f.Load(); i++ { _ = a[i] }`:                         false,
		`var log []int; for !f.Load() && len(log) < 1000 { log = append(log, 0) }`:         false,
		`for start := time.Now(); !f.Load() && time.Since(start) < time.Hour; {}`:          false,
		`for i, k := 0, 0; !f.Load() && k < 900; i++ { if i == 900 { i = 0; k++ } }`:       false,
		`late := false; for i := 0; !f.Load() && !late; i++ { if i > 99 { late = true } }`: false,
	} {
		r := spin(t, body)
		before := r.Hasher.Hash(nil)
		if _, got := loop.Endless(r.Stepper, oneStep); got != want {
			t.Errorf("%s: endless is %v", body, got)
		}
		if r.Hasher.Hash(nil) != before {
			t.Errorf("%s: the state has changed", body)
		}
	}
}

// A skip must leave just the state that making each lap does.
func TestSkipIsExact(t *testing.T) {
	for body, skips := range map[string]bool{
		`for i := 0; !f.Load() && i < 5000; i++ {}`:                                      true,
		`for i, j := 9000, 0; !f.Load() && i > j; i, j = i-3, j+2 {}`:                    true,
		`var b uint8; for i := 0; !f.Load() && i < 5000; i++ { b++ }; println(b)`:        true,
		`var b int8; for i := 0; !f.Load() && i < 5000; i++ { b -= 3 }; println(b)`:      true,
		`n := 0; for i := 0; !f.Load(); i++ { if i%700 == 699 { n++ }; println(n) }`:     true,
		`n := 0; for i := 0; !f.Load(); i++ { if i&255 == 255 { n++ }; println(n) }`:     true,
		`for start := time.Now(); !f.Load() && time.Since(start) < time.Millisecond; {}`: true,
		`sum := 0; for i := 0; !f.Load() && i < 5000; i++ { sum += i }; println(sum)`:    false,
		`x := 1; for i := 0; !f.Load() && i < 5000; i++ { x = x*5 + 1 }; println(x)`:     false,
		`var s []int; for i := 0; !f.Load() && i < 5000; i++ { s = append(s, i) }`:       false,
		`for i := 0; !f.Load(); i++ {}`:                                                  false,
	} {
		// A variable that is only printed with println would be dead.
		body = strings.ReplaceAll(body, "println", "fmt.Print")
		skipping, running := spin(t, body), spin(t, body)
		laps := loop.Skip(skipping.Stepper, oneStep)
		if laps > 0 != skips {
			t.Errorf("%s: %d laps were skipped", body, laps)
		}
		for ; laps > 0 && running.Statuses[0].Activity == machine.Ready; laps-- {
			running.Step(schedule.MoveOf(0))
		}
		if laps > 0 || skipping.Hasher.Hash(nil) != running.Hasher.Hash(nil) {
			t.Errorf("%s: the skip gives another state", body)
		}
	}
}
