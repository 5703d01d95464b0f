package machine

import (
	"go/types"
	"reflect"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

// This file holds the intrinsics of package mirror that are about types.

var goSizes = types.SizesFor("gc", "amd64")

func typeCell(t *code.Type) Cell {
	if t == nil {
		return Cell{}
	}
	return code.Int(int(t.ID))
}

func (c mirrorCall) aboutType() control {
	if c.in.Text == "Kind" && c.number(0) == 0 {
		return c.give(Cell{})
	}
	t := c.typ(0)
	r := t.Reflection
	switch c.in.Text {
	case "Kind":
		return c.give(code.Int(int(r.Kind)))
	case "Cells":
		return c.give(code.Int(t.Size))
	case "Bytes":
		return c.give(code.Int(int(goSizes.Sizeof(t.Go))), code.Int(int(goSizes.Alignof(t.Go))))
	case "Parts":
		return c.give(typeCell(t.Elem), typeCell(t.Key), code.Int(t.Len))
	case "Names":
		return c.names(t)
	case "Traits":
		signature, _ := t.Go.Underlying().(*types.Signature)
		return c.give(code.Bool(t.Comparable), code.Bool(signature != nil && signature.Variadic()), code.Int(int(direction(t))))
	case "Counts":
		params := 0
		if signature, ok := t.Go.Underlying().(*types.Signature); ok {
			params = signature.Params().Len()
		}
		return c.give(code.Int(len(t.Fields)), code.Int(params), code.Int(len(r.Operands)-params), code.Int(len(r.Methods)))
	case "Place", "Field":
		return c.field(t, c.number(1))
	case "Operand":
		return c.give(typeCell(r.Operands[c.number(1)]))
	case "MethodIndex":
		name := c.Heap.String(c.at(1))
		return c.give(code.Int(slices.IndexFunc(r.Methods, func(m code.Method) bool { return m.Name == name })))
	case "Method":
		return c.method(r.Methods[c.number(1)])
	case "PointerTo":
		return c.derivedType(r.Pointer, "*", t)
	case "SliceOf":
		return c.derivedType(r.Slice, "[]", t)
	case "Relation":
		return c.relation(t, c.typ(1))
	case "Caller":
		return c.give(code.Int(r.Caller.ID))
	}
	panic("package mirror has no function " + c.in.Text)
}

func direction(t *code.Type) reflect.ChanDir {
	channel, ok := t.Go.Underlying().(*types.Chan)
	if !ok {
		return 0
	}
	return [...]reflect.ChanDir{types.SendRecv: reflect.BothDir, types.SendOnly: reflect.SendDir, types.RecvOnly: reflect.RecvDir}[channel.Dir()]
}

func (c mirrorCall) names(t *code.Type) control {
	text, name, path := code.TypeName(t.Go), "", ""
	switch named := t.Go.(type) {
	case *types.Basic:
		name = text
		if named.Kind() == types.UnsafePointer {
			name, path = "Pointer", "unsafe"
		}
	case *types.Named:
		name = text
		if pkg := named.Obj().Pkg(); pkg != nil {
			name, path = strings.TrimPrefix(text, pkg.Name()+"."), pkg.Path()
		}
	}
	return c.give(c.Heap.NewString(text), c.Heap.NewString(name), c.Heap.NewString(path))
}

func (c mirrorCall) field(t *code.Type, i int) control {
	structure := t.Go.Underlying().(*types.Struct)
	field := structure.Field(i)
	if c.in.Text == "Place" {
		return c.give(typeCell(t.Fields[i].Type), code.Int(t.Fields[i].Offset), code.Bool(field.Exported()), code.Bool(field.Embedded()))
	}
	path := ""
	if !field.Exported() {
		path = field.Pkg().Path()
	}
	offset := goSizes.Offsetsof(slices.Collect(structure.Fields()))[i]
	return c.give(c.Heap.NewString(field.Name()), c.Heap.NewString(path), c.Heap.NewString(structure.Tag(i)), code.Int(int(offset)))
}

func (c mirrorCall) method(method code.Method) control {
	if method.Func == nil {
		fault.Refuse("reflection on the method " + method.Name)
	}
	return c.give(c.Heap.NewString(method.Name), typeCell(method.Type), code.Int(method.Func.ID))
}

func (c mirrorCall) derivedType(derived *code.Type, prefix string, from *code.Type) control {
	if derived == nil {
		fault.Refuse("making the type " + prefix + code.TypeName(from.Go) + " by reflection")
	}
	return c.give(typeCell(derived))
}

func (c mirrorCall) relation(from, to *code.Type) control {
	if from == to {
		return c.give(code.Bool(true), code.Bool(true))
	}
	// The language converts to and from unsafe.Pointer, but package reflect does not.
	unsafely := (from.Reflection.Kind == reflect.UnsafePointer) != (to.Reflection.Kind == reflect.UnsafePointer) && to.Kind != code.KindInterface
	return c.give(code.Bool(types.AssignableTo(from.Go, to.Go)), code.Bool(!unsafely && types.ConvertibleTo(from.Go, to.Go)))
}
