package machine

import "example.com/synclab/grader/internal/explore/code"

type handler func(*Machine, *goroutine, *code.Instr) control

// handlers runs every instruction that the inner loop doesn't.
var handlers [256]handler

// The handlers refer to the table, so it can't be a variable's initial value.
func init() {
	handlers = [256]handler{
		code.OpNew: (*Machine).newObject, code.OpMakeInterface: (*Machine).makeInterface, code.OpMakeClosure: (*Machine).makeClosure,
		code.OpArithmetic: (*Machine).arithmetic, code.OpEqual: (*Machine).equalOp, code.OpMinMax: (*Machine).minMax,
		code.OpConvert: (*Machine).convert, code.OpToString: (*Machine).toString, code.OpAssert: (*Machine).assert,
		code.OpCheckNil: (*Machine).checkNil, code.OpUnsupported: (*Machine).unsupported,
		code.OpLabel: (*Machine).label, code.OpRetire: (*Machine).retire,

		code.OpIndex: (*Machine).index, code.OpSlice: (*Machine).reslice, code.OpToArray: (*Machine).toArray,
		code.OpMakeSlice: (*Machine).makeSlice, code.OpCap: (*Machine).capacity, code.OpAppend: (*Machine).appendOp,
		code.OpCopy: (*Machine).copyOp, code.OpClear: (*Machine).clearOp, code.OpNextRune: (*Machine).nextRune,

		code.OpMakeMap: (*Machine).makeMap, code.OpLookup: (*Machine).lookup, code.OpUpdate: (*Machine).update,
		code.OpDelete: (*Machine).deleteOp, code.OpMapLen: (*Machine).mapLen, code.OpRange: (*Machine).rangeOp, code.OpNextKey: (*Machine).nextKey,

		code.OpGo: (*Machine).goOp, code.OpDefer: (*Machine).deferOp, code.OpDepth: (*Machine).depth, code.OpRunDefers: (*Machine).runDefers,
		code.OpPanic: (*Machine).panicOp, code.OpRecover: (*Machine).recoverOp, code.OpGoexit: (*Machine).goexit,

		code.OpMakeChan: (*Machine).makeChan, code.OpSend: (*Machine).send, code.OpReceive: (*Machine).receive, code.OpSelect: (*Machine).selectOp,
		code.OpClose: (*Machine).closeOp, code.OpChanLen: (*Machine).chanLen, code.OpChanCap: (*Machine).chanCap,

		code.OpAtomicLoad: (*Machine).atomicOp, code.OpAtomicStore: (*Machine).atomicOp, code.OpAtomicSwap: (*Machine).atomicOp,
		code.OpAtomicCAS: (*Machine).atomicOp, code.OpAtomicAdd: (*Machine).atomicOp, code.OpAtomicAnd: (*Machine).atomicOp, code.OpAtomicOr: (*Machine).atomicOp,

		code.OpLock: (*Machine).lock, code.OpUnlock: (*Machine).unlock, code.OpTryLock: (*Machine).tryLock,
		code.OpSignal: (*Machine).signal, code.OpBroadcast: (*Machine).signal, code.OpUnlockAndSleep: (*Machine).unlockAndSleep,
		code.OpEnlist: (*Machine).enlist, code.OpSleepIfEnlisted: (*Machine).sleepIfEnlisted,
		code.OpGroupAdd: (*Machine).groupAdd, code.OpGroupWait: (*Machine).groupWait, code.OpGroupBusy: (*Machine).groupBusy,
		code.OpAcquire: (*Machine).acquire, code.OpRelease: (*Machine).releaseUnit,

		code.OpBegin: (*Machine).begin, code.OpEnd: (*Machine).end, code.OpSleep: (*Machine).sleep,
		code.OpWakeOne: (*Machine).wakeOne, code.OpWakeAll: (*Machine).wakeAll, code.OpQueueLen: (*Machine).queueLen,
		code.OpChoose: (*Machine).chooseOp, code.OpFairChoose: (*Machine).chooseOp, code.OpRandom: (*Machine).randomOp,
		code.OpSelf: (*Machine).self, code.OpSetPriority: (*Machine).schedule, code.OpSetCPU: (*Machine).schedule,

		code.OpSmall: (*Machine).declare, code.OpLarge: (*Machine).declare, code.OpClient: (*Machine).startClient,
		code.OpCallStart: (*Machine).callStart, code.OpSetupStart: (*Machine).callStart, code.OpCallEnd: (*Machine).callEnd,
		code.OpCallbackStart: (*Machine).callbackStart, code.OpCallbackEnd: (*Machine).callbackEnd,
		code.OpAgain: (*Machine).pauseOp, code.OpPause: (*Machine).pauseOp, code.OpSettle: (*Machine).pauseOp,
		code.OpLiterals: (*Machine).literals, code.OpWaiting: (*Machine).isWaiting, code.OpGateOpen: (*Machine).gateOpen, code.OpGateWait: (*Machine).gateWait,
		code.OpDataRead: (*Machine).useData, code.OpDataWrite: (*Machine).useData, code.OpNote: nothing, code.OpFail: (*Machine).fail,

		code.OpHelpers: (*Machine).countHelpers, code.OpNamedGo: (*Machine).namedGo, code.OpEndTest: (*Machine).endTest, code.OpTestEnding: (*Machine).testEnding, code.OpLap: (*Machine).lap,
		code.OpIdle: (*Machine).waitIdle, code.OpStopClock: (*Machine).stopClock, code.OpOpenBubble: (*Machine).openBubble,
		code.OpEnterBubble: (*Machine).enterBubble, code.OpInBubble: (*Machine).inBubble, code.OpCloseBubble: (*Machine).closeBubble,

		code.OpDelay: (*Machine).delay, code.OpNow: (*Machine).now, code.OpStartTimer: (*Machine).startTimer, code.OpStopTimer: (*Machine).stopTimer,
		code.OpUnheard: (*Machine).unheard, code.OpObserves: (*Machine).observesOp, code.OpPartial: (*Machine).partial, code.OpDaemon: (*Machine).becomeDaemon,
		code.OpDemo: (*Machine).isDemo, code.OpExit: (*Machine).exit, code.OpFatal: (*Machine).fatalOp, code.OpRefuse: (*Machine).refuseOp,
		code.OpTracing: (*Machine).tracing, code.OpWrite: (*Machine).write, code.OpPrint: (*Machine).printOp, code.OpFormat: (*Machine).formatOp,
		code.OpPieces: (*Machine).formatOp, code.OpPlainly: (*Machine).plainly, code.OpGoroutines: (*Machine).countGoroutines,
		code.OpKind: (*Machine).kindOf, code.OpComparable: (*Machine).isComparable, code.OpAssign: (*Machine).assign,
		code.OpAnyLen: (*Machine).anyLen, code.OpAnySwap: (*Machine).anySwap, code.OpNative: (*Machine).native,
		code.OpReflect: (*Machine).reflectOp, code.OpCaller: (*Machine).callerOp, code.OpLocate: (*Machine).locate, code.OpAwaitLine: (*Machine).awaitLine,
	}
}

func nothing(*Machine, *goroutine, *code.Instr) control { return proceed }
