package code

import "go/types"

// Kind is the representation of a type.
type Kind uint8

// The kinds. A tuple is a Struct.
const (
	KindBool Kind = iota
	KindInt
	KindFloat
	KindComplex
	KindString
	KindPointer
	KindSlice
	KindArray
	KindStruct
	KindMap
	KindChan
	KindFunc
	KindInterface
)

// Type is the layout of a Go type.
type Type struct {
	ID   uint32 // never 0, which is the nil interface
	Go   types.Type
	Name string // as the run time prints it; set for the dynamic types of interfaces
	Kind Kind
	Size int // in cells

	Bits   uint8 // of a number; of each part, if it is complex
	Signed bool

	Elem, Key *Type
	Len       int   // of an array
	ElemBytes int64 // of a slice: real Go rounds capacities by it
	Fields    []Field

	Comparable bool
	// Prints says that package fmt would call a method of this type.
	Prints bool
	// Methods maps the ids of the methods that the program invokes to their code.
	Methods map[int32]*Func
	// Implementers holds, for an interface, the dynamic types that satisfy it.
	Implementers map[uint32]bool
	// Reflection is set if the program uses package reflect, and that can reach the type.
	Reflection *Reflection
}

// Field is a part of a struct or tuple.
type Field struct {
	Name   string
	Offset int
	Type   *Type
}

// Inline reports whether an interface holds a value of this type unboxed.
func (t *Type) Inline() bool {
	switch t.Kind {
	case KindBool, KindInt, KindFloat, KindPointer, KindMap, KindChan, KindFunc:
		return true
	}
	return false
}

// Site is a place that allocates objects: arrays of Elem, often of one.
type Site struct {
	Elem *Type  // nil for the machine's own objects
	Name string // the variable, if the object is one
	// Subject marks a site in the student's code, Scenario one in the instructor's, and Global a package variable.
	Subject, Scenario, Global bool
	// Timer marks the channels of package time, which look unbuffered to len and cap.
	Timer bool
	// Grows marks a site whose objects replace shorter ones: an append's, or a string's.
	Grows bool
	// Alike marks a site whose objects are best known by their contents, and Label one whose objects
	// are not worth telling apart at all: see package label.
	Alike, Label bool
	// Classes groups the cells of one Elem by field, with all the elements of an
	// array in one class. What a search learns of one cell, it assumes of its class.
	Classes []uint32
}

// The sites that every program has.
const (
	MachineSite = iota // closures, boxes and the tables of maps
	TextSite           // strings
)

// Global is a package variable of the student's.
type Global struct {
	Name   string
	Object uint32
	Type   *Type
}
