package search_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/explore/budget"
	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/schedule"
	"example.com/synclab/grader/internal/explore/search"
)

var plan = search.Plan{States: 20_000, Steps: 500}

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
	return fmt.Sprintf(`type node struct{ done atomic.Bool }
type Lock struct { %s }
func New() *Lock { return new(Lock) }
func (l *Lock) Lock() { %s }
func (l *Lock) Unlock() { %s }`, fields, lock, unlock)
}

func TestLocks(t *testing.T) {
	const starves, grows = "fair starvation", "counters or lists"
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
			"back-off and statistics are forgotten",
			lock("f atomic.Bool; n int", `for tries := 1; l.f.Swap(true); tries++ {
				if tries%7 == 0 { time.Sleep(time.Duration(rand.Intn(1000))) } else { for range tries { runtime.Gosched() } } }`, "l.n++; l.f.Store(false)"),
			0, "", []string{starves},
		},
		{
			"a node for each call",
			lock("tail atomic.Pointer[node]; own *node", "n := new(node); if p := l.tail.Swap(n); p != nil { for !p.done.Load() {} }; l.own = n", "l.own.done.Store(true)"),
			0, "", nil,
		},
		{
			"tickets are no proof",
			lock("next, now atomic.Int64", "for t := l.next.Add(1) - 1; l.now.Load() != t; {}", "l.now.Add(1)"),
			0, grows, nil,
		},
		{
			"a ticket drawn by compare-and-swap starves",
			lock("next, now atomic.Int64", "t := l.next.Load(); for !l.next.CompareAndSwap(t, t+1) { t = l.next.Load() }; for l.now.Load() != t {}", "l.now.Add(1)"),
			0, grows, []string{starves},
		},
		{
			"a limit on tries is reached, however large",
			lock("f atomic.Bool", "for i := 0; i < 1e9 && l.f.Swap(true); i++ {}", "l.f.Store(false)"),
			0, grows, []string{"exclusion assertion"},
		},
		{
			"a limit in two counters is reached",
			lock("f atomic.Bool", "for range 300 { for range 100_000 { if !l.f.Swap(true) { return } } }", "l.f.Store(false)"),
			0, grows, []string{"exclusion assertion"},
		},
		{
			"a wait that is bounded by a large count is no starvation",
			lock("f, hungry atomic.Bool; mu sync.Mutex; passed atomic.Int64",
				`if l.hungry.Load() && l.passed.Add(1) < 1e9 && !l.f.Swap(true) { return }
				l.mu.Lock(); l.hungry.Store(true); for l.f.Swap(true) {}; l.hungry.Store(false); l.mu.Unlock()`, "l.f.Store(false)"),
			0, grows, nil,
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
			t.Parallel()
			report, claims := exploretest.Search(t, exploretest.Case(t, c.code, contend(2)), plan)
			if diff := cmp.Diff(c.want, claims); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			if !strings.HasPrefix(report.Limit, c.limit) || c.limit == "" && report.Limit != "" || c.states != 0 && report.States != c.states {
				t.Errorf("%d states, with the limit %q; want %d and %q", report.States, report.Limit, c.states, c.limit)
			}
		})
	}
}

// Where the engine can't try all that Go could do, it must find the failure or else say so.
func TestWhatIsNoProof(t *testing.T) {
	for body, limit := range map[string]string{
		`if rand.Intn(100) == 57 { panic("") }`:                                                                                  "",
		`time.Sleep(time.Duration(rand.Int63()))`:                                                                                "",
		`if n := rand.Intn(1e6); n*n == 1522756 { panic("") }`:                                                                   "a failure could not be ruled out",
		`var a [1000]int; a[rand.Intn(1000)]++`:                                                                                  "a random number",
		`a := time.Now(); if time.Now().Before(a) { panic("") }`:                                                                 "a failure could not be ruled out",
		`m := make(map[int]int, 99); m[1]++; m[2]++; m[3]++; for range m {}`:                                                     "a range over a large map",
		`_ = rand.NormFloat64()`:                                                                                                 "a ",
		`x, c := 0, make(chan int, 1); go func() { x = 1; c <- 0 }(); for len(c) == 0 {}; println(x)`:                            "two accesses",
		`x, c := 0, make(chan int, 1); go func() { x = 1; c <- 0 }(); for { select { case <-c: println(x); return; default: } }`: "",
	} {
		if report, _ := exploretest.Search(t, exploretest.Main(t, body, 0), plan); !strings.HasPrefix(report.Limit, limit) || limit == "" && report.Limit != "" {
			t.Errorf("%s: the limit is %q, want %q", body, report.Limit, limit)
		}
	}
}

func TestABudgetIsReportedAndFindsNothingFalse(t *testing.T) {
	problem := exploretest.Case(t, lock("mu sync.Mutex", "l.mu.Lock()", "l.mu.Unlock()"), contend(6))
	if report, claims := exploretest.Search(t, problem, search.Proof{States: 20}); !strings.Contains(report.Limit, "budget") || len(claims) > 0 {
		t.Errorf("the limit is %q, with %q", report.Limit, claims)
	}
}

