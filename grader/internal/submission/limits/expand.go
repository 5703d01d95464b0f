package limits

import (
	"fmt"
	"go/ast"
	"strings"
)

// bytesPerPart makes long field names and tags count as further parts, since printing a type repeats them.
const bytesPerPart = 8

// expander spells out types as go/types may have to, and counts their parts:
//
//   - An alias stands for all that it names.
//   - A defined type that is held by value, or embedded, stands for its definition.
//     Behind a pointer, slice, map, channel or function it is only a name.
//   - A generic type stands for its definition and its methods' signatures wherever
//     it is, since selecting a field or a method substitutes the arguments there.
type expander struct {
	*names
	total   int               // parts, in all the types so far
	longest int               // the most parts that any of them has as written
	bodies  map[ast.Expr]bool // see hasBody

	// These belong to the type being measured.
	parts, depth int
	mentions     int             // the most type parameters that any type within it mentions as written
	seen         map[string]bool // the instances that have been expanded
}

// written is the size of a type as it would be printed, with defined types as names.
type written struct{ parts, mentions int }

func (a written) plus(b written) written { return written{a.parts + b.parts, a.mentions + b.mentions} }

// frame is a declaration that is being expanded, within others.
type frame struct {
	key       string // names the declaration and its arguments
	arguments []argument
	outer     *frame
}

// argument is a type argument, and the frame that gives its own parameters their meaning.
type argument struct {
	expr  ast.Expr
	frame *frame
}

func (f *frame) within(key string) bool {
	return f != nil && (f.key == key || f.outer.within(key))
}

func newExpander(all *names) *expander { return &expander{names: all, bodies: map[ast.Expr]bool{}} }

// hasBody reports whether spec defines a struct or an interface. An expression
// never has such a body for its type: only the name, or the type of one member.
func hasBody(spec *ast.TypeSpec) bool {
	switch spec.Type.(type) {
	case *ast.StructType, *ast.InterfaceType:
		return !spec.Assign.IsValid()
	}
	return false
}

// measureTypes measures each type wherever it is written or named.
func (x *expander) measureTypes(files []*ast.File) *Excess {
	return firstExcess(files, func(n ast.Node) *Excess {
		switch n := n.(type) {
		case *ast.TypeSpec:
			x.bodies[n.Type] = hasBody(n)
		case *ast.StructType, *ast.InterfaceType, *ast.FuncType, *ast.ArrayType, *ast.MapType, *ast.ChanType:
			return x.measure(n.(ast.Expr))
		case *ast.Ident, *ast.IndexExpr, *ast.IndexListExpr:
			base, _ := instantiation(n.(ast.Expr))
			if e := x.uses.of(base); e.typeSpec != nil || e.parameter {
				return x.measure(n.(ast.Expr))
			}
		}
		return nil
	})
}

func (x *expander) measure(e ast.Expr) *Excess {
	x.parts, x.depth, x.mentions = 0, 0, 0
	x.seen = map[string]bool{}
	size := x.expand(e, nil, true)
	if !x.bodies[e] {
		x.note(size)
	}
	switch {
	case x.depth > maxTypeDepth:
		return excess(e, "this type is made of others more than %d levels deep", maxTypeDepth)
	case x.parts > maxTypeParts:
		return typeTooLarge(e)
	case x.longest > maxWrittenParts:
		return excess(e, "a type here is too large: it has no name, and more than %d parts", maxWrittenParts)
	}
	return x.charge(e, x.parts)
}

func typeTooLarge(at ast.Node) *Excess {
	return excess(at, "a type here is too large: spelt out, it has more than %d parts", maxTypeParts)
}

func (x *expander) charge(at ast.Node, parts int) *Excess {
	x.total += parts
	if x.total > maxAllTypeParts {
		return excess(at, "the types are too large: spelt out at each use, they have more than %d parts", maxAllTypeParts)
	}
	return nil
}

// note records the size of a type that an expression may come to have.
func (x *expander) note(size written) {
	x.longest = max(x.longest, size.parts)
	x.mentions = max(x.mentions, size.mentions)
}

// expand counts the parts of e. Once past a limit it does nothing, and leaves the counts as they are.
func (x *expander) expand(e ast.Expr, f *frame, byValue bool) written {
	if e == nil || x.parts > maxTypeParts || x.depth > maxTypeDepth {
		return written{}
	}
	x.parts++
	size := written{parts: 1}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident, *ast.IndexExpr, *ast.IndexListExpr:
		return x.expandName(e, f, byValue)
	case *ast.StructType:
		return size.plus(x.expandFields(e.Fields, f, byValue))
	case *ast.InterfaceType:
		return size.plus(x.expandFields(e.Methods, f, byValue))
	case *ast.FuncType:
		return size.plus(x.expandFields(e.Params, f, false)).plus(x.expandFields(e.Results, f, false))
	case *ast.ArrayType:
		return size.plus(x.expand(e.Elt, f, byValue && e.Len != nil))
	case *ast.MapType:
		return size.plus(x.expand(e.Key, f, false)).plus(x.expand(e.Value, f, false))
	case *ast.ChanType:
		return size.plus(x.expand(e.Value, f, false))
	case *ast.StarExpr:
		return size.plus(x.expand(e.X, f, false))
	case *ast.Ellipsis:
		return size.plus(x.expand(e.Elt, f, false))
	case *ast.UnaryExpr: // ~T
		return size.plus(x.expand(e.X, f, byValue))
	case *ast.BinaryExpr: // A | B
		return size.plus(x.expand(e.X, f, byValue)).plus(x.expand(e.Y, f, byValue))
	}
	return size
}

