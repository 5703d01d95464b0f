// want: clean
// Sixteen workers add to one counter under one lock, and differ only in the ids that they print.
package main

import (
	"fmt"
	"sync"
)

func worker(id int, mu *sync.Mutex, total *int, wg *sync.WaitGroup) {
	defer wg.Done()
	for range 3 {
		mu.Lock()
		*total++
		fmt.Printf("worker %d adds one\n", id)
		mu.Unlock()
	}
}

func main() {
	var mu sync.Mutex
	var wg sync.WaitGroup
	total := 0
	for id := 1; id <= 16; id++ {
		wg.Add(1)
		go worker(id, &mu, &total, &wg)
	}
	wg.Wait()
	if total != 48 {
		panic("lost")
	}
}
