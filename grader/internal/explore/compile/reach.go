package compile

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/submission/load"
)

// reach finds what a run can reach, by rapid type analysis: a method is
// reachable if its type enters an interface and its name is invoked.
type reach struct {
	funcs      map[*ssa.Function]*code.Func
	dynamic    []*code.Type
	methods    []methodName
	methodIDs  map[string]int32
	printable  map[*code.Type]bool
	reflection reflection
}

type methodName struct {
	pkg  *types.Package
	name string
}

func newReach() reach {
	return reach{
		funcs:      map[*ssa.Function]*code.Func{},
		methodIDs:  map[string]int32{},
		printable:  map[*code.Type]bool{},
		reflection: reflection{values: map[*code.Type]bool{}, names: map[string]bool{}},
	}
}

// function declares fn, to be compiled later.
func (c *compiler) function(fn *ssa.Function) *code.Func {
	if known := c.funcs[fn]; known != nil {
		return known
	}
	name, _, _ := strings.Cut(fn.Name(), "[")
	declared := c.newFunc(name, c.origin(fn))
	declared.Source, declared.Wrapper = fn, isWrapper(fn)
	c.funcs[fn] = declared
	return declared
}

func (c *compiler) newFunc(name string, origin code.Origin) *code.Func {
	fn := &code.Func{ID: len(c.program.Funcs), Name: name, Origin: origin}
	c.program.Funcs = append(c.program.Funcs, fn)
	return fn
}

func isWrapper(fn *ssa.Function) bool {
	return strings.Contains(fn.Synthetic, "wrapper") || strings.HasPrefix(fn.Synthetic, "thunk")
}

func packageOf(fn *ssa.Function) *types.Package {
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	if fn.Pkg != nil {
		return fn.Pkg.Pkg
	}
	if fn.Object() != nil {
		return fn.Object().Pkg()
	}
	return nil
}

func (c *compiler) origin(fn *ssa.Function) code.Origin {
	role, known := c.roles[packageOf(fn)]
	switch {
	case !known || isWrapper(fn):
		return code.Library
	case role == load.Subject, role == load.Companion:
		return code.Subject
	case role == load.Scenario:
		return code.Scenario
	case role == load.System:
		return code.System
	}
	return code.Library
}

// dynamicType notes that an interface may hold a t.
func (c *compiler) dynamicType(t types.Type) *code.Type {
	dynamic := c.typeOf(t)
	if dynamic.Methods == nil {
		dynamic.Methods, dynamic.Name = map[int32]*code.Func{}, code.TypeName(t)
		c.dynamic = append(c.dynamic, dynamic)
		for id := range c.methods {
			c.link(dynamic, int32(id))
		}
		if dynamic.Prints = c.prints(t); dynamic.Kind == code.KindPointer && dynamic.Elem != nil {
			c.printableParts(dynamic.Elem)
		} else {
			c.printableParts(dynamic)
		}
	}
	return dynamic
}

func (c *compiler) prints(t types.Type) bool {
	methods := c.ssa.MethodSets.MethodSet(t)
	return slices.ContainsFunc([]string{"Error", "String", "GoString", "Format"}, func(name string) bool { return methods.Lookup(nil, name) != nil })
}

// printableParts notes that package fmt may put parts of a t in interfaces, to call their methods.
func (c *compiler) printableParts(t *code.Type) {
	if c.printable[t] || t.Kind < code.KindSlice || t.Kind > code.KindMap {
		return
	}
	c.printable[t] = true
	parts := []*code.Type{t.Key, t.Elem}
	for _, field := range t.Fields {
		if token.IsExported(field.Name) {
			parts = append(parts, field.Type)
		}
	}
	for _, part := range parts {
		if part != nil && part.Kind != code.KindInterface {
			if c.printableParts(part); c.prints(part.Go) {
				c.dynamicType(part.Go)
			}
		}
	}
}

// method notes that a method of this name may be invoked, and gives its id.
func (c *compiler) method(pkg *types.Package, name string) int32 {
	id, known := c.methodIDs[types.Id(pkg, name)]
	if !known {
		id = int32(len(c.methods))
		c.methodIDs[types.Id(pkg, name)] = id
		c.methods = append(c.methods, methodName{pkg, name})
		for _, dynamic := range c.dynamic {
			c.link(dynamic, id)
		}
	}
	return id
}

func (c *compiler) link(t *code.Type, id int32) {
	if selection := c.ssa.MethodSets.MethodSet(t.Go).Lookup(c.methods[id].pkg, c.methods[id].name); selection != nil {
		t.Methods[id] = c.function(c.ssa.MethodValue(selection))
	}
}

func (c *compiler) reachAll() {
	for next := 1; next < len(c.program.Funcs); {
		c.reachFromFuncs(next)
		next = len(c.program.Funcs)
		c.reachByReflection()
	}
}

func (c *compiler) reachFromFuncs(first int) {
	var operands []*ssa.Value
	for i := first; i < len(c.program.Funcs); i++ {
		fn := c.program.Funcs[i]
		if op, ok := intrinsic(fn.Source); ok {
			c.noteIntrinsic(op)
			c.reflection.used = c.reflection.used || op == code.OpReflect
			continue
		}
		for _, block := range fn.Source.Blocks {
			for _, instr := range block.Instrs {
				operands = instr.Operands(operands[:0])
				c.reachFrom(instr, operands)
			}
		}
	}
}

func (c *compiler) reachFrom(instr ssa.Instruction, operands []*ssa.Value) {
	for _, operand := range operands {
		if fn, ok := (*operand).(*ssa.Function); ok {
			c.function(fn)
			c.notePrint(instr, fn)
		}
	}
	if c.program.Demo && c.origin(instr.Parent()) == code.Subject {
		c.noteSignal(instr)
	}
	switch instr := instr.(type) {
	case *ssa.Convert:
		if address := c.addressOf(instr); address != nil {
			c.function(address)
		}
	case *ssa.MakeInterface:
		c.reflection.held = append(c.reflection.held, c.dynamicType(instr.X.Type()))
	case ssa.CallInstruction:
		c.noteMethodName(instr.Common())
		if call := instr.Common(); call.IsInvoke() {
			c.method(call.Method.Pkg(), call.Method.Name())
		}
	}
}
