package compile

import (
	"go/constant"
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/submission/load"
)

// reflection finds what package reflect can reach: each part of a value that is
// in an interface, a pointer to that part, and the methods that are asked for by name.
type reflection struct {
	used bool
	// held lists the types that the program puts in interfaces.
	held []*code.Type
	// values holds the types that have been described along with their pointers.
	values map[*code.Type]bool
	// names holds the constants that are passed to MethodByName. As for Go's linker, those methods are reachable.
	names map[string]bool
	// lists says that the program goes through a type's methods, as a suite of tests does. Those of its own types are then reachable.
	lists bool
}

func (c *compiler) noteMethodName(call *ssa.CallCommon) {
	if call.IsInvoke() && (call.Method.FullName() == "(reflect.Type).Method" || call.Method.FullName() == "(reflect.Type).Methods") {
		c.reflection.lists = true
	}
	byName := call.IsInvoke() && call.Method.Name() == "MethodByName" || call.StaticCallee() != nil && call.StaticCallee().Name() == "MethodByName"
	if !byName || len(call.Args) == 0 {
		return
	}
	if name, ok := call.Args[len(call.Args)-1].(*ssa.Const); ok && name.Value != nil && name.Value.Kind() == constant.String {
		c.reflection.names[constant.StringVal(name.Value)] = true
	}
}

// reachByReflection describes the types that are known so far, which may make more functions reachable.
func (c *compiler) reachByReflection() {
	if !c.reflection.used {
		return
	}
	for _, t := range c.reflection.held {
		c.reflectValue(t)
	}
	for i := 0; i < len(c.dynamic); i++ {
		t := c.dynamic[i]
		if t.Reflection == nil {
			c.reflectValue(t)
		}
		c.reflectMethods(t)
	}
}

func (c *compiler) reflectValue(t *code.Type) {
	if t == nil || c.reflection.values[t] {
		return
	}
	c.reflection.values[t] = true
	c.describe(t)
	t.Reflection.Pointer = c.typeOf(types.NewPointer(t.Go))
	c.describe(t.Reflection.Pointer)
	c.reflectValue(t.Key)
	c.reflectValue(t.Elem)
	for _, field := range t.Fields {
		c.reflectValue(field.Type)
	}
	switch u := t.Go.Underlying().(type) {
	case *types.Array:
		c.reflectValue(c.typeOf(types.NewSlice(u.Elem())))
	case *types.Slice:
		t.Elem.Reflection.Slice = c.typeOf(types.NewSlice(u.Elem()))
		c.reflectValue(t.Elem.Reflection.Slice)
	case *types.Signature:
		for _, v := range slices.AppendSeq(slices.Collect(u.Params().Variables()), u.Results().Variables()) {
			t.Reflection.Operands = append(t.Reflection.Operands, c.typeOf(v.Type()))
			c.reflectValue(c.typeOf(v.Type()))
		}
	}
}

func (c *compiler) describe(t *code.Type) {
	if t.Reflection != nil {
		return
	}
	t.Reflection = &code.Reflection{Kind: reflectKind(t)}
	for method := range c.ssa.MethodSets.MethodSet(t.Go).Methods() {
		if method.Obj().Exported() || t.Kind == code.KindInterface {
			t.Reflection.Methods = append(t.Reflection.Methods, code.Method{Name: method.Obj().Name()})
		}
	}
	if t.Kind != code.KindInterface {
		c.dynamicType(t.Go)
	}
}

// ownType reports whether t is a named type of the subject or a companion, or a pointer to one.
func (c *compiler) ownType(t *code.Type) bool {
	if t.Kind == code.KindPointer && t.Elem != nil {
		t = t.Elem
	}
	named, ok := t.Go.(*types.Named)
	if !ok {
		return false
	}
	role, known := c.roles[named.Obj().Pkg()]
	return known && (role == load.Subject || role == load.Companion)
}

