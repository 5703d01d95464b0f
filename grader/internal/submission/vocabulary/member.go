package vocabulary

import (
	"go/ast"
	"go/types"
	"strings"
)

// NamedIn returns the name of the type t or *t, if pkg declares it.
func NamedIn(pkg *types.Package, t types.Type) string {
	if p, ok := types.Unalias(t).(*types.Pointer); ok {
		t = p.Elem()
	}
	if n, ok := types.Unalias(t).(*types.Named); ok && n.Obj().Pkg() == pkg {
		return n.Obj().Name()
	}
	return ""
}

// Receiver returns the name of a method's type, or "" for anything else.
func Receiver(obj types.Object) string {
	if fn, ok := obj.(*types.Func); ok && fn.Signature().Recv() != nil {
		return NamedIn(obj.Pkg(), fn.Signature().Recv().Type())
	}
	return ""
}

// Prim returns the word for a member of package prim.
func Prim(obj types.Object) string {
	if recv := Receiver(obj); recv != "" {
		return "prim." + recv + "." + obj.Name()
	}
	t := obj.Type()
	if fn, ok := obj.(*types.Func); ok && strings.HasPrefix(fn.Name(), "New") && fn.Signature().Results().Len() > 0 {
		t = fn.Signature().Results().At(0).Type()
	}
	if owner := NamedIn(obj.Pkg(), t); ast.IsExported(owner) {
		return "prim." + owner
	}
	return "prim." + obj.Name()
}

var atomicOperations = map[string]string{
	"Load": "load", "Store": "store", "Swap": "swap", "CompareAndSwap": "cas", "Add": "add", "And": "and", "Or": "or",
}

// Atomic returns the word for a member of package sync/atomic.
func Atomic(obj types.Object) string {
	for prefix, operation := range atomicOperations {
		if strings.HasPrefix(obj.Name(), prefix) {
			return "atomic." + operation
		}
	}
	return "atomic"
}

// Sync returns the word for a member of package sync.
func Sync(obj types.Object) string {
	name := obj.Name()
	if recv := Receiver(obj); recv != "" {
		name = recv
	}
	switch {
	case name == "Locker":
		return "sync"
	case strings.HasPrefix(name, "Once"):
		return "sync.Once"
	}
	return "sync." + strings.TrimPrefix(name, "New")
}
