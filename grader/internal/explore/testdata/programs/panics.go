// Defer, panic and recover, and the run-time errors with their messages.
package main

import (
	"errors"
	"fmt"
	"runtime"
)

func try(f func()) {
	defer func() {
		p := recover()
		_, isRuntime := p.(runtime.Error)
		fmt.Println(isRuntime, p)
	}()
	f()
}

func doubled() (n int) {
	defer func() { n *= 2 }()
	return 21
}

func rescued() (n int, err error) {
	defer func() { err = fmt.Errorf("rescued: %v", recover()) }()
	n = 1
	panic(errors.New("boom"))
}

func unnamed() int {
	defer func() { recover() }()
	panic(1)
}

func indirect() any { return recover() }

type guard struct{ id int }

func (g guard) catch() { fmt.Println("caught by", g.id, recover()) }

type big struct {
	pad [100]int
	x   int
}

func main() {
	fmt.Println(doubled(), unnamed(), recover())
	fmt.Println(rescued())
	try(func() {
		for i := range 3 {
			defer fmt.Print(i)
		}
	})
	try(func() { defer panic("second"); panic("first") })
	try(func() { defer func() { fmt.Print(indirect()) }(); panic("too deep") })
	try(func() { defer func() { fmt.Print(recover(), recover()) }(); panic("once") })
	try(func() { defer func() { panic(fmt.Sprint(recover(), " again")) }(); panic("thrown") })
	try(func() { defer try(func() { panic("inner") }); panic("outer") })
	try(func() { defer try(func() {}); panic("untouched") })
	try(func() { defer guard{1}.catch(); panic("method") })
	try(func() { f := guard{2}.catch; defer f(); panic("method value") })
	try(func() { var c interface{ catch() } = &guard{3}; defer c.catch(); panic("wrapper") })
	try(func() { defer recover(); panic("defer recover") })
	try(func() { var f func(); defer f(); fmt.Print("first ") })
	try(func() { m := map[int]int{1: 1}; defer fmt.Print(m); defer delete(m, 1) })
	try(func() { defer func() { _, ok := recover().(*runtime.PanicNilError); fmt.Print(ok) }(); panic(nil) })

	s, text, array := make([]int, 2, 4), "abc", [2]int{}
	zero, minus, five := 0, -1, 5
	var p *big
	var x any = "text"
	var e error
	try(func() { _ = s[five] })
	try(func() { s[minus] = 1 })
	try(func() { _ = text[five] })
	try(func() { _ = array[uint8(five)] })
	try(func() { _ = s[:five] })
	try(func() { _ = s[five-2:] })
	try(func() { _ = s[minus:] })
	try(func() { _ = s[:1:five] })
	try(func() { _ = text[:five] })
	try(func() { _ = array[:five] })
	try(func() { _ = [3]int(s) })
	try(func() { _ = five / zero })
	try(func() { _ = uint8(five) % uint8(zero) })
	try(func() { _ = five << minus })
	try(func() { _ = make([]int, minus) })
	try(func() { _ = make([]int, five, zero) })
	try(func() { _ = make(chan int, minus) })
	try(func() { p.x = 1 })
	try(func() { _ = &p.x })
	try(func() { _ = *p })
	try(func() { _ = e.Error() })
	try(func() { var m map[int]int; m[0] = 1 })
	try(func() { _ = x.(int) })
	try(func() { _ = x.(error) })
	try(func() { _ = any(e).(int) })
	try(func() { _ = any(s) == any(s) })
	try(func() { map[any]int{}[s] = 1 })
	try(func() { var c chan int; close(c) })
	try(func() { c := make(chan int); close(c); close(c) })
	try(func() { c := make(chan int); close(c); c <- 1 })

	done := make(chan bool)
	go func() {
		defer close(done)
		defer func() { fmt.Println("Goexit is no panic:", recover()) }()
		runtime.Goexit()
		panic("unreachable")
	}()
	<-done
}
