// Package compile translates type-checked Go, by way of go/ssa, into the
// machine's code. It compiles only what a run can reach. A construct that the
// machine lacks becomes an instruction that says so, if a run gets there.
package compile

import (
	"fmt"
	"go/types"
	"maps"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/compile/order"
	"example.com/synclab/grader/internal/explore/reduce/delay"
	"example.com/synclab/grader/internal/explore/reduce/label"
	"example.com/synclab/grader/internal/submission/load"
)

// Entry names a package-level function at which a run may start.
type Entry struct{ Package, Name string }

// Options says what to compile.
type Options struct {
	Entries []Entry
	// SkipDelays leaves out the loops that package delay proves to have no effect.
	SkipDelays bool
	// MarkLabels marks the values that package label proves are only printed. They stay as they are unless a search blanks them.
	MarkLabels bool
	code.Mode
}

type compiler struct {
	options Options
	ssa     *ssa.Program
	subject *types.Package
	roles   map[*types.Package]load.Role
	unset   map[*types.Var]bool // library variables whose values are unknown
	program *code.Program

	reach
	delays *delay.Finder // nil if every loop is to be run
	labels *label.Labels // nil if none are to be marked

	types      typeutil.Map // types.Type → *code.Type
	classes    map[*code.Type][]uint32
	constants  map[code.Cell]code.Register
	strings    map[string]uint32
	globals    map[*ssa.Global]uint32
	zeros      code.Operand // the longest run of zero cells among the constants
	asserted   []*code.Type
	instrCount uint32
}

// Builder holds a program in the form of go/ssa, from which it can be compiled for several entries. It is not safe for concurrent use.
type Builder struct {
	source *load.Program
	ssa    *ssa.Program
}

// NewBuilder starts on a program. It does nothing yet.
func NewBuilder(source *load.Program) *Builder { return &Builder{source: source} }

// Main is the subject's main function.
func (b *Builder) Main() Entry { return Entry{b.source.Subject.Types.Path(), "main"} }

func (b *Builder) build() {
	mode := ssa.InstantiateGenerics | ssa.BareInits
	if b.source.Patched {
		mode |= ssa.BuildSerially // so that a panic can be recovered
	}
	built := ssa.NewProgram(b.source.Fset, mode)
	for _, pkg := range b.source.Packages {
		files, info := order.Rewrite(pkg.Types, pkg.Files, pkg.Info)
		built.CreatePackage(pkg.Types, files, info, true)
	}
	built.CreatePackage(types.Unsafe, nil, nil, true)
	built.Build()
	b.ssa = built
}

// Program compiles the functions that options names, and all that they need.
func (b *Builder) Program(options Options) (program *code.Program, err error) {
	defer func() {
		if fault := recover(); fault != nil { // go/ssa panics on what it can't build
			program, err = nil, fmt.Errorf("compiling for the model checker: %v", fault)
		}
	}()
	if b.ssa == nil {
		b.build()
	}
	source, c := b.source, newCompiler(b, options)
	var start []*code.Func
	for _, pkg := range source.Packages {
		start = append(start, c.function(c.ssa.Package(pkg.Types).Func("init")))
	}
	for _, entry := range options.Entries {
		pkg := c.ssa.ImportedPackage(entry.Package)
		if pkg == nil || pkg.Func(entry.Name) == nil {
			return nil, fmt.Errorf("package %s has no function %s", entry.Package, entry.Name)
		}
		start = append(start, c.function(pkg.Func(entry.Name)))
	}
	c.declareRuntime()
	c.reachAll()
	if options.SkipDelays {
		c.delays = delay.NewFinder(c.idle)
	}
	if options.MarkLabels && !c.program.PrintCounts && !c.reflection.used {
		c.labels = c.findLabels()
	}
	for _, fn := range c.program.Funcs[1:] {
		c.emitFunction(fn)
	}
	c.emitCallers()
	c.emitBoot(start)
	c.program.Instrs = int(c.instrCount) + 1
	c.program.Literals = largest(c.program.Literals)
	c.program.Durations = largest(c.program.Durations)
	c.findImplementers()
	return c.program, nil
}

func (c *compiler) emitBoot(calls []*code.Func) {
	b := &builder{compiler: c, fn: c.newFunc("boot", code.System)}
	for _, fn := range calls {
		b.emit(code.OpCall, code.None).Func = fn
	}
	b.emit(code.OpReturn, code.None)
	b.place()
	c.program.Boot = b.fn
}

func newCompiler(b *Builder, options Options) *compiler {
	source := b.source
	c := &compiler{
		options:   options,
		ssa:       b.ssa,
		subject:   source.Subject.Types,
		roles:     map[*types.Package]load.Role{},
		unset:     map[*types.Var]bool{},
		reach:     newReach(),
		classes:   map[*code.Type][]uint32{},
		constants: map[code.Cell]code.Register{},
		strings:   map[string]uint32{},
		globals:   map[*ssa.Global]uint32{},
		program: &code.Program{
			Funcs:   []*code.Func{nil},
			Types:   []*code.Type{nil},
			Sites:   []code.Site{code.MachineSite: {Classes: []uint32{1}}, code.TextSite: {Classes: []uint32{1}, Grows: true}},
			Classes: 2, // 0 is for check.Data
			Mode:    options.Mode,
		},
	}
	for _, pkg := range source.Packages {
		c.roles[pkg.Types] = pkg.Role
		maps.Copy(c.unset, pkg.Unset)
	}
	return c
}

// declareRuntime provides the types and methods that the machine itself uses.
func (c *compiler) declareRuntime() {
	runtime := c.ssa.ImportedPackage("runtime")
	c.program.RuntimeError = c.dynamicType(runtime.Type("errorString").Type())
	c.program.PlainError = c.dynamicType(runtime.Type("plainError").Type())
	c.program.String = c.dynamicType(types.Typ[types.String])
	c.program.NilPanic = c.dynamicType(types.NewPointer(runtime.Type("PanicNilError").Type()))
	if c.program.Demo {
		c.program.Outlive = c.function(runtime.Func("outlive"))
	}
	if signal := c.ssa.ImportedPackage("os/signal"); c.program.Demo && signal != nil {
		c.program.Withhold = c.function(signal.Func("withhold"))
		c.program.Prompts = true // Ctrl-C ends a demo as Enter does
	}
	c.program.ErrorMethod = c.method(nil, "Error")
	c.program.StringMethod = c.method(nil, "String")
}

// mayAssert notes that the machine may need to know which types satisfy t.
func (c *compiler) mayAssert(t *code.Type) {
	if t != nil && t.Kind == code.KindInterface && t.Implementers == nil {
		t.Implementers = map[uint32]bool{}
		c.asserted = append(c.asserted, t)
	}
}

func (c *compiler) findImplementers() {
	for _, dynamic := range c.dynamic {
		c.mayAssert(dynamic.Elem) // the target of errors.As
	}
	for _, asserted := range c.asserted {
		for _, dynamic := range c.dynamic {
			if types.Implements(dynamic.Go, asserted.Go.Underlying().(*types.Interface)) {
				asserted.Implementers[dynamic.ID] = true
			}
		}
	}
}