func (x *expander) expandFields(list *ast.FieldList, f *frame, byValue bool) (size written) {
	for _, field := range fields(list) {
		for i := range max(1, len(field.Names)) {
			text := 0
			if len(field.Names) > 0 {
				text += len(field.Names[i].Name)
			}
			if field.Tag != nil {
				text += len(field.Tag.Value)
			}
			x.parts += text / bytesPerPart
			one := x.expand(field.Type, f, byValue)
			x.note(one)
			size = size.plus(one).plus(written{parts: text / bytesPerPart})
		}
	}
	return size
}

func (x *expander) expandName(e ast.Expr, f *frame, byValue bool) written {
	base, arguments := instantiation(e)
	named := x.uses.of(base)
	if named.parameter {
		return x.expandParameter(named, f, byValue)
	}
	spec := named.typeSpec
	if spec != nil && spec.Assign.IsValid() {
		return x.enter(x.frameFor(spec, arguments, f), func(inner *frame) written { return x.expand(spec.Type, inner, byValue) })
	}
	size := written{parts: 1}
	for _, a := range arguments {
		size = size.plus(x.expand(a, f, false))
	}
	if spec != nil && (byValue || spec.TypeParams != nil) {
		x.enter(x.frameFor(spec, arguments, f), func(inner *frame) written {
			x.expandDefinition(spec, inner, byValue)
			return written{}
		})
	}
	return size
}

func (x *expander) expandDefinition(spec *ast.TypeSpec, f *frame, byValue bool) {
	first := !x.seen[f.key]
	x.seen[f.key] = true
	if first || byValue {
		size := x.expand(spec.Type, f, byValue)
		if !hasBody(spec) {
			x.note(size)
		}
	}
	if first && spec.TypeParams != nil {
		for _, method := range x.methods[spec] {
			x.note(x.expand(method.Type, f, false))
		}
	}
}

// expandParameter expands the argument if there is one, and otherwise the
// constraint, from which go/types may infer one.
func (x *expander) expandParameter(p entity, f *frame, byValue bool) written {
	if f != nil && p.place < len(f.arguments) {
		a := f.arguments[p.place]
		return x.expand(a.expr, a.frame, byValue)
	}
	size := x.enter(&frame{key: fmt.Sprintf("%p %d", p.constraint, p.place), outer: f}, func(inner *frame) written {
		return x.expand(p.constraint, inner, true)
	})
	return written{max(1, size.parts), max(1, size.mentions)}
}

// enter expands a declaration, unless that is already under way.
func (x *expander) enter(f *frame, expand func(*frame) written) written {
	if f.outer.within(f.key) {
		return written{parts: 1}
	}
	x.depth++
	size := expand(f)
	if x.depth <= maxTypeDepth {
		x.depth--
	}
	return size
}

// frameFor gives equal keys to List[T] and to the List[T] within its own definition.
func (x *expander) frameFor(spec *ast.TypeSpec, arguments []ast.Expr, outer *frame) *frame {
	f := &frame{outer: outer}
	var key strings.Builder
	fmt.Fprintf(&key, "%p", spec)
	for _, e := range arguments {
		a := argument{e, outer}
		if p := x.uses.of(e); p.parameter && outer != nil && p.place < len(outer.arguments) {
			a = outer.arguments[p.place]
		}
		f.arguments = append(f.arguments, a)
		key.WriteString(x.keyOf(a))
	}
	f.key = key.String()
	return f
}

// keyOf is equal for two arguments only if they expand alike.
func (x *expander) keyOf(a argument) string {
	bound := a.frame != nil && len(a.frame.arguments) > 0
	switch named := x.uses.of(a.expr); {
	case named.parameter && !bound:
		return fmt.Sprintf(" parameter %d", named.place)
	case bound && x.mentionsParameter(a.expr):
		return fmt.Sprintf(" %p in %p", a.expr, a.frame)
	}
	return fmt.Sprintf(" %p", a.expr)
}

func (x *expander) mentionsParameter(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if id, ok := n.(*ast.Ident); ok && x.uses.of(id).parameter {
			return true
		}
	}
	return false
}
