package compile

import (
	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/reduce/label"
)

// This file marks the places where a goroutine can hand a label to another: see package label.

func (c *compiler) findLabels() *label.Labels {
	var reachable []*ssa.Function
	for _, fn := range c.program.Funcs[1:] {
		reachable = append(reachable, fn.Source)
	}
	return label.Find(reachable, func(fn *ssa.Function) bool { return c.origin(fn) == code.Subject })
}

// blank gives a copy of a label, which a search may make blank.
func (b *builder) blank(value code.Register) code.Register {
	copied := b.variable(1)
	b.emit(code.OpLabel, copied).A = value
	return copied
}

func (b *builder) stored(store *ssa.Store) code.Register {
	value := b.operand(store.Val).Register
	if b.labels != nil && b.labels.Stored(store) {
		return b.blank(value)
	}
	return value
}

func (b *builder) retire(store *ssa.Store) {
	if b.labels == nil {
		return
	}
	variable := b.labels.Retired(store)
	if variable != nil {
		b.op(code.OpRetire, nil, variable)
	}
}

func (b *builder) sent(channel, value ssa.Value) code.Operand {
	operand := b.operand(value)
	if b.labels != nil && b.labels.Sent(b.fn.Source, channel) {
		operand.Register = b.blank(operand.Register)
	}
	return operand
}

func (b *builder) arguments(op code.Op, call *ssa.CallCommon) []code.Operand {
	args := b.operands(call.Args)
	for i := range args {
		if op == code.OpGo && b.labels != nil && b.labels.Passed(call, i) {
			args[i].Register = b.blank(args[i].Register)
		}
	}
	return args
}

func (b *builder) liken(site *code.Site, object *ssa.Alloc) {
	if b.labels != nil {
		site.Label = b.labels.OnlyShown(object)
		site.Alike = !site.Label && b.labels.Alike(object)
	}
}
