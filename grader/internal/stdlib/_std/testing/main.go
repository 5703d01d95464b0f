//synclab:for M MainStart InternalBenchmark InternalFuzzTarget InternalExample
//synclab:needs B

package testing

import "synclab/vm"

type M struct{ test InternalTest }

type testDeps interface{}

type InternalBenchmark struct {
	Name string
	F    func(b *B)
}

type InternalFuzzTarget struct {
	Name string
	Fn   func(f *F)
}

type InternalExample struct {
	Name      string
	F         func()
	Output    string
	Unordered bool
}

func MainStart(deps testDeps, tests []InternalTest, benchmarks []InternalBenchmark, fuzzTargets []InternalFuzzTarget, examples []InternalExample) *M {
	return &M{tests[0]}
}

// Run gives 0 even after a failure. That has been reported, and an exit status would report it again as a crash.
func (m *M) Run() (code int) {
	t := topLevel(m.test)
	vm.Go(t.name, func() { t.run(m.test.F) })
	t.yielded.wait()
	vm.EndTest()
	return 0
}
