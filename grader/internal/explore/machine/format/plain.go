package format

import (
	"slices"
	"strconv"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/heap"
)

// Plain is fmt.Sprintf for a format with only %d, %s and %v, and for operands that are integers and strings with
// no tag and no method to print them. It reports false for any other, and leaves those to the model of package fmt.
func Plain(h *heap.Heap, format Cell, operands []Cell) (text string, ok bool) {
	if !isExact(h, format) {
		return "", false
	}
	const usual = 64 // bytes, which then need no allocation
	out, letters := make([]byte, 0, usual), h.Elements(format, 1)
	h.Work += int64(len(letters))
	for i := 0; i < len(letters); i++ {
		if letters[i].N != '%' {
			out = append(out, byte(letters[i].N))
			continue
		}
		i++
		if i == len(letters) || len(operands) == 0 {
			return "", false
		}
		out, ok = appendPlain(out, h, byte(letters[i].N), operands[0])
		if !ok || len(out) > longestText {
			return "", false
		}
		operands = operands[1:]
	}
	if len(operands) > 0 {
		return "", false
	}
	return string(out), true
}

// isExact reports whether a string has no tag, nor any of its bytes.
func isExact(h *heap.Heap, s Cell) bool {
	return !s.Tagged() && !slices.ContainsFunc(h.Elements(s, 1), Cell.Tagged)
}

func appendPlain(out []byte, h *heap.Heap, verb byte, operand Cell) ([]byte, bool) {
	if operand.Tagged() {
		return nil, false
	}
	t, value := h.Dynamic(operand)
	if t == nil || t.Prints {
		return nil, false
	}
	isNumber := t.Kind == code.KindInt && (verb == 'd' || verb == 'v') && !value[0].Tagged()
	switch {
	case isNumber && t.Signed:
		return strconv.AppendInt(out, int64(value[0].N), 10), true
	case isNumber:
		return strconv.AppendUint(out, value[0].N, 10), true
	case t.Kind == code.KindString && (verb == 's' || verb == 'v') && isExact(h, value[0]):
		return append(out, h.String(value[0])...), true
	}
	return nil, false
}
