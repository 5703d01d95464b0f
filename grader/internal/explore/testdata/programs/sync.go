// The sync and sync/atomic packages.
package main

import (
	"fmt"
	"sync"
	"sync/atomic"
)

func try(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func locks() {
	var mu sync.Mutex
	var rw sync.RWMutex
	fmt.Println(mu.TryLock(), mu.TryLock(), rw.TryRLock(), rw.TryRLock(), rw.TryLock())
	mu.Unlock()
	rw.RUnlock()
	rw.RLocker().Unlock()
	fmt.Println(rw.TryLock(), rw.TryRLock())
	rw.Unlock()

	for _, l := range []sync.Locker{&mu, &rw} {
		var wg sync.WaitGroup
		cond, ready := sync.NewCond(l), false
		wg.Go(func() {
			l.Lock()
			defer l.Unlock()
			ready = true
			cond.Broadcast()
		})
		l.Lock()
		for !ready {
			cond.Wait()
		}
		l.Unlock()
		wg.Wait()
	}
	try(new(sync.WaitGroup).Done)
}

func containers() {
	var once sync.Once
	try(func() { once.Do(func() { panic("first") }) })
	try(func() { once.Do(func() { panic("second") }) })
	calls := 0
	value := sync.OnceValues(func() (int, string) { calls++; return calls, "s" })
	value()
	fmt.Println(value())
	failing := sync.OnceValue(func() int { calls++; panic(calls) })
	try(func() { failing() })
	try(func() { failing() })

	var m sync.Map
	m.Store("a", 1)
	fmt.Println(m.LoadOrStore("a", 2))
	fmt.Println(m.LoadOrStore("b", 2))
	fmt.Println(m.Swap("b", 3))
	fmt.Println(m.CompareAndSwap("b", 2, 4), m.CompareAndSwap("b", 3, 4), m.CompareAndDelete("a", 1))
	m.Range(func(k, v any) bool { fmt.Println(k, v); return true })
	fmt.Println(m.LoadAndDelete("b"))
	m.Clear()
	fmt.Println(m.Load("b"))

	pool := sync.Pool{New: func() any { return 1 }}
	pool.Put(1)
	fmt.Println(pool.Get(), pool.Get(), new(sync.Pool).Get())
}

func atomics() {
	var i atomic.Int32
	var u atomic.Uint64
	var b atomic.Bool
	var plain uint32
	i.Store(1<<31 - 1)
	fmt.Println(i.Add(1), i.Or(5), i.And(-2), i.Swap(-3), i.CompareAndSwap(-3, 4), i.CompareAndSwap(-3, 5), i.Load())
	fmt.Println(u.Add(^uint64(0)), u.Add(2), b.Swap(true), b.CompareAndSwap(true, false), b.Load())
	fmt.Println(atomic.AddUint32(&plain, ^uint32(0)), atomic.AddUint32(&plain, 3), atomic.OrUint32(&plain, 1), atomic.LoadUint32(&plain))
	var p atomic.Pointer[string]
	s := "s"
	fmt.Println(p.Load() == nil, p.CompareAndSwap(nil, &s), *p.Swap(nil))
	var v atomic.Value
	fmt.Println(v.Load(), v.CompareAndSwap(nil, [2]int{1}), v.CompareAndSwap([2]int{1}, [2]int{2}), v.Swap([2]int{3}), v.Load())
	try(func() { v.Store(nil) })
	try(func() { v.Store("other") })
	try(func() { v.Swap("other") })
	try(func() { (*atomic.Int32)(nil).Load() })
}

func main() {
	locks()
	containers()
	atomics()
}
