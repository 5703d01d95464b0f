package machine

import (
	"cmp"
	"go/token"
	"math"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

// wrap cuts an integer to the width of an instruction's result.
func wrap(n uint64, in *code.Instr) uint64 {
	if in.Signed {
		return uint64(int64(n<<(in.Shift&63)) >> (in.Shift & 63))
	}
	return n << (in.Shift & 63) >> (in.Shift & 63)
}

func below(a, b uint64, signed bool) bool {
	if signed {
		return int64(a) < int64(b)
	}
	return a < b
}

// compares gives the result of an OpSame or OpLess.
func compares(in *code.Instr, a, b Cell) bool {
	switch {
	case in.Op == code.OpSame:
		return (a.N == b.N && a.R == b.R) == (in.N == 1)
	case a.N == b.N:
		return in.N == 1
	}
	return below(a.N, b.N, in.Signed)
}

func (m *Machine) integer(g *goroutine, in *code.Instr, a, b Cell) Cell {
	if in.Op == code.OpDiv || in.Op == code.OpRem || (in.Op == code.OpShl || in.Op == code.OpShr) && in.M == 1 {
		b = m.Heap.Known(b) // it decides whether there is a panic
	}
	n := wrap(calculateInteger(in, a.N, b.N), in)
	if m.Observe != nil && in.Op == code.OpShl && n == 0 && a.N != 0 {
		m.emit(Truncates, g, in)
	}
	return m.computed(in.Op, in, a, b, n)
}

func (m *Machine) resize(g *goroutine, in *code.Instr, a Cell) Cell {
	n := wrap(a.N, in)
	if m.Observe != nil && n != a.N {
		m.Observe(Event{Kind: Truncates, Goroutine: g.id, Instr: in, Result: n})
	}
	return m.computed(in.Op, in, a, Cell{}, n)
}

func calculateInteger(in *code.Instr, a, b uint64) uint64 {
	switch in.Op {
	case code.OpMul:
		return a * b
	case code.OpAnd:
		return a & b
	case code.OpOr:
		return a | b
	case code.OpXor:
		return a ^ b
	case code.OpAndNot:
		return a &^ b
	case code.OpShl, code.OpShr:
		return shift(in, a, b)
	}
	switch {
	case b == 0:
		fault.Throw("integer divide by zero")
	case in.Signed && in.Op == code.OpDiv:
		return uint64(int64(a) / int64(b))
	case in.Signed:
		return uint64(int64(a) % int64(b))
	case in.Op == code.OpDiv:
		return a / b
	}
	return a % b
}

func shift(in *code.Instr, a, by uint64) uint64 {
	switch {
	case in.M == 1 && int64(by) < 0:
		fault.Throw("negative shift amount")
	case in.Op == code.OpShl:
		return a << by
	case in.Signed:
		return uint64(int64(a) >> by)
	}
	return a >> by
}

// derived gives the cell for a result that depends on an operand in some way that can't fail.
func (m *Machine) derived(in *code.Instr, operand, result Cell) Cell {
	return m.shadowed(code.OpArithmetic, in, operand, Cell{}, result)
}

func (m *Machine) yieldComplex(g *goroutine, in *code.Instr, z complex128) control {
	dst := m.cells(g, in.Dst, 2)
	dst[0], dst[1] = heap.FromFloat(real(z), in.Type.Bits), heap.FromFloat(imag(z), in.Type.Bits)
	return proceed
}

// negation is the token of an OpArithmetic that has one operand.
const negation = token.NOT

func calculate[T float64 | complex128](operator token.Token, a, b T) T {
	switch operator {
	case token.ADD:
		return a + b
	case token.SUB:
		return a - b
	case token.MUL:
		return a * b
	case token.QUO:
		return a / b
	}
	return -a
}

func ordered[T cmp.Ordered](operator token.Token, a, b T) Cell {
	return code.Bool(a < b || operator == token.LEQ && a == b)
}

func (m *Machine) arithmetic(g *goroutine, in *code.Instr) control {
	h, operator, second := m.Heap, token.Token(in.N), in.B
	if operator == negation {
		second = in.A
	}
	a, b := m.raw(g, in.A), m.raw(g, second)
	var result Cell
	switch kind, comparing := in.Type.Kind, operator == token.LSS || operator == token.LEQ; {
	case operator == token.IMAG:
		return m.yieldComplex(g, in, h.Complex([]Cell{a, b}))
	case kind == code.KindComplex:
		return m.yieldComplex(g, in, calculate(operator, h.Complex(m.cells(g, in.A, 2)), h.Complex(m.cells(g, second, 2))))
	case kind == code.KindString && comparing:
		return g.yield(in, ordered(operator, h.String(a), h.String(b)))
	case kind == code.KindString && (a.Tagged() || b.Tagged()): // a Shadow tags a string only if it is unknown
	case kind == code.KindString:
		return g.yield(in, h.Concatenate(a, b))
	case comparing:
		result = ordered(operator, heap.Float(a), heap.Float(b))
	default:
		result = heap.FromFloat(calculate(operator, heap.Float(a), heap.Float(b)), in.Type.Bits)
	}
	return g.yield(in, m.shadowed(code.OpArithmetic, in, a, b, result))
}

func (m *Machine) minMax(g *goroutine, in *code.Instr) control {
	best, wantsMax := m.raw(g, in.Args[0].Register), in.N == 1
	for _, arg := range in.Args[1:] {
		next := m.raw(g, arg.Register)
		switch in.Type.Kind {
		case code.KindFloat:
			extreme := min(heap.Float(best), heap.Float(next))
			if wantsMax {
				extreme = max(heap.Float(best), heap.Float(next))
			}
			best = m.shadowed(code.OpArithmetic, in, best, next, heap.FromFloat(extreme, 64))
		case code.KindInt:
			if m.less(in, best, next) == wantsMax {
				best = next
			}
		default:
			if (m.Heap.String(best) < m.Heap.String(next)) == wantsMax {
				best = next
			}
		}
	}
	return g.yield(in, best)
}

func (m *Machine) convert(g *goroutine, in *code.Instr) control {
	from, to, a := in.Args[0].Type, in.Type, m.raw(g, in.A)
	switch {
	case to.Kind == code.KindPointer:
		m.Heap.CheckPointer(m.Heap.Known(a), to.Elem)
	case to.Kind == code.KindComplex:
		return m.yieldComplex(g, in, m.Heap.Complex(m.cells(g, in.A, 2)))
	case to.Kind == code.KindFloat || to.Kind == code.KindInt:
		return g.yield(in, m.derived(in, a, convertNumber(in, from, a)))
	case to.Kind == code.KindSlice:
		return g.yield(in, m.fromString(in, a))
	case from.Kind == code.KindInt:
		return g.yield(in, m.Heap.NewString(string(rune(min(m.Heap.Known(a).N, math.MaxInt32)))))
	}
	return g.yield(in, a)
}

// convertNumber converts to or from a floating-point type.
func convertNumber(in *code.Instr, from *code.Type, a Cell) Cell {
	switch to := in.Type; {
	case to.Kind == code.KindFloat && from.Kind == code.KindFloat:
		return heap.FromFloat(heap.Float(a), to.Bits)
	case to.Kind == code.KindFloat && from.Signed:
		return integerToFloat(int64(a.N), to.Bits)
	case to.Kind == code.KindFloat:
		return integerToFloat(a.N, to.Bits)
	case to.Signed || heap.Float(a) < 0:
		return Cell{N: wrap(uint64(int64(heap.Float(a))), in)}
	}
	return Cell{N: wrap(uint64(heap.Float(a)), in)}
}

func integerToFloat[T int64 | uint64](n T, bits uint8) Cell {
	if bits == 32 {
		return heap.FromFloat(float64(float32(n)), bits)
	}
	return heap.FromFloat(float64(n), bits)
}
