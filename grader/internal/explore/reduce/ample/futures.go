package ample

import (
	"example.com/synclab/grader/internal/explore/machine"
)

// node numbers a goroutine at a place in the code: see machine.Stance.
type node int32

// futures is a graph of what goroutines have been seen to do. A step from a node uses some
// resources, starts some goroutines, and leads to a node. All that is reachable from a node is its future.
type futures struct {
	numbers map[uint64]node
	nodes   []nodeFacts
	uses    map[nodeUse]machine.Mode
	users   map[machine.Resource][]node
	edges   map[edge]bool
	// misused says that some WaitGroup has been: see machine.Misused. Then the operations of none commute.
	misused bool

	// learned says that the graph has grown since the caches were emptied.
	learned bool
	caches
	work *int64
}

type nodeFacts struct {
	resources []machine.Resource // that its step uses
	before    []edge             // those that lead to it
	disturbs  bool
}

type nodeUse struct {
	node     node
	resource machine.Resource
}

// edge is a goroutine's step, or the start of another goroutine in that step.
type edge struct {
	from, to node
	starts   bool
}

// caches holds sets of nodes that follow from the graph.
type caches struct {
	reaching    map[machine.Use]nodeSet
	conflicting map[node]conflicts
	manyDones   map[machine.Resource]nodeSet
}

func newCaches() caches {
	return caches{map[machine.Use]nodeSet{}, map[node]conflicts{}, map[machine.Resource]nodeSet{}}
}

func newFutures() futures {
	return futures{
		numbers: map[uint64]node{}, uses: map[nodeUse]machine.Mode{}, users: map[machine.Resource][]node{},
		edges: map[edge]bool{}, caches: newCaches(),
	}
}

// forget empties the caches if they are out of date, and reports whether they were.
func (f *futures) forget() bool {
	stale := f.learned
	if stale {
		f.caches = newCaches()
	}
	f.learned = false
	return stale
}

func (f *futures) node(key uint64) node {
	n, known := f.numbers[key]
	if !known {
		n = node(len(f.nodes))
		f.numbers[key] = n
		f.nodes = append(f.nodes, nodeFacts{})
	}
	return n
}

func (f *futures) addUse(n node, use machine.Use) {
	const lookupWork = 3
	*f.work += lookupWork
	key := nodeUse{n, use.Resource}
	known := f.uses[key]
	if known&use.Mode != 0 {
		return
	}
	if known == 0 {
		f.nodes[n].resources = append(f.nodes[n].resources, use.Resource)
		f.users[use.Resource] = append(f.users[use.Resource], n)
	}
	f.uses[key] = known | use.Mode
	f.nodes[n].disturbs = f.nodes[n].disturbs || use.Mode == machine.Disturbs
	f.learned = true
}

func (f *futures) addEdge(e edge) {
	if !f.edges[e] {
		f.edges[e] = true
		f.nodes[e.to].before = append(f.nodes[e.to].before, e)
		f.learned = true
	}
}

// direct lists the nodes whose own step uses a resource in one of some modes.
func (f *futures) direct(use machine.Use) (nodes []node) {
	for _, n := range f.users[use.Resource] {
		if f.uses[nodeUse{n, use.Resource}]&use.Mode != 0 {
			nodes = append(nodes, n)
		}
	}
	*f.work += 2 * int64(len(f.users[use.Resource]))
	return nodes
}

// leadingTo gives the nodes that have one of some others in their future.
func (f *futures) leadingTo(targets []node) nodeSet {
	var found nodeSet
	for todo := targets; len(todo) > 0; todo = todo[1:] {
		if found.has(todo[0]) {
			continue
		}
		found.add(todo[0])
		for _, e := range f.nodes[todo[0]].before {
			todo = append(todo, e.from)
		}
		*f.work += 1 + int64(len(f.nodes[todo[0]].before))
	}
	return found
}

// mayUse gives the nodes whose future uses a resource in one of some modes.
func (f *futures) mayUse(resource machine.Resource, modes machine.Mode) nodeSet {
	use := machine.Use{Resource: resource, Mode: modes}
	nodes, known := f.reaching[use]
	if !known {
		nodes = f.leadingTo(f.direct(use))
		f.reaching[use] = nodes
	}
	return nodes
}

// nodeSet has a bit for each node.
type nodeSet []uint64

func (s nodeSet) has(n node) bool { return int(n/64) < len(s) && s[n/64]>>(n%64)&1 != 0 }

func (s *nodeSet) add(n node) {
	for int(n/64) >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[n/64] |= 1 << (n % 64)
}
