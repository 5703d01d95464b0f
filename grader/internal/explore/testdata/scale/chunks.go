// want: clean
// Thirty goroutines each add up a part of an array.
package main

import "sync"

func main() {
	data := make([]int, 300)
	for i := range data {
		data[i] = i
	}
	parts := make([]int, 30)
	var wg sync.WaitGroup
	wg.Add(30)
	for p := 0; p < 30; p++ {
		go func(p int) {
			defer wg.Done()
			for _, v := range data[p*10 : p*10+10] {
				parts[p] += v
			}
		}(p)
	}
	wg.Wait()
	sum := 0
	for _, v := range parts {
		sum += v
	}
	if sum != 44850 {
		panic(sum)
	}
}
