//synclab:patch

package slices

// overlaps reports whether two slices share an element. Go's compares addresses as numbers.
func overlaps[E any](a, b []E) bool { return startsWithin(a, b) || startsWithin(b, a) }

func startsWithin[E any](part, whole []E) bool {
	for i := 0; len(part) > 0 && i < len(whole); i++ {
		if &whole[i] == &part[0] {
			return true
		}
	}
	return false
}
