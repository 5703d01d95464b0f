package label

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// This file recognises the operands of prints.

var (
	// printers only print, or fail a test, whatever their operands are.
	printers = []string{
		"fmt.Print", "fmt.Printf", "fmt.Println",
		"(*testing.common).Log", "(*testing.common).Logf", "(*testing.common).Error", "(*testing.common).Errorf",
		"(*testing.common).Fatal", "(*testing.common).Fatalf",
	}
	// loggers and writers do so if they write to the console.
	loggers = []string{"log.Print", "log.Printf", "log.Println", "log.Fatal", "log.Fatalf", "log.Fatalln"}
	writers = []string{"fmt.Fprint", "fmt.Fprintf", "fmt.Fprintln"}
	// formatters give a text, which may be a label too.
	formatters = []string{"fmt.Sprint", "fmt.Sprintf", "fmt.Sprintln"}
)

func nameOf(fn *ssa.Function) string {
	if fn == nil || fn.Object() == nil || fn.Synthetic != "" {
		return ""
	}
	return fn.Object().(*types.Func).FullName()
}

func redirectsLog(fn *ssa.Function) bool {
	name := nameOf(fn)
	return name == "log.SetOutput" || name == "log.Default" || strings.HasPrefix(name, "log/slog.")
}

// operand follows a value into an interface, if that is only an operand of a print.
func (l *Labels) operand(v *ssa.MakeInterface) bool {
	call := callWith(v)
	printed := call != nil && printsPlainly(v.X.Type()) && l.followPrint(call, v)
	if !printed {
		l.expose(v.X.Type(), true)
	}
	return printed
}

// followPrint follows an operand into a call, and reports whether that is a print.
func (l *Labels) followPrint(call ssa.CallInstruction, v *ssa.MakeInterface) bool {
	name := nameOf(call.Common().StaticCallee())
	switch {
	case strings.HasSuffix(name, "f") && mayTakeWidth(call.Common()):
		return false
	case slices.Contains(formatters, name) && call.Value() != nil && isPlain(v.X.Type()):
		l.flow(of(needed, call.Value()), v.X)
		return true
	case slices.Contains(loggers, name):
		return l.logsToConsole
	case slices.Contains(writers, name):
		writer, known := call.Common().Args[0].(*ssa.MakeInterface)
		return known && writer.X.Type().String() == "*os.File"
	default:
		return slices.Contains(printers, name)
	}
}

// mayTakeWidth reports whether a format may use an operand as a width, which another operand's Format method could see.
func mayTakeWidth(call *ssa.CallCommon) bool {
	format, known := call.Args[max(0, len(call.Args)-2)].(*ssa.Const)
	return !known || format.Value == nil || strings.Contains(format.Value.ExactString(), "*")
}

// printsPlainly reports whether printing a type runs no code of the program's.
func printsPlainly(t types.Type) bool {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.NumMethods() > 0 {
		return named.String() == "time.Duration"
	}
	fields, ok := t.Underlying().(*types.Struct)
	if !ok {
		return isPlain(t)
	}
	for field := range fields.Fields() {
		if !printsPlainly(field.Type()) {
			return false
		}
	}
	return true
}

// callWith gives the call whose list of variadic arguments is the only use of a value, or nil.
func callWith(v *ssa.MakeInterface) ssa.CallInstruction {
	store, stored := onlyUse(v).(*ssa.Store)
	if !stored {
		return nil
	}
	element, indexed := store.Addr.(*ssa.IndexAddr)
	if !indexed {
		return nil
	}
	list, allocated := element.X.(*ssa.Alloc)
	if !allocated {
		return nil
	}
	var call ssa.CallInstruction
	for _, use := range *list.Referrers() {
		switch use := use.(type) {
		case *ssa.IndexAddr:
			store, stores := onlyUse(use).(*ssa.Store)
			if !stores || store.Addr != ssa.Value(use) {
				return nil
			}
		case *ssa.Slice:
			only, calls := onlyUse(use).(ssa.CallInstruction)
			if call != nil || !calls {
				return nil
			}
			call = only
		default:
			return nil
		}
	}
	return call
}

func onlyUse(v ssa.Value) ssa.Instruction {
	uses := *v.Referrers()
	if len(uses) == 1 {
		return uses[0]
	}
	return nil
}
