// want: deadlock
//
// Logging a job calls its String method, which takes locks in the other order.
package main

import (
	"log"
	"sync"
)

const mended = false

var table sync.Mutex

type job struct{ mu sync.Mutex }

func (j *job) String() string {
	j.mu.Lock()
	defer j.mu.Unlock()
	return "job"
}

func main() {
	j := new(job)
	go func() {
		j.mu.Lock()
		defer j.mu.Unlock()
		table.Lock()
		table.Unlock()
	}()
	if !mended {
		table.Lock()
		defer table.Unlock()
	}
	log.Printf("running %v", []*job{j})
}
