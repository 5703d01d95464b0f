package search_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/explore/search"
)

var programs = flag.Int("programs", 60, "how many generated programs to compare the searches on")

const sharedState = `import ("runtime"; "sync"; "sync/atomic"; "example.com/synclab/grader/prim")
type node struct{ value int }
type T struct {
	x, y, stat int
	a, b       atomic.Int32
	head       atomic.Pointer[node]
	mu         sync.Mutex
	cond       *sync.Cond
	sem        *prim.Semaphore
	ch, buf    chan int
	table      []int
}
func New() *T {
	t := &T{sem: prim.NewSemaphore(1), ch: make(chan int), buf: make(chan int, 1), table: []int{1, 2, 0}}
	t.cond = sync.NewCond(&t.mu)
	t.head.Store(&node{})
	runtime.Gosched()
	return t
}
`

// Each statement keeps every value below 3, so that clients can repeat without end.
var statements = []string{
	"r = t.x", "t.x = (r + 1) % 3", "t.y = t.table[r]", "r = (r + t.y) % 3",
	"r = int(t.a.Load())", "t.a.Store(int32(r+1) % 3)", "r = int(t.b.Swap(1))", "t.b.Store(0)", "t.a.Store(0)",
	"if t.a.CompareAndSwap(0, 1) { @ }", "if r == 0 { @ } else { @ }",
	"for t.b.Swap(1) == 1 { runtime.Gosched() }; @; t.b.Store(0)", "for t.a.Load() == 1 { }",
	"for tries := 0; t.a.Load() == 2; tries = (tries + 1) % 3 { if tries > 1 { runtime.Gosched() } }",
	"t.mu.Lock(); @; t.mu.Unlock()", "t.mu.Lock(); t.x = (t.x + 1) % 3; t.stat = (t.stat + 1) % 2; t.mu.Unlock()",
	"t.mu.Lock(); if t.x == 0 { t.cond.Wait() }; t.mu.Unlock()", "t.cond.Signal()", "t.cond.Broadcast()",
	"if t.mu.TryLock() { r = 1; t.mu.Unlock() }",
	"t.sem.Wait(); @; t.sem.Signal()", "t.sem.Wait(); t.sem.Signal()",
	"t.ch <- r", "r = <-t.ch", "t.buf <- r", "r = <-t.buf",
	"select { case t.buf <- 1: r = 1; case r = <-t.ch: }", "select { case r = <-t.buf: ; default: r = 2 }",
	"t.head.Store(&node{r})", "r = t.head.Load().value", "{ n := &node{}; t.head.Store(n); n.value = 1 }",
}

func statement(random *rand.Rand, depth int) string {
	s := statements[random.IntN(len(statements))]
	for strings.Contains(s, "@") {
		inner := "r = (r + 1) % 3"
		if depth > 0 {
			inner = statement(random, depth-1)
		}
		s = strings.Replace(s, "@", inner, 1)
	}
	return s
}

// generate makes a submission of one method for each client, and a case. In an
// odd one, clients come without end; in an even one, once, and each
// combination of results is reported as a property of its own.
func generate(seed uint64) (submission, body string) {
	random := rand.New(rand.NewPCG(seed, 0))
	clients := 2 + random.IntN(2)
	submission, body = sharedState, "var t *work.T; check.Setup(func() { t = work.New() }); var results [3]int;"
	for id := range clients {
		submission += fmt.Sprintf("func (t *T) Run%d() (r int) {\n", id)
		for range 1 + random.IntN(5-clients) {
			submission += statement(random, 1) + "\n"
		}
		submission += "return r\n}\n"
		call := fmt.Sprintf("call.Do(func() { results[%d] = 1 + t.Run%d() })", id, id)
		if seed%2 == 1 {
			call = fmt.Sprintf("for check.Again(4) { call.Do(func() { t.Run%d() }) }", id)
		}
		bound := ""
		if seed%4 == 1 {
			bound = `Overtaking: "bound", Bound: 1`
		}
		body += fmt.Sprintf(`check.Go("", func() { call := check.Call{Progress: "progress", Starvation: "starves%d", BusyWait: "spins%d", %s}; %s });`, id, id, bound, call)
	}
	if seed%2 == 1 {
		return submission, body + "_ = results"
	}
	return submission, body + `check.Settle(); check.Failf(fmt.Sprint(results), "")`
}

// The reductions must lose no behaviour and add none, and sampling must find nothing that isn't there.
func TestReductionsAgreeWithTheUnreducedSearch(t *testing.T) {
	const states = 30_000
	compared, kinds := 0, map[string]bool{}
	for seed := range uint64(*programs) {
		submission, body := generate(seed)
		plain, reduced := problem(t, submission, body, true), problem(t, submission, body, false)
		truth := exhaust(plain, states)
		if truth.Limit != "" {
			continue
		}
		compared++
		want, report := confirmed(plain, truth), exhaust(reduced, states)
		if diff := cmp.Diff(want, confirmed(reduced, report)); diff != "" || report.Limit != "" {
			t.Errorf("seed %d: %s (-unreduced +reduced):\n%s\n%s", seed, report.Limit, diff, submission[len(sharedState):])
		}
		for _, w := range report.Witnesses {
			if kinds[string(w.Kind)] = true; !search.Confirm(reduced, w) {
				t.Errorf("seed %d: a witness of %v does not hold up\n%s", seed, w.Claim(), submission[len(sharedState):])
			}
		}
		for _, claim := range confirmed(reduced, search.Sample(context.Background(), reduced, search.Sampling{Steps: 400, Work: 1 << 22})) {
			if !slices.Contains(want, claim) {
				t.Errorf("seed %d: sampling finds %q, which the full search does not\n%s", seed, claim, submission[len(sharedState):])
			}
		}
	}
	if compared < *programs*3/4 || len(kinds) < 7 {
		t.Errorf("only %d of %d programs were compared, which show %v", compared, *programs, kinds)
	}
}
