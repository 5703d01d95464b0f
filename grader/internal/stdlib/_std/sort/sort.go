package sort

import "synclab/vm"

type Interface interface {
	Len() int
	Less(i, j int) bool
	Swap(i, j int)
}

// longestInsertion is the length up to which Go sorts by insertion, and so keeps equal elements in order.
const longestInsertion = 12

func Sort(data Interface)          { arrange(unstable(data.Len()), data.Less, data.Swap) }
func Stable(data Interface)        { arrange(data.Len(), data.Less, data.Swap) }
func IsSorted(data Interface) bool { return inOrder(data.Len(), data.Less) }

func Slice(x any, less func(i, j int) bool) {
	unstable(vm.Len(x))
	SliceStable(x, less)
}

func SliceStable(x any, less func(i, j int) bool) {
	arrange(vm.Len(x), less, func(i, j int) { vm.Swap(x, i, j) })
}

// unstable notes a sort of n elements in which Go may reorder equal ones, and returns n.
func unstable(n int) int {
	if n > longestInsertion {
		vm.Partial("without Go's source, a long unstable sort keeps equal elements in order")
	}
	return n
}

func SliceIsSorted(x any, less func(i, j int) bool) bool { return inOrder(vm.Len(x), less) }

func inOrder(n int, less func(i, j int) bool) bool {
	for i := n - 1; i > 0; i-- {
		if less(i, i-1) {
			return false
		}
	}
	return true
}

// arrange is a stable sort. Like Go's, it sorts short lists by insertion.
// For longer ones it sorts the indexes, then swaps each element home.
func arrange(n int, less func(i, j int) bool, swap func(i, j int)) {
	if n <= longestInsertion {
		for end := range n {
			for i := end; i > 0 && less(i, i-1); i-- {
				swap(i, i-1)
			}
		}
		return
	}
	home := make([]int, n)
	for rank, i := range ranked(0, n, less) {
		home[i] = rank
	}
	for i := range home {
		for j := home[i]; j != i; j = home[i] {
			swap(i, j)
			home[i], home[j] = home[j], j
		}
	}
}

func ranked(from, to int, less func(i, j int) bool) []int {
	if to-from == 1 {
		return []int{from}
	}
	left, right := ranked(from, (from+to)/2, less), ranked((from+to)/2, to, less)
	all := make([]int, 0, to-from)
	for len(left) > 0 && len(right) > 0 {
		if less(right[0], left[0]) {
			all, right = append(all, right[0]), right[1:]
		} else {
			all, left = append(all, left[0]), left[1:]
		}
	}
	return append(append(all, left...), right...)
}

type reverse struct{ Interface }

func (r reverse) Less(i, j int) bool { return r.Interface.Less(j, i) }

func Reverse(data Interface) Interface { return &reverse{data} }

func Search(n int, f func(int) bool) int {
	low, high := 0, n
	for low < high {
		if mid := low + (high-low)/2; f(mid) {
			high = mid
		} else {
			low = mid + 1
		}
	}
	return low
}

func Find(n int, cmp func(int) int) (i int, found bool) {
	i = Search(n, func(i int) bool { return cmp(i) <= 0 })
	return i, i < n && cmp(i) == 0
}
