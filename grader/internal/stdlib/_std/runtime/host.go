//synclab:for GOOS GOARCH Compiler Version GC KeepAlive SetFinalizer
//synclab:for LockOSThread UnlockOSThread Caller Callers Stack

package runtime

import "synclab/vm"

// The machine is the same everywhere.
const (
	GOOS     string = "linux"
	GOARCH   string = "amd64"
	Compiler        = "gc"
)

func Version() string { return "go1.26" }

func GC()             {}
func KeepAlive(x any) {}
func LockOSThread()   {}
func UnlockOSThread() {}

func SetFinalizer(obj any, finalizer any) {
	if finalizer != nil {
		vm.Partial("finalizers never run")
	}
}

func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	noFrames()
	return
}

func Callers(skip int, pc []uintptr) int { return noFrames() }
func Stack(buf []byte, all bool) int     { return noFrames() }

func noFrames() int {
	vm.Partial("a program that looks at its own stack finds no frames")
	return 0
}
