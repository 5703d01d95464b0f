package machine_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/search"
)

// recorder allows everything, and lists the actions that could have been refused.
type recorder struct{ kinds []machine.ActionKind }

func (r *recorder) Allow(a *machine.Action) bool {
	if !a.Forced {
		r.kinds = append(r.kinds, a.Kind)
	}
	return a.Kind != machine.Print
}

func (*recorder) Choose(machine.Choice) uint64 { return 0 }

func TestEveryActionIsPutToTheScheduler(t *testing.T) {
	problem := exploretest.Program(t, `var x int; var mu sync.Mutex; var a atomic.Int32
		func main() { mu.Lock(); x++; mu.Unlock(); a.Load(); go main() }`, 0)
	var r recorder
	problem.Origin.Start().Run(0, &r)
	want := []machine.ActionKind{machine.Operation, machine.Plain, machine.Plain, machine.Release, machine.Operation, machine.Spawn, machine.Finish}
	if diff := cmp.Diff(want, r.kinds); diff != "" {
		t.Error(diff)
	}
}

// Each program panics if it sees what its name says. A "!" marks what Go can't do.
func TestWhatGoCanDo(t *testing.T) {
	for name, body := range map[string]string{
		"sleeps overlap": `start := time.Now(); var wg sync.WaitGroup
			for range 2 { wg.Go(func() { time.Sleep(time.Second) }) }; wg.Wait(); seen(time.Since(start) < 2*time.Second)`,
		"!a short sleep":                `start := time.Now(); time.Sleep(time.Second); seen(time.Since(start) < time.Second)`,
		"a slow goroutine":              `start := time.Now(); seen(time.Since(start) > time.Hour)`,
		"!timers out of order":          `a, b := time.After(time.Second), time.After(time.Minute); <-b; seen(!fired(a))`,
		"a later, shorter timer second": `a := time.After(time.Minute); b := time.After(time.Second); select { case <-a: seen(true); case <-b: }`,
		"!a stopped timer fires":        `t := time.AfterFunc(time.Second, func() { seen(stopped.Load()) }); stopped.Store(t.Stop())`,
		"!a time after Stop":            `t := time.NewTimer(time.Second); t.Stop(); time.Sleep(time.Minute); seen(fired(t.C))`,
		"!a timer's buffer":             `t := time.After(1); time.Sleep(2); seen(len(t)+cap(t) > 0)`,
		"a dropped tick":                `t := time.NewTicker(time.Millisecond); time.Sleep(time.Hour); <-t.C; seen(!fired(t.C))`,
		"!a deadline first":             `t := time.After(time.Second); ctx, stop := context.WithTimeout(context.Background(), time.Hour); <-ctx.Done(); stop(); seen(!fired(t))`,
		"either twin of a select":       `c := make(chan int); go func() { select { case c <- 0: case c <- 1: } }(); seen(<-c == 1)`,
		"a range from any entry":        `for k := range map[int]bool{0: true, 1: true, 2: true} { seen(k == 2); break }`,
		"a copied Cond":                 `c := sync.NewCond(new(sync.Mutex)); c.Signal(); other := *c; other.Signal()`,
		"!a Cond copied unused":         `other := *sync.NewCond(new(sync.Mutex)); other.Signal()`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			problem := exploretest.Program(t, `var stopped atomic.Bool
				func fired(c <-chan time.Time) bool { select { case <-c: return true; default: return false } }
				func seen(it bool) { if it { panic("seen") } }; func main() {`+body+`}`, 0)
			_, kinds := exploretest.Search(t, problem, search.Plan{States: 2000, Steps: 500})
			want := []string{"panic"}
			if strings.HasPrefix(name, "!") {
				want = nil
			}
			if diff := cmp.Diff(want, kinds); diff != "" {
				t.Error(diff)
			}
		})
	}
}
