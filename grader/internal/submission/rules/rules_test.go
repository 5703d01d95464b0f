package rules_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/rules"
	"example.com/synclab/grader/internal/suite"
)

var kit = fstest.MapFS{"prim/prim.go": {Data: []byte(`package prim
type Semaphore struct{}
func NewSemaphore(int) *Semaphore { return nil }
func (*Semaphore) Wait() {}
func (*Semaphore) Signal() {}
type Order int
const Relaxed Order = 0
func Park() {}
func hidden() {}
`)}}

func check(policy rules.Policy, name, text string, others ...string) []string {
	p, _ := load.Check(suite.Target{Name: "x", Kit: kit, Submission: suite.Package{
		Path: suite.Module + "/exercises/x", Files: []suite.File{{Name: name, Text: text}},
	}})
	var got []string
	for _, problem := range rules.Check(p, policy, others) {
		got = append(got, fmt.Sprintf("%s: %s", problem.At, problem.Message))
	}
	return got
}

func TestUses(t *testing.T) {
	var (
		loads  = rules.Policy{Allow: []string{"atomic.load", "atomic.store"}}
		noRW   = rules.Policy{Allow: []string{"sync", "prim.Semaphore"}, Deny: []string{"sync.RWMutex"}}
		swaps  = rules.Policy{Allow: []string{"atomic"}, Need: [][]string{{"atomic.swap", "atomic.cas"}}}
		clock  = rules.Policy{Allow: []string{"context", "time"}, Deny: []string{"time.Sleep"}}
		signal = rules.Policy{Allow: []string{"prim.Semaphore.Signal"}}
	)
	const (
		atomic = `import "sync/atomic"; `
		prim   = `import "` + suite.PrimPath + `"; `
	)
	tests := []struct {
		name   string
		policy rules.Policy
		code   string
		want   string // in the first problem; empty if there must be none
	}{
		{"both spellings", loads, atomic + `var a atomic.Pointer[int]; var b int32; func f() { a.Store(a.Load()); atomic.LoadInt32(&b) }`, ""},
		{"embedded", loads, atomic + `type a struct{ atomic.Uint32 }; type b struct{ a }; func f(x *b) { x.Add(1) }`, "atomic.Uint32.Add is not allowed in this exercise, which may use atomic loads and atomic stores"},
		{"method value", loads, atomic + `var a atomic.Bool; var f = a.Swap`, "atomic.Bool.Swap"},
		{"method expression", loads, atomic + `var f = (*atomic.Pointer[int]).CompareAndSwap`, "atomic.Pointer.CompareAndSwap"},
		{"dot import", loads, `import . "sync/atomic"; var f = OrInt32`, "atomic.OrInt32"},
		{"renamed import and alias", loads, `import m "sync/atomic"; type T = m.Int64; func f(t *T) { t.And(1) }`, "atomic.Int64.And"},
		{"own Swap", loads, atomic + `type T struct{ atomic.Bool }; func (*T) Swap(bool) bool { return true }; var s interface{ Swap(bool) bool } = &T{}; var _ = s.Swap(true)`, ""},
		{"interface", loads, atomic + `var s interface{ Swap(bool) bool } = new(atomic.Bool); var _ = s.Swap(true)`, "atomic.Bool.Swap, reached through s.Swap,"},
		{"assertion", loads, atomic + `type T struct{ atomic.Bool }; var s any = &T{}; var _ = s.(interface{ Swap(bool) bool }).Swap(true)`, "atomic.Bool.Swap"},
		{"embedded interface", loads, atomic + `type I interface{ Add(int32) int32 }; type T struct{ I }; var _ = T{new(atomic.Int32)}.Add(1)`, "atomic.Int32.Add"},
		{"type parameter", loads, atomic + `func f[V any, T any, P interface{ *T; Swap(V) V }](v V) { P(new(T)).Swap(v) }; var _ = f[bool, atomic.Bool]`, "atomic.Bool.Swap"},
		{"unrelated interface", loads, atomic + `var a atomic.Int32; func f(i interface{ Add(int32) int32 }) { i.Add(a.Load()) }`, ""},
		{"sort's Swap", loads, `import ("sort"; "sync/atomic"); var a = new(atomic.Int32); func f(i sort.Interface) { i.Swap(0, 1) }`, ""},
		{"no atomics", noRW, atomic + `var a atomic.Bool`, "atomic.Bool is not allowed"},
		{"sync", noRW, `import "sync"; var c = sync.NewCond(new(sync.Mutex)); var l sync.Locker = c.L; func f() { l.Lock(); sync.OnceFunc(nil) }`, ""},
		{"denied", noRW, `import "sync"; type T struct{ sync.RWMutex }`, "which may use sync and prim.Semaphore, but not sync.RWMutex"},
		{"WaitGroup.Go", noRW, `import "sync"; func f(w *sync.WaitGroup) { w.Go(nil) }`, "starting a goroutine"},
		{"blank import", loads, `import _ "sync"`, "package sync"},
		{"prim", noRW, prim + `func f() { prim.NewSemaphore(1).Wait() }`, ""},
		{"other prim", noRW, prim + `func f() { prim.Park() }`, "prim.Park"},
		{"one method", signal, prim + `func f() { prim.NewSemaphore(1).Signal() }`, ""},
		{"the other method", signal, prim + `func f() { prim.NewSemaphore(1).Wait() }`, "prim.Semaphore.Wait"},
		{"channel in a constraint", noRW, `func f[C ~chan int](C) {}`, "a channel"},
		{"empty select", noRW, `func f() { select {} }`, "a select statement"},
		{"go", noRW, `func f() { go f() }`, "a go statement"},
		{"channels and go", rules.Policy{Allow: []string{"channels", "go"}}, `func f(c chan int) { go f(c); <-c }`, ""},
		{"common libraries", loads, `import ("fmt"; "log"; "math/rand/v2"; "runtime"; "time"); func f() { println(); log.Print(fmt.Sprint(time.Second.Seconds())); runtime.Gosched(); time.Sleep(rand.N(time.Hour)) }`, ""},
		{"clock", loads, `import "time"; var _ = time.Now().Format(time.Kitchen); var _ = time.Now().After(time.Time{})`, ""},
		{"time zones", loads, `import "time"; var _, _ = time.LoadLocation("Asia/Seoul")`, "time.LoadLocation is not allowed"},
		{"timer", loads, `import "time"; var _ = time.AfterFunc(1, nil)`, "time.AfterFunc, like any timer or channel, is not allowed"},
		{"timer with channels", rules.Policy{Allow: []string{"channels"}}, `import "time"; func f() { <-time.After(1); time.NewTicker(1).Stop() }`, ""},
		{"timers with time", clock, `import "time"; func f(t *time.Ticker) { var c <-chan time.Time = time.After(1); select { case <-c: case <-t.C: } }`, ""},
		{"waiting on a context", clock, `import "context"; func f(c context.Context) { select { case <-c.Done(): default: } }`, ""},
		{"a channel of one's own", clock, `var c = make(chan struct{})`, "a channel is not allowed"},
		{"context without time", rules.Policy{Allow: []string{"context"}}, `import "time"; var _ = time.NewTimer(1)`, "time.NewTimer, like any timer"},
		{"no context", noRW, `import "context"; var _ context.Context`, "package context is not allowed"},
		{"denied sleep", clock, `import "time"; func f() { time.Sleep(time.Second) }`, "time.Sleep is not allowed in this exercise"},
		{"denied library", rules.Policy{Deny: []string{"sort"}}, `import "sort"; var _ = sort.Ints`, "sort.Ints is not allowed"},
		{"allowed library", rules.Policy{Allow: []string{"bufio", "io"}}, `import ("bufio"; "io"); var _ = bufio.NewReader; var _ = io.Pipe`, ""},
		{"time zones with time", clock, `import "time"; var _, _ = time.LoadLocation("")`, "time.LoadLocation is not allowed"},
		{"generator", loads, `import "math/rand"; var _ = rand.New(rand.NewSource(1)).Intn(2)`, ""},
		{"logger", loads, `import ("io"; "log"; "os"); func f() { log.SetOutput(io.Discard); log.New(os.Stderr, "", 0).Fatal() }`, ""},
		{"places to print", loads, `import ("bytes"; "fmt"; "os"); func f() { fmt.Fprint(new(bytes.Buffer)); os.Stdout.WriteString("") }`, ""},
		{"os.Exit", loads, `import "os"; var _ = os.Exit`, "os.Exit is not allowed: of os, only"},
		{"closing the output", loads, `import "os"; var _ = os.Stdout.Close()`, "os.File.Close is not allowed"},
		{"a member with no model", loads, `import "os"; var _ = os.Unheard`, "os.Unheard is not allowed"},
		{"scanning", loads, `import "fmt"; var _ = fmt.Sscanf`, "fmt.Sscanf is not allowed"},
		{"pipe", loads, `import "io"; var _, _ = io.Pipe()`, "io.Pipe is not allowed"},
		{"Locker", loads, `import "sync"; func f(l sync.Locker) { l.Lock() }`, ""},
		{"Mutex as a Locker", loads, `import "sync"; var _ sync.Locker = new(sync.Mutex)`, "sync.Mutex is not allowed"},
		{"GOMAXPROCS", loads, `import "runtime"; var _ = runtime.GOMAXPROCS(1)`, "runtime.GOMAXPROCS"},
		{"unsafe", loads, `import _ "unsafe"`, "package unsafe is not allowed"},
		{"no model", loads, `import "net/http"; var _ = http.Get`, "package net/http is not allowed"},
		{"the grader", loads, `import _ "` + suite.CheckPath + `"`, "grader/check is not allowed"},
		{"short path", loads, `import "atomic"`, "did you mean sync/atomic?"},
		{"cgo", loads, `import "C"`, "cgo"},
		{"norace", loads, "\n//go:norace\nfunc f() {}", "x.go:2: //go:norace"},
		{"linkname", loads, "\n//go:linkname f runtime.procyield\nfunc f()", "//go:linkname"},
		{"talk of directives", loads, "\n// go:norace\nvar s = `\n//go:norace\n//go:build x`", ""},
		{"line directive", loads, "\n//line other.go:90\nfunc f() { go f() }", "x.go:3: "},
		{"with a type error", loads, `func f() { unused := 1; go f() }`, "a go statement"},
		{"with a syntax error", loads, `import "net"; func f() { while (true) {} }`, "package net"},
		{"need met", swaps, atomic + `var b int32; var _ = atomic.CompareAndSwapInt32(&b, 0, 1)`, ""},
		{"need met by interface", swaps, atomic + `var s interface{ Swap(bool) bool } = new(atomic.Bool); var _ = s.Swap(true)`, ""},
		{"need unmet", swaps, atomic + `var b atomic.Bool; func f() { unused := b.Load() }`, "with atomic swap or atomic compare-and-swap"},
		{"need misspelt", swaps, atomic + `var b atomic.Bool; var _ = b.Swop(true)`, ""},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			got := check(tt.policy, "x.go", "package x; "+tt.code)
			if (len(got) == 0) != (tt.want == "") || len(got) > 0 && !strings.Contains(got[0], tt.want) {
				t.Errorf("got %q, want %q", got, tt.want)
			}
		})
	}
}

func TestFiles(t *testing.T) {
	tests := []struct {
		name, text, other string
		rejected          bool
	}{
		{"x_linux.go", "package x", "", true},
		{"x_windows_arm64.go", "package x", "", true},
		{"linux.go", "package x", "", false},
		{"x_helper.go", "package x", "notes.c", false},
		{"x.go", "package x", "xchg_amd64.s", true},
		{"x.go", "package x", "._xchg.s", false},
		{"x.go", "//go:build !race\n\npackage x", "", true},
		{"x.go", "// +build linux\n\npackage x", "", true},
		{"x.go", "package main\nfunc main() { go main() }", "", true},
		{"x.go", "", "", false},
	}
	for _, tt := range tests {
		if got := check(rules.Policy{}, tt.name, tt.text, tt.other); (len(got) > 0) != tt.rejected {
			t.Errorf("%+v: got %q", tt, got)
		}
	}
}
