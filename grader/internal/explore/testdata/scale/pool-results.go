// want: clean
// Five numbered workers square ten jobs, and main adds up the results.
package main

import "fmt"

func worker(id int, jobs <-chan int, results chan<- int) {
	for j := range jobs {
		fmt.Println(id, j)
		results <- j * j
	}
}
func main() {
	jobs, results := make(chan int, 10), make(chan int, 10)
	for w := 1; w <= 3; w++ {
		go worker(w, jobs, results)
	}
	for j := 1; j <= 8; j++ {
		jobs <- j
	}
	close(jobs)
	sum := 0
	for range 8 {
		sum += <-results
	}
	if sum != 204 {
		panic(sum)
	}
}
