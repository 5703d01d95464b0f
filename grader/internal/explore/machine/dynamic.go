package machine

import (
	"fmt"
	"go/types"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

func (m *Machine) toInterface(t *code.Type, value []Cell) Cell {
	if t.Inline() {
		return Cell{N: value[0].N, R: value[0].R, X: t.ID}
	}
	return Cell{R: m.box(value), X: t.ID}
}

// Dynamic gives the type and value in an interface. The type is nil if the interface is.
func (m *Machine) Dynamic(c Cell) (*code.Type, []Cell) {
	t := m.Program.Types[c.X]
	if t == nil || t.Inline() {
		return t, []Cell{{N: c.N, R: c.R}}
	}
	return t, m.heap[c.R:][:t.Size]
}

func (m *Machine) makeInterface(g *goroutine, in *code.Instr) control {
	return g.yield(in, m.toInterface(in.Type, m.cells(g, in.A, in.Type.Size)))
}

func (m *Machine) assert(g *goroutine, in *code.Instr) control {
	operand, wanted := m.get(g, in.A), in.Type
	t, value := m.Dynamic(operand)
	ok := t == wanted
	if wanted.Kind == code.KindInterface {
		ok, value = wanted.Implementers[operand.X], []Cell{operand}
	}
	if !ok && in.N == 0 {
		m.throwPlain("interface conversion: " + mismatch(in.Text, t, wanted))
	}
	dst := m.cells(g, in.Dst, wanted.Size+int(in.N))
	if clear(dst); ok {
		copy(dst, value)
	}
	if in.N == 1 {
		dst[wanted.Size] = code.Bool(ok)
	}
	return proceed
}

func mismatch(static string, found, wanted *code.Type) string {
	switch name := code.TypeName(wanted.Go); {
	case found == nil && wanted.Kind == code.KindInterface:
		return "interface is nil, not " + name
	case found == nil:
		return fmt.Sprintf("%s is nil, not %s", static, name)
	case wanted.Kind == code.KindInterface:
		missing, _ := types.MissingMethod(found.Go, wanted.Go.Underlying().(*types.Interface), true)
		return fmt.Sprintf("%s is not %s: missing method %s", found.Name, name, missing.Name())
	case found.Name == name:
		return fmt.Sprintf("%s is %s, not %s (types from different scopes)", static, name, name)
	default:
		return fmt.Sprintf("%s is %s, not %s", static, found.Name, name)
	}
}

func (m *Machine) equalOp(g *goroutine, in *code.Instr) control {
	size := in.Type.Size
	return g.yield(in, code.Bool(m.equal(in.Type, m.cells(g, in.A, size), m.cells(g, in.B, size)) == (in.N == 1)))
}

// equal is Go's ==.
func (m *Machine) equal(t *code.Type, a, b []Cell) bool {
	switch t.Kind {
	case code.KindFloat:
		return toFloat(a[0]) == toFloat(b[0])
	case code.KindComplex:
		return toComplex(a) == toComplex(b)
	case code.KindString:
		m.Work += int64(min(a[0].Len(), b[0].Len()))
		return slices.EqualFunc(m.elements(a[0], 1), m.elements(b[0], 1), func(x, y Cell) bool { return x.N == y.N })
	case code.KindInterface:
		if a[0].X != b[0].X || a[0].X == 0 {
			return a[0].X == b[0].X
		}
		dynamic, x := m.Dynamic(a[0])
		_, y := m.Dynamic(b[0])
		if !dynamic.Comparable {
			m.throw("comparing uncomparable type " + dynamic.Name)
		}
		defer m.nest()()
		return m.equal(dynamic, x, y)
	case code.KindArray:
		m.Work += int64(t.Size)
		for offset := 0; offset < t.Size; offset += t.Elem.Size {
			if !m.equal(t.Elem, a[offset:], b[offset:]) {
				return false
			}
		}
		return true
	case code.KindStruct:
		return !slices.ContainsFunc(t.Fields, func(f code.Field) bool {
			return f.Name != "_" && !m.equal(f.Type, a[f.Offset:], b[f.Offset:])
		})
	}
	return a[0].N == b[0].N && a[0].R == b[0].R
}

// nest bounds the host's own work on interfaces within interfaces, which can
// share parts and so be far larger than the heap. Its result undoes it.
func (m *Machine) nest() func() {
	const deepest = 1 << 10
	if m.Work += turnWork; m.nesting >= deepest || m.Work-m.started > m.limits.StepWork {
		m.refuse("a value nested this deeply")
	}
	m.nesting++
	return func() { m.nesting-- }
}

// checkPointer lets an unsafe.Pointer become a *wanted only if it does point at one: cells are not bytes.
func (m *Machine) checkPointer(p Cell, wanted *code.Type) {
	if p.R == 0 || wanted == nil {
		return
	}
	header := m.heap[p.R-1]
	t := m.Program.Sites[header.X].Elem
	if t == nil || t.Size == 0 || p.N+uint64(wanted.Size) > header.N || !startsAt(t, int(p.N)%t.Size, wanted) {
		m.refuse("an unsafe.Pointer to memory of another type")
	}
}

// startsAt reports whether a value of type t has a wanted at an offset. Any pointer will do for an unsafe.Pointer.
func startsAt(t *code.Type, offset int, wanted *code.Type) bool {
	switch {
	case offset < 0 || offset >= t.Size:
		return false
	case t.Kind == code.KindPointer && wanted.Kind == code.KindPointer && wanted.Elem == nil:
		return true
	case offset == 0 && types.Identical(t.Go.Underlying(), wanted.Go.Underlying()):
		return true
	case t.Kind == code.KindArray:
		return startsAt(t.Elem, offset%t.Elem.Size, wanted)
	}
	return slices.ContainsFunc(t.Fields, func(f code.Field) bool { return startsAt(f.Type, offset-f.Offset, wanted) })
}
