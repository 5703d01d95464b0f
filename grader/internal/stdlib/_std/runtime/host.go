//synclab:for GOOS GOARCH Compiler Version GC KeepAlive SetFinalizer
//synclab:for LockOSThread UnlockOSThread Stack

package runtime

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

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

func Stack(buf []byte, all bool) int {
	vm.Partial("the text of a stack has only its first line")
	return copy(buf, "goroutine "+vm.Format("%d", sim.Self()+1)+" [running]:\n")
}
