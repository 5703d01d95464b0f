// Cancellation, causes, values and deadlines.
package main

import (
	"context"
	"errors"
	"fmt"
	"time"
)

type key int

type homemade struct {
	context.Context
	done chan struct{}
}

func (h homemade) Done() <-chan struct{} { return h.done }

func (h homemade) Err() error {
	select {
	case <-h.done:
		return context.Canceled
	default:
		return nil
	}
}

func main() {
	root, cancel := context.WithCancelCause(context.Background())
	valued := context.WithValue(root, key(1), "one")
	child, stopChild := context.WithCancel(valued)
	sibling, stopSibling := context.WithCancel(valued)
	defer stopChild()
	detached := context.WithoutCancel(child)
	ran := make(chan bool)
	context.AfterFunc(child, func() { close(ran) })
	stop := context.AfterFunc(child, func() { panic("stopped") })
	stopSibling()
	fmt.Println(root, child.Value(key(1)), child.Value(1), child.Err(), sibling.Err(), stop(), stop())
	cancel(errors.New("enough"))
	<-ran
	fmt.Println(child.Err(), context.Cause(child), context.Cause(sibling), detached.Err(), context.Cause(detached), detached.Value(key(1)))

	timed, release := context.WithTimeout(context.TODO(), time.Millisecond)
	<-timed.Done()
	release()
	_, has := timed.Deadline()
	fmt.Println(timed.Err(), has)
	past, release := context.WithTimeout(context.TODO(), -1)
	fmt.Println(past.Err())
	release()

	own := homemade{context.Background(), make(chan struct{})}
	below, release := context.WithCancel(own)
	defer release()
	close(own.done)
	<-below.Done()
	fmt.Println(below.Err())
}
