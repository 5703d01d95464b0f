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

// The limits. A long honest solution has some 2,000 syntax nodes, in functions
// of 300, nested 20 deep, and its largest type has 50 parts.
const (
	// maxNodes is some 3,000 lines, which the compiler gets through in about two seconds.
	maxNodes = 20_000
	// maxGeneratedNodes leaves twice as much again for what the compiler writes by itself.
	maxGeneratedNodes = 3 * maxNodes
	// maxFunctionNodes is lower, since compiling a function takes more than linear time.
	maxFunctionNodes = 3000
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
func Syntax(files []*ast.File) *Excess {
	// This comes first, since the other measures rely on its bounds.
	if over := measureTree(files); over != nil {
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
func Types(files []*ast.File, info *types.Info) *Excess {
	if over := measureGenerated(files, info); over != nil {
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
