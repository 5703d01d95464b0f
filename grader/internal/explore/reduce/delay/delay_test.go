package delay_test

import (
	"testing"

	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/schedule"
)

func TestWhichLoopsAreLeftOut(t *testing.T) {
	for loop, want := range map[string]bool{
		"for i := 0; i < n; i++ {}":                                 true,
		"for range n { runtime.Gosched() }":                         true,
		"for i := n; i >= 0; i-- { time.Sleep(time.Duration(i)) }":  true,
		"for range n { for j := range n { _ = j * j / 3 } }":        true,
		"for range n { pause(3) }":                                  true,
		"sum := 0; for i := range n { sum += i }":                   true,
		"sum := 0; for i := range n { sum += i }; shared = sum":     false,
		"for range n { shared++ }":                                  false,
		"for range n { _ = shared }":                                false,
		"for i := range n { _ = 1 / (i + 1) }":                      false,
		"for i := 0; i < n; i += 2 {}":                              false,
		"for i := 0; i != n; i++ {}":                                false,
		"for i := uint8(0); i <= uint8(n); i++ {}":                  false,
		"for i := 0; i < n; i++ { if i == -1 { i-- } }":             false,
		"for i := 0; i < n; i++ { for i < 0 {} }":                   false,
		"for range n { again(0) }":                                  false,
		"for range n { time.Sleep(1) }; println(time.Now().Unix())": false,
	} {
		// A loop that is left out takes the same few turns whatever its bound.
		const turns = 4 * machine.ComputeTurns
		problem := exploretest.Program(t, `var shared int
			func pause(k int) { for range k { runtime.Gosched() } }
			func again(k int) { if k > 0 { again(k) } }
			func run(n int) { `+loop+` }
			func main() { run(255 + 4096) }`, 0)
		r := problem.Exact(problem.Rules(turns), exploretest.Meter(t))
		if got := !r.Step(schedule.MoveOf(0)).Computing; got != want {
			t.Errorf("%s: left out is %v", loop, got)
		}
	}
}
