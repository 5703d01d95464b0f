package machine

import (
	"unicode/utf8"

	"example.com/synclab/grader/internal/explore/code"
)

// elements gives the cells of a slice or string whose elements have a size.
func (m *Machine) elements(s Cell, size int) []Cell { return m.heap[s.R+s.X:][:s.Len()*size] }

// String reads a string, or a slice of bytes.
func (m *Machine) String(s Cell) string {
	bytes := make([]byte, s.Len())
	for i, c := range m.elements(s, 1) {
		bytes[i] = byte(c.N)
	}
	m.Work += int64(len(bytes))
	return string(bytes)
}

func (m *Machine) newString(s string) Cell {
	if s == "" {
		return Cell{}
	}
	object := m.allocate(len(s), 0)
	for i := range len(s) {
		m.heap[int(object)+i].N = uint64(s[i])
	}
	return Cell{R: object, N: uint64(len(s))}
}

func (m *Machine) concatenate(a, b Cell) Cell {
	switch {
	case a.Len() == 0:
		return b
	case b.Len() == 0:
		return a
	}
	object := m.allocate(a.Len()+b.Len(), 0)
	copy(m.heap[object:], m.elements(a, 1))
	copy(m.heap[int(object)+a.Len():], m.elements(b, 1))
	return Cell{R: object, N: a.N + b.N}
}

// fromString converts a string to bytes or runes.
func (m *Machine) fromString(s Cell, to *code.Type, site int32) Cell {
	if to.Elem.Bits == 8 {
		object := m.allocate(s.Len(), site)
		copy(m.heap[object:], m.elements(s, 1))
		return code.Slice(object, 0, s.Len(), s.Len())
	}
	runes := []rune(m.String(s))
	object := m.allocate(len(runes), site)
	for i, r := range runes {
		m.heap[int(object)+i] = code.Int(int(r))
	}
	return code.Slice(object, 0, len(runes), len(runes))
}

func (m *Machine) toString(g *goroutine, in *code.Instr) control {
	s := m.get(g, in.A)
	if !m.touchSlice(g, in, s, 1, false) {
		return pause
	}
	if in.Type.Elem.Bits == 8 {
		return g.yield(in, m.newString(m.String(s)))
	}
	runes := make([]rune, s.Len())
	for i, c := range m.elements(s, 1) {
		runes[i] = rune(c.N)
	}
	return g.yield(in, m.newString(string(runes)))
}

func (m *Machine) nextRune(g *goroutine, in *code.Instr) control {
	iterator, dst := m.cells(g, in.A, 2), m.cells(g, in.Dst, 3)
	rest := m.elements(iterator[0], 1)[iterator[1].N:]
	var bytes [utf8.UTFMax]byte
	for i := range min(len(rest), len(bytes)) {
		bytes[i] = byte(rest[i].N)
	}
	r, width := utf8.DecodeRune(bytes[:min(len(rest), len(bytes))])
	dst[0], dst[1], dst[2] = code.Bool(width > 0), iterator[1], code.Int(int(r))
	iterator[1].N += uint64(width)
	return proceed
}
