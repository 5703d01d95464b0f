package machine

import (
	"io"
	"strings"
	"unicode/utf8"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/format"
)

// fromString converts a string to bytes or runes.
func (m *Machine) fromString(in *code.Instr, s Cell) Cell {
	h := m.Heap
	switch {
	case s.Tagged():
		return m.derived(in, s, Cell{})
	case in.Type.Elem.Bits == 8:
		object := h.Allocate(s.Len(), in.M)
		copy(h.Cells[object:], h.Elements(s, 1))
		return code.Slice(object, 0, s.Len(), s.Len())
	}
	runes := []rune(h.String(s))
	object := h.Allocate(len(runes), in.M)
	for i, r := range runes {
		h.Cells[int(object)+i] = code.Int(int(r))
	}
	return code.Slice(object, 0, len(runes), len(runes))
}

func (m *Machine) toString(g *goroutine, in *code.Instr) control {
	h, s := m.Heap, m.raw(g, in.A)
	switch {
	case s.Tagged():
		return g.yield(in, m.derived(in, s, Cell{}))
	case !m.touchSlice(g, in, s, 1, false):
		return pause
	case in.Type.Elem.Bits == 8:
		return g.yield(in, h.NewString(h.String(s)))
	}
	runes := make([]rune, s.Len())
	for i, c := range h.Elements(s, 1) {
		runes[i] = rune(h.Known(c).N)
	}
	return g.yield(in, h.NewString(string(runes)))
}

func (m *Machine) nextRune(g *goroutine, in *code.Instr) control {
	iterator, dst := m.cells(g, in.A, 2), m.cells(g, in.Dst, 3)
	position := m.Heap.Known(iterator[1])
	rest := m.Heap.Elements(iterator[0], 1)[position.N:]
	var bytes [utf8.UTFMax]byte
	for i := range min(len(rest), len(bytes)) {
		bytes[i] = byte(m.Heap.Known(rest[i]).N)
	}
	r, width := utf8.DecodeRune(bytes[:min(len(rest), len(bytes))])
	dst[0], dst[1], dst[2] = code.Bool(width > 0), position, code.Int(int(r))
	iterator[1] = code.Int(position.Int() + width)
	return proceed
}

// formatOp is vm.Format, and vm.Pieces.
func (m *Machine) formatOp(g *goroutine, in *code.Instr) control {
	h := m.Heap
	request := format.Request{Verb: h.String(m.arg(g, in, 0)), Operand: m.arg(g, in, 1), Split: in.Op == code.OpPieces}
	request.Read = func(object uint32, offset, n int) bool { return m.touch(g, in, object, offset, n, false) }

	// Printing a number or a string can't fail, so a tagged one only makes the text depend on it.
	var tagged Cell
	use := h.Use
	h.Use = func(c Cell) bool {
		if !m.isBasic(request.Operand) {
			return use(c)
		}
		tagged = c
		return true
	}
	defer func() { h.Use = use }()
	text, holes, ok := format.Operand(h, request)
	if !ok {
		return pause
	}
	var texts, parts []Cell
	from := 0
	for _, hole := range holes {
		texts = append(texts, h.NewString(text[from:hole.At]))
		parts = append(parts, h.Interface(hole.Type, hole.Value))
		from = hole.At
	}
	last := h.NewString(text[from:])
	if tagged.Tagged() {
		last = m.derived(in, tagged, last)
	}
	if !request.Split {
		return g.yield(in, last)
	}
	n := len(parts)
	copy(m.cells(g, in.Dst, 3), []Cell{code.Slice(h.Box(texts), 0, n, n), code.Slice(h.Box(parts), 0, n, n), last})
	return proceed
}

// plainly is vm.Plainly.
func (m *Machine) plainly(g *goroutine, in *code.Instr) control {
	operands := m.arg(g, in, 1)
	if !m.touchSlice(g, in, operands, 1, false) {
		return pause
	}
	text, ok := format.Plain(m.Heap, m.raw(g, in.Args[0].Register), m.Heap.Elements(operands, 1))
	made, dst := m.Heap.NewString(text), m.cells(g, in.Dst, 2)
	dst[0], dst[1] = made, code.Bool(ok)
	return proceed
}

// isBasic reports whether an interface holds a boolean, a number or a string.
func (m *Machine) isBasic(operand Cell) bool {
	t := m.Program.Types[operand.X]
	return t != nil && t.Kind <= code.KindString
}

// unheard is vm.Unheard. It asks the scheduler only about operands whose printing can have no effect.
func (m *Machine) unheard(g *goroutine, in *code.Instr) control {
	m.noteAct(g)
	operands := m.arg(g, in, 0)
	for _, operand := range m.Heap.Elements(operands, 1) {
		t := m.Program.Types[m.Heap.Known(operand).X]
		if t != nil && (t.Kind > code.KindString || t.Prints) && t.Name != "time.Duration" && t.Name != "time.Time" {
			return g.yield(in, code.Bool(false))
		}
	}
	m.running.action = Action{Kind: Print, Object: operands.R}
	return g.yield(in, code.Bool(m.running.scheduler.Allow(&m.running.action)))
}

// write is vm.Write, whose second argument asks for a newline at the end, if there is none.
func (m *Machine) write(g *goroutine, in *code.Instr) control {
	m.noteAct(g)
	if m.Output == nil {
		return proceed
	}
	text := m.Heap.String(m.arg(g, in, 0))
	if m.arg(g, in, 1).N != 0 && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	_, _ = io.WriteString(m.Output, text) // a program's prints can't fail
	return proceed
}

func (m *Machine) printOp(g *goroutine, _ *code.Instr) control {
	m.noteAct(g)
	return proceed
}
