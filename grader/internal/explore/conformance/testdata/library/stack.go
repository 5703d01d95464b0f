package main

import (
	"fmt"
	"reflect"
	"runtime"
)

type walker struct{}

//go:noinline
func (*walker) where(skip int) string {
	pc, _, line, ok := runtime.Caller(skip)
	return fmt.Sprint(runtime.FuncForPC(pc).Name(), line, ok)
}

//go:noinline
func trail() {
	pcs := make([]uintptr, 2)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(1, pcs)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		fmt.Println(frame.Function, frame.Line)
	}
}

//go:noinline
func generic[T any]() string { return new(walker).where(1) }

func main() {
	w := &walker{}
	method := w.where
	fmt.Println(w.where(0), w.where(1), method(1), generic[int]())
	try("closure", func() any { return w.where(1) })
	trail()
	fmt.Println(runtime.FuncForPC(reflect.ValueOf(trail).Pointer()).Name(), runtime.FuncForPC(0) == nil)
}