func (c *compiler) reflectMethods(t *code.Type) {
	listed := c.reflection.lists && c.ownType(t)
	for i := range t.Reflection.Methods {
		method := &t.Reflection.Methods[i]
		if method.Type != nil || !c.reflection.names[method.Name] && !listed {
			continue
		}
		selection := c.ssa.MethodSets.MethodSet(t.Go).Lookup(nil, method.Name)
		signature := selection.Type().(*types.Signature)
		params := slices.AppendSeq([]*types.Var{types.NewVar(token.NoPos, nil, "", t.Go)}, signature.Params().Variables())
		method.Type = c.typeOf(types.NewSignatureType(nil, nil, nil, types.NewTuple(params...), signature.Results(), signature.Variadic()))
		method.Func = c.function(c.ssa.MethodValue(selection))
		c.reflectValue(method.Type)
	}
}

var basicKinds = map[types.BasicKind]reflect.Kind{
	types.Bool: reflect.Bool, types.String: reflect.String, types.UnsafePointer: reflect.UnsafePointer,
	types.Int: reflect.Int, types.Int8: reflect.Int8, types.Int16: reflect.Int16, types.Int32: reflect.Int32, types.Int64: reflect.Int64,
	types.Uint: reflect.Uint, types.Uint8: reflect.Uint8, types.Uint16: reflect.Uint16, types.Uint32: reflect.Uint32, types.Uint64: reflect.Uint64,
	types.Uintptr: reflect.Uintptr, types.Float32: reflect.Float32, types.Float64: reflect.Float64,
	types.Complex64: reflect.Complex64, types.Complex128: reflect.Complex128,
}

var compositeKinds = map[code.Kind]reflect.Kind{
	code.KindPointer: reflect.Pointer, code.KindSlice: reflect.Slice, code.KindArray: reflect.Array, code.KindStruct: reflect.Struct,
	code.KindMap: reflect.Map, code.KindChan: reflect.Chan, code.KindFunc: reflect.Func, code.KindInterface: reflect.Interface,
}

func reflectKind(t *code.Type) reflect.Kind {
	if basic, ok := t.Go.Underlying().(*types.Basic); ok {
		return basicKinds[basic.Kind()]
	}
	return compositeKinds[t.Kind]
}

// emitCallers gives each type of function its Caller.
func (c *compiler) emitCallers() {
	for _, t := range c.dynamic {
		if t.Kind == code.KindFunc && t.Reflection != nil {
			t.Reflection.Caller = c.emitCaller(t)
		}
	}
}

func (c *compiler) emitCaller(t *code.Type) *code.Func {
	signature := t.Go.Underlying().(*types.Signature)
	variable := func(t types.Type) *types.Var { return types.NewVar(token.NoPos, nil, "", t) }
	pointer := types.Typ[types.UnsafePointer]
	b := &builder{compiler: c, fn: c.newFunc("call", code.Library)}
	b.fn.Wrapper = true
	b.fn.Signature = c.typeOf(types.NewTuple(variable(t.Go), variable(pointer), variable(pointer)))
	b.fn.Results = c.typeOf(types.NewTuple())
	inputs := b.parameters(b.fn.Signature)

	var args []code.Operand
	for _, param := range c.typeOf(signature.Params()).Fields {
		arg := code.Operand{Register: b.variable(param.Type.Size), Size: int32(param.Type.Size), Type: param.Type}
		load := b.emit(code.OpLoad, arg.Register)
		load.A, load.N, load.M, load.Type = inputs[1].Register, arg.Size, int32(param.Offset), param.Type
		args = append(args, arg)
	}
	results := c.typeOf(signature.Results())
	returned := b.variable(results.Size)
	call := b.emit(code.OpCallValue, returned)
	call.A, call.Args, call.Type = inputs[0].Register, args, t
	store := b.emit(code.OpStore, code.None)
	store.A, store.B, store.N, store.Type = inputs[2].Register, returned, int32(results.Size), results
	b.emit(code.OpReturn, code.None)
	b.place()
	return b.fn
}
