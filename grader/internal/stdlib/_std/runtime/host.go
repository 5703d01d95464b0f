//synclab:for GOOS GOARCH Compiler Version GC GOMAXPROCS NumCPU KeepAlive SetFinalizer
//synclab:for LockOSThread UnlockOSThread Caller Callers Stack

package runtime

// The machine is the same everywhere.
const (
	GOOS     string = "linux"
	GOARCH   string = "amd64"
	Compiler        = "gc"
)

const processors = 4

func Version() string      { return "go1.26" }
func NumCPU() int          { return processors }
func GOMAXPROCS(n int) int { return processors }

func GC()             {}
func KeepAlive(x any) {}
func LockOSThread()   {}
func UnlockOSThread() {}

// SetFinalizer does nothing: Go never promises that a finalizer runs.
func SetFinalizer(obj any, finalizer any) {}

func Caller(skip int) (pc uintptr, file string, line int, ok bool) { return }
func Callers(skip int, pc []uintptr) int                           { return 0 }
func Stack(buf []byte, all bool) int                               { return 0 }
