package lint

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"example.com/synclab/grader/internal/submission/load"
	"example.com/synclab/grader/internal/submission/vocabulary"
	"example.com/synclab/grader/internal/suite"
)

// A context says on whose behalf a piece of scenario code runs.
type context int

const (
	unknown      context = iota
	inScenario           // it has the turn, and so must not block
	inCall               // inside Call.Do or Setup
	inSubmission         // the submission has called it
)

// contexts says how each member of package check runs the function that it is given.
var contexts = map[string]context{
	"Small": inScenario, "Large": inScenario, "Go": inScenario, "Callback": inScenario,
	"Call.Do": inCall, "Setup": inCall,
}

// A function is a declaration or a literal in a package of scenarios.
type function struct {
	signature *ast.FuncType
	body      *ast.BlockStmt
	info      *types.Info
	// bound holds the functions that were passed to those round a literal.
	bound bindings
}

// bindings says which function each name stands for.
type bindings map[types.Object]*function

type visit struct {
	body  *ast.BlockStmt
	where context
}

// A walker follows calls through the scenarios, and keeps track of their context.
type walker struct {
	program *load.Program
	// known holds the declared functions, and the variables that are only ever given one literal.
	known bindings
	// assignments counts the statements that may set a variable.
	assignments map[types.Object]int
	// seen holds the visits that are under way, and those whose result can't depend on the caller.
	seen     map[visit]bool
	mistakes []Mistake
}

func newWalker(p *load.Program) *walker {
	w := &walker{program: p, known: bindings{}, assignments: map[types.Object]int{}, seen: map[visit]bool{}}
	for _, pkg := range p.Packages {
		if pkg.Role != load.Scenario {
			continue
		}
		for _, file := range pkg.Files {
			for n := range ast.Preorder(file) {
				w.index(n, pkg.Info)
			}
		}
	}
	return w
}

func (w *walker) index(n ast.Node, info *types.Info) {
	assign := func(target ast.Expr, i int, values []ast.Expr) {
		id, ok := ast.Unparen(target).(*ast.Ident)
		if !ok || info.ObjectOf(id) == nil {
			return
		}
		w.assignments[info.ObjectOf(id)]++
		if literal, ok := values[min(i, len(values)-1)].(*ast.FuncLit); ok {
			w.known[info.ObjectOf(id)] = &function{signature: literal.Type, body: literal.Body, info: info}
		}
	}
	switch n := n.(type) {
	case *ast.FuncDecl:
		w.known[info.Defs[n.Name]] = &function{signature: n.Type, body: n.Body, info: info}
	case *ast.AssignStmt:
		for i, target := range n.Lhs {
			assign(target, i, n.Rhs)
		}
	case *ast.ValueSpec:
		for i, name := range n.Names {
			if len(n.Values) > 0 {
				assign(name, i, n.Values)
			}
		}
	}
}

// resolve gives the function that e stands for in the body of within, or nil if it can't tell.
func (w *walker) resolve(e ast.Expr, within *function) *function {
	if literal, ok := ast.Unparen(e).(*ast.FuncLit); ok {
		return &function{literal.Type, literal.Body, within.info, within.bound}
	}
	obj := named(within.info, e)
	if passed, isParameter := within.bound[obj]; isParameter && w.assignments[obj] == 0 {
		return passed
	} else if isParameter || w.known[obj] == nil || w.assignments[obj] > 1 {
		return nil
	}
	f := *w.known[obj]
	if _, isVariable := obj.(*types.Var); isVariable {
		f.bound = within.bound
	}
	return &f
}

// enter walks f, which may be nil, as called with the given functions among its arguments.
func (w *walker) enter(f *function, where context, arguments []*function) {
	if f == nil || f.body == nil || w.seen[visit{f.body, where}] {
		return
	}
	call := *f
	call.bound = bindings{}
	maps.Copy(call.bound, f.bound)
	var parameters []*ast.Ident
	for _, field := range f.signature.Params.List {
		parameters = append(parameters, field.Names...)
	}
	for i, name := range parameters {
		obj := f.info.Defs[name]
		if _, isFunc := obj.Type().Underlying().(*types.Signature); isFunc && i < len(arguments) {
			call.bound[obj] = arguments[i]
		}
	}
	w.seen[visit{f.body, where}] = true
	w.walk(&call, where)
	w.seen[visit{f.body, where}] = len(call.bound) == 0
}

func (w *walker) walk(f *function, where context) {
	ast.PreorderStack(f.body, nil, func(n ast.Node, stack []ast.Node) bool {
		w.judge(n, stack, f.info, where)
		switch n := n.(type) {
		case *ast.FuncLit: // whoever runs it, what it hands to package check is run as that says
			w.enter(w.resolve(n, f), unknown, nil)
			return false
		case *ast.CallExpr:
			if _, started := stack[len(stack)-1].(*ast.GoStmt); !started {
				w.call(n, f, where)
			}
		}
		return true
	})
}

func (w *walker) call(call *ast.CallExpr, within *function, where context) {
	arguments := make([]*function, len(call.Args))
	for i, argument := range call.Args {
		arguments[i] = w.resolve(argument, within)
	}
	target := callee(within.info, call)
	switch inner, isCheck := contexts[checkName(target)]; {
	case isCheck:
		for _, f := range arguments {
			w.enter(f, inner, nil)
		}
	case target != nil && target.Pkg() == w.program.Subject.Types:
		for _, f := range slices.Concat(arguments, w.methodsPassed(call, within.info)) {
			w.enter(f, inSubmission, nil)
		}
	default:
		w.enter(w.resolve(call.Fun, within), where, arguments)
	}
}

// methodsPassed lists the scenarios' methods that a call hands over in an interface, as it does a mock's.
func (w *walker) methodsPassed(call *ast.CallExpr, info *types.Info) (methods []*function) {
	signature, ok := info.TypeOf(call.Fun).Underlying().(*types.Signature)
	if !ok {
		return nil
	}
	for i := range min(len(call.Args), signature.Params().Len()) {
		wanted, ok := signature.Params().At(i).Type().Underlying().(*types.Interface)
		if !ok {
			continue
		}
		for m := range wanted.Methods() {
			if method, _, _ := types.LookupFieldOrMethod(info.TypeOf(call.Args[i]), true, m.Pkg(), m.Name()); method != nil {
				methods = append(methods, w.known[method])
			}
		}
	}
	return methods
}

// callee is nil unless the call names a function or method.
func callee(info *types.Info, call *ast.CallExpr) *types.Func {
	fn, _ := named(info, call.Fun).(*types.Func)
	return fn
}

// named gives what an expression such as f, p.F, x.M or f[T] refers to.
func named(info *types.Info, e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if fn, ok := info.Uses[e].(*types.Func); ok {
			return fn.Origin()
		}
		return info.Uses[e]
	case *ast.SelectorExpr:
		return named(info, e.Sel)
	case *ast.IndexExpr:
		if fn, ok := named(info, e.X).(*types.Func); ok {
			return fn
		}
	case *ast.IndexListExpr:
		return named(info, e.X)
	}
	return nil
}

// checkName gives "Pause" or "Call.Do" for a function of package check, and "" for any other.
func checkName(fn *types.Func) string {
	switch {
	case fn == nil || fn.Pkg() == nil || fn.Pkg().Path() != suite.CheckPath:
		return ""
	case vocabulary.Receiver(fn) != "":
		return vocabulary.Receiver(fn) + "." + fn.Name()
	}
	return fn.Name()
}
