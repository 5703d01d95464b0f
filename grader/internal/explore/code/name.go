package code

import (
	"fmt"
	"go/types"
	"strings"
)

// TypeName writes a type as the run time does: with no aliases or parameter names.
func TypeName(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].String() // byte and rune are aliases too
	case *types.Pointer:
		return "*" + TypeName(t.Elem())
	case *types.Slice:
		return "[]" + TypeName(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), TypeName(t.Elem()))
	case *types.Map:
		return "map[" + TypeName(t.Key()) + "]" + TypeName(t.Elem())
	case *types.Chan:
		return [...]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()] + TypeName(t.Elem())
	case *types.Signature:
		return "func" + signatureName(t)
	case *types.Struct:
		return braced("struct", t.NumFields(), func(i int) string { return fieldName(t, i) })
	case *types.Interface:
		return braced("interface", t.NumMethods(), func(i int) string { return t.Method(i).Name() + signatureName(t.Method(i).Signature()) })
	case *types.Named:
		name := t.Obj().Name()
		if t.Obj().Pkg() != nil {
			name = t.Obj().Pkg().Name() + "." + name
		}
		if args := t.TypeArgs(); args.Len() > 0 {
			name += "[" + joined(args.Len(), ",", func(i int) string { return TypeName(args.At(i)) }) + "]"
		}
		return name
	}
	return t.String()
}

func joined(n int, separator string, part func(int) string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = part(i)
	}
	return strings.Join(parts, separator)
}

func braced(keyword string, n int, part func(int) string) string {
	if n == 0 {
		return keyword + " {}"
	}
	return keyword + " { " + joined(n, "; ", part) + " }"
}

func fieldName(t *types.Struct, i int) string {
	text := TypeName(t.Field(i).Type())
	if !t.Field(i).Embedded() {
		text = t.Field(i).Name() + " " + text
	}
	if t.Tag(i) != "" {
		text += fmt.Sprintf(" %q", t.Tag(i))
	}
	return text
}

func signatureName(t *types.Signature) string {
	params, results := t.Params(), t.Results()
	text := "(" + joined(params.Len(), ", ", func(i int) string {
		name := TypeName(params.At(i).Type())
		if t.Variadic() && i == params.Len()-1 {
			return "..." + strings.TrimPrefix(name, "[]")
		}
		return name
	}) + ")"
	switch list := joined(results.Len(), ", ", func(i int) string { return TypeName(results.At(i).Type()) }); results.Len() {
	case 0:
		return text
	case 1:
		return text + " " + list
	default:
		return text + " (" + list + ")"
	}
}
