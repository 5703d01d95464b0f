package runtime

import "runtime"

// The real types.
//
//nolint:revive,staticcheck // the names are package runtime's
type (
	BlockProfileRecord = runtime.BlockProfileRecord
	Cleanup            = runtime.Cleanup
	Error              = runtime.Error
	Frame              = runtime.Frame
	Frames             = runtime.Frames
	Func               = runtime.Func
	MemProfileRecord   = runtime.MemProfileRecord
	MemStats           = runtime.MemStats
	PanicNilError      = runtime.PanicNilError
	Pinner             = runtime.Pinner
	StackRecord        = runtime.StackRecord
	TypeAssertionError = runtime.TypeAssertionError
)

// The real constants.
//
//nolint:revive,staticcheck // the names are package runtime's
const (
	Compiler = runtime.Compiler
	GOARCH   = runtime.GOARCH
	GOOS     = runtime.GOOS
)

// The real functions that work under stress as they do anywhere.
//
//nolint:revive,staticcheck // the names are package runtime's
var (
	Caller        = runtime.Caller
	Callers       = runtime.Callers
	CallersFrames = runtime.CallersFrames
	FuncForPC     = runtime.FuncForPC
	Goexit        = runtime.Goexit
	KeepAlive     = runtime.KeepAlive
	NumCgoCall    = runtime.NumCgoCall
	Version       = runtime.Version
)

// The real functions that would see the harness or upset it. They are here so that tests
// compile: a run that comes to one is left unjudged first (see package rewrite).
//
//nolint:revive,staticcheck // the names are package runtime's
var (
	BlockProfile            = runtime.BlockProfile
	Breakpoint              = runtime.Breakpoint
	CPUProfile              = runtime.CPUProfile
	GOROOT                  = runtime.GOROOT
	GoroutineProfile        = runtime.GoroutineProfile
	MemProfile              = runtime.MemProfile
	MemProfileRate          = runtime.MemProfileRate
	MutexProfile            = runtime.MutexProfile
	ReadMemStats            = runtime.ReadMemStats
	ReadTrace               = runtime.ReadTrace
	SetBlockProfileRate     = runtime.SetBlockProfileRate
	SetCPUProfileRate       = runtime.SetCPUProfileRate
	SetCgoTraceback         = runtime.SetCgoTraceback
	SetFinalizer            = runtime.SetFinalizer
	SetMutexProfileFraction = runtime.SetMutexProfileFraction
	Stack                   = runtime.Stack
	StartTrace              = runtime.StartTrace
	StopTrace               = runtime.StopTrace
	ThreadCreateProfile     = runtime.ThreadCreateProfile
)

// AddCleanup is one of those.
func AddCleanup[T, S any](ptr *T, cleanup func(S), arg S) Cleanup {
	return runtime.AddCleanup(ptr, cleanup, arg)
}
