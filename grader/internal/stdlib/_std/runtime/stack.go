//synclab:for Caller Callers CallersFrames Frame Frames Func FuncForPC

package runtime

import "synclab/vm"

const modelFrames = "the program looks at frames of Go's own on its stack, which the models don't have"

func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	pc, exact := vm.Caller(skip)
	if !exact {
		vm.Partial(modelFrames)
	}
	_, file, line, _, _ = vm.Locate(pc)
	return pc, file, line, pc != 0
}

// Callers is exact enough to be kept in an error. Only looking at a model's frame makes a search partial.
func Callers(skip int, pc []uintptr) int {
	for n := range pc {
		at := self
		if skip+n > 0 {
			at, _ = vm.Caller(skip + n - 1)
		}
		if at == 0 {
			return n
		}
		pc[n] = at
	}
	return len(pc)
}

// self stands for the frame of Callers itself, which is in no function of the program's.
const self uintptr = 1

type Func struct{ entry uintptr }

type Frame struct {
	PC       uintptr
	Func     *Func
	Function string
	File     string
	Line     int
	Entry    uintptr
}

func frameAt(pc uintptr) Frame {
	function, file, line, entry, exact := vm.Locate(pc)
	if !exact && pc != 0 {
		vm.Partial(modelFrames)
	}
	if entry == 0 {
		return Frame{}
	}
	return Frame{pc, &Func{entry}, function, file, line, entry}
}

func FuncForPC(pc uintptr) *Func { return frameAt(pc).Func }
func (f *Func) Entry() uintptr   { return f.entry }

func (f *Func) Name() string {
	if f == nil {
		return ""
	}
	return frameAt(f.entry).Function
}

func (f *Func) FileLine(pc uintptr) (file string, line int) {
	frame := frameAt(pc)
	return frame.File, frame.Line
}

type Frames struct{ rest []uintptr }

func CallersFrames(callers []uintptr) *Frames { return &Frames{callers} }

func (ci *Frames) Next() (frame Frame, more bool) {
	if len(ci.rest) == 0 {
		return Frame{}, false
	}
	frame = frameAt(ci.rest[0])
	ci.rest = ci.rest[1:]
	return frame, len(ci.rest) > 0
}
