package code

// Op is an operation. Unless a comment says otherwise, it computes Dst from A and B.
type Op uint8

// Operations on registers, and control.
const (
	OpMove   Op = iota // Dst = N cells, from M cells into A
	OpJump             // to N
	OpLoop             // to N, backwards
	OpBranch           // to N if A, else to M
	OpAdd
	OpSub
	OpMul
	OpDiv
	OpRem
	OpAnd
	OpOr
	OpXor
	OpAndNot
	OpShl // M is 1 if the count is signed
	OpShr
	OpWrap  // converts between integer types
	OpSame  // compares one-cell values; N is 1 for ==, 0 for !=
	OpLess  // N is 1 if equal counts too
	OpField // the address N cells into *A
	OpElem  // the address of element B of slice A; elements have N cells
	OpItem  // the same for a pointer to an array of M
	OpLen
	OpCap
	OpNew           // N cells, at Site M
	OpMakeInterface // of Type
	OpMakeClosure   // Func, with Args
	OpReturn        // Args

	OpArithmetic  // token N on floats, complex numbers or strings of Type
	OpEqual       // as OpSame, for any Type
	OpConvert     // Args[0] to Type; any new object is at Site M
	OpIndex       // element B of the array value or string A, of Type
	OpSlice       // Args: the operand and three bounds, of which bit i of N says that i is given
	OpToArray     // a pointer to an array of N, from slice A
	OpMakeSlice   // of Type, length A, capacity B, at Site M
	OpMakeMap     // for A entries, at Site M
	OpMakeChan    // of Type, capacity A
	OpAssert      // that A has Type; N is 1 for the comma-ok form
	OpNextRune    // advances the string iterator A
	OpMinMax      // of Args; N is 1 for max
	OpCheckNil    // Dst = A, which must not be nil
	OpDefer       // a call, as OpGo; B is the depth of the frame to defer in, if not this one
	OpDepth       // this frame's depth
	OpPanic       // with A
	OpRecover     //
	OpLap         // a loop with no way out comes round; N is 1 if it tests something on the way
	OpLabel       // Dst = A, which is only ever printed
	OpRetire      // *A is from now on only ever printed
	OpUnsupported // Text names the construct
)

// Operations at which a goroutine may stop, and which so have Instr.Live.
// They follow on with no gap, so that the interpreter's switch compiles to a table.
const (
	OpLoad      Op = iota + OpUnsupported + 1 // N cells, from M cells into *A
	OpStore                                   // N cells of B, to M cells into *A
	OpCall                                    // Func, with Args
	OpCallValue                               // the function A
	OpInvoke                                  // method N of the interface A
	OpRunDefers
	OpGo // Func, or else method N of A if M is 1, or else the function A

	OpAppend // B to A, of Type, at Site M
	OpCopy   // from B to A, of Type
	OpClear  // A, of Type
	OpToString
	OpLookup // key B in map A, of Type; N is 1 for the comma-ok form
	OpUpdate // A[B] = C
	OpDelete
	OpMapLen
	OpRange   // an iterator over A, of Type
	OpNextKey // advances the map iterator A, over a map of Type

	OpSelect  // Args: a channel and a value for each arm; N is 1 if it blocks
	OpSend    // B on A, of Type
	OpReceive // from A, of Type; N is 1 for the comma-ok form
	OpClose
	OpChanLen
	OpChanCap

	// The rest are intrinsics: they take Args as the function they stand for does.

	OpAtomicLoad
	OpAtomicStore
	OpAtomicSwap
	OpAtomicCAS
	OpAtomicAdd
	OpAtomicAnd
	OpAtomicOr

	OpLock
	OpUnlock
	OpTryLock
	OpSignal
	OpBroadcast
	OpUnlockAndSleep
	OpEnlist
	OpSleepIfEnlisted
	OpGroupAdd
	OpGroupWait
	OpGroupBusy
	OpAcquire
	OpRelease

	OpBegin
	OpEnd
	OpSleep
	OpWakeOne
	OpWakeAll
	OpQueueLen
	OpChoose
	OpFairChoose
	OpRandom
	OpSelf
	OpSetPriority
	OpSetCPU

	OpSmall
	OpLarge
	OpClient
	OpCallStart
	OpSetupStart
	OpCallEnd
	OpCallbackStart
	OpCallbackEnd
	OpAgain
	OpPause
	OpSettle
	OpWaiting
	OpLiterals
	OpGateOpen
	OpGateWait
	OpDataRead
	OpDataWrite
	OpNote
	OpFail
	OpHelpers
	OpNamedGo
	OpEndTest
	OpTestEnding

	OpYield
	OpDelay
	OpNow
	OpStartTimer
	OpStopTimer
	OpIdle
	OpStopClock
	OpOpenBubble
	OpEnterBubble
	OpInBubble
	OpCloseBubble
	OpDaemon
	OpGoroutines
	OpObserves
	OpGoexit
	OpExit
	OpFatal
	OpRefuse
	OpPartial
	OpTracing
	OpDemo
	OpUnheard
	OpWrite
	OpPrint // the builtin print or println, as Text says. Only an observer looks at its Args
	OpFormat
	OpPieces
	OpPlainly
	OpKind
	OpComparable
	OpAnyLen
	OpAnySwap
	OpAssign
	OpCaller
	OpLocate
	OpAwaitLine
	OpReflect // the function of package mirror that Text names
	OpNative
)

// CanStop reports whether a goroutine may be found at the operation between steps.
func (op Op) CanStop() bool { return op >= OpLoad || op == OpLoop }

// Atomic reports whether the operation is one of sync/atomic's.
func (op Op) Atomic() bool { return op >= OpAtomicLoad && op <= OpAtomicOr }
