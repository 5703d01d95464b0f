// Package vm is how models reach the machine. No other code may import it.
package vm

// Fatal ends the program with a fatal error, which can't be recovered.
func Fatal(msg string)

// Exit ends the program with a status.
func Exit(code int)

// Unsupported ends a run that has reached something that has no model.
func Unsupported(what string)

// Partial says that the model offers fewer behaviours here than Go does, so that a search is no proof.
func Partial(reason string)

// Tracing reports whether this run is being written down for a reader.
func Tracing() bool

// Write is the program's output. A line gets a newline at its end, if it has none.
func Write(text string, line bool)

// Unheard reports whether a print of these operands may be left undone.
func Unheard(operands []any) bool

// Format formats one operand with a whole verb, such as "%-5d". It calls no methods.
func Format(verb string, operand any) string

// Pieces is Format, but leaves out the parts of the operand that have methods to
// print themselves. It gives the text before each, those parts, and the text after the last.
func Pieces(verb string, operand any) (before []string, parts []any, last string)

// Plainly is fmt.Sprintf for the commonest formats, whose operands are integers and strings that have no methods to print themselves.
func Plainly(format string, operands []any) (text string, ok bool)

// Observes is true in any real run. It marks an attempt whose failure has no happens-before edge.
func Observes() bool

// Kind gives the reflect.Kind of the operand's dynamic type.
func Kind(operand any) int

// Comparable reports whether the operand's dynamic type supports ==.
func Comparable(operand any) bool

// Len is len for any slice.
func Len(slice any) int

// Swap exchanges two elements of any slice.
func Swap(slice any, i, j int)

// Assign stores value in *target, if its dynamic type is assignable to that.
func Assign(target, value any) bool

// Random gives any of 0..n-1, or any number at all if n is 0.
func Random(n uint64) uint64

// Now reads the clock in nanoseconds, and so makes it part of the state.
func Now() int64

// StartTimer has fire called as one indivisible operation after d nanoseconds, and again after each
// period if that isn't 0. The key names the timer. If fire only sends on a channel, that is given too.
func StartTimer(key *bool, d, period int64, channel any, fire func())

// StopTimer reports whether the timer had yet to fire.
func StopTimer(key *bool) bool

// Daemon marks the calling goroutine as the library's own: it is never leaked or stuck.
func Daemon()

// Go is a go statement whose goroutine has a name.
func Go(name string, body func())

// Report says that a property is broken; "*" is a test's error. With leak, the trace says where each goroutine is stuck.
func Report(property, message string, leak bool)

// Helpers counts the goroutines that the submission has started, and that have yet to end.
func Helpers() int

// Idle waits until every other goroutine is blocked, before the idle clock moves.
func Idle()

// EndTest says that the test has ended. If it is being graded, that stops the clock.
// If not, and the caller is main, its Exit(0) is from then on a return.
func EndTest()

// TestEnding reports whether a test that isn't graded has ended, with no time passed since. Later than that, the program would be gone.
func TestEnding() bool

// OpenBubble sets the clock to its start, and gives what it read. From then on it moves only for goroutines in the bubble.
func OpenBubble() (outside int64)

// EnterBubble puts the caller in the bubble, and with it the goroutines and timers that it starts.
func EnterBubble()
func InBubble() bool

// StopClock stops the clock, until CloseBubble.
func StopClock()

// CloseBubble stops the bubble's timers, sets the clock back, and counts the goroutines that are left in the bubble.
func CloseBubble(outside int64) (left int)

// Subtest is how package synctest reaches into package testing: it calls a func(*testing.T) with a child of a *testing.T.
var Subtest func(parent, f any)

// Unwrap is set by package reflect. It gives what a reflect.Value holds, and whether a print may call that's methods.
var Unwrap func(operand any) (held any, withMethods, ok bool)

// Demo reports whether this is a whole program, and no test or scenario.
func Demo() bool

// Signalled is set by package os/signal. It reports whether a signal has come.
var Signalled func() bool

// AwaitLine gives the next line of standard input, with its newline.
func AwaitLine() string

// Caller gives the place of a call on the stack, or 0. With a skip of 0, that is the call of the function
// that calls Caller. It is exact if Go would have the same frames up to there.
func Caller(skip int) (pc uintptr, exact bool)

// Locate says where a program counter is. It is exact unless that is nowhere, or in a model.
func Locate(pc uintptr) (function, file string, line int, entry uintptr, exact bool)
