//synclab:for OnceFunc OnceValue OnceValues
//synclab:needs Once

package sync

func OnceFunc(f func()) func() {
	var once Once
	var returned bool
	var failure any
	first := func() {
		defer func() {
			if !returned { // a Goexit becomes a panic too
				failure = recover()
				panic(failure)
			}
		}()
		f()
		returned = true
	}
	return func() {
		once.Do(first)
		if !returned {
			panic(failure)
		}
	}
}

func OnceValue[T any](f func() T) func() T {
	var v T
	fill := OnceFunc(func() { v = f() })
	return func() T {
		fill()
		return v
	}
}

func OnceValues[T1, T2 any](f func() (T1, T2)) func() (T1, T2) {
	var v1 T1
	var v2 T2
	fill := OnceFunc(func() { v1, v2 = f() })
	return func() (T1, T2) {
		fill()
		return v1, v2
	}
}
