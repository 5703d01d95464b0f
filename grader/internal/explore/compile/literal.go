package compile

import (
	"cmp"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

// The numbers written in the student's code are the likeliest to be special to
// it: a limit, the size of a table, or a value that stands for "empty". So
// scenarios and random choices are told of them.

// noteLiterals records the numbers that an instruction depends on.
func (b *builder) noteLiterals(instr ssa.Instruction) {
	if b.fn.Origin != code.Subject || !b.slice.Needed(instr) {
		return
	}
	for _, operand := range instr.Operands(nil) {
		if k, ok := (*operand).(*ssa.Const); ok && k.Value != nil && b.typeOf(k.Type()).Kind == code.KindInt {
			if n, exact := constant.Int64Val(constant.ToInt(k.Value)); exact {
				b.literals = append(b.literals, n)
			}
		}
	}
	switch v := instr.(type) {
	case *ssa.IndexAddr:
		b.noteLength(v.X.Type())
	case *ssa.Slice:
		b.noteLength(v.X.Type())
	case *ssa.Convert:
		b.noteWidth(v.Type())
	case *ssa.BinOp:
		if v.Op == token.ADD || v.Op == token.SUB {
			b.noteWidth(v.Type())
		}
	}
}

func (b *builder) noteWidth(number types.Type) {
	if t := b.typeOf(number); t.Kind == code.KindInt && t.Bits <= 16 {
		b.literals = append(b.literals, 1<<t.Bits)
	}
}

func (b *builder) noteLength(t types.Type) {
	if pointer := b.typeOf(t); pointer.Kind == code.KindPointer {
		b.literals = append(b.literals, int64(pointer.Elem.Len))
	}
}

// listLiterals keeps the most remarkable numbers, the largest first.
func (c *compiler) listLiterals() {
	const most = 32
	size := func(n int64) uint64 { return uint64(max(n, -(n + 1))) }
	slices.SortFunc(c.literals, func(a, b int64) int { return cmp.Or(cmp.Compare(size(b), size(a)), cmp.Compare(a, b)) })
	distinct := slices.Compact(c.literals)
	c.program.Literals = distinct[:min(most, len(distinct))]
}
