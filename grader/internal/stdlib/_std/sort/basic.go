//synclab:for IntSlice Ints IntsAreSorted SearchInts Float64Slice Float64s Float64sAreSorted SearchFloat64s StringSlice Strings StringsAreSorted SearchStrings

package sort

// Equal numbers and strings can't be told apart, so a stable sort gives Go's result.

type IntSlice []int

func (x IntSlice) Len() int           { return len(x) }
func (x IntSlice) Less(i, j int) bool { return x[i] < x[j] }
func (x IntSlice) Swap(i, j int)      { x[j], x[i] = x[i], x[j] }
func (x IntSlice) Sort()              { Stable(x) }
func (x IntSlice) Search(v int) int   { return Search(len(x), func(i int) bool { return x[i] >= v }) }

func Ints(x []int)                  { Stable(IntSlice(x)) }
func IntsAreSorted(x []int) bool    { return IsSorted(IntSlice(x)) }
func SearchInts(a []int, x int) int { return IntSlice(a).Search(x) }

type Float64Slice []float64

func (x Float64Slice) Len() int           { return len(x) }
func (x Float64Slice) Less(i, j int) bool { return x[i] < x[j] || x[i] != x[i] && x[j] == x[j] }
func (x Float64Slice) Swap(i, j int)      { x[j], x[i] = x[i], x[j] }
func (x Float64Slice) Sort()              { Stable(x) }
func (x Float64Slice) Search(v float64) int {
	return Search(len(x), func(i int) bool { return x[i] >= v })
}

func Float64s(x []float64)                      { Stable(Float64Slice(x)) }
func Float64sAreSorted(x []float64) bool        { return IsSorted(Float64Slice(x)) }
func SearchFloat64s(a []float64, x float64) int { return Float64Slice(a).Search(x) }

type StringSlice []string

func (x StringSlice) Len() int           { return len(x) }
func (x StringSlice) Less(i, j int) bool { return x[i] < x[j] }
func (x StringSlice) Swap(i, j int)      { x[j], x[i] = x[i], x[j] }
func (x StringSlice) Sort()              { Stable(x) }
func (x StringSlice) Search(v string) int {
	return Search(len(x), func(i int) bool { return x[i] >= v })
}

func Strings(x []string)                     { Stable(StringSlice(x)) }
func StringsAreSorted(x []string) bool       { return IsSorted(StringSlice(x)) }
func SearchStrings(a []string, x string) int { return StringSlice(a).Search(x) }
