package slices

func Index[S ~[]E, E comparable](s S, v E) int { return IndexFunc(s, func(e E) bool { return e == v }) }

func IndexFunc[S ~[]E, E any](s S, f func(E) bool) int {
	for i, e := range s {
		if f(e) {
			return i
		}
	}
	return -1
}

func Contains[S ~[]E, E comparable](s S, v E) bool         { return Index(s, v) != -1 }
func ContainsFunc[S ~[]E, E any](s S, f func(E) bool) bool { return IndexFunc(s, f) != -1 }

func Equal[S ~[]E, E comparable](s1, s2 S) bool {
	return EqualFunc(s1, s2, func(a, b E) bool { return a == b })
}

func EqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, eq func(E1, E2) bool) bool {
	same := len(s1) == len(s2)
	for i := 0; same && i < len(s1); i++ {
		same = eq(s1[i], s2[i])
	}
	return same
}

func Clip[S ~[]E, E any](s S) S { return s[:len(s):len(s)] }

func Clone[S ~[]E, E any](s S) S {
	if s == nil {
		return nil
	}
	return append(S{}, s...)
}

func Reverse[S ~[]E, E any](s S) {
	for i := range len(s) / 2 {
		mirror := len(s) - 1 - i
		s[i], s[mirror] = s[mirror], s[i]
	}
}

// shrink clears what is cut off, so that nothing is kept alive by it.
func shrink[S ~[]E, E any](s S, n int) S {
	clear(s[n:])
	return s[:n]
}

func Delete[S ~[]E, E any](s S, i, j int) S {
	if len(s[i:j:len(s)]) == 0 {
		return s
	}
	return shrink(s, i+copy(s[i:], s[j:]))
}

func DeleteFunc[S ~[]E, E any](s S, del func(E) bool) S {
	kept := 0
	for i, e := range s {
		if !del(e) {
			if kept != i {
				s[kept] = e
			}
			kept++
		}
	}
	return shrink(s, kept)
}
