package code

import (
	"go/token"
	"math"
	"reflect"

	"golang.org/x/tools/go/ssa"
)

// Program is everything that a run can reach, compiled.
type Program struct {
	Funcs  []*Func // by ID; 0 is the nil function
	Types  []*Type // by ID; 0 is the nil interface
	Sites  []Site  // MachineSite and TextSite come first
	Consts []Cell
	// Image is the initial heap: package variables and string constants.
	Image   []Cell
	Globals []Global

	// Boot initialises the packages, and then calls each function that was asked for.
	Boot *Func

	Classes int // how many classes the Sites have in all
	Instrs  int // every Instr.ID is below this

	// Literals are the numbers in the student's code, the largest first: its
	// constants, the lengths of its arrays, and 65536 if it counts in 16 bits.
	// Durations are its constants of type time.Duration.
	Literals, Durations []int64

	// The dynamic types of run-time panics.
	RuntimeError, PlainError, String, NilPanic *Type
	// Outlive is where the main of a Demo blocks for ever, once it has called runtime.Goexit.
	Outlive *Func
	// Withhold is where os/signal waits on a run in which a signal never comes, in a Demo that imports it.
	Withhold *Func
	// ErrorMethod and StringMethod are keys of Type.Methods.
	ErrorMethod, StringMethod int32

	Mode
	Uses
}

// Op gives the operation of the instruction with an ID. It takes a search.
func (p *Program) Op(id uint32) Op {
	for _, fn := range p.Funcs[1:] {
		for i := range fn.Code {
			if fn.Code[i].ID == id {
				return fn.Code[i].Op
			}
		}
	}
	return OpUnsupported
}

// Mode is how a program is to be run.
type Mode struct {
	// IdleClock has the clock move only when every goroutine is blocked. Otherwise time may pass at any moment.
	IdleClock bool
	// Graded has the clock stop when a test has ended.
	Graded bool
	// Demo has the machine tell work from spinning, for a program that may run for ever by design.
	Demo bool
}

// Uses says which features some run of a program may use. The reductions' conditions rest on it.
type Uses struct {
	// Clock and Timers are the two ways in which time can affect behaviour.
	Clock, Timers bool
	// Draws are random numbers.
	Draws bool
	// TryLock can see that a Mutex is held without waiting for it.
	TryLock bool
	// Recovers goes on after a panic in the subject's code, and so can see that a channel was closed before.
	Recovers bool
	// NumGoroutine can see when a goroutine starts and ends.
	NumGoroutine bool
	// Identities can tell one goroutine from another that is in the same state.
	Identities bool
	// TestLogs can see whether a test has ended.
	TestLogs bool
	// Exit ends the program with main yet to return.
	Exit bool
	// Priorities simulates processors and their scheduler.
	Priorities bool
	// Prompts waits for a line of standard input, or for a signal.
	Prompts bool
	// Input looks at what it reads from standard input.
	Input bool
	// PrintCounts looks at the number of bytes that a print has written.
	PrintCounts bool
	// Signalled holds the element types of the channels that the student's code sends on or closes, and Done says that it counts a WaitGroup down.
	Signalled []*Type
	Done      bool
	// Promised holds those of Signalled that a loop signals as it returns, once a condition of its own holds.
	Promised []*Type
}

// Origin says whose code a function is.
type Origin uint8

// The origins, as in load.Role.
const (
	Subject  Origin = iota // the student's
	Scenario               // the instructor's
	System                 // a primitive, which is trusted
	Library                // plain code, which acts for its caller
)

// Func is a compiled function. Its frame starts with the parameters, and then
// the free variables.
type Func struct {
	ID     int
	Name   string
	Origin Origin
	Source *ssa.Function // nil for a deferred built-in
	// Wrapper marks code that the compiler made up to call another function.
	Wrapper bool

	Code                    []Instr
	Params, Free, FrameSize int
	// Recover is where a panicking frame waits while its deferred calls run,
	// and goes on if one recovers. It is 0 in a function that defers nothing.
	Recover int32

	// Signature and Results lay out the arguments, receiver first, and the results.
	Signature, Results *Type
}

// Register is an offset in the frame or, if negative, the complement of an
// index into Program.Consts.
type Register = int32

// None is the Register of an operand that isn't used.
const None Register = math.MinInt32

// Operand is a value of any size.
type Operand struct {
	Register Register
	Size     int32
	Type     *Type
}

// Instr is one instruction. Each Op says how it uses the fields.
type Instr struct {
	Op Op
	// Shift is 64 less the width of an integer result.
	Shift  uint8
	Signed bool
	// Tracked marks an access that may be shared: it is checked for races.
	Tracked bool
	// Private marks an access to a variable that no other function can reach.
	Private bool
	// Own marks an instruction of the student's code.
	Own bool
	// Launching marks one in a loop that starts goroutines.
	Launching bool
	// Unending marks one from which its function can never return. It is set only in a Demo.
	Unending bool
	// Ignored marks an atomic operation whose result is not used.
	Ignored bool

	Dst, A, B, C Register
	N, M         int32
	// ID is unique in the program.
	ID   uint32
	Type *Type
	Func *Func
	Args []Operand

	// Live lists the cells of the frame that matter before the instruction, and
	// Held those that matter while a call that it makes is running. Both are
	// set only where a goroutine can stop.
	Live, Held []int32

	Pos    token.Pos
	Source ssa.Instruction
	// Text is the name of an intrinsic, or the message of OpUnsupported.
	Text   string
	Native reflect.Value
	// Sends tells, for each arm of a select, whether it sends.
	Sends []bool
}
