// want: deadlock
//
// A status page takes the read lock twice, and a writer arrives in between.
package main

import "sync"

const mended = false

type registry struct {
	sync.RWMutex
	nodes map[string]bool
}

func (r *registry) size() int {
	r.RLock()
	defer r.RUnlock()
	return len(r.nodes)
}

func (r *registry) healthy() bool {
	r.RLock()
	defer r.RUnlock()
	if mended {
		return len(r.nodes) > 0
	}
	return r.size() > 0
}

func main() {
	r := &registry{nodes: map[string]bool{}}
	var wg sync.WaitGroup
	wg.Go(func() { r.healthy() })
	wg.Go(func() {
		r.Lock()
		r.nodes["a"] = true
		r.Unlock()
	})
	wg.Wait()
}
