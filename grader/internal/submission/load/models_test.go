package load

import (
	"go/ast"
	"go/importer"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"reflect"
	"strings"
	"testing"

	"example.com/synclab/grader/internal/explore/library"
	"example.com/synclab/grader/internal/stdlib"
	"example.com/synclab/grader/internal/suite"
)

func withoutGoroot(t *testing.T) {
	findGoroot = func() string { return "" }
	t.Cleanup(func() { findGoroot = Goroot })
}

func program(text string) suite.Package {
	return suite.Package{Files: []suite.File{{Name: "main.go", Text: text}}}
}

// modelPaths lists the standard packages that have a model.
func modelPaths(t *testing.T) []string {
	var paths []string
	err := fs.WalkDir(os.DirFS("../../stdlib/_std"), ".", func(p string, _ fs.DirEntry, err error) error {
		if _, ok := stdlib.Find(p); ok && !strings.HasPrefix(p, "synclab") {
			paths = append(paths, p)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

// loadModel checks a model as a program that mentions those members would get it.
func loadModel(t *testing.T, importPath string, members ...string) *unit {
	t.Helper()
	withoutGoroot(t)
	l := newLoader(request{}, nil)
	u := l.open(importPath)
	for _, m := range members {
		l.want(u, m)
	}
	l.check(u)
	for _, e := range l.errors {
		t.Errorf("%s for %v: %v", importPath, members, e)
	}
	return u
}

func loadWhole(t *testing.T, importPath string) *unit {
	var members []string
	model, _ := stdlib.Find(importPath)
	for _, f := range model.Files {
		members = append(members, f.For...)
	}
	return loadModel(t, importPath, members...)
}

func TestEachOptionalFileLoadsAlone(t *testing.T) {
	for _, p := range append(modelPaths(t), suite.CheckPath, suite.SimPath, stdlib.VMPath) {
		core := loadModel(t, p)
		model, _ := stdlib.Find(p)
		listed := map[string]bool{}
		for _, f := range model.Files {
			for _, name := range f.For {
				listed[name] = true
			}
			if len(f.For) > 0 {
				loadModel(t, p, f.For[0])
			}
		}
		for _, name := range loadWhole(t, p).Types.Scope().Names() {
			if token.IsExported(name) && !listed[name] && core.Types.Scope().Lookup(name) == nil {
				t.Errorf("no //synclab:for line lists %s.%s", p, name)
			}
		}
	}
}

// typeText spells a type without the names of parameters.
func typeText(t types.Type) string {
	sig, ok := t.(*types.Signature)
	if !ok {
		return strings.ReplaceAll(types.TypeString(t, (*types.Package).Name), "interface{}", "any")
	}
	text := "func"
	for p := range sig.TypeParams().TypeParams() {
		text += "[" + p.String() + " " + typeText(p.Constraint()) + "]"
	}
	for _, list := range []*types.Tuple{sig.Params(), sig.Results()} {
		text += "("
		for v := range list.Variables() {
			text += typeText(v.Type()) + ","
		}
		text += ")"
	}
	if sig.Variadic() {
		text += " variadic"
	}
	return text
}

// api describes all that a package exports.
func api(p *types.Package) map[string]string {
	all := map[string]string{}
	for _, name := range p.Scope().Names() {
		obj := p.Scope().Lookup(name)
		if !obj.Exported() {
			continue
		}
		all[name] = typeText(obj.Type())
		switch obj := obj.(type) {
		case *types.Const:
			all[name] += " = " + obj.Val().String()
		case *types.TypeName:
			receiver := obj.Type()
			switch under := receiver.Underlying().(type) {
			case *types.Interface:
			case *types.Struct:
				receiver = types.NewPointer(receiver)
				for f := range under.Fields() {
					if f.Exported() {
						all[name+"."+f.Name()] = typeText(f.Type())
					}
				}
			default:
				all[name] += " " + typeText(under)
			}
			for m := range types.NewMethodSet(receiver).Methods() {
				if m.Obj().Exported() {
					all[name+"."+m.Obj().Name()] = typeText(m.Type())
				}
			}
		}
	}
	return all
}

func TestModelsHaveTheRealAPI(t *testing.T) {
	if Goroot() == "" {
		t.Skip("there is no Go installation to compare with")
	}
	installed := importer.Default()
	for _, p := range modelPaths(t) {
		pkg, err := installed.Import(p)
		if err != nil {
			t.Fatal(err)
		}
		want, got := api(pkg), api(loadWhole(t, p).Types)
		for name, text := range got {
			if want[name] != text && p+"."+name != "runtime.GOOS" && p+"."+name != "runtime.GOARCH" {
				t.Errorf("%s.%s is %q, but Go's is %q", p, name, text, want[name])
			}
		}
		for name := range want {
			if _, ok := got[name]; !ok && !stdlib.Partial(p) {
				t.Errorf("the model lacks %s.%s", p, name)
			}
		}
	}
}

func TestBodilessFunctionsMatchTheNatives(t *testing.T) {
	intrinsic := map[string]bool{"sync": true, "sync/atomic": true, "runtime": true, "time.Sleep": true}
	declared := map[string]bool{}
	for _, p := range modelPaths(t) {
		u := loadWhole(t, p)
		for _, f := range u.Files {
			for _, d := range f.Decls {
				fn, ok := d.(*ast.FuncDecl)
				if !ok || fn.Body != nil || intrinsic[p] || intrinsic[path.Base(p)+"."+fn.Name.Name] {
					continue
				}
				name := p + "." + fn.Name.Name
				declared[name] = true
				native, ok := library.Natives[name]
				if !ok {
					t.Errorf("%s has no body and no native", name)
					continue
				}
				host, err := types.Eval(token.NewFileSet(), nil, token.NoPos, reflect.TypeOf(native).String())
				if err != nil || !types.Identical(host.Type, u.Info.Defs[fn.Name].Type()) {
					t.Errorf("%s is %v, but its native is %T", name, u.Info.Defs[fn.Name].Type(), native)
				}
			}
		}
	}
	for name := range library.Natives {
		if !declared[name] {
			t.Errorf("no model declares the native %s", name)
		}
	}
}
