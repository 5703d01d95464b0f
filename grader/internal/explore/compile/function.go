package compile

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

// builder compiles one function. Until place runs, a Register that is not a
// constant indexes variables.
type builder struct {
	*compiler
	fn        *code.Func
	code      []code.Instr
	variables []int // their sizes
	inputs    int   // how many variables are parameters or free variables
	registers map[ssa.Value]code.Register

	source ssa.Instruction // what is being compiled
	starts []int32         // where each block starts
	jumps  []jump
	// returning holds, in a demo, the blocks from which the function can return.
	returning map[*ssa.BasicBlock]bool
	// launching holds those of the loops that start goroutines.
	launching map[*ssa.BasicBlock]bool
}

// jump is a target that is known only once its block has been emitted.
type jump struct {
	at   int
	alt  bool // it is M, not N
	into *ssa.BasicBlock
}

// refusal is the panic that abandons an instruction which the machine lacks.
type refusal string

func refuse(what string) { panic(refusal(what)) }

func (c *compiler) emitFunction(fn *code.Func) {
	b := &builder{compiler: c, fn: fn, registers: map[ssa.Value]code.Register{}}
	source := fn.Source
	var params []*types.Var
	if receiver := source.Signature.Recv(); receiver != nil {
		params = append(params, receiver)
	}
	params = slices.AppendSeq(params, source.Signature.Params().Variables())
	fn.Signature, fn.Results = c.typeOf(types.NewTuple(params...)), c.typeOf(source.Signature.Results())

	if op, ok := intrinsic(source); ok {
		fn.Origin, fn.Wrapper = code.System, true
		args := b.parameters(fn.Signature)
		result := code.Operand{Register: b.variable(fn.Results.Size), Size: int32(fn.Results.Size), Type: fn.Results}
		b.intrinsic(op, source, result.Register, args)
		if results := &b.emit(code.OpReturn, code.None).Args; result.Size > 0 {
			*results = []code.Operand{result}
		}
	} else if source.Blocks == nil {
		b.parameters(fn.Signature)
		b.emit(code.OpUnsupported, code.None).Text = source.String()
	} else {
		b.body(source)
	}
	b.place()
}

// parameters declares the parameters of a function that has no body of its own.
func (b *builder) parameters(signature *code.Type) []code.Operand {
	var params []code.Operand
	for _, field := range signature.Fields {
		params = append(params, code.Operand{Register: b.variable(field.Type.Size), Size: int32(field.Type.Size), Type: field.Type})
	}
	b.inputs, b.fn.Params = len(params), signature.Size
	return params
}

func (b *builder) body(source *ssa.Function) {
	for _, param := range source.Params {
		b.fn.Params += b.variables[b.register(param)]
	}
	for _, free := range source.FreeVars {
		b.fn.Free += b.variables[b.register(free)]
	}
	b.inputs = len(b.variables)
	if b.program.Demo && b.fn.Origin == code.Subject {
		b.returning = returningBlocks(source)
	}
	if b.fn.Origin == code.Subject {
		b.launching = launchingBlocks(source)
	}
	instrs := 0
	for _, block := range source.Blocks {
		instrs += len(block.Instrs)
	}
	b.code = make([]code.Instr, 0, instrs) // which is mostly enough
	b.starts = make([]int32, len(source.Blocks))
	for _, block := range source.Blocks {
		b.starts[block.Index] = int32(len(b.code))
		if block == source.Recover {
			b.source, b.fn.Recover = nil, int32(len(b.code))
			b.emit(code.OpRunDefers, code.None)
		}
		for _, instr := range block.Instrs {
			b.tryInstruction(instr)
		}
	}
	for _, j := range b.jumps {
		if j.alt {
			b.code[j.at].M = b.starts[j.into.Index]
		} else {
			b.code[j.at].N = b.starts[j.into.Index]
		}
	}
}

func (b *builder) tryInstruction(instr ssa.Instruction) {
	start, jumps := len(b.code), len(b.jumps)
	b.source = instr
	defer func() {
		fault := recover()
		what, refused := fault.(refusal)
		if fault != nil && !refused {
			panic(fault)
		}
		if refused {
			b.code, b.jumps = b.code[:start], b.jumps[:jumps]
			b.emit(code.OpUnsupported, code.None).Text = string(what)
		}
	}()
	b.noteLiterals(instr)
	b.instruction(instr)
}

// emit adds an instruction. The result is good until the next one is added.
func (b *builder) emit(op code.Op, dst code.Register) *code.Instr {
	b.instrCount++
	in := code.Instr{Op: op, Dst: dst, A: code.None, B: code.None, C: code.None, ID: b.instrCount, Source: b.source, Pos: position(b.source)}
	in.Own = b.fn.Origin == code.Subject
	in.Launching = b.source != nil && b.launching[b.source.Block()]
	in.Unending = b.returning != nil && b.source != nil && !b.returning[b.source.Block()]
	b.code = append(b.code, in)
	return &b.code[len(b.code)-1]
}