func TestAFiniteSpinIsNoStandstill(t *testing.T) {
	const waits = `var l *work.Lock; check.Setup(func() { l = work.New() }); done := false
		check.Go("", func() { check.Call{BusyWait: "busy"}.Do(l.Lock); done = true })
		check.Settle(); if !done { check.Failf("early", "") }`
	for body, want := range map[string][]string{
		"for i := 0; i < 1e9 && !l.f.Load(); i++ {}":    nil,
		"for i := 0; i*i < 1e6 && !l.f.Load(); i++ {}":  nil,
		"for i := 0; !l.f.Load(); i++ { println(i) }":   {"busy busy-wait", "early assertion"},
		"go func() { for !l.f.Load() {} }(); select {}": {"busy busy-wait", "early assertion"},
	} {
		_, claims := exploretest.Search(t, exploretest.Case(t, lock("f atomic.Bool", body, ""), waits), plan)
		if diff := cmp.Diff(want, claims); diff != "" {
			t.Errorf("%s: %s", body, diff)
		}
	}
}

func TestSamplingIsRepeatable(t *testing.T) {
	problem := exploretest.Case(t, lock("f atomic.Bool", "for l.f.Load() {}; l.f.Store(true)", "l.f.Store(false)"), contend(16))
	sample := func() []schedule.Move {
		c := search.NewCase(problem)
		c.Run(search.Sample{Steps: 2000}, exploretest.Meter(t))
		return c.Found[0].Path
	}
	if diff := cmp.Diff(sample(), sample()); diff != "" {
		t.Error(diff)
	}
}

// The bug needs one goroutine to start only as the last of the others ends.
func TestSamplingHoldsBackEachOfACrowd(t *testing.T) {
	problem := exploretest.Main(t, `var wg sync.WaitGroup
	var steps atomic.Int32
	for i := range 40 {
		if i != 7 { wg.Add(1) }
		go func() {
			if i == 7 { wg.Add(1) }
			defer wg.Done()
			for range 3 { steps.Add(1) }
		}()
	}
	wg.Wait()`, 0)
	if _, claims := exploretest.Search(t, problem, search.Sample{Steps: 400_000}); len(claims) == 0 {
		t.Error("the late Add was missed")
	}
}

// A search pins what the scenario has set up. Here that is all that the states differ in.
func TestEverySetupIsSearched(t *testing.T) {
	for wrong := range 3 {
		body := fmt.Sprintf(`n := check.Choose(3); check.Go("", func() { check.Pause(); if n == %d { check.Failf("right", "") } })`, wrong)
		report, claims := exploretest.Search(t, exploretest.Case(t, "", body), search.Proof{States: 100})
		if diff := cmp.Diff([]string{"right assertion"}, claims); diff != "" || report.Limit != "" {
			t.Errorf("with %d wrong, the limit is %q, and (-want +got):\n%s", wrong, report.Limit, diff)
		}
	}
}

func TestOnlyACaseWithOneScheduleIsSampledOnce(t *testing.T) {
	const client = `check.Go("", func() { check.Pause() });`
	for body, once := range map[string]bool{
		client + `check.Settle();` + client:              true,
		client + client:                                  false,
		client + `check.Settle(); _ = check.Choose(2)`:   false,
		`check.Go("", func() { for check.Again(3) {} })`: false,
	} {
		report, _ := exploretest.Search(t, exploretest.Case(t, "", body), search.Sample{Steps: 100})
		// The first run only looks for counters to skip over.
		if (report.Runs == 2) != once {
			t.Errorf("%s: %d runs", body, report.Runs)
		}
	}
}

// crowd has n clients call work.Use once each.
func crowd(n int) string {
	return fmt.Sprintf(`for range %d { check.Go("", func() { check.Call{Progress: "progress"}.Do(work.Use) }) }`, n)
}

func TestSamplingPausesACrowdInOneWindow(t *testing.T) {
	// It panics only if all twelve are in the window at once, which goroutines that take turns never are.
	const window = `var next, other, n atomic.Int32
		func Use() { id := next.Add(1); for range id % 3 { other.Add(1) }; if n.Add(1) == 12 { panic(0) }; n.Add(-1) }`
	_, claims := exploretest.Search(t, exploretest.Case(t, window, crowd(12)), search.Sample{Steps: 1})
	if !slices.Equal(claims, []string{"* panic"}) {
		t.Errorf("found %q, want a panic", claims)
	}
}

func TestSamplingEndsAmongSpinnersThatCount(t *testing.T) {
	const spin = `var n atomic.Int64; func Use() { for { n.Add(1); n.Add(-1) } }`
	report, _ := exploretest.Search(t, exploretest.Case(t, spin, crowd(10)), search.Sample{Steps: 100})
	if report.Short {
		t.Errorf("the work ran out after %d runs", report.Runs)
	}
}

func TestAReserveTakesARunToItsEnd(t *testing.T) {
	const work = 400_000
	const late = `var n = 1; func Use() { if n = n * 3 % 65537; n == 1 { panic(0) } }` // in call 65,536
	problem := exploretest.Case(t, late, `check.Go("", func() { for range 70_000 { check.Call{}.Do(work.Use) } })`)
	for reserve, found := range map[int64]int{0: 0, 50 * work: 1} {
		c := search.NewCase(problem)
		c.Run(search.Sample{Steps: 100, Reserve: reserve}, budget.New(t.Context(), work+reserve))
		if len(c.Found) != found {
			t.Errorf("with a reserve of %d: %d findings, want %d", reserve, len(c.Found), found)
		}
	}
}
