package compile

import (
	"cmp"
	"fmt"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/stdlib"
)

// instruction compiles one instruction of go/ssa.
func (b *builder) instruction(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Phi, *ssa.DebugRef:
	case *ssa.Jump:
		b.edge(instr.Block(), instr.Block().Succs[0], instr.Block())
	case *ssa.If:
		b.branch(instr)
	case *ssa.Return:
		if owesDefers(instr) { // the recovery block runs them, and returns the same variables
			b.jumps = append(b.jumps, jump{at: len(b.code), into: instr.Parent().Recover})
			b.emit(code.OpJump, code.None)
			return
		}
		results := b.operands(instr.Results)
		b.emit(code.OpReturn, code.None).Args = results
	case *ssa.Panic:
		b.op(code.OpPanic, nil, instr.X)
	case *ssa.RunDefers:
		b.emit(code.OpRunDefers, code.None)
	case *ssa.Call:
		b.call(instr)
	case *ssa.Go:
		b.later(code.OpGo, &instr.Call)
	case *ssa.Defer:
		if in := b.later(code.OpDefer, &instr.Call); instr.DeferStack != nil {
			in.B = b.register(instr.DeferStack)
		}
	case *ssa.Store:
		if returnsItself(instr) {
			return
		}
		base, offset := fold(instr.Addr)
		value := b.stored(instr)
		in := b.op(code.OpStore, nil, base)
		in.B = value
		b.access(in, instr.Addr, offset)
		b.retire(instr)
	case *ssa.MapUpdate:
		b.shared(b.op(code.OpUpdate, nil, instr.Map, instr.Key, instr.Value))
	case *ssa.Send:
		value := b.sent(instr.Chan, instr.X)
		b.shared(b.op(code.OpSend, nil, instr.Chan)).B = value.Register
	case ssa.Value:
		b.value(instr)
	default:
		refuse(fmt.Sprintf("the instruction %T", instr))
	}
}

// owesDefers reports whether go/ssa has left out a return's deferred calls. It
// does so where the return or the defer is in the body of a range over a function.
func owesDefers(ret *ssa.Return) bool {
	recovery := ret.Parent().Recover
	return recovery != nil && ret.Block() != recovery && !slices.ContainsFunc(ret.Block().Instrs, func(instr ssa.Instruction) bool {
		_, runs := instr.(*ssa.RunDefers)
		return runs
	})
}

// returnsItself recognises `return a` for a result named a. The compiler makes no store of it, so it can't race.
func returnsItself(store *ssa.Store) bool {
	instrs := store.Block().Instrs
	ret, returns := instrs[len(instrs)-1].(*ssa.Return)
	load, loaded := store.Val.(*ssa.UnOp)
	if !returns || ret.Pos() != store.Pos() || !loaded || load.Op != token.MUL || load.X != store.Addr || load.Block() != store.Block() {
		return false
	}
	return !slices.ContainsFunc(instrs[slices.Index(instrs, ssa.Instruction(load)):], func(instr ssa.Instruction) bool {
		_, calls := instr.(*ssa.Call) // which may change it in between
		return calls
	})
}

// op emits an operation on up to three operands. Its Type is the first one's.
func (b *builder) op(op code.Op, result ssa.Value, values ...ssa.Value) *code.Instr {
	operands, dst := b.operands(values), code.None
	if result != nil {
		dst = b.operand(result).Register
	}
	in := b.emit(op, dst)
	for i, operand := range operands {
		*[]*code.Register{&in.A, &in.B, &in.C}[i] = operand.Register
	}
	if len(operands) > 0 {
		in.Type = operands[0].Type
	}
	return in
}

// shared marks an operation on memory that other goroutines may reach.
func (b *builder) shared(in *code.Instr) *code.Instr {
	in.Tracked = b.fn.Origin == code.Subject || b.fn.Origin == code.Library
	return in
}

// allocates gives an instruction a site for its objects.
func (b *builder) allocates(in *code.Instr, elem *code.Type, name string) {
	in.M = b.site(elem, name, b.fn.Origin == code.Subject)
	b.program.Sites[in.M].Scenario = b.fn.Origin == code.Scenario
}

