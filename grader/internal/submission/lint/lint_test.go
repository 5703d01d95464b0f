package lint

import (
	"os"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/suite"
)

const submission = `package p
type Fetcher interface{ Fetch() }
func Gen() chan int { return nil }
func Each(func()) {}
func Crawl(Fetcher) {}
`

// scenario holds each kind of mistake and of near miss. A comment says what is to be found at its line.
const scenario = `package scenarios
import ("example.com/synclab/exercises/p"; "example.com/synclab/grader/check")
var c = p.Gen()
func S() { check.Small("", func() {
	<-c // fatal
	for range c {} // fatal
	select { case <-c: } // fatal
	c <- 1 // send
	select { case v := (<-c): _ = v; case c <- 1: default: }
	select { case c <- <-c: default: } // fatal
	check.Call{}.Do(func() { <-c; c <- 1; onlyInCalls() })
	check.Setup(onlyInCalls)
	check.Go("", client)
	check.Go("", mock{}.wait)
	defer func() { <-c }() // fatal
	local := func() { <-c } // fatal
	local()
	unused := func() { <-c }
	_ = unused
	changed := func() { <-c }
	changed = func() {}
	changed()
	now(func() { <-c }) // fatal
	called(func() { <-c })
	check.Setup(func() { now(func() { <-c }) })
	check.Setup(func() {
		p.Each(func() { <-c })
		p.Each(func() { check.Pause() }) // Pause
		p.Each(func() { check.Callback(func() { check.Pause() }) })
		p.Each(func() { check.Callback(func() { <-c }) }) // fatal
		p.Crawl(mock{})
	})
	check.Failf("okay", "") // okay
	check.Failf("ok", "okay")
	check.Call{Progress: "ok", Starvation: "fair", Bound: 1}.Do(onlyInCalls) // fair
	fail("slow") // slow
}) }
func Unlisted() { check.Small("", func() { <-c }) }
func onlyInCalls() { <-c }
func client() { recur[int]() }
func recur[T any]() { recur[T](); <-c } // fatal
func now(f func()) { f() }
func called(f func()) { check.Call{}.Do(func() { f() }) }
func fail(id string) { check.Failf(id, "") }
type mock struct{}
func (mock) wait() { <-c } // fatal
func (mock) Fetch() { new(check.Gate).Wait() } // Gate.Wait
`

func TestMistakesAreFoundAtTheirLines(t *testing.T) {
	const path = suite.Module + "/exercises/p"
	target := suite.Target{
		Name: "p", Kit: os.DirFS("../../.."),
		Submission: suite.Package{Path: path, Files: []suite.File{{Name: "p.go", Text: submission}}},
		Packages:   []suite.Package{{Path: path + "/scenarios", Files: []suite.File{{Name: "s.go", Text: scenario}}}},
		Scenarios:  []suite.Scenario{{Name: "S", Package: path + "/scenarios"}},
	}
	program, errs := load.Check(target)
	if len(errs) > 0 {
		t.Fatal(errs)
	}
	found := map[int]string{}
	for _, m := range append(Check(program, target.Scenarios), UnknownProperties(program, []string{"ok"})...) {
		found[m.At.Line] += m.Message
		if m.Fatal {
			found[m.At.Line] += " (fatal)"
		}
	}
	for i, line := range strings.Split(scenario, "\n") {
		_, want, wanted := strings.Cut(line, "// ")
		got := found[i+1]
		if wanted != (got != "") || !strings.Contains(got, want) || strings.Contains(got, "fatal") != (want == "fatal") {
			t.Errorf("%s\ngot %q", line, got)
		}
	}
}
