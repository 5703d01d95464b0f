// want: clean
// A prime sieve: a chain of filters that grows as it runs.
package main

func filter(in <-chan int, prime int) <-chan int {
	out := make(chan int)
	go func() {
		defer close(out)
		for v := range in {
			if v%prime != 0 {
				out <- v
			}
		}
	}()
	return out
}
func main() {
	source := make(chan int)
	go func() {
		for v := 2; v < 60; v++ {
			source <- v
		}
		close(source)
	}()
	var c <-chan int = source
	count := 0
	for {
		p, ok := <-c
		if !ok {
			break
		}
		count++
		c = filter(c, p)
	}
	if count != 17 {
		panic(count)
	}
}
