package compile

import (
	"cmp"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

// The numbers written in the student's code are the likeliest to be special to
// it: a limit, the size of a table, or a value that stands for "empty". So
// scenarios and random choices are told of them.

// noteLiterals records the numbers that an instruction of the student's depends on.
func (b *builder) noteLiterals(instr ssa.Instruction) {
	if b.fn.Origin != code.Subject {
		return
	}
	for _, operand := range instr.Operands(nil) {
		if k, ok := (*operand).(*ssa.Const); ok && k.Value != nil && b.typeOf(k.Type()).Kind == code.KindInt {
			b.noteConstant(k, instr)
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

func (b *builder) noteConstant(k *ssa.Const, user ssa.Instruction) {
	n, exact := constant.Int64Val(constant.ToInt(k.Value))
	switch {
	case !exact:
	case code.TypeName(k.Type()) == "time.Duration":
		b.program.Durations = append(b.program.Durations, n)
	case !boundsDraw(user):
		b.program.Literals = append(b.program.Literals, n)
	}
}

// boundsDraw reports whether an instruction draws a random number, whose range is no limit on anything.
func boundsDraw(instr ssa.Instruction) bool {
	call, ok := instr.(*ssa.Call)
	if !ok || call.Call.StaticCallee() == nil {
		return false
	}
	path, _ := declaredName(call.Call.StaticCallee())
	return strings.HasPrefix(path, "math/rand")
}

func (b *builder) noteWidth(number types.Type) {
	if t := b.typeOf(number); t.Kind == code.KindInt && t.Bits <= 16 {
		b.program.Literals = append(b.program.Literals, 1<<t.Bits)
	}
}

func (b *builder) noteLength(t types.Type) {
	if pointer := b.typeOf(t); pointer.Kind == code.KindPointer {
		b.program.Literals = append(b.program.Literals, int64(pointer.Elem.Len))
	}
}

// largest keeps the most remarkable numbers, the largest first.
func largest(numbers []int64) []int64 {
	const most = 32 // as check.Literals promises
	size := func(n int64) uint64 { return uint64(max(n, -(n + 1))) }
	slices.SortFunc(numbers, func(a, b int64) int { return cmp.Or(cmp.Compare(size(b), size(a)), cmp.Compare(a, b)) })
	distinct := slices.Compact(numbers)
	return distinct[:min(most, len(distinct))]
}
