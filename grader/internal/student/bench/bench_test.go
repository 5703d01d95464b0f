package bench

import (
	"encoding/xml"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/suite"
)

func pkg(name, body string) suite.Package {
	return suite.Package{
		Path:  suite.Module + "/exercises/" + name,
		Files: []suite.File{{Name: "lock.go", Text: "package " + name + "\nimport \"sync\"\nvar _ sync.Mutex\n" + body}},
	}
}

func TestShapeOf(t *testing.T) {
	const withIDs = "type L struct{}; func (*L) Lock(id int) {}; func (*L) Unlock(id int) {};"
	for body, want := range map[string]Shape{
		"type L struct{ sync.Mutex }; func Make() *L { return nil }":                                   {Constructor: "Make"},
		withIDs + "func New() *L { return nil }":                                                       {Constructor: "New", IDs: true},
		withIDs + "func New(n int) *L { return nil }":                                                  {Constructor: "New", IDs: true, Sized: true},
		withIDs + "func New(name string) *L { return nil }":                                            {},
		"type L struct{}; func (L) Lock(id int) {}; func (L) Unlock() {}; func New() L { return L{} }": {},
		"type L struct{}; func (L) Wait() {}; func New() L { return L{} }":                             {},
	} {
		if got, ok := ShapeOf(suite.Target{Name: "x", Submission: pkg("x", body), Kit: grader.Kit}); got != want || ok != (want != Shape{}) {
			t.Errorf("%s: got %+v, %v", body, got, ok)
		}
	}
}

func TestRunMeasuresSoundLocksAndExplainsTheRest(t *testing.T) {
	const plain = "type L struct{ sync.Mutex }\nfunc New() *L { return new(L) }\n"
	locks := []Lock{
		{"pair", pkg("pair", plain+"func (l *L) Lock(int) { l.Mutex.Lock() }\nfunc (l *L) Unlock(int) { l.Mutex.Unlock() }"), Shape{Constructor: "New", IDs: true}},
		{"crashes", pkg("crashes", plain+"func (l *L) Lock() { panic(\"no\") }"), Shape{Constructor: "New"}},
		{"hangs", pkg("hangs", plain+"func (l *L) Unlock() {}"), Shape{Constructor: "New"}},
	}
	r, err := Run(t.Context(), grader.Kit, locks, Options{Goroutines: []int{3, 1}, Sections: []time.Duration{time.Microsecond}, Window: 5 * time.Millisecond})
	if err != nil {
		t.Fatal(err)
	}
	type summary struct {
		Name    string
		Points  int
		Problem string
	}
	var got []summary
	for _, s := range r.Series {
		got = append(got, summary{s.Name, len(s.Points), s.Problem})
	}
	want := []summary{
		{"sync.Mutex", 2, ""}, {"spinning", 2, ""}, {"yielding", 2, ""}, {"sleeping", 2, ""}, {"pair", 1, ""},
		{"crashes", 0, "with 1 goroutine, it crashes at lock.go:6: panic: no"},
		{"hangs", 0, "with 1 goroutine, it hangs: nobody has got in for seconds"},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestPoint(t *testing.T) {
	if diff := cmp.Diff(Point{Throughput: 400, Fairness: 0.5, CPU: 2}, newPoint([]int64{100, 100, 0, 0}, time.Second/2, 2)); diff != "" {
		t.Error(diff)
	}
}

func example() Report {
	points := func(one, four Point) map[Setting]Point {
		return map[Setting]Point{{1, time.Microsecond}: one, {4, time.Microsecond}: four}
	}
	return Report{Processors: 2, Goroutines: []int{1, 4}, Sections: []time.Duration{time.Microsecond}, Series: []Series{
		{Name: blocking, Reference: true, Points: points(Point{5e5, 1, 1}, Point{1e6, 0.98, 1.5})},
		{Name: spinning, Reference: true, Points: points(Point{5e5, 1, 1}, Point{62_500, 0.5, 2})},
		{Name: "a<b", Points: map[Setting]Point{{1, time.Microsecond}: {950, 1, 1}}},
		{Name: "broken", Problem: "it hangs"},
	}}
}

func TestText(t *testing.T) {
	var out strings.Builder
	if err := example().WriteText(&out, report.Style{}); err != nil {
		t.Fatal(err)
	}
	_, got, _ := strings.Cut(out.String(), "\n\n")
	want := `Critical section of 1µs
            1 goroutine     4 goroutines
sync.Mutex  ████     500k   ████████ 1M
            100%, 1.0 CPU   98%, 1.5 CPU
spinning    ████     500k   ▌        62.5k
            100%, 1.0 CPU   50%, 2.0 CPU
a<b         ▏        950    -
            100%, 1.0 CPU
Blocking overtakes spinning from 4 goroutines.

broken  was not measured: it hangs.

Run ` + "`synclab grade`" + ` to see what goes wrong.
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestBusyMachineIsNoted(t *testing.T) {
	r := example()
	r.Processors = 4 // of which spinning got 2
	var out strings.Builder
	if err := r.WriteText(&out, report.Style{}); err != nil || !strings.Contains(out.String(), "Other programs") {
		t.Errorf("%v:\n%s", err, &out)
	}
}

func TestSVG(t *testing.T) {
	var out strings.Builder
	if err := example().WriteSVG(&out); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(out.String()), &svg); err != nil {
		t.Fatal(err)
	}
	want := []string{"Locks on 2 CPUs", "Critical section of 1µs", "Blocking overtakes spinning from 4 goroutines", blocking, spinning, "a<b"}
	if diff := cmp.Diff(want, svg.Text); diff != "" {
		t.Error(diff)
	}
}
