package limits

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"
)

// What the compiler writes by itself counts as so many syntax nodes.
const (
	// wrapperNodes is for a method that a type gets by embedding.
	wrapperNodes = 10
	// structNodes is for the functions that compare and hash a struct.
	structNodes = 50
	// iteratorNodes is for a range loop over a function, which becomes a closure with a state machine.
	iteratorNodes = 100
	// libraryNodes is for an instance of a library's generic code. The largest, a sort, costs about this.
	libraryNodes = 1000
)

// generator counts code as the compiler makes it: generic code once for each
// list of type arguments, and a wrapper for each promoted method. On the way it
// measures each value's type, with those arguments filled in.
type generator struct {
	info        *types.Info
	code        map[types.Object][]ast.Node // the declaration of a function, or of a type and its methods
	instances   map[string]bool
	ids         map[string]int // numbers the type arguments, to keep the keys of instances short
	nodes, most int
}

// instance is generic code with one list of type arguments. The zero value is the code as written.
type instance struct {
	sizer
	ids []int
}

func measureGenerated(files []*ast.File, info *types.Info, length Length) *Excess {
	g := &generator{most: length.generated(), info: info, code: map[types.Object][]ast.Node{}, instances: map[string]bool{}, ids: map[string]int{}}
	var all []ast.Node
	for _, file := range files {
		all = append(all, file)
		for n := range ast.Preorder(file) {
			g.index(n)
		}
	}
	return g.generate(all, &instance{})
}

func (g *generator) index(n ast.Node) {
	var owner types.Object
	switch n := n.(type) {
	case *ast.TypeSpec:
		owner = g.info.Defs[n.Name]
	case *ast.FuncDecl:
		owner = g.info.Defs[n.Name]
		if n.Recv != nil {
			base, _ := receiver(n.Recv.List[0].Type)
			id, _ := ast.Unparen(base).(*ast.Ident)
			owner = g.info.Uses[id]
		}
	default:
		return
	}
	g.code[owner] = append(g.code[owner], n)
}

func (g *generator) generate(code []ast.Node, in *instance) *Excess {
	for _, n := range code {
		g.nodes += nodes(n)
	}
	return firstExcess(code, func(n ast.Node) *Excess {
		g.nodes += g.implied(n)
		e, ok := n.(ast.Expr)
		if !ok {
			return nil
		}
		if over := g.measureValue(e, in); over != nil {
			return over
		}
		if g.nodes > g.most {
			return excess(e, "the code is too long: with each use of generic code and each embedded method spelt out, it has more than %d syntax nodes", g.most)
		}
		if id, ok := e.(*ast.Ident); ok && g.info.Instances[id].TypeArgs != nil {
			return g.instantiate(id, in)
		}
		return nil
	})
}

func (g *generator) measureValue(e ast.Expr, in *instance) *Excess {
	t := g.info.TypeOf(e)
	if t == nil {
		return nil
	}
	// A type alone takes no room, as in *[1 << 30]byte.
	isValue := g.info.Types[e].IsValue()
	if id, ok := e.(*ast.Ident); ok {
		_, isValue = g.info.ObjectOf(id).(*types.Var)
	}
	switch size := in.of(t); {
	case size.parts > maxTypeParts:
		return typeTooLarge(e)
	case size.bytes > maxBytes && isValue:
		return excess(e, "this value is too large: it takes more than %d MiB", maxBytes>>20)
	}
	return nil
}

// implied counts the code that the compiler adds for one node.
func (g *generator) implied(n ast.Node) int {
	switch n := n.(type) {
	case *ast.StructType:
		promoted := types.NewMethodSet(types.NewPointer(g.info.TypeOf(n)))
		return structNodes + wrapperNodes*promoted.Len()
	case *ast.InterfaceType:
		if t, ok := g.info.TypeOf(n).(*types.Interface); ok {
			return wrapperNodes * (t.NumMethods() - t.NumExplicitMethods())
		}
	case *ast.RangeStmt:
		switch g.info.TypeOf(n.X).Underlying().(type) {
		case *types.Signature, *types.Interface: // a type parameter may be a function
			return iteratorNodes
		}
	}
	return 0
}

// instantiate generates the code that id names, unless that has been done for the same arguments.
func (g *generator) instantiate(id *ast.Ident, caller *instance) *Excess {
	callee := &instance{}
	for t := range g.info.Instances[id].TypeArgs.Types() {
		size := caller.of(t)
		if size.parts > maxTypeParts {
			return typeTooLarge(id)
		}
		if size.open && len(caller.ids) == 0 {
			return nil // generic code as written, of which only instances are compiled
		}
		callee.arguments = append(callee.arguments, size)
		callee.ids = append(callee.ids, g.identify(t, size, caller))
	}
	generic := g.info.Uses[id]
	key := fmt.Sprintf("%p%v", generic, callee.ids)
	if g.instances[key] {
		return nil
	}
	g.instances[key] = true
	if g.code[generic] == nil {
		g.nodes += libraryNodes
	}
	return g.generate(g.code[generic], callee)
}

// identify gives equal numbers to type arguments that are surely the same type.
func (g *generator) identify(t types.Type, size size, in *instance) int {
	if p, ok := types.Unalias(t).(*types.TypeParam); ok && p.Index() < len(in.ids) {
		return in.ids[p.Index()]
	}
	var key strings.Builder
	key.WriteString(types.TypeString(t, nil))
	if named, ok := types.Unalias(t).(*types.Named); ok {
		fmt.Fprint(&key, named.Obj().Pos()) // types in different blocks may share a name
	}
	if size.open {
		fmt.Fprint(&key, in.ids)
	}
	if _, known := g.ids[key.String()]; !known {
		g.ids[key.String()] = len(g.ids)
	}
	return g.ids[key.String()]
}
