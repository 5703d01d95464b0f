//synclab:for Sort SortFunc SortStableFunc IsSorted IsSortedFunc BinarySearch BinarySearchFunc
//synclab:for Compare CompareFunc Min MinFunc Max MaxFunc

package slices

import (
	"cmp"
	"synclab/vm"
)

// longestInsertion is the length up to which Go sorts by insertion, and so keeps equal elements in order.
const longestInsertion = 12

func Sort[S ~[]E, E cmp.Ordered](x S) { SortStableFunc(x, cmp.Compare[E]) }

func SortFunc[S ~[]E, E any](x S, cmp func(a, b E) int) {
	if len(x) > longestInsertion {
		vm.Partial("without Go's source, a long unstable sort keeps equal elements in order")
	}
	SortStableFunc(x, cmp)
}

// SortStableFunc is a merge sort. Like Go's, it sorts short slices by insertion.
func SortStableFunc[S ~[]E, E any](x S, cmp func(a, b E) int) {
	if len(x) <= longestInsertion {
		for end := range x {
			for i := end; i > 0 && cmp(x[i], x[i-1]) < 0; i-- {
				x[i-1], x[i] = x[i], x[i-1]
			}
		}
		return
	}
	left, right := Clone(x[:len(x)/2]), x[len(x)/2:]
	SortStableFunc(left, cmp)
	SortStableFunc(right, cmp)
	for i := 0; len(left) > 0; i++ {
		if len(right) > 0 && cmp(right[0], left[0]) < 0 {
			x[i], right = right[0], right[1:]
		} else {
			x[i], left = left[0], left[1:]
		}
	}
}

func IsSorted[S ~[]E, E cmp.Ordered](x S) bool { return IsSortedFunc(x, cmp.Compare[E]) }

func IsSortedFunc[S ~[]E, E any](x S, cmp func(a, b E) int) bool {
	for i := len(x) - 1; i > 0; i-- {
		if cmp(x[i], x[i-1]) < 0 {
			return false
		}
	}
	return true
}

func BinarySearch[S ~[]E, E cmp.Ordered](x S, target E) (int, bool) {
	return BinarySearchFunc(x, target, cmp.Compare[E])
}

func BinarySearchFunc[S ~[]E, E, T any](x S, target T, cmp func(E, T) int) (int, bool) {
	low, high := 0, len(x)
	for low < high {
		if mid := low + (high-low)/2; cmp(x[mid], target) < 0 {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low, low < len(x) && cmp(x[low], target) == 0
}

func Compare[S ~[]E, E cmp.Ordered](s1, s2 S) int { return CompareFunc(s1, s2, cmp.Compare[E]) }

func CompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, cmp func(E1, E2) int) int {
	for i := range min(len(s1), len(s2)) {
		if order := cmp(s1[i], s2[i]); order != 0 {
			return order
		}
	}
	return max(-1, min(1, len(s1)-len(s2)))
}

func fold[E any](x []E, caller string, pick func(best, e E) E) E {
	if len(x) == 0 {
		panic("slices." + caller + ": empty list")
	}
	best := x[0]
	for _, e := range x[1:] {
		best = pick(best, e)
	}
	return best
}

func Min[S ~[]E, E cmp.Ordered](x S) E { return fold(x, "Min", func(a, b E) E { return min(a, b) }) }
func Max[S ~[]E, E cmp.Ordered](x S) E { return fold(x, "Max", func(a, b E) E { return max(a, b) }) }

func MinFunc[S ~[]E, E any](x S, cmp func(a, b E) int) E {
	return fold(x, "MinFunc", func(best, e E) E {
		if cmp(e, best) < 0 {
			return e
		}
		return best
	})
}

func MaxFunc[S ~[]E, E any](x S, cmp func(a, b E) int) E {
	return fold(x, "MaxFunc", func(best, e E) E {
		if cmp(e, best) > 0 {
			return e
		}
		return best
	})
}
