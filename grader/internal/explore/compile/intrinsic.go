package compile

import (
	"go/types"
	"reflect"
	"strings"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/library"
	"example.com/synclab/grader/internal/stdlib"
	"example.com/synclab/grader/internal/suite"
)

// intrinsics lists, by package and then by name, the functions that are
// instructions. A method is named Type.Method.
var intrinsics = map[string]map[string]code.Op{
	"sync": {
		"Mutex.Lock": code.OpLock, "Mutex.Unlock": code.OpUnlock, "Mutex.TryLock": code.OpTryLock,
		"WaitGroup.add": code.OpGroupAdd, "WaitGroup.sleep": code.OpGroupWait, "WaitGroup.busy": code.OpGroupBusy,
		"Cond.Signal": code.OpSignal, "Cond.Broadcast": code.OpBroadcast,
		"Cond.unlockAndSleep": code.OpUnlockAndSleep, "Cond.enlist": code.OpEnlist, "Cond.sleep": code.OpSleepIfEnlisted,
	},
	"runtime": {"Gosched": code.OpYield, "Goexit": code.OpGoexit, "NumGoroutine": code.OpGoroutines},
	"time":    {"Sleep": code.OpDelay},
	suite.SimPath: {
		"Begin": code.OpBegin, "End": code.OpEnd,
		"Queue.Sleep": code.OpSleep, "Queue.WakeOne": code.OpWakeOne, "Queue.WakeAll": code.OpWakeAll, "Queue.Len": code.OpQueueLen,
		"Semaphore.Acquire": code.OpAcquire, "Semaphore.Release": code.OpRelease,
		"Choose": code.OpChoose, "FairChoose": code.OpFairChoose, "Self": code.OpSelf,
		"SetPriority": code.OpSetPriority, "SetCPU": code.OpSetCPU, "Note": code.OpNote,
	},
	suite.CheckPath: {
		"Small": code.OpSmall, "Large": code.OpLarge, "Go": code.OpClient,
		"Call.Do": code.OpCallStart, "Setup": code.OpSetupStart, "Callback": code.OpCallbackStart,
		"Again": code.OpAgain, "Choose": code.OpChoose, "Pause": code.OpPause, "Settle": code.OpSettle,
		"Literals": code.OpLiterals, "Client.Waiting": code.OpWaiting, "Gate.Open": code.OpGateOpen, "Gate.Wait": code.OpGateWait,
		"Data.Read": code.OpDataRead, "Data.Write": code.OpDataWrite, "Note": code.OpNote,
	},
	"synclab/vm": {
		"Fatal": code.OpFatal, "Exit": code.OpExit, "Unsupported": code.OpRefuse, "Tracing": code.OpTracing,
		"Write": code.OpWrite, "Format": code.OpFormat, "Kind": code.OpKind, "Comparable": code.OpComparable,
		"Len": code.OpAnyLen, "Swap": code.OpAnySwap, "Assign": code.OpAssign,
		"Demo": code.OpDemo, "AwaitLine": code.OpAwaitLine, "Caller": code.OpCaller, "Locate": code.OpLocate,
		"Random": code.OpRandom, "Now": code.OpNow, "StartTimer": code.OpStartTimer, "StopTimer": code.OpStopTimer,
		"Daemon": code.OpDaemon, "Go": code.OpNamedGo, "Helpers": code.OpHelpers, "Report": code.OpFail, "EndTest": code.OpEndTest, "TestEnding": code.OpTestEnding,
		"Idle": code.OpIdle, "StopClock": code.OpStopClock,
		"OpenBubble": code.OpOpenBubble, "EnterBubble": code.OpEnterBubble, "InBubble": code.OpInBubble, "CloseBubble": code.OpCloseBubble,
		"Partial": code.OpPartial, "Unheard": code.OpUnheard, "Pieces": code.OpPieces, "Plainly": code.OpPlainly, "Observes": code.OpObserves,
	},
}

