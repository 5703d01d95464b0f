package search_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/explore/search"
)

// contend has n clients use a work.Lock without end.
func contend(n int) string {
	return fmt.Sprintf(`var l *work.Lock
	check.Setup(func() { l = work.New() })
	inside, call := 0, check.Call{Progress: "progress", Starvation: "fair"}
	for range %d {
		check.Go("", func() {
			for check.Again(5) {
				call.Do(func() { l.Lock() })
				if inside++; inside > 1 { check.Failf("exclusion", "") }
				check.Pause()
				inside--
				call.Do(func() { l.Unlock() })
			}
		})
	}`, n)
}

func lock(fields, lock, unlock string) string {
	return fmt.Sprintf(`import ("math/rand"; "runtime"; "sync"; "sync/atomic"; "time")
var _, _, _, _, _ = rand.Int, runtime.Gosched, sync.NewCond, atomic.AddInt32, time.Sleep
type node struct{ done atomic.Bool }
type Lock struct { %s }
func New() *Lock { return new(Lock) }
func (l *Lock) Lock() { %s }
func (l *Lock) Unlock() { %s }`, fields, lock, unlock)
}

func TestLocks(t *testing.T) {
	const starves = "fair starvation"
	for _, c := range []struct {
		name, code string
		// states is for two clients: one before main starts them, and one for each pair of
		// resting, waiting and inside but two, since a free lock leaves no newcomer waiting.
		states int
		limit  string
		want   []string
	}{
		{"a mutex overtakes no one for ever", lock("mu sync.Mutex", "l.mu.Lock()", "l.mu.Unlock()"), 8, "", nil},
		{"test and set starves", lock("f atomic.Bool", "for l.f.Swap(true) {}", "l.f.Store(false)"), 8, "", []string{starves}},
		{
			"back-off and statistics add no states",
			lock("f atomic.Bool; n int", `for tries := 1; l.f.Swap(true); tries++ {
				if tries%7 == 0 { time.Sleep(time.Duration(rand.Intn(tries))) } else { for range tries { runtime.Gosched() } } }`, "l.n++; l.f.Store(false)"),
			8, "", []string{starves},
		},
		{
			"a node for each call",
			lock("tail atomic.Pointer[node]; own *node", "n := new(node); if p := l.tail.Swap(n); p != nil { for !p.done.Load() {} }; l.own = n", "l.own.done.Store(true)"),
			0, "", nil,
		},
		{
			"tickets are followed by their order",
			lock("next, now atomic.Int64", "for t := l.next.Add(1) - 1; l.now.Load() != t; {}", "l.now.Add(1)"),
			0, "counters grow", nil,
		},
		{
			"a ticket drawn by compare-and-swap starves",
			lock("next, now atomic.Int64", "t := l.next.Load(); for !l.next.CompareAndSwap(t, t+1) { t = l.next.Load() }; for l.now.Load() != t {}", "l.now.Add(1)"),
			0, "counters grow", []string{starves},
		},
		{
			"a limit on tries is reached, however large",
			lock("f atomic.Bool", "for i := 0; i < 1e9 && l.f.Swap(true); i++ {}", "l.f.Store(false)"),
			0, "counters grow", []string{"exclusion assertion"},
		},
		{
			"a wait that is bounded by a large count is no starvation",
			lock("f, hungry atomic.Bool; mu sync.Mutex; passed atomic.Int64",
				`if l.hungry.Load() && l.passed.Add(1) < 1e9 && !l.f.Swap(true) { return }
				l.mu.Lock(); l.hungry.Store(true); for l.f.Swap(true) {}; l.hungry.Store(false); l.mu.Unlock()`, "l.f.Store(false)"),
			0, "counters grow", nil,
		},
		{
			"a plain flag races, and lets two in",
			lock("f bool", "for l.f {}; l.f = true", "l.f = false"),
			0, "", []string{"exclusion assertion", starves, "race-free race"},
		},
		{"a lock that is never freed", lock("mu sync.Mutex", "l.mu.Lock()", ""), 0, "", []string{starves, "progress deadlock"}},
		{"a loop that touches nothing", lock("", "for i := uint8(0); i <= 255; i++ {}", ""), 0, "", []string{starves, "progress livelock"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := problem(t, c.code, contend(2), false)
			report := exhaust(p, 50_000)
			if diff := cmp.Diff(c.want, confirmed(p, report)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			if !strings.HasPrefix(report.Limit, c.limit) || c.limit == "" && report.Limit != "" || c.states != 0 && report.States != c.states {
				t.Errorf("%d states, with the limit %q; want %d and %q", report.States, report.Limit, c.states, c.limit)
			}
		})
	}
}

func TestABudgetIsReportedAndFindsNothingFalse(t *testing.T) {
	p := problem(t, lock("mu sync.Mutex", "l.mu.Lock()", "l.mu.Unlock()"), contend(6), false)
	if report := exhaust(p, 20); !strings.Contains(report.Limit, "budget") || len(report.Witnesses) > 0 {
		t.Errorf("the limit is %q, with %d witnesses", report.Limit, len(report.Witnesses))
	}
}

func TestSamplingIsRepeatable(t *testing.T) {
	p := problem(t, lock("f atomic.Bool", "for l.f.Load() {}; l.f.Store(true)", "l.f.Store(false)"), contend(16), false)
	sample := func() []search.Move {
		return search.Sample(context.Background(), p, search.Sampling{Steps: 2000, Work: 1 << 24}).Witnesses[0].Path
	}
	if diff := cmp.Diff(sample(), sample()); diff != "" {
		t.Error(diff)
	}
}
