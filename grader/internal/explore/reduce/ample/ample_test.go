package ample_test

import (
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/reduce/ample"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/explore/search"
)

// settings are the reductions that are on: none, each alone, and all.
var settings = [...]reduce.Set{0, reduce.Persistent, reduce.Symmetry, reduce.Late, ample.Reductions}

type compiler func(t testing.TB, body string, off reduce.Set) schedule.Problem

// prove checks that a main has just some kinds of finding with each setting, and gives the states that each takes.
func prove(t *testing.T, compile compiler, body, want string) (states [len(settings)]int) {
	t.Helper()
	problem := compile(t, body, 0)
	for i, on := range settings {
		problem.Off = ample.Reductions &^ on
		report, kinds := exploretest.Search(t, problem, search.Proof{States: 50_000})
		if got := strings.Join(kinds, " "); got != want || report.Limit != "" {
			t.Errorf("with %010b on: found %q, want %q; limit %q", on, got, want, report.Limit)
		}
		states[i] = report.States
	}
	return states
}

func TestStates(t *testing.T) {
	for _, c := range []struct {
		name, body string
		states     [len(settings)]int
	}{
		{"a lock each", `
			var locks [4]sync.Mutex
			var wg sync.WaitGroup
			for i := range locks { wg.Go(func() { locks[i].Lock(); locks[i].Unlock() }) }
			wg.Wait()`, [...]int{327, 15, 203, 463, 15}},
		{"workers that are the same", `
			var n atomic.Int32
			for range 4 { go func() { n.Swap(1); n.Swap(1) }() }`, [...]int{82, 82, 16, 82, 16}},
		{"additions whose sums are ignored", `
			var n atomic.Int32
			for range 4 { go func() { n.Add(1); n.Add(1) }() }`, [...]int{82, 10, 16, 82, 10}},
		{"senders in a queue", `
			c := make(chan int)
			for i := range 4 { go func() { c <- i }() }
			for range 4 { if <-c < 0 { return } }`, [...]int{184, 32, 184, 32, 32}},
		{"a pipeline", `
			a, b := make(chan int, 1), make(chan int, 1)
			go func() { for v := range 4 { a <- v }; close(a) }()
			go func() { for v := range a { b <- v }; close(b) }()
			for range b {}`, [...]int{98, 22, 98, 42, 22}},
		{"a pipeline that can be cancelled", `
			a, b, quit := make(chan int, 1), make(chan int, 1), make(chan int)
			go func() { for v := range 4 { select { case a <- v: case <-quit: } }; close(a) }()
			go func() { for v := range a { select { case b <- v: case <-quit: } }; close(b) }()
			for range b {}
			close(quit)`, [...]int{100, 23, 100, 60, 23}},
		{"goroutines that can be counted", `
			var n atomic.Int32
			for range 3 { go func() { n.Add(1) }() }
			n.Add(int32(runtime.NumGoroutine()))`, [...]int{178, 178, 178, 178, 178}},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if got := prove(t, exploretest.Main, c.body, ""); got != c.states {
				t.Errorf("states with none, persistent, symmetry, late and all: %v, want %v", got, c.states)
			}
		})
	}
}

// Each program has a finding only in one order of two steps that would commute, were it not for a third.
// The go statements are tried in every rotation, since the first goroutine that can move alone is the one that does.
func TestStepsThatOnlySeemToCommute(t *testing.T) {
	for _, c := range []struct {
		name       string
		compile    compiler
		setup      string
		goroutines []string
		want       string
	}{
		{"receivers compete for a value that was sent as the channel was made", exploretest.Main,
			"c := make(chan int, 1); c <- 1",
			[]string{"<-c; panic(`first`)", "<-c"}, "leak panic"},
		{"an Unlock is fatal unless a Lock comes first", exploretest.Main,
			"var mu sync.Mutex",
			[]string{"mu.Unlock(); select {}", "mu.Lock()"}, "leak panic"},
		{"the goroutine that ends a Wait reuses the group", exploretest.Main,
			"var wg sync.WaitGroup; wg.Add(1)",
			[]string{"wg.Done(); wg.Add(1)", "wg.Wait()"}, "leak panic race"},
		{"a Done hides that the group was reused", exploretest.Main,
			"var wg sync.WaitGroup; wg.Add(1)",
			[]string{"wg.Done()", "wg.Add(1); wg.Done()", "wg.Wait()"}, "panic race"},
		{"a select has parked before the clock moves, and a send races a close to wake it", exploretest.Idle,
			"c, quit := make(chan int, 1), make(chan int); c <- 0; <-c",
			[]string{"select { case <-c: case <-quit: panic(`cancelled`) }", "time.Sleep(1); c <- 1", "time.Sleep(1); close(quit)"}, "panic"},
		{"a sender has parked before the clock moves, and a receive races a close to wake it", exploretest.Idle,
			"c := make(chan int)",
			[]string{"c <- 1", "time.Sleep(1); <-c", "time.Sleep(1); close(c)"}, "panic"},
		{"a sender has parked before the clock moves, and another arrives before the select", exploretest.Idle,
			"a, b := make(chan int), make(chan int); var n atomic.Int32",
			[]string{"a <- 1", "time.Sleep(1); n.Add(1); b <- 1", "time.Sleep(1); select { case <-a: <-b; case <-b: panic(`second`) }"}, "panic"},
		{"senders queue in either order before the clock moves", exploretest.Idle,
			"c := make(chan int)",
			[]string{"c <- 1", "c <- 2", "time.Sleep(1); if <-c == 2 { panic(`second`) }"}, "leak panic"},
		{"a sender that parks as it wakes has to do so before the clock moves again", exploretest.Idle,
			"c := make(chan int); var n atomic.Int32",
			[]string{"time.Sleep(1); c <- 1", "time.Sleep(1); n.Add(1); c <- 2", "time.Sleep(2); if <-c == 2 { panic(`second`) }"}, "leak panic"},
		{"a sender arrives after the close that would end the select", exploretest.Main,
			"c, quit := make(chan int), make(chan int); close(quit); var n atomic.Int32",
			[]string{"n.Swap(1); n.Swap(2); c <- 1", "select { case <-c: panic(`seen`); case <-quit: }"}, "leak panic"},
		{"a poll sees a sender", exploretest.Main,
			"c := make(chan int)",
			[]string{"c <- 1", "select { case <-c: panic(`seen`); default: }"}, "leak panic"},
		{"twins race with each other", exploretest.Main,
			"n := 0; write := func() { n = 1 }; _ = n",
			[]string{"for range 2 { go write() }"}, "race"},
		{"an addition comes between another and a look at the sum", exploretest.Main,
			"var n atomic.Int32",
			[]string{"n.Add(1)", "n.Add(2)", "if n.Add(4) == 6 { panic(`between`) }"}, "panic"},
		{"an exit comes last", exploretest.Main,
			"var a atomic.Int32",
			[]string{"os.Exit(0)", "a.Store(1); panic(`in time`)"}, "panic"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			for first := range c.goroutines {
				body := c.setup
				for i := range c.goroutines {
					body += "\ngo func() { " + c.goroutines[(first+i)%len(c.goroutines)] + " }()"
				}
				prove(t, c.compile, body, c.want)
			}
		})
	}
}