// atomics gives the operation for the start of a name in sync/atomic.
var atomics = map[string]code.Op{
	"Load": code.OpAtomicLoad, "Store": code.OpAtomicStore, "Swap": code.OpAtomicSwap,
	"CompareAndSwap": code.OpAtomicCAS, "Add": code.OpAtomicAdd, "And": code.OpAtomicAnd, "Or": code.OpAtomicOr,
}

// declaredName gives a declared function's package and name, with its receiver's type.
func declaredName(fn *ssa.Function) (path, name string) {
	object, ok := fn.Object().(*types.Func)
	if !ok || object.Pkg() == nil || isWrapper(fn) {
		return "", ""
	}
	name = object.Name()
	if receiver := object.Signature().Recv(); receiver != nil {
		t := types.Unalias(receiver.Type())
		if pointer, ok := t.(*types.Pointer); ok {
			t = types.Unalias(pointer.Elem())
		}
		if named, ok := t.(*types.Named); ok {
			name = named.Obj().Name() + "." + name
		}
	}
	return object.Pkg().Path(), name
}

// intrinsic gives the instruction that a function stands for, if any.
func intrinsic(fn *ssa.Function) (code.Op, bool) {
	path, name := declaredName(fn)
	if op, ok := intrinsics[path][name]; ok {
		return op, true
	}
	if path == stdlib.MirrorPath && name != "Address" {
		return code.OpReflect, true
	}
	if path == "sync/atomic" {
		for prefix, op := range atomics {
			if strings.HasPrefix(fn.Object().Name(), prefix) {
				return op, true
			}
		}
	}
	return code.OpNative, fn.Blocks == nil && library.Natives[path+"."+name] != nil
}

// idle reports whether a library function only passes time that the program can't measure.
func (c *compiler) idle(fn *ssa.Function) bool {
	op, _ := intrinsic(fn)
	return op == code.OpYield || op == code.OpDelay && !c.program.Clock && !c.program.Timers
}

// intrinsic emits the instruction that stands for fn.
func (b *builder) intrinsic(op code.Op, fn *ssa.Function, dst code.Register, args []code.Operand) {
	if op == code.OpYield {
		return // goroutines switch at every operation that others can see anyway
	}
	path, name := declaredName(fn)
	in := b.emit(op, dst)
	in.Args, in.Text, in.Type = args, name, b.typeOf(fn.Signature.Results())
	switch {
	case op == code.OpAcquire, op == code.OpRelease:
		in.Signed = true
	case op == code.OpAwaitLine:
		b.program.Input = b.usesInput()
	case op == code.OpGroupAdd:
		in.Text = "WaitGroup.Add"
	case op == code.OpGroupWait, op == code.OpGroupBusy:
		in.Text = "WaitGroup.Wait"
	case op == code.OpSleep:
		b.emit(code.OpBegin, code.None)
	case op == code.OpNative:
		in.Text = path + "." + name
		in.Native = reflect.ValueOf(library.Natives[in.Text])
		in.Tracked = true
	case op == code.OpFormat, op == code.OpPieces, op == code.OpPlainly, op == code.OpAnySwap, op == code.OpAssign, op == code.OpReflect:
		in.Tracked = true
	case op.Atomic():
		in.Type = args[0].Type.Elem
		if in.Type.Kind == code.KindStruct {
			in.Type = in.Type.Fields[0].Type
		}
		in.Shift, in.Signed = 64-in.Type.Bits, in.Type.Signed
	case op == code.OpCallStart, op == code.OpSetupStart, op == code.OpCallbackStart:
		b.emit(code.OpCallValue, code.None).A = args[len(args)-1].Register
		if op == code.OpCallbackStart {
			b.emit(code.OpCallbackEnd, code.None)
		} else {
			b.emit(code.OpCallEnd, code.None)
		}
	}
}
