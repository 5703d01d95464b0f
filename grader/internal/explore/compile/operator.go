package compile

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

var integerOps = map[token.Token]code.Op{
	token.ADD: code.OpAdd, token.SUB: code.OpSub, token.MUL: code.OpMul, token.QUO: code.OpDiv, token.REM: code.OpRem,
	token.AND: code.OpAnd, token.OR: code.OpOr, token.XOR: code.OpXor, token.AND_NOT: code.OpAndNot,
	token.SHL: code.OpShl, token.SHR: code.OpShr, token.LSS: code.OpLess, token.LEQ: code.OpLess,
}

func (b *builder) binary(v *ssa.BinOp) {
	operator, x, y := v.Op, v.X, v.Y
	switch operator {
	case token.GTR:
		operator, x, y = token.LSS, y, x
	case token.GEQ:
		operator, x, y = token.LEQ, y, x
	}
	in := b.op(code.OpArithmetic, v, x, y)
	t := in.Type
	in.N, in.Shift, in.Signed = int32(operator), 64-t.Bits, t.Signed
	switch {
	case operator == token.EQL || operator == token.NEQ:
		in.Op, in.N = code.OpEqual, flag(operator == token.EQL)
		if t.Inline() && t.Kind != code.KindFloat || t.Kind == code.KindSlice { // a slice is only compared with nil
			in.Op = code.OpSame
		}
	case t.Kind != code.KindInt:
	default:
		in.Op, in.N, in.M = integerOps[operator], flag(operator == token.LEQ), flag(b.valueType(y).Signed)
	}
}

func (b *builder) unary(v *ssa.UnOp) {
	switch v.Op {
	case token.MUL:
		base, offset := fold(v.X)
		b.access(b.op(code.OpLoad, v, base), v.X, offset)
		return
	case token.ARROW:
		b.shared(b.op(code.OpReceive, v, v.X)).N = flag(v.CommaOk)
		return
	}
	in := b.op(code.OpXor, v, v.X)
	in.Shift, in.Signed = 64-in.Type.Bits, in.Type.Signed
	switch {
	case v.Op == token.NOT:
		in.B, in.Shift = b.cell(code.Bool(true)), 0
	case v.Op == token.XOR:
		in.B = b.cell(code.Int(-1))
	case in.Type.Kind == code.KindInt:
		in.Op, in.A, in.B = code.OpSub, b.zero(1), in.A
	default:
		in.Op, in.N = code.OpArithmetic, int32(token.NOT) // negation, which 0 - x is not
	}
}

func (b *builder) convert(v *ssa.Convert) {
	from, to := b.operand(v.X), b.valueType(v)
	if address := b.addressOf(v); address != nil {
		call := b.emit(code.OpCall, b.register(v))
		call.Func, call.Args = b.function(address), []code.Operand{from}
		return
	}
	if (from.Type.Kind == code.KindPointer) != (to.Kind == code.KindPointer) {
		refuse("an unsafe.Pointer as a number")
	}
	in := b.op(code.OpConvert, v, v.X)
	in.Shift, in.Signed = 64-to.Bits, to.Signed
	switch {
	case from.Type.Kind == code.KindInt && to.Kind == code.KindInt:
		in.Op = code.OpWrap
	case from.Type.Kind == code.KindSlice:
		b.shared(in).Op = code.OpToString
	default:
		in.Type, in.Args = to, []code.Operand{from}
		if to.Kind == code.KindSlice {
			b.allocates(in, to.Elem, "")
		}
	}
}
