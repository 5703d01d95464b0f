package relevance

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

type edge struct{ from, to *ssa.BasicBlock }

// flow is a function's control dependence (Ferrante et al., 1987), on a graph
// without cycles: each loop's back edges lead to a latch node, and that to the
// exit. Nodes are the blocks, then the exit, then the latches.
type flow struct {
	fn          *ssa.Function
	successors  [][]int
	latches     []int
	latchOf     map[*ssa.BasicBlock]int
	back        map[edge]bool
	controllers [][]*ssa.If

	bypass   map[*ssa.BasicBlock]edge // the way out of each delay loop, by header
	bypassed map[*ssa.BasicBlock]bool
}

func newFlow(fn *ssa.Function, idle func(ssa.Instruction) bool) *flow {
	f := &flow{
		fn:         fn,
		successors: make([][]int, len(fn.Blocks)+1),
		latchOf:    map[*ssa.BasicBlock]int{},
		back:       map[edge]bool{},
		bypass:     map[*ssa.BasicBlock]edge{},
		bypassed:   map[*ssa.BasicBlock]bool{},
	}
	for _, header := range fn.Blocks {
		if body, exit, ok := delayLoop(header, idle); ok {
			f.bypass[header] = exit
			for _, block := range body {
				f.bypassed[block] = true
			}
		}
	}
	f.findControllers(f.cutLoops())
	return f
}

// cutLoops builds the graph, and returns its nodes with successors first.
func (f *flow) cutLoops() []int {
	exit := len(f.fn.Blocks)
	order := []int{exit}
	open, seen := map[*ssa.BasicBlock]bool{}, map[*ssa.BasicBlock]bool{}
	var visit func(b *ssa.BasicBlock)
	visit = func(b *ssa.BasicBlock) {
		open[b], seen[b] = true, true
		targets := b.Succs
		if out, ok := f.bypass[b]; ok {
			targets = []*ssa.BasicBlock{out.to}
		}
		var successors []int
		for _, next := range targets {
			if !open[next] {
				if !seen[next] {
					visit(next)
				}
				successors = append(successors, next.Index)
				continue
			}
			f.back[edge{b, next}] = true
			if f.latchOf[next] == 0 {
				f.latchOf[next] = len(f.successors)
				f.latches = append(f.latches, len(f.successors))
				order = append(order, len(f.successors))
				f.successors = append(f.successors, []int{exit})
			}
			successors = append(successors, f.latchOf[next])
		}
		if len(successors) == 0 {
			successors = []int{exit}
		}
		f.successors[b.Index] = successors
		open[b] = false
		order = append(order, b.Index)
	}
	visit(f.fn.Blocks[0])
	return order
}

func (f *flow) findControllers(order []int) {
	rank := make([]int, len(f.successors))
	after := make([]int, len(f.successors)) // the immediate post-dominator
	f.controllers = make([][]*ssa.If, len(f.successors))
	for i, node := range order[1:] {
		rank[node] = i + 1
		meet := f.successors[node][0]
		for _, other := range f.successors[node][1:] {
			for meet != other {
				if rank[meet] > rank[other] {
					meet = after[meet]
				} else {
					other = after[other]
				}
			}
		}
		after[node] = meet
		for _, next := range f.successors[node] {
			for ; next != meet; next = after[next] {
				f.controllers[next] = append(f.controllers[next], f.branchAt(node))
			}
		}
	}
}

// branchAt is the branch that ends a node, or nil.
func (f *flow) branchAt(node int) *ssa.If {
	if node >= len(f.fn.Blocks) || f.bypassed[f.fn.Blocks[node]] {
		return nil
	}
	instrs := f.fn.Blocks[node].Instrs
	branch, _ := instrs[len(instrs)-1].(*ssa.If)
	return branch
}

// deciders lists the nodes whose running decides which value a phi takes.
func (f *flow) deciders(phi *ssa.Phi) []int {
	var forward, backward []int
	var carried []ssa.Value
	for i, pred := range phi.Block().Preds {
		for header, out := range f.bypass {
			if out.from == pred {
				pred = header
			}
		}
		if f.back[edge{pred, phi.Block()}] {
			backward = append(backward, pred.Index)
			carried = append(carried, phi.Edges[i])
		} else {
			forward = append(forward, pred.Index)
		}
	}
	if len(slices.Compact(carried)) == 1 {
		return forward // every way round the loop brings the same value
	}
	return append(forward, backward...)
}
