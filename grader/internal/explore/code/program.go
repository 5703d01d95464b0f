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
	Sites  []Site  // 0 is for the machine's own objects
	Consts []Cell
	// Image is the initial heap: package variables and string constants.
	Image   []Cell
	Globals []Global

	// Boot initialises the packages, and then calls each function that was asked for.
	Boot *Func

	Classes  int // how many classes the Sites have in all
	Families int // how many additions start a Counter family

	// Literals are numbers that the student's code depends on, the largest first:
	// its constants, the lengths of its arrays, and 65536 if it counts in 16 bits.
	Literals []int64

	// The dynamic types of run-time panics.
	RuntimeError, PlainError, NilPanic *Type
	// ErrorMethod and StringMethod are keys of Type.Methods.
	ErrorMethod, StringMethod int32

	// ReadsClock says that time can affect behaviour, and is part of the state.
	ReadsClock bool
	// InertRanges says that an inert number is the range of a random one, and so may cause a panic.
	InertRanges bool
	// ClockTag marks its readings as a Counter, so that a search can see past their growth.
	ClockTag uint32
	// TriesLocks says that a Mutex can be seen to be held without waiting for it.
	TriesLocks bool
	// Exits says that the program can end itself, with main yet to return.
	Exits bool
	// Schedules says that the program simulates processors and priorities.
	Schedules bool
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
	// Inert marks a store of a number that can't affect behaviour.
	Inert bool

	Dst, A, B, C Register
	N, M         int32
	Type         *Type
	Func         *Func
	Args         []Operand

	// Live lists the cells of the frame that matter before the instruction, and
	// Held those that matter while a call that it makes is running. Both leave
	// out inert numbers, and are set only where a goroutine can stop.
	Live, Held []int32

	// ID is unique in the program.
	ID     uint32
	Pos    token.Pos
	Source ssa.Instruction
	// Text is the name of an intrinsic, or the message of OpUnsupported.
	Text   string
	Native reflect.Value
	// Sends tells, for each arm of a select, whether it sends.
	Sends []bool
}
