package machine

import (
	"go/types"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"example.com/synclab/grader/internal/explore/code"
)

// This file lets a program look at its own stack, as runtime.Caller does.

// A program counter has a function's ID above these bits. In them it has a place in the code, spaced
// out because callers step back by one to get from a return address to the call.
const pcBits, pcSpacing = 24, 4

func entryOf(id int) uint64 { return uint64(id) << pcBits }

// callerOp is vm.Caller.
func (m *Machine) callerOp(g *goroutine, in *code.Instr) control {
	skip, exact := m.arg(g, in, 0).Int(), true
	var pc uint64
	for _, f := range slices.Backward(g.frames[:len(g.frames)-1]) {
		if f.fn.Wrapper {
			continue
		}
		exact = exact && f.fn.Origin != code.System
		if skip <= 0 {
			pc = entryOf(f.fn.ID) + uint64(f.pc+1)*pcSpacing + 1
			break
		}
		exact = exact && (f.role == called || f.role == deferring) // in a panic, Go has frames of its own here
		skip--
	}
	copy(m.cells(g, in.Dst, 2), []Cell{{N: pc}, code.Bool(exact && pc != 0)})
	return proceed
}

// locate is vm.Locate.
func (m *Machine) locate(g *goroutine, in *code.Instr) control {
	pc := m.arg(g, in, 0).N
	id, index := int(pc>>pcBits), int(pc%(1<<pcBits)/pcSpacing)-1
	dst := m.cells(g, in.Dst, in.Type.Size)
	clear(dst)
	if id == 0 || id >= len(m.Program.Funcs) || m.Program.Funcs[id].Source == nil {
		return proceed
	}
	fn := m.Program.Funcs[id]
	pos := fn.Source.Pos()
	if index >= 0 && index < len(fn.Code) {
		pos = fn.Code[index].Pos
	}
	at := fn.Source.Prog.Fset.Position(pos)
	pkg, name := symbol(fn.Source)
	file := path.Join(pkg, path.Base(at.Filename)) // as after go build -trimpath
	copy(dst, []Cell{m.Heap.NewString(pkg + "." + name), m.Heap.NewString(file), code.Int(at.Line), {N: entryOf(id)}, code.Bool(fn.Origin != code.System)})
	return proceed
}

// symbol names a function as Go's linker does, where nothing is inlined.
func symbol(fn *ssa.Function) (pkg, name string) {
	if parent := fn.Parent(); parent != nil {
		pkg, name = symbol(parent)
		number := fn.Name()[strings.LastIndexByte(fn.Name(), '$')+1:]
		if parent.Parent() == nil {
			return pkg, name + ".func" + number
		}
		return pkg, name + "." + number
	}
	var owner *types.Package
	if fn.Pkg != nil {
		owner = fn.Pkg.Pkg
	} else if fn.Object() != nil {
		owner = fn.Object().Pkg()
	}
	if owner == nil {
		return "go", fn.Name()
	}
	name = withoutTypeArguments(strings.Replace(fn.Name(), "$bound", "-fm", 1))
	if method, ok := fn.Object().(*types.Func); ok && method.Signature().Recv() != nil {
		receiver := withoutTypeArguments(types.TypeString(method.Signature().Recv().Type(), types.RelativeTo(owner)))
		if strings.HasPrefix(receiver, "*") {
			receiver = "(" + receiver + ")"
		}
		name = receiver + "." + strings.TrimSuffix(name, "[...]")
	}
	if owner.Name() == "main" {
		return "main", name
	}
	return owner.Path(), name
}

func withoutTypeArguments(name string) string {
	if base, _, generic := strings.Cut(name, "["); generic {
		return base + "[...]"
	}
	return name
}
