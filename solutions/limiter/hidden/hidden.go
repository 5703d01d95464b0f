// Package hidden holds the larger and more varied scenarios of limiter.
package hidden

import (
	"fmt"
	"strings"
	"time"

	"example.com/synclab/exercises/limiter/scenarios"
	"example.com/synclab/grader/check"
	"example.com/synclab/grader/scenarios/longrun"
)

// MoreScripts has other rates, and more callers at once.
func MoreScripts() {
	scenarios.Scripts(250*time.Millisecond, 3, "A A A +600ms AAA +150ms A", "W W W W W +250ms AW +1s A A A")
	scenarios.Scripts(time.Second, 1, "A WWW +3s A", "AAWW +2s", "A +250ms A +250ms A +250ms A +250ms A")
	scenarios.Scripts(time.Minute, 2, "A +24h A A A +1m A")
}

// Crowds has many callers, a large burst and a long run.
func Crowds() {
	check.Large("100ms, burst 5, 16 callers at once", func() {
		scenarios.Open(100*time.Millisecond, 5, "").Play("AWAWAWAWWWWWWWWW +250ms AAA +2s " + strings.Repeat("A", 8))
	})
	check.Large(fmt.Sprintf("10ms, burst %d, one caller that waits twice as many times", longrun.PastAByte), func() {
		scenarios.Open(10*time.Millisecond, longrun.PastAByte, "").Stream(2 * longrun.PastAByte)
	})
}
