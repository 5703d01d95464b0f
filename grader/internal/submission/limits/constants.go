package limits

import (
	"go/ast"
	"go/token"
)

// unknownText stands for the length of a string that the package doesn't spell
// out: a library's constant, or a converted rune. Those are all shorter.
const unknownText = 64

// measureConstants bounds the text that constants hold, counted at every use.
// Numbers need no bound: go/types refuses those of more than 512 bits.
func measureConstants(files []*ast.File, all *names) *Excess {
	lengths := textLengths{}
	total := 0
	charge := func(at ast.Node, c *constant) *Excess {
		total += lengths.ofConstant(c)
		if total > maxText {
			return excess(at, "the string constants are too long: counted at each use, they hold more than %d MiB", maxText>>20)
		}
		return nil
	}
	for _, c := range all.constants {
		if over := charge(c.name, c); over != nil {
			return over
		}
	}
	return firstExcess(files, func(n ast.Node) *Excess {
		if id, ok := n.(*ast.Ident); ok && all.uses.of(id).constant != nil {
			return charge(id, all.uses.of(id).constant)
		}
		return nil
	})
}

// textLengths remembers the most bytes that each constant can hold, up to just past maxText.
type textLengths map[*constant]int

func (t textLengths) ofConstant(c *constant) int {
	if _, known := t[c]; !known {
		t[c] = 0 // ends a cycle, which go/types will report
		t[c] = t.of(c.value, c.uses)
	}
	return t[c]
}

func (t textLengths) of(e ast.Expr, names uses) int {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		if e.Kind == token.STRING {
			return len(e.Value) // with its quotes, since joining empty strings is work too
		}
	case *ast.Ident:
		if c := names.of(e).constant; c != nil {
			return t.ofConstant(c)
		}
		if names[e] == nil && e.IsExported() { // from a dot import
			return unknownText
		}
	case *ast.SelectorExpr:
		return unknownText
	case *ast.BinaryExpr:
		if e.Op == token.ADD {
			return min(t.of(e.X, names)+t.of(e.Y, names), maxText+1)
		}
	case *ast.CallExpr: // a conversion, min or max
		if id, ok := e.Fun.(*ast.Ident); ok && id.Name == "len" && names[id] == nil {
			return 0
		}
		longest := unknownText
		for _, argument := range e.Args {
			longest = max(longest, t.of(argument, names))
		}
		return longest
	}
	return 0
}
