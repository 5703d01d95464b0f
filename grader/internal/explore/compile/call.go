package compile

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

func (b *builder) call(v *ssa.Call) {
	args, dst := b.operands(v.Call.Args), b.operand(v)
	switch callee := v.Call.Value.(type) {
	case *ssa.Builtin:
		b.builtin(callee.Name(), dst, args)
		return
	case *ssa.Function:
		if op, ok := intrinsic(callee); ok {
			b.intrinsic(op, callee, dst.Register, args)
			if op.Atomic() {
				b.code[len(b.code)-1].Ignored = len(*v.Referrers()) == 0
			}
			return
		}
	}
	in := b.callee(code.OpCallValue, &v.Call)
	in.Dst = dst.Register
	if in.Func != nil {
		in.Op = code.OpCall
	} else if v.Call.IsInvoke() {
		in.Op = code.OpInvoke
	}
}

// callee emits an instruction that names what to call, and with what.
func (b *builder) callee(op code.Op, call *ssa.CallCommon) *code.Instr {
	args := b.arguments(op, call)
	if fn, ok := call.Value.(*ssa.Function); ok {
		in := b.emit(op, code.None)
		in.Func, in.Args = b.function(fn), args
		return in
	}
	in := b.op(op, nil, call.Value)
	in.Args = args
	if call.IsInvoke() {
		in.N, in.M = b.method(call.Method.Pkg(), call.Method.Name()), 1
	}
	return in
}

// later emits a go or defer statement.
func (b *builder) later(op code.Op, call *ssa.CallCommon) *code.Instr {
	builtin, ok := call.Value.(*ssa.Builtin)
	if !ok {
		return b.callee(op, call)
	}
	var params []*types.Var
	for _, arg := range call.Args {
		params = append(params, types.NewVar(token.NoPos, nil, "", arg.Type()))
	}
	thunk := &builder{compiler: b.compiler, fn: b.newFunc(builtin.Name(), code.Library)}
	thunk.fn.Signature, thunk.fn.Results, thunk.fn.Wrapper = b.typeOf(types.NewTuple(params...)), b.typeOf(types.NewTuple()), true
	inputs := thunk.parameters(thunk.fn.Signature)
	if builtin.Name() != "recover" { // deferred directly, it does nothing
		thunk.builtin(builtin.Name(), code.Operand{Register: thunk.variable(1)}, inputs)
	}
	thunk.emit(code.OpReturn, code.None)
	thunk.place()

	args := b.operands(call.Args)
	in := b.emit(op, code.None)
	in.Func, in.Args = thunk.fn, args
	return in
}

var builtins = map[string]code.Op{
	"append": code.OpAppend, "copy": code.OpCopy, "clear": code.OpClear, "close": code.OpClose, "delete": code.OpDelete,
	"len": code.OpLen, "cap": code.OpCap, "panic": code.OpPanic, "recover": code.OpRecover,
	"ssa:wrapnilchk": code.OpCheckNil, "ssa:deferstack": code.OpDepth,
}

func (b *builder) builtin(name string, dst code.Operand, args []code.Operand) {
	switch name {
	case "print", "println":
		in := b.emit(code.OpPrint, code.None)
		in.Args, in.Text = args, name
		return
	case "real", "imag":
		b.move(dst.Register, args[0].Register, 1, int(flag(name == "imag")))
		return
	case "complex":
		in := b.emit(code.OpArithmetic, dst.Register)
		in.A, in.B, in.N, in.Type = args[0].Register, args[1].Register, int32(token.IMAG), args[0].Type
		return
	case "min", "max":
		in := b.emit(code.OpMinMax, dst.Register)
		in.Args, in.Type, in.N = args, dst.Type, flag(name == "max")
		in.Shift, in.Signed = 64-dst.Type.Bits, dst.Type.Signed
		return
	}
	op, ok := builtins[name]
	if !ok {
		refuse("unsafe." + name)
	}
	in := b.shared(b.emit(op, dst.Register))
	if op == code.OpRecover && in.Own {
		b.program.Recovers = true
	}
	if len(args) > 0 {
		in.A, in.Type = args[0].Register, args[0].Type
	}
	if len(args) > 1 {
		in.B = args[1].Register
	}
	switch op {
	case code.OpAppend:
		b.allocates(in, in.Type.Elem, "")
		b.program.Sites[in.M].Grows = true
	case code.OpLen, code.OpCap:
		b.measure(in)
	}
}

// measure adapts len and cap to operands that are no slice or string.
func (b *builder) measure(in *code.Instr) {
	t := in.Type
	if t.Kind == code.KindPointer {
		t = t.Elem
	}
	switch {
	case t.Kind == code.KindArray:
		in.Op, in.A, in.N = code.OpMove, b.cell(code.Int(t.Len)), 1
	case t.Kind == code.KindMap:
		in.Op = code.OpMapLen
	case t.Kind == code.KindChan && in.Op == code.OpLen:
		in.Op = code.OpChanLen
	case t.Kind == code.KindChan:
		in.Op = code.OpChanCap
	}
}
