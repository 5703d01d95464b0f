// Package limits refuses code that is too costly to compile. Go lets forty short
// lines describe a type or a constant of 2^40 parts, and go/types, go/ssa and the
// compiler each spell it out. None of them can be stopped half way.
//
// So the code is measured first: [Syntax] before go/types sees it, and [Types]
// before the others do. Both count, and never time, so the answer is the same on
// every machine. Each measure errs upwards, and stops at its limit.
// docs/limits.md states the limits.
package limits

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
)

// Length bounds the syntax nodes of a package, and of one function.
type Length struct{ nodes, functionNodes int }

var (
	// Compiled is for code that Go's compiler will see too. That gets through some 3,000 lines in
	// two seconds, and takes more than linear time over one function.
	Compiled = Length{nodes: 20_000, functionNodes: 3000}
	// Interpreted is for code that only the exploring engine sees, whose compiler is ten times as fast.
	Interpreted = Length{nodes: 200_000, functionNodes: 30_000}
)

// generated leaves twice as much again for what a compiler writes by itself.
func (l Length) generated() int { return 3 * l.nodes }

// The other limits. A long honest solution has some 2,000 syntax nodes, in functions
// of 300, nested 20 deep, and its largest type has 50 parts.
const (
	// maxDepth leaves room for a long chain of else-if or +, where each link is a level.
	maxDepth = 250
	// maxClosureDepth is lower, since a closure repeats the names and variables of all round it.
	maxClosureDepth = 16
	// maxName keeps short the compiler's messages and symbols, which repeat names.
	maxName = 250
	// maxText is eight times all the source that a submission may have.
	maxText = 8 << 20
	// maxTypeParts bounds each comparison or printing of one type.
	maxTypeParts = 4000
	// maxWrittenParts bounds a type that has no name, which every error about it spells out.
	maxWrittenParts = 250
	// maxTypeDepth bounds a chain of types that are declared in terms of each other.
	maxTypeDepth = 100
	// maxAllTypeParts bounds those comparisons in all, to a fraction of a second.
	maxAllTypeParts = 1_000_000
	// maxBytes is twice the heap that the stress engine lets a run keep.
	maxBytes = 64 << 20
)

// Excess is a place at which the code passes a limit.
type Excess struct {
	Pos     token.Pos
	Message string
}

func excess(at ast.Node, format string, args ...any) *Excess {
	return &Excess{at.Pos(), fmt.Sprintf(format, args...)}
}

// Syntax measures a package that has only been parsed, perhaps with errors. It
// returns nil if go/types may see it.
func Syntax(files []*ast.File, length Length) *Excess {
	// This comes first, since the other measures rely on its bounds.
	if over := measureTree(files, length); over != nil {
		return over
	}
	names := resolve(files)
	if over := measureConstants(files, names); over != nil {
		return over
	}
	expander := newExpander(names)
	if over := expander.measureTypes(files); over != nil {
		return over
	}
	return measureInference(files, expander)
}

// Types measures a package that has passed [Syntax], and has been type-checked
// without error. It returns nil if go/ssa and the compiler may see it.
func Types(files []*ast.File, info *types.Info, length Length) *Excess {
	if over := measureGenerated(files, info, length); over != nil {
		return over
	}
	return measureData(files, info)
}

// firstExcess applies a measure to each node, in the order of the source, until one is over a limit.
func firstExcess[N ast.Node](roots []N, measure func(ast.Node) *Excess) *Excess {
	for _, root := range roots {
		for n := range ast.Preorder(root) {
			if over := measure(n); over != nil {
				return over
			}
		}
	}
	return nil
}