func flag(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

func (b *builder) value(v ssa.Value) {
	switch v := v.(type) {
	case *ssa.BinOp:
		b.binary(v)
	case *ssa.UnOp:
		b.unary(v)
	case *ssa.Convert:
		b.convert(v)
	case *ssa.ChangeType:
		b.part(v, v.X, 0)
	case *ssa.ChangeInterface:
		b.part(v, v.X, 0)
	case *ssa.Extract:
		b.part(v, v.Tuple, b.valueType(v.Tuple).Fields[v.Index].Offset)
	case *ssa.Field:
		b.part(v, v.X, b.valueType(v.X).Fields[v.Field].Offset)
	case *ssa.FieldAddr:
		if !folded(v) {
			base, offset := fold(v.X)
			b.op(code.OpField, v, base).N = int32(offset + fieldOffset(v))
		}
	case *ssa.IndexAddr:
		in := b.op(code.OpElem, v, v.X, v.Index)
		in.N, in.Signed = int32(b.valueType(v).Elem.Size), b.valueType(v.Index).Signed
		if in.Type.Kind == code.KindPointer {
			in.Op, in.M = code.OpItem, int32(in.Type.Elem.Len)
		}
	case *ssa.Index:
		b.op(code.OpIndex, v, v.X, v.Index).Signed = b.valueType(v.Index).Signed
	case *ssa.Lookup:
		in := b.shared(b.op(code.OpLookup, v, v.X, v.Index))
		if in.N = flag(v.CommaOk); in.Type.Kind == code.KindString {
			in.Op, in.Signed = code.OpIndex, b.valueType(v.Index).Signed
		}
	case *ssa.Slice:
		b.reslice(v)
	case *ssa.SliceToArrayPointer:
		b.op(code.OpToArray, v, v.X).N = int32(b.valueType(v).Elem.Len)
	case *ssa.TypeAssert:
		b.assert(v)
	case *ssa.Range:
		b.shared(b.op(code.OpRange, v, v.X))
	case *ssa.Next:
		in := b.shared(b.op(code.OpNextKey, v, v.Iter))
		if in.Type = in.Type.Fields[0].Type; v.IsString {
			in.Op = code.OpNextRune
		}
	case *ssa.Select:
		b.selection(v)
	default:
		b.construct(v)
	}
}

// construct compiles the instructions that make something new.
func (b *builder) construct(v ssa.Value) {
	t := b.valueType(v)
	switch v := v.(type) {
	case *ssa.Alloc:
		if t.Elem.Size > code.MaxObject {
			refuse("a variable as large as " + code.TypeName(t.Elem.Go))
		}
		in := b.op(code.OpNew, v)
		in.N = int32(t.Elem.Size)
		b.allocates(in, t.Elem, variableName(v))
		b.liken(&b.program.Sites[in.M], v)
	case *ssa.MakeSlice:
		in := b.op(code.OpMakeSlice, v, v.Len, v.Cap)
		in.Type = t
		b.allocates(in, t.Elem, "")
	case *ssa.MakeMap:
		in := b.op(code.OpMakeMap, v, cmp.Or[ssa.Value](v.Reserve, ssa.NewConst(nil, types.Typ[types.Int])))
		b.allocates(in, t, "")
	case *ssa.MakeChan:
		in := b.op(code.OpMakeChan, v, v.Size)
		in.Type = t
		b.allocates(in, t, "")
		b.program.Sites[in.M].Timer = packageOf(b.fn.Source).Path() == "time"
	case *ssa.MakeInterface:
		b.op(code.OpMakeInterface, v, v.X)
	case *ssa.MakeClosure:
		bindings := b.operands(v.Bindings)
		in := b.op(code.OpMakeClosure, v)
		in.Func, in.Args = b.function(v.Fn.(*ssa.Function)), bindings
	default:
		refuse(fmt.Sprintf("the instruction %T", v))
	}
}

// variableName is "" for an allocation that is no variable of the source.
func variableName(v *ssa.Alloc) string {
	switch v.Comment {
	case "new", "complit", "slicelit", "makeslice", "varargs":
		return ""
	}
	if !token.IsIdentifier(v.Comment) {
		return ""
	}
	return v.Comment
}

func (b *builder) part(v, whole ssa.Value, offset int) {
	dst := b.operand(v)
	b.move(dst.Register, b.operand(whole).Register, int(dst.Size), offset)
}

func fieldOffset(v *ssa.FieldAddr) int {
	fields := v.X.Type().Underlying().(*types.Pointer).Elem().Underlying().(*types.Struct)
	offset := 0
	for i := range v.Field {
		offset += cells(fields.Field(i).Type())
	}
	return offset
}

// folded reports whether a field's address is only loaded from or stored to
// nearby, so that those instructions can add the offset themselves.
func folded(v *ssa.FieldAddr) bool {
	for _, use := range *v.Referrers() {
		store, stores := use.(*ssa.Store)
		_, loads := use.(*ssa.UnOp)
		_, nested := use.(*ssa.FieldAddr)
		if use.Block() != v.Block() || !loads && !nested && (!stores || store.Val == ssa.Value(v)) {
			return false
		}
	}
	return len(*v.Referrers()) > 0
}

func fold(address ssa.Value) (base ssa.Value, offset int) {
	for {
		field, ok := address.(*ssa.FieldAddr)
		if !ok || !folded(field) {
			return address, offset
		}
		address, offset = field.X, offset+fieldOffset(field)
	}
}

// access completes a load or store.
func (b *builder) access(in *code.Instr, address ssa.Value, offset int) {
	in.Type = b.typeOf(address.Type()).Elem
	in.N, in.M = int32(in.Type.Size), int32(offset)
	in.Private = private(address)
	if !in.Private && !fmtSetting(address) {
		b.shared(in)
	}
}

// fmtSetting reports whether an address is one of the variables that package fmt goes by, which
// only initialisation writes. Reading them is no action, so that a print has none.
func fmtSetting(address ssa.Value) bool {
	global, ok := address.(*ssa.Global)
	return ok && (global.Pkg.Pkg.Path() == "fmt" || global.Pkg.Pkg.Path() == stdlib.VMPath)
}

// private reports whether an address is in a variable that no one else can reach.
func private(address ssa.Value) bool {
	switch v := address.(type) {
	case *ssa.Alloc:
		return !v.Heap
	case *ssa.FieldAddr:
		return private(v.X)
	case *ssa.IndexAddr:
		return private(v.X)
	}
	return false
}

func (b *builder) reslice(v *ssa.Slice) {
	args, given := []code.Operand{b.operand(v.X)}, int32(0)
	for i, bound := range []ssa.Value{v.Low, v.High, v.Max} {
		if bound == nil {
			args = append(args, code.Operand{Register: code.None})
		} else {
			args, given = append(args, b.operand(bound)), given|1<<i
		}
	}
	in := b.op(code.OpSlice, v)
	in.Args, in.N, in.Type = args, given, args[0].Type
}

func (b *builder) assert(v *ssa.TypeAssert) {
	in := b.op(code.OpAssert, v, v.X)
	in.Text = code.TypeName(v.X.Type())
	in.Type, in.N = b.typeOf(v.AssertedType), flag(v.CommaOk)
	b.mayAssert(in.Type)
}

func (b *builder) selection(v *ssa.Select) {
	var args []code.Operand
	var sends []bool
	for _, arm := range v.States {
		value := code.Operand{Register: code.None}
		if arm.Send != nil {
			value = b.sent(arm.Chan, arm.Send)
		}
		args, sends = append(args, b.operand(arm.Chan), value), append(sends, arm.Send != nil)
	}
	in := b.shared(b.op(code.OpSelect, v))
	in.Args, in.Sends, in.N, in.Type = args, sends, flag(v.Blocking), b.valueType(v)
}
