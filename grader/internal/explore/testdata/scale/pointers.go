// want: clean
// Records pass by pointer through eight stages, which can be cancelled.
package main

import "context"

type record struct{ n int }

func stage(ctx context.Context, in <-chan *record) <-chan *record {
	out := make(chan *record, 1)
	go func() {
		defer close(out)
		for r := range in {
			r.n++
			select {
			case out <- r:
			case <-ctx.Done():
				return
			}
		}
	}()
	return out
}
func main() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	source := make(chan *record)
	go func() {
		for v := range 20 {
			source <- &record{v}
		}
		close(source)
	}()
	var c <-chan *record = source
	for range 8 {
		c = stage(ctx, c)
	}
	want := 8
	for r := range c {
		if r.n != want {
			panic("order")
		}
		want++
	}
}
