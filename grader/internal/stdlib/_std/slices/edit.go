//synclab:for Insert Replace Grow Concat Repeat Compact CompactFunc

package slices

func Insert[S ~[]E, E any](s S, i int, v ...E) S {
	if _ = s[i:]; len(v) == 0 {
		return s
	}
	return Replace(s, i, i, v...)
}

func Replace[S ~[]E, E any](s S, i, j int, v ...E) S {
	_ = s[i:j]
	tail := append(Clone(v), s[j:]...) // a copy, since v may overlap s
	size := i + len(tail)
	if size > cap(s) {
		return append(s[:i], tail...)
	}
	copy(s[i:size], tail)
	if size < len(s) {
		return shrink(s, size)
	}
	return s[:size]
}

func Grow[S ~[]E, E any](s S, n int) S {
	if n < 0 {
		panic("cannot be negative")
	}
	if lack := len(s) + n - cap(s); lack > 0 {
		return append(s[:cap(s)], make(S, lack)...)[:len(s)]
	}
	return s
}

func Concat[S ~[]E, E any](slices ...S) S {
	total := 0
	for _, s := range slices {
		total += len(s)
	}
	all := Grow(S(nil), total)
	for _, s := range slices {
		all = append(all, s...)
	}
	return all
}

func Repeat[S ~[]E, E any](x S, count int) S {
	if count < 0 {
		panic("cannot be negative")
	}
	if len(x) > 0 && count > (1<<63-1)/len(x) {
		panic("the result of (len(x) * count) overflows")
	}
	all := make(S, len(x)*count)
	for at := 0; at < len(all); at += len(x) {
		copy(all[at:], x)
	}
	return all
}

func Compact[S ~[]E, E comparable](s S) S {
	return CompactFunc(s, func(a, b E) bool { return a == b })
}

func CompactFunc[S ~[]E, E any](s S, eq func(E, E) bool) S {
	var before E
	started := false
	return DeleteFunc(s, func(e E) bool {
		repeated := started && eq(e, before)
		before, started = e, true
		return repeated
	})
}
