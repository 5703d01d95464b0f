// want: deadlock
// Main waits for an interrupt by way of other goroutines. One of them forgets to pass it on.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"sync"
)

const mended = false

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	jobs := make(chan int)
	var wg sync.WaitGroup
	wg.Go(func() {
		for ctx.Err() == nil {
			jobs <- 1
		}
		if mended {
			close(jobs)
		}
	})
	wg.Go(func() {
		for job := range jobs {
			fmt.Println(job)
		}
	})
	wg.Wait()
}
