package machine

import (
	"cmp"
	"go/token"
	"math"

	"example.com/synclab/grader/internal/explore/code"
)

func (m *Machine) integer(in *code.Instr, a, b uint64) uint64 {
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
		return m.shift(in, a, b)
	}
	switch {
	case b == 0:
		m.throw("integer divide by zero")
	case in.Signed && in.Op == code.OpDiv:
		return uint64(int64(a) / int64(b))
	case in.Signed:
		return uint64(int64(a) % int64(b))
	case in.Op == code.OpDiv:
		return a / b
	}
	return a % b
}

func (m *Machine) shift(in *code.Instr, a, by uint64) uint64 {
	switch {
	case in.M == 1 && int64(by) < 0:
		m.throw("negative shift amount")
	case in.Op == code.OpShl:
		return a << by
	case in.Signed:
		return uint64(int64(a) >> by)
	}
	return a >> by
}

func toFloat(c Cell) float64 { return math.Float64frombits(c.N) }

// fromFloat rounds f to a width. Rounding the float64 result of one operation
// gives just what float32 arithmetic would.
func fromFloat(f float64, bits uint8) Cell {
	if bits == 32 {
		f = float64(float32(f))
	}
	return Cell{N: math.Float64bits(f)}
}

func toComplex(cells []Cell) complex128 { return complex(toFloat(cells[0]), toFloat(cells[1])) }

func (m *Machine) yieldComplex(g *goroutine, in *code.Instr, z complex128) control {
	dst := m.cells(g, in.Dst, 2)
	dst[0], dst[1] = fromFloat(real(z), in.Type.Bits), fromFloat(imag(z), in.Type.Bits)
	return proceed
}

func calculate[T float64 | complex128](operator token.Token, a T, second func() T) T {
	switch operator {
	case token.ADD:
		return a + second()
	case token.SUB:
		return a - second()
	case token.MUL:
		return a * second()
	case token.QUO:
		return a / second()
	}
	return -a
}

func ordered[T cmp.Ordered](operator token.Token, a, b T) Cell {
	return code.Bool(a < b || operator == token.LEQ && a == b)
}

func (m *Machine) arithmetic(g *goroutine, in *code.Instr) control {
	operator, a := token.Token(in.N), m.get(g, in.A)
	compares := operator == token.LSS || operator == token.LEQ
	switch kind := in.Type.Kind; {
	case operator == token.IMAG:
		return m.yieldComplex(g, in, complex(toFloat(a), toFloat(m.get(g, in.B))))
	case kind == code.KindComplex:
		second := func() complex128 { return toComplex(m.cells(g, in.B, 2)) }
		return m.yieldComplex(g, in, calculate(operator, toComplex(m.cells(g, in.A, 2)), second))
	case kind == code.KindString && compares:
		return g.yield(in, ordered(operator, m.String(a), m.String(m.get(g, in.B))))
	case kind == code.KindString:
		return g.yield(in, m.concatenate(a, m.get(g, in.B)))
	case compares:
		return g.yield(in, ordered(operator, toFloat(a), toFloat(m.get(g, in.B))))
	}
	second := func() float64 { return toFloat(m.get(g, in.B)) }
	return g.yield(in, fromFloat(calculate(operator, toFloat(a), second), in.Type.Bits))
}

func (m *Machine) minMax(g *goroutine, in *code.Instr) control {
	best := m.arg(g, in, 0)
	for i := 1; i < len(in.Args); i++ {
		next := m.arg(g, in, i)
		switch {
		case in.Type.Kind == code.KindFloat && in.N == 1:
			best = fromFloat(max(toFloat(best), toFloat(next)), 64)
		case in.Type.Kind == code.KindFloat:
			best = fromFloat(min(toFloat(best), toFloat(next)), 64)
		case (m.compare(in.Type, best, next) < 0) == (in.N == 1):
			best = next
		}
	}
	return g.yield(in, best)
}

// compare orders two numbers, booleans or strings.
func (m *Machine) compare(t *code.Type, a, b Cell) int {
	switch {
	case t.Kind == code.KindString:
		return cmp.Compare(m.String(a), m.String(b))
	case t.Kind == code.KindFloat:
		return cmp.Compare(toFloat(a), toFloat(b))
	case t.Signed:
		return cmp.Compare(int64(a.N), int64(b.N))
	}
	return cmp.Compare(a.N, b.N)
}

func (m *Machine) convert(g *goroutine, in *code.Instr) control {
	from, to, a := in.Args[0].Type, in.Type, m.arg(g, in, 0)
	switch {
	case to.Kind == code.KindPointer:
		m.checkPointer(a, to.Elem)
	case to.Kind == code.KindComplex:
		return m.yieldComplex(g, in, toComplex(m.cells(g, in.A, 2)))
	case to.Kind == code.KindFloat && from.Kind == code.KindFloat:
		return g.yield(in, fromFloat(toFloat(a), to.Bits))
	case to.Kind == code.KindFloat && from.Signed:
		return g.yield(in, integerToFloat(int64(a.N), to.Bits))
	case to.Kind == code.KindFloat:
		return g.yield(in, integerToFloat(a.N, to.Bits))
	case to.Kind == code.KindInt && (to.Signed || toFloat(a) < 0):
		return g.yield(in, Cell{N: wrap(uint64(int64(toFloat(a))), in)})
	case to.Kind == code.KindInt:
		return g.yield(in, Cell{N: wrap(uint64(toFloat(a)), in)})
	case to.Kind == code.KindSlice:
		return g.yield(in, m.fromString(a, to, in.M))
	case from.Kind == code.KindInt:
		return g.yield(in, m.newString(string(rune(min(a.N, math.MaxInt32)))))
	}
	return g.yield(in, a)
}

func integerToFloat[T int64 | uint64](n T, bits uint8) Cell {
	if bits == 32 {
		return fromFloat(float64(float32(n)), bits)
	}
	return fromFloat(float64(n), bits)
}
