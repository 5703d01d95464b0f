// Package runtime is part of every program: the machine panics with its errors.
package runtime

func Gosched()
func Goexit()

// outlive follows a Goexit by main. The program goes on without it, and is deadlocked once nothing else can move.
func outlive() { select {} }
func NumGoroutine() int

type Error interface {
	error
	RuntimeError()
}

type errorString string

func (e errorString) Error() string { return "runtime error: " + string(e) }
func (e errorString) RuntimeError() {}

type plainError string

func (e plainError) Error() string { return string(e) }
func (e plainError) RuntimeError() {}

type PanicNilError struct{ _ [0]*PanicNilError }

func (*PanicNilError) Error() string { return "panic called with nil argument" }
func (*PanicNilError) RuntimeError() {}
