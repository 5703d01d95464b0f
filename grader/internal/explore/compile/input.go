package compile

import (
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// An inputFlow decides whether a program throws away all that it reads from standard
// input, as one does that only waits for Enter. What it doesn't recognise counts as a use.
type inputFlow struct {
	globals map[*ssa.Global][]ssa.Instruction // go/ssa lists no referrers for these
	readers map[ssa.Value]bool                // those that have been followed
}

func (c *compiler) usesInput() bool {
	flow := inputFlow{globals: map[*ssa.Global][]ssa.Instruction{}, readers: map[ssa.Value]bool{}}
	var scans []ssa.Instruction
	var stdin *ssa.Global
	for fn := range c.funcs {
		if pkg := packageOf(fn); pkg != nil && (pkg.Path() == "fmt" || pkg.Path() == "os") {
			continue
		}
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				for _, operand := range instr.Operands(nil) {
					switch v := (*operand).(type) {
					case *ssa.Global:
						flow.globals[v] = append(flow.globals[v], instr)
						if v.String() == "os.Stdin" {
							stdin = v
						}
					case *ssa.Function:
						if strings.HasPrefix(v.String(), "fmt.Scan") {
							scans = append(scans, instr)
						}
					}
				}
			}
		}
	}
	return stdin != nil && !flow.holdsIdleReader(stdin) || slices.ContainsFunc(scans, func(scan ssa.Instruction) bool { return !flow.discards(scan) })
}

// every reports whether a test holds of each use of a value.
func (f inputFlow) every(v ssa.Value, holds func(use ssa.Instruction) bool) bool {
	var uses []ssa.Instruction
	if global, ok := v.(*ssa.Global); ok {
		uses = f.globals[global]
	} else {
		uses = *v.Referrers()
	}
	return !slices.ContainsFunc(uses, func(use ssa.Instruction) bool { return !holds(use) })
}

// callee names the function that an instruction calls, if that is known.
func callee(instr ssa.Instruction) string {
	if call, ok := instr.(*ssa.Call); ok && call.Call.StaticCallee() != nil {
		return call.Call.StaticCallee().String()
	}
	return ""
}

// idleReader reports whether all that is read from v is thrown away.
func (f inputFlow) idleReader(v ssa.Value) bool {
	if f.readers[v] {
		return true
	}
	f.readers[v] = true
	return f.every(v, func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.MakeInterface:
			return f.idleReader(use)
		case *ssa.Store:
			return use.Val == v && isVariable(use.Addr) && f.holdsIdleReader(use.Addr)
		}
		if name := callee(use); name == "bufio.NewReader" || name == "bufio.NewScanner" {
			return f.idleReader(use.(*ssa.Call))
		}
		return f.discards(use)
	})
}

func isVariable(address ssa.Value) bool {
	_, local := address.(*ssa.Alloc)
	_, global := address.(*ssa.Global)
	return local || global
}

// holdsIdleReader is idleReader for whatever a variable holds.
func (f inputFlow) holdsIdleReader(variable ssa.Value) bool {
	return f.every(variable, func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.Store:
			return use.Addr == variable
		case *ssa.UnOp:
			return use.Op == token.MUL && f.idleReader(use)
		case *ssa.MakeClosure:
			return f.holdsIdleReader(use.Fn.(*ssa.Function).FreeVars[slices.Index(use.Bindings, variable)])
		}
		return false
	})
}

// fills reports whether a function reads into its last argument.
func fills(name string) bool {
	return strings.HasPrefix(name, "fmt.Scan") || strings.HasPrefix(name, "fmt.Fscan") || name == "(*os.File).Read" || name == "(*bufio.Reader).Read"
}

// discards reports whether an instruction is a read whose results, and whose targets, nobody looks at.
func (f inputFlow) discards(instr ssa.Instruction) bool {
	name := callee(instr)
	if !fills(name) && !strings.HasPrefix(name, "(*bufio.Reader).Read") && name != "(*bufio.Scanner).Scan" {
		return false
	}
	call := instr.(*ssa.Call)
	unused := f.every(call, func(use ssa.Instruction) bool {
		part, ok := use.(*ssa.Extract)
		return ok && len(*part.Referrers()) == 0
	})
	return unused && (!fills(name) || f.unreadTarget(call.Call.Args[len(call.Call.Args)-1]))
}

// unreadTarget reports whether nobody reads the variable that v leads to. For a list of operands, that goes for each.
func (f inputFlow) unreadTarget(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.Const:
		return true
	case *ssa.Slice:
		return f.unreadTarget(v.X)
	case *ssa.MakeInterface:
		return f.unreadTarget(v.X)
	case *ssa.Alloc:
		if v.Comment == "varargs" {
			return f.every(v, f.unreadOperand)
		}
	}
	return isVariable(v) && f.unread(v)
}

func (f inputFlow) unreadOperand(use ssa.Instruction) bool {
	element, ok := use.(*ssa.IndexAddr)
	return !ok || f.every(element, func(use ssa.Instruction) bool {
		store, ok := use.(*ssa.Store)
		return ok && f.unreadTarget(store.Val)
	})
}

// unread reports whether an address is only written to, or read into.
func (f inputFlow) unread(address ssa.Value) bool {
	return f.every(address, func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.MakeInterface, *ssa.Slice, *ssa.IndexAddr:
			return f.unread(use.(ssa.Value))
		case *ssa.Store:
			element, ok := use.Addr.(*ssa.IndexAddr)
			if use.Addr == address || !ok {
				return use.Addr == address
			}
			list, ok := element.X.(*ssa.Alloc)
			return ok && list.Comment == "varargs" && f.unread(list)
		}
		return fills(callee(use))
	})
}
