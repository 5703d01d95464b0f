package testing

import (
	"fmt"
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

type T struct {
	common
	above *T
	// Run returns once yielded is open: the subtest has ended, or has called Parallel.
	yielded gate
	// Parallel subtests go on once resumed is open, when this test's function has returned.
	resumed  gate
	parallel bool
	ended    gate
	children []*T // the parallel ones
	names    []string
}

type gate struct {
	opened  bool
	waiters sim.Queue
}

func (g *gate) open() {
	sim.Begin()
	g.opened = true
	g.waiters.WakeAll()
	sim.End()
}

func (g *gate) wait() {
	sim.Begin()
	if !g.opened {
		g.waiters.Sleep()
	}
	sim.End()
}

func (t *T) child(name string) *T {
	return &T{common: common{name: name, parent: &t.common, searched: t.searched}, above: t}
}

func (t *T) Run(name string, f func(t *T)) bool {
	sub := t.child(t.name + "/" + t.unique(name))
	vm.Go(sub.name, func() { sub.run(f) })
	sub.yielded.wait()
	return !sub.failed
}

// unique spells a subtest's name as Go does.
func (t *T) unique(name string) string {
	spelt := []byte(name)
	for i, b := range spelt {
		if b == ' ' {
			spelt[i] = '_'
		}
	}
	name = string(spelt)
	before := 0
	sim.Begin()
	for _, other := range t.names {
		if other == name {
			before++
		}
	}
	t.names = append(t.names, name)
	sim.End()
	if before > 0 || name == "" {
		return fmt.Sprintf("%s#%02d", name, before)
	}
	return name
}

// Parallel does nothing in a top-level test, since each is searched alone.
func (t *T) Parallel() {
	if t.parallel {
		panic("testing: t.Parallel called multiple times")
	}
	t.parallel = true
	if t.above == nil {
		return
	}
	sim.Begin()
	t.above.children = append(t.above.children, t)
	sim.End()
	t.yielded.open()
	t.above.resumed.wait()
}

func (t *T) run(f func(*T)) {
	returned := false
	defer t.finish(&returned)
	f(t)
	returned = true
}

// finish follows a return, a FailNow or a panic. A panic must end the program before anything waits.
func (t *T) finish(returned *bool) {
	if p := recover(); p != nil {
		panic(p)
	}
	if !*returned && !t.stopped && !t.failed {
		panic("test executed panic(nil) or runtime.Goexit")
	}
	defer t.end()
	if len(t.children) > 0 {
		t.resumed.open()
	}
	for _, child := range t.children {
		child.ended.wait()
	}
	t.cleanUp()
}

func (t *T) end() {
	if p := recover(); p != nil {
		panic(p)
	}
	if t.parent == nil {
		vm.EndTest()
	}
	if t.parallel && t.above != nil {
		t.ended.open()
	} else {
		t.yielded.open()
	}
}

type InternalTest struct {
	Name string
	F    func(*T)
}

func topLevel(test InternalTest) *T { return &T{common: common{name: test.Name, searched: true}} }

// RunTests runs a single test, on the caller's own goroutine.
func RunTests(matchString func(pat, str string) (bool, error), tests []InternalTest) (ok bool) {
	t := topLevel(tests[0])
	t.run(tests[0].F)
	return !t.failed
}

func init() {
	vm.Subtest = func(parent, f any) {
		above := parent.(*T)
		t := above.child(above.name)
		t.above = nil
		t.run(f.(func(*T)))
	}
}
