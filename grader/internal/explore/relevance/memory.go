package relevance

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"
)

// class is a numeric field or variable, or an array of numbers in one. It is
// inert until its value is needed or its address escapes.
type class struct {
	relevant bool
	accesses []ssa.Instruction
}

// memory assigns addresses to classes. An address with no class is relevant.
type memory struct {
	classOf map[ssa.Value]*class // by address
	source  map[ssa.Value]*class // by a value that was read from it
	fields  typeutil.Map         // *types.Struct → []*class
}

// numeric reports whether t holds only numbers that are accessed one by one.
func numeric(t types.Type) bool {
	if array, ok := t.Underlying().(*types.Array); ok {
		return numeric(array.Elem())
	}
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "sync/atomic" {
		return scalar(named.Underlying().(*types.Struct).Field(0).Type())
	}
	return scalar(t)
}

func (m *memory) field(t types.Type, index int) *class {
	st := t.Underlying().(*types.Struct)
	classes, _ := m.fields.At(st).([]*class)
	if classes == nil {
		classes = make([]*class, st.NumFields())
		for i := range classes {
			if numeric(st.Field(i).Type()) {
				classes[i] = &class{}
			}
		}
		m.fields.Set(st, classes)
	}
	return classes[index]
}

// resolve finds the class of an address, if it has one.
func (m *memory) resolve(address ssa.Value) *class {
	if c, ok := m.classOf[address]; ok {
		return c
	}
	var c *class
	switch v := address.(type) {
	case *ssa.Global, *ssa.Alloc:
		if numeric(pointee(v)) {
			c = &class{}
		}
	case *ssa.FieldAddr:
		c = m.field(pointee(v.X), v.Field)
	case *ssa.IndexAddr:
		c = m.resolve(v.X)
	case *ssa.FreeVar:
		c = m.resolve(binding(v))
	default:
		return nil
	}
	m.classOf[address] = c
	return c
}

func pointee(v ssa.Value) types.Type { return v.Type().Underlying().(*types.Pointer).Elem() }

// binding is the variable that a closure captured as v.
func binding(v *ssa.FreeVar) ssa.Value {
	fn := v.Parent()
	if fn.Parent() == nil {
		return nil
	}
	for _, use := range *fn.Referrers() {
		if closure, ok := use.(*ssa.MakeClosure); ok {
			for i, free := range fn.FreeVars {
				if free == v {
					return closure.Bindings[i]
				}
			}
		}
	}
	return nil
}

// classifyMemory finds each class's accesses, and the classes that escape.
func (s *Slice) classifyMemory() {
	s.memory.classOf = map[ssa.Value]*class{}
	s.memory.source = map[ssa.Value]*class{}
	var escaped []*class
	var operands []*ssa.Value
	for _, group := range [][]*ssa.Function{s.in.Subject, s.in.Others} {
		for _, fn := range group {
			for instr := range instructions(fn) {
				if s.unneeded[instr] {
					continue
				}
				operands = instr.Operands(operands[:0])
				for _, operand := range operands {
					s.noteHistory(instr, *operand)
					c := s.memory.resolve(*operand)
					if c != nil && (s.subject[fn] == nil || !s.access(instr, *operand, c)) {
						escaped = append(escaped, c)
					}
				}
				escaped = s.wholeUses(instr, escaped)
			}
		}
	}
	for _, c := range escaped {
		s.needClass(c)
	}
}

// access records a use of an address, and reports whether it keeps it from escaping.
func (s *Slice) access(instr ssa.Instruction, address ssa.Value, c *class) bool {
	switch instr := instr.(type) {
	case *ssa.IndexAddr:
		return true
	case *ssa.MakeClosure:
		return instr.Fn.(*ssa.Function).Parent() != nil // not a method value
	case *ssa.Store:
		if instr.Val == address || !scalar(instr.Val.Type()) {
			return false
		}
	case *ssa.UnOp:
		if !scalar(instr.Type()) {
			return false
		}
		s.memory.source[instr] = c
	case *ssa.Call:
		if s.describe(&instr.Call) != AtomicValue {
			return false
		}
		s.memory.source[instr] = c
	default:
		return false
	}
	c.accesses = append(c.accesses, instr)
	return true
}

// wholeUses deals with fields that are read through a struct's value.
func (s *Slice) wholeUses(instr ssa.Instruction, escaped []*class) []*class {
	switch instr := instr.(type) {
	case *ssa.Field:
		c := s.memory.field(instr.X.Type(), instr.Field)
		if s.subject[instr.Parent()] == nil {
			return append(escaped, c)
		}
		s.memory.source[instr] = c
	case *ssa.BinOp:
		if instr.Op == token.EQL || instr.Op == token.NEQ {
			return s.memory.allFields(instr.X.Type(), escaped)
		}
	case *ssa.MakeInterface:
		return s.memory.allFields(instr.X.Type(), escaped)
	case *ssa.MakeMap:
		return s.memory.allFields(instr.Type().Underlying().(*types.Map).Key(), escaped)
	}
	return escaped
}

func (m *memory) allFields(t types.Type, into []*class) []*class {
	switch u := t.Underlying().(type) {
	case *types.Array:
		return m.allFields(u.Elem(), into)
	case *types.Struct:
		for i := range u.NumFields() {
			into = m.allFields(u.Field(i).Type(), append(into, m.field(u, i)))
		}
	}
	return into
}

func (s *Slice) needClass(c *class) {
	if c == nil || c.relevant {
		return
	}
	c.relevant = true
	s.pending = append(s.pending, func() {
		for _, instr := range c.accesses {
			s.effect(instr)
			for _, operand := range instr.Operands(nil) {
				s.needValue(*operand)
			}
		}
	})
}
