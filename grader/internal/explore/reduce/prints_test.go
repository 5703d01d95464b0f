package reduce_test

import (
	"testing"

	"example.com/synclab/grader/internal/explore/exploretest"
	"example.com/synclab/grader/internal/explore/reduce"
	"example.com/synclab/grader/internal/explore/search"
)

func TestPrints(t *testing.T) {
	table(t, reduce.Prints, []row{
		{"an operand is still read", `x := 0; go func() { x = 1 }(); fmt.Println(x)`, "race", false},
		{"a slice is read", `s := []int{0}; go func() { s[0] = 1 }(); fmt.Println(s)`, "race", false},
		{"a shared list of operands", `s := []any{0}; go func() { s[0] = 1 }(); fmt.Println(s...)`, "race", false},
		{"the count is used", `if n, _ := fmt.Print("abc"); n != 3 { panic(n) }`, "", false},
		{"the count is used through a value", `print := fmt.Print; f := &print; if n, _ := (*f)("abc"); n != 3 { panic(n) }`, "", false},
	})
}

// A schedule that was found without the prints is confirmed with them, so they must not move the end of any step.
func TestPrintsMakeNoSteps(t *testing.T) {
	const body = `var a atomic.Int32; for i := range 2 { go func() { fmt.Printf("%d %v %s\n", a.Add(1), time.Second, fmt.Sprint(i)); a.Add(1) }() }`
	for _, others := range []reduce.Set{0, reduce.ReadOnly} {
		with, _ := exploretest.Search(t, exploretest.Main(t, body, others), search.Proof{States: 1000})
		without, _ := exploretest.Search(t, exploretest.Main(t, body, others|reduce.Prints), search.Proof{States: 1000})
		if with != without {
			t.Errorf("%+v with the reduction, and %+v without", with, without)
		}
	}
}
