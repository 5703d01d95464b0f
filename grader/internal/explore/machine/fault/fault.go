// Package fault abandons the instruction under way. Each function panics in the
// host, and the machine turns that into what the program would see.
package fault

// Kind says what follows a fault.
type Kind uint8

// The kinds.
const (
	RuntimeError Kind = iota // a panic whose text starts with "runtime error"
	PlainError               // a panic of the run time's with no such start
	StringPanic              // a library's panic, whose value is a string
	FatalError               // ends the program, and can't be recovered
	OutOfMemory              // a fatal error at the machine's limit on the heap
	Unsupported              // the machine has no model for what the program does
	Misuse                   // a scenario has broken a rule of package check
	Abandoned                // the machine's user has called the run off, which shows nothing about the program
)

// Fault is the value of the host's panic.
type Fault struct {
	Kind    Kind
	Message string
}

// Throw starts a run-time panic.
func Throw(message string) { panic(Fault{RuntimeError, message}) }

// ThrowPlain starts a panic with just that text.
func ThrowPlain(message string) { panic(Fault{PlainError, message}) }

// ThrowString starts a panic whose value is that string.
func ThrowString(message string) { panic(Fault{StringPanic, message}) }

// ThrowNil starts the panic of a nil dereference.
func ThrowNil() { Throw("invalid memory address or nil pointer dereference") }

// Fatal ends the program.
func Fatal(message string) { panic(Fault{FatalError, "fatal error: " + message}) }

// RunOutOfMemory ends a program that has outgrown the machine's heap.
func RunOutOfMemory() {
	panic(Fault{OutOfMemory, "fatal error: out of memory: it allocates without end"})
}

// Refuse ends a run that has reached something with no model.
func Refuse(what string) { panic(Fault{Unsupported, what}) }

// Blame ends a run for a mistake of the scenario's.
func Blame(message string) { panic(Fault{Misuse, message}) }

// Abandon calls the run off.
func Abandon() { panic(Fault{Kind: Abandoned}) }