// position finds a line for an instruction, since go/ssa gives none to implicit ones.
func position(instr ssa.Instruction) token.Pos {
	if instr == nil {
		return token.NoPos
	}
	if instr.Pos().IsValid() {
		return instr.Pos()
	}
	if load, ok := instr.(*ssa.UnOp); ok {
		if _, field := load.X.(*ssa.FieldAddr); field && load.X.Pos().IsValid() {
			return load.X.Pos()
		}
	}
	const nearby = 64
	instrs := instr.Block().Instrs
	if len(instrs) > nearby*nearby {
		return instr.Parent().Pos()
	}
	at := slices.Index(instrs, instr)
	for distance := 1; distance < nearby; distance++ {
		for _, i := range []int{at + distance, at - distance} {
			if i >= 0 && i < len(instrs) && instrs[i].Pos().IsValid() {
				return instrs[i].Pos()
			}
		}
	}
	return instr.Parent().Pos()
}

func (b *builder) variable(size int) code.Register {
	b.variables = append(b.variables, size)
	return code.Register(len(b.variables) - 1)
}

// register gives the place of a value.
func (b *builder) register(v ssa.Value) code.Register {
	switch v := v.(type) {
	case *ssa.Const:
		return b.constant(v)
	case *ssa.Global:
		return b.global(v)
	case *ssa.Function:
		return b.cell(code.Int(b.function(v).ID))
	}
	register, known := b.registers[v]
	if !known {
		register = b.variable(b.valueType(v).Size)
		b.registers[v] = register
	}
	return register
}

// valueType is a value's layout, where go/ssa's own type says too little too.
func (b *builder) valueType(v ssa.Value) *code.Type {
	tuple := func(parts ...types.Type) *code.Type {
		var fields []*types.Var
		for _, part := range parts {
			fields = append(fields, types.NewVar(token.NoPos, nil, "", part))
		}
		return b.typeOf(types.NewTuple(fields...))
	}
	number := types.Typ[types.Int]
	switch v := v.(type) {
	case *ssa.Range: // the operand, and then a position; or a map's table, first slot, count and length
		return tuple(v.X.Type(), number, number, number, number)
	case *ssa.Next:
		if m, ok := v.Iter.(*ssa.Range).X.Type().Underlying().(*types.Map); ok {
			return tuple(types.Typ[types.Bool], m.Key(), m.Elem())
		}
		return tuple(types.Typ[types.Bool], number, types.Typ[types.Rune])
	}
	return b.typeOf(v.Type())
}

func (b *builder) operand(v ssa.Value) code.Operand {
	t := b.valueType(v)
	if t.Size > code.MaxObject {
		refuse("a value as large as " + code.TypeName(t.Go))
	}
	return code.Operand{Register: b.register(v), Size: int32(t.Size), Type: t}
}

func (b *builder) operands(values []ssa.Value) []code.Operand {
	operands := make([]code.Operand, len(values))
	for i, v := range values {
		operands[i] = b.operand(v)
	}
	return operands
}

func (b *builder) move(dst, src code.Register, size, offset int) {
	in := b.emit(code.OpMove, dst)
	in.A, in.N, in.M = src, int32(size), int32(offset)
}

func (b *builder) branch(instr *ssa.If) {
	from, at := instr.Block(), len(b.code)
	b.emit(code.OpBranch, code.None).A = b.register(instr.Cond)
	for i, to := range from.Succs {
		_, phi := to.Instrs[0].(*ssa.Phi)
		if !phi && to.Index > from.Index {
			b.jumps = append(b.jumps, jump{at, i == 1, to})
			continue
		}
		if i == 0 {
			b.code[at].N = int32(len(b.code))
		} else {
			b.code[at].M = int32(len(b.code))
		}
		b.edge(from, to, from)
	}
}

// edge goes from one block to another, and sets its phis. here is the block being emitted.
func (b *builder) edge(from, to, here *ssa.BasicBlock) {
	if last, after := b.bypass(to); after != nil && !to.Dominates(from) {
		b.edge(last, after, here)
		return
	}
	b.markLap(from, to)
	b.setPhis(to, slices.Index(to.Preds, from))
	b.jumps = append(b.jumps, jump{at: len(b.code), into: to})
	if to.Index <= here.Index {
		b.emit(code.OpLoop, code.None)
	} else {
		b.emit(code.OpJump, code.None)
	}
}

// bypass gives the edge by which a delay loop is left, if header starts one that is not to be run.
func (b *builder) bypass(header *ssa.BasicBlock) (from, to *ssa.BasicBlock) {
	if b.delays == nil || b.fn.Origin != code.Subject {
		return nil, nil
	}
	return b.delays.Exit(header)
}

// setPhis sets all of a block's phis at once.
func (b *builder) setPhis(block *ssa.BasicBlock, edge int) {
	var phis []*ssa.Phi
	var values []code.Operand
	for _, instr := range block.Instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		value := b.operand(phi.Edges[edge])
		if other, ok := phi.Edges[edge].(*ssa.Phi); ok && slices.Contains(phis, other) { // it is about to change
			saved := b.variable(int(value.Size))
			b.move(saved, value.Register, int(value.Size), 0)
			value.Register = saved
		}
		phis, values = append(phis, phi), append(values, value)
	}
	for i, phi := range phis {
		if dst := b.register(phi); dst != values[i].Register {
			b.move(dst, values[i].Register, int(values[i].Size), 0)
		}
	}
}
