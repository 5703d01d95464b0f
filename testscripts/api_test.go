package testscripts

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "example.com/synclab"

// exportedAPI lists what other modules can use of the one in repo, a feature to
// a line, in the manner of Go's own api/go1.txt.
func exportedAPI(t *testing.T, repo string) []string {
	exports := map[string]string{}
	var public []string
	listing := output(t, repo, "go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Name}} {{.Export}}", ".", "./grader/...")
	for line := range strings.Lines(listing) {
		path, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		name, file, _ := strings.Cut(rest, " ")
		exports[path] = file
		if strings.HasPrefix(path, module) && !isInternal(path) && name != "main" {
			public = append(public, path)
		}
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	var features []string
	for _, path := range public {
		pkg, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if obj := pkg.Scope().Lookup(name); obj.Exported() {
				for _, feature := range describe(obj) {
					features = append(features, strings.TrimPrefix(path, "example.com/")+": "+feature)
				}
			}
		}
	}
	return features
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

func describe(obj types.Object) []string {
	switch obj := obj.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", obj.Name(), spell(obj.Type()), obj.Val().ExactString())}
	case *types.Func:
		return []string{fmt.Sprintf("func %s%s", obj.Name(), strings.TrimPrefix(spell(obj.Type()), "func"))}
	case *types.TypeName:
		return describeType(obj.Name(), types.Unalias(obj.Type()))
	}
	return []string{fmt.Sprintf("var %s %s", obj.Name(), spell(obj.Type()))}
}

// describeType gives a line to each field and method, so that a type may gain
// more. An interface may not, since others implement it, and takes one line.
func describeType(name string, t types.Type) []string {
	var features []string
	if fields, ok := t.Underlying().(*types.Struct); ok {
		features = append(features, "type "+name+" struct")
		for f := range fields.Fields() {
			if f.Exported() {
				features = append(features, fmt.Sprintf("field %s.%s %s", name, f.Name(), spell(f.Type())))
			}
		}
	} else {
		features = append(features, "type "+name+" "+spell(t.Underlying()))
	}
	for receiver, t := range map[string]types.Type{name: t, "*" + name: types.NewPointer(t)} {
		for m := range types.NewMethodSet(t).Methods() {
			if m.Obj().Exported() {
				features = append(features, fmt.Sprintf("method (%s) %s%s", receiver, m.Obj().Name(), strings.TrimPrefix(spell(m.Type()), "func")))
			}
		}
	}
	return features
}

var internalName = regexp.MustCompile(`\binternal\.\w+`)

// spell writes a type without what may change freely: the names of parameters,
// the use of aliases, and the names of internal types, which become "internal".
func spell(t types.Type) string {
	text := types.TypeString(essence(t), func(pkg *types.Package) string {
		if isInternal(pkg.Path()) {
			return "internal"
		}
		return pkg.Name()
	})
	if signature, ok := t.(*types.Signature); ok && signature.TypeParams().Len() > 0 {
		var list []string
		for p := range signature.TypeParams().TypeParams() {
			list = append(list, p.String()+" "+spell(p.Constraint()))
		}
		text = "func[" + strings.Join(list, ", ") + "]" + strings.TrimPrefix(text, "func")
	}
	return internalName.ReplaceAllString(text, "internal")
}

func essence(t types.Type) types.Type {
	unnamed := func(list *types.Tuple) *types.Tuple {
		var vars []*types.Var
		for v := range list.Variables() {
			vars = append(vars, types.NewParam(token.NoPos, nil, "", essence(v.Type())))
		}
		return types.NewTuple(vars...)
	}
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		return types.NewPointer(essence(t.Elem()))
	case *types.Slice:
		return types.NewSlice(essence(t.Elem()))
	case *types.Signature:
		return types.NewSignatureType(nil, nil, nil, unnamed(t.Params()), unnamed(t.Results()), t.Variadic())
	default:
		return t
	}
}
