package label_test

import (
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/search"
)

func prove(t *testing.T, declarations string, off reduce.Set) (states int, kinds string) {
	t.Helper()
	report, found := exploretest.Search(t, exploretest.Program(t, declarations, off), search.Proof{States: 50_000})
	if report.Limit != "" {
		t.Errorf("the search is no proof: %s", report.Limit)
	}
	return report.States, strings.Join(found, " ")
}

// Four workers that differ in a label take as many states as four that differ in nothing.
func TestLabelsMakeNoStates(t *testing.T) {
	const head = `
		var mu sync.Mutex
		var last int
		type worker struct{ name string }
		func work() { mu.Lock(); last = 1; mu.Unlock(); mu.Lock(); mu.Unlock() }
		func named(id int) { work(); fmt.Printf("%d", id) }
		func (w *worker) run() { work(); fmt.Println(w.name) }
		`
	want, _ := prove(t, head+`func main() { for range 4 { go func() { work() }() } }`, 0)
	for name, main := range map[string]string{
		"an argument":              `for i := range 4 { go named(i) }`,
		"constants":                `go named(1); go named(2); go named(3); go named(4)`,
		"a range's variable":       `for i := range 4 { go func() { work(); fmt.Println(i + 1) }() }`,
		"a loop's counter":         `for i := 0; i < 4; i++ { go func() { named(i) }() }`,
		"a formatted text":         `for i := range 4 { name := fmt.Sprintf("no. %d", i); go func() { work(); fmt.Fprintln(os.Stderr, name) }() }`,
		"a field":                  `for i := range 4 { w := &worker{fmt.Sprint(i)}; go w.run() }`,
		"a struct that is printed": `for i := range 4 { go func(w struct{ n int }) { work(); fmt.Printf("%+v", w) }(struct{ n int }{i}) }`,
		"a field in a variable":    `for i := range 4 { w := &worker{fmt.Sprint(i)}; go func() { w.run() }() }`,
	} {
		t.Run(name, func(t *testing.T) {
			program := head + "func main() {" + main + "}"
			with, _ := prove(t, program, 0)
			without, _ := prove(t, program, reduce.Labels)
			if with != want || without <= want {
				t.Errorf("%d states with blank labels and %d without, want %d and more", with, without, want)
			}
		})
	}
}

// Each program panics only if the 7 gets through.
func TestNeededValuesStay(t *testing.T) {
	const head = `
		type job struct{ id int }
		type twin struct{ id int }
		type loud int
		func (n loud) String() string { go check(int(n)); return "" }
		type padded struct{}
		func (padded) Format(s fmt.State, _ rune) { n, _ := s.Width(); check(n) }
		func check(n int) { if n == 7 { panic(n) } }
		func same(n int) int { return n }
		var global int
		`
	for name, main := range map[string]string{
		"an argument":                        `go func(id int) { fmt.Println(id); check(id) }(7)`,
		"a result":                           `go func(id int) { check(same(id)) }(7)`,
		"a divisor":                          `go func(id int) { fmt.Println(1 / (id - 7)) }(7)`,
		"a shift":                            `go func(id int) { fmt.Println(1 << (6 - id)) }(7)`,
		"an index":                           `go func(id int) { fmt.Println([]int{0}[id]) }(7)`,
		"a text that is read":                `go func(id int) { if fmt.Sprint(id) == "7" { panic(0) } }(7)`,
		"a String method":                    `go func(id loud) { fmt.Println(id) }(7)`,
		"a width":                            `go func(id int) { fmt.Printf("%*v", id, padded{}) }(7)`,
		"a count of bytes":                   `go func(id int) { n, _ := fmt.Print(id); check(n) }(1234567)`,
		"a list of operands":                 `go func(id int) { a := []any{id}; fmt.Println(a...); check(a[0].(int)) }(7)`,
		"a function value":                   `f := []func(int){check}; go func(id int) { f[0](id) }(7)`,
		"a pointer":                          `id := 7; go func() { p := []*int{&id}; check(*p[0]) }()`,
		"one of two pointers":                `a, b := 7, 7; go func() { p := &a; if global == 0 { p = &b }; check(*p) }()`,
		"an inner closure":                   `id := 7; go func() { func() { check(id) }() }()`,
		"a package variable":                 `global = 7; go func() { check(global) }()`,
		"a loop's counter":                   `for i := 7; i < 9; i++ { go func() { check(i) }() }`,
		"a counter's address":                `var p []*int; for i := 7; i < 9; i++ { p = append(p, &i) }; check(*p[0])`,
		"a copy like a loop's":               `x := 7; p := &x; for range 2 { y := *p; p = &y }; check(x)`,
		"a field":                            `j := &job{7}; go func() { check(j.id) }()`,
		"a field of a copy":                  `c := make(chan job, 1); c <- job{same(7)}; check((<-c).id)`,
		"a converted struct":                 `j := &job{7}; go func() { check((*twin)(j).id) }()`,
		"a compared struct":                  `j := &job{7}; go func() { if *j != (job{}) { panic(0) } }()`,
		"a map's key":                        `m := map[job]bool{{7}: true, {8}: true}; if len(m) == 2 { panic(0) }`,
		"a formatted struct":                 `j := &job{7}; go func() { if fmt.Sprint(j) == "&{7}" { panic(0) } }()`,
		"a struct whose field prints itself": `go func(x struct{ N loud }) { fmt.Println(x) }(struct{ N loud }{loud(same(7))})`,
		"a struct's text that is read":       `j := job{same(7)}; if fmt.Sprint(j) == "{7}" { panic(0) }`,
		"a receive":                          `c := make(chan int); go func() { c <- 7 }(); check(<-c)`,
		"a range over a channel":             `c := make(chan int); go func() { c <- 7; close(c) }(); for n := range c { check(n) }`,
		"a select":                           `c, d := make(chan int), make(chan bool); go func() { select { case c <- 7: case <-d: } }(); select { case <-d: case n := <-c: check(n) }`,
	} {
		t.Run(name, func(t *testing.T) {
			_, kinds := prove(t, head+"func main() {"+main+"}", 0)
			if kinds != "panic" {
				t.Errorf("found %q, want a panic", kinds)
			}
		})
	}
}

func TestLabelsStillRace(t *testing.T) {
	_, kinds := prove(t, `func main() { id := 1; go func() { fmt.Println(id) }(); id = 2 }`, 0)
	if kinds != "race" {
		t.Errorf("found %q, want a race", kinds)
	}
}
