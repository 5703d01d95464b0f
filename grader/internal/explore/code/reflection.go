package code

import "reflect"

// Reflection is what package reflect needs of a type, beyond its layout.
type Reflection struct {
	Kind reflect.Kind
	// Pointer and Slice are the types *T and []T. They are nil if the program lacks them.
	Pointer, Slice *Type
	// Operands are a function's parameters and then its results. Caller is as in mirror.Caller.
	Operands []*Type
	Caller   *Func
	// Methods are those that reflect counts, in its order.
	Methods []Method
}

// Method is a method as reflect sees it. Only one that the program may ask for has a Type and a Func.
type Method struct {
	Name string
	Type *Type
	Func *Func
}
