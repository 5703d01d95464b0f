package trace

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/format"
	"example.com/synclab/grader/internal/finding"
)

// root is a value that names start from: a receiver, a variable or a node. The
// machine keeps it up to date, at the same index of its Pins.
type root struct {
	name string
	t    *code.Type
	// variable says that the pin points to a variable of type t, and is not itself one.
	variable bool
	// shared roots are listed among the variables even if nothing points to them.
	shared bool
	// draft marks a name that was made up inside a New, before its result had one.
	draft bool
}

// place is a named piece of memory.
type place struct {
	name    string
	address uint32
	t       *code.Type
	leaf    bool // it is listed among the variables
	shared  bool
}

// memoryMap is the names of the memory in one state.
type memoryMap struct {
	n       *Narrator
	places  []place
	objects map[uint32]string // channels and maps
	seen    map[uint32]bool
	shared  bool // what is being walked is reached from a shared root
}

const (
	mostRoots  = 256
	mostPlaces = 1500
	// mostEntries is how much of a map or a channel is looked at, since that is done for every line.
	mostEntries = 64
)

// pin adds a root, under a name that no other has.
func (n *Narrator) pin(r root, value machine.Cell) string {
	base := r.name
	for k := 2; slices.ContainsFunc(n.roots, func(other root) bool { return other.name == r.name }); k++ {
		r.name = fmt.Sprintf("%s#%d", strings.TrimSuffix(base, "#1"), k)
	}
	r.draft = !r.shared && n.goroutines[n.mover].setupFrom >= 0
	if len(n.roots) < mostRoots {
		n.roots = append(n.roots, r)
		n.m.Pins = append(n.m.Pins, value)
		n.layout = nil
	}
	return r.name
}

// dropDrafts forgets the names made up inside a New, so that its result can name its own parts.
func (n *Narrator) dropDrafts() {
	for i, r := range slices.Backward(n.roots) {
		if r.draft {
			n.roots = slices.Delete(n.roots, i, i+1)
			n.m.Pins = slices.Delete(n.m.Pins, i, i+1)
			n.layout = nil
		}
	}
}

func (n *Narrator) pinned(pointer machine.Cell, t *code.Type) (string, bool) {
	for i, r := range n.roots {
		if pin := n.m.Pins[i]; pin.R == pointer.R && pin.N == pointer.N && (r.variable && r.t == t || !r.variable && r.t.Kind == code.KindPointer && r.t.Elem == t) {
			return r.name, true
		}
	}
	return "", false
}

// mapMemory names the memory as it is now.
func (n *Narrator) mapMemory() *memoryMap {
	if n.layout != nil {
		return n.layout
	}
	a := &memoryMap{n: n, objects: map[uint32]string{}, seen: map[uint32]bool{}, shared: true}
	for _, global := range n.m.Program.Globals {
		a.walk(global.Name, global.Object, global.Type)
	}
	for _, a.shared = range []bool{true, false} {
		for i := 0; i < len(n.roots); i++ {
			switch r := n.roots[i]; {
			case r.shared != a.shared:
			case r.variable:
				a.enter(r.name, n.m.Pins[i].Address(), r.t)
			default:
				a.follow(r.name, n.m.Pins[i], r.t, false)
			}
		}
	}
	n.layout = a
	n.mapped += len(a.places) + len(n.roots) + 1
	return a
}

func (a *memoryMap) enter(name string, address uint32, t *code.Type) {
	if !a.seen[address] {
		a.seen[address] = true
		a.walk(name, address, t)
	}
}

func (a *memoryMap) walk(name string, address uint32, t *code.Type) {
	if len(a.places) >= mostPlaces || t.Size == 0 {
		return
	}
	whole := primitive(t)
	a.places = append(a.places, place{name, address, t, whole || t.Kind != code.KindStruct && t.Kind != code.KindArray, a.shared})
	cells := a.n.m.Cells(address, t.Size)
	switch {
	case isAtomic(t):
		a.follow(name, cells[0], t.Fields[0].Type, true)
	case whole:
		if slices.Contains([]string{"Cond", "Timer", "Ticker"}, typeName(t)) { // each starts with an exported field
			field := t.Fields[0]
			a.places = append(a.places, place{name: name + "." + field.Name, address: address, t: field.Type, shared: a.shared})
			a.follow(name+"."+field.Name, cells[0], field.Type, false)
		}
	case from(t, "list") && typeName(t) == "List": // its links say nothing, and would fill the list of variables
		first := len(a.places)
		a.fields(name, address, t)
		for i := first; i < len(a.places); i++ {
			a.places[i].leaf = a.places[i].leaf && a.places[i].t.Kind != code.KindPointer
		}
	case t.Kind == code.KindStruct:
		a.fields(name, address, t)
	case t.Kind == code.KindArray:
		a.elements(name, address, t.Elem, t.Len)
	default:
		a.follow(name, cells[0], t, false)
	}
}

func (a *memoryMap) fields(name string, address uint32, t *code.Type) {
	for _, field := range t.Fields {
		if field.Name != "_" {
			a.walk(name+"."+field.Name, address+uint32(field.Offset), field.Type)
		}
	}
}

func (a *memoryMap) elements(name string, address uint32, elem *code.Type, count int) {
	const most = 128
	for i := range min(count, most) {
		a.walk(fmt.Sprintf("%s[%d]", name, i), address+uint32(i*elem.Size), elem)
	}
}

// fixed reports whether a path is a good name for what it points to: it was laid down as things were set up,
// by a New or by main, or else that memory has a name already.
func (a *memoryMap) fixed(path string, pointer machine.Cell) bool {
	n := a.n
	if n.goroutines[n.mover].setupFrom >= 0 || n.program && n.mover == 0 || n.moves == 0 {
		n.fixedPaths[path] = true
	}
	return n.fixedPaths[path] || a.seen[pointer.Address()] || n.m.Site(pointer.R).Global
}

// follow names what a value refers to. A node of a linked structure or a queue gets a name
// of its own, since the path to it keeps changing.
func (a *memoryMap) follow(name string, value machine.Cell, t *code.Type, linked bool) {
	if value.R == 0 {
		return
	}
	switch m := a.n.m; t.Kind {
	case code.KindPointer:
		if t.Elem == nil {
			return
		}
		if own, ok := a.n.pinned(value, t.Elem); ok {
			name = own
		} else if t.Elem.Kind == code.KindStruct && !primitive(t.Elem) && value.N == 0 && (linked || recursive(t.Elem) || !a.fixed(name, value)) {
			name = a.n.pin(root{name: typeName(t.Elem) + "#1", t: t}, value)
		} else if t.Elem.Kind != code.KindStruct && t.Elem.Kind != code.KindArray {
			name = "*" + name
		}
		a.enter(name, value.Address(), t.Elem)
	case code.KindSlice:
		if !a.seen[value.R+value.X] {
			a.seen[value.R+value.X] = true
			a.elements(name, value.R+value.X, t.Elem, value.Len())
		}
	case code.KindInterface:
		if dynamic, cells := m.Heap.Dynamic(value); dynamic.Inline() && a.n.showOpaque(dynamic, cells) == "" {
			a.follow(name, cells[0], dynamic, false)
		}
	case code.KindChan, code.KindMap:
		if a.objects[value.R] != "" {
			return
		}
		a.objects[value.R] = name
		if t.Kind == code.KindMap && t.Elem.Size == 1 && t.Elem.Kind > code.KindString {
			entries := m.Heap.Map(t, value).Entries(mostEntries)
			a.n.mapped += len(entries)
			for _, entry := range entries {
				a.follow(fmt.Sprintf("%s[%s]", name, format.Value(m.Heap, t.Key, entry.Key)), entry.Value[0], t.Elem, false)
			}
		}
	}
}

// find gives the place at an address that best fits a type.
func (a *memoryMap) find(address uint32, t *code.Type) (best place, found bool) {
	for _, p := range a.places {
		switch {
		case p.address == address && p.t == t:
			return p, true
		case !found && p.leaf && p.address <= address && address < p.address+uint32(p.t.Size):
			best, found = p, true
		}
	}
	return best, found
}

// locate names the memory that a pointer points to, as a t. What nothing leads
// to is named after its variable, or else its type.
func (n *Narrator) locate(pointer machine.Cell, t *code.Type) place {
	if p, ok := n.mapMemory().find(pointer.Address(), t); ok {
		return p
	}
	site := n.m.Site(pointer.R)
	if site.Elem == nil || site.Elem.Size == 0 {
		return place{name: "a variable"}
	}
	start := machine.Cell{R: pointer.R, N: pointer.N - pointer.N%uint64(site.Elem.Size)}
	name, known := n.pinned(start, site.Elem)
	if !known {
		r := root{name: site.Name, t: site.Elem, variable: true, shared: site.Name != "" && n.program}
		if r.name == "" {
			r.name = typeName(site.Elem) + "#1"
		}
		name = n.pin(r, start)
	}
	if p, ok := n.mapMemory().find(pointer.Address(), t); ok {
		return p
	}
	return place{name: name}
}

// variables lists the shared variables and their values.
func (n *Narrator) variables() (all []finding.Variable) {
	const most = 200
	for _, p := range n.mapMemory().places {
		if !p.leaf || !p.shared || len(all) == most {
			continue
		}
		if value := n.state(p); value != "" {
			all = append(all, finding.Variable{Name: p.name, Value: value})
		}
	}
	return all
}

func namedType(t *code.Type) *types.TypeName {
	if named, ok := t.Go.(*types.Named); ok {
		return named.Obj()
	}
	return nil
}

func typeName(t *code.Type) string {
	if name := namedType(t); name != nil {
		return name.Name()
	}
	return code.TypeName(t.Go)
}

func from(t *code.Type, names ...string) bool {
	name := namedType(t)
	return name != nil && name.Pkg() != nil && t.Kind == code.KindStruct && slices.Contains(names, name.Pkg().Name())
}

func isAtomic(t *code.Type) bool { return from(t, "atomic") }

// primitive reports whether a type's insides are no concern of the student's.
func primitive(t *code.Type) bool {
	return from(t, "atomic", "sync", "prim", "sim", "time", "context", "rand", "testing")
}

func recursive(t *code.Type) bool {
	return slices.ContainsFunc(t.Fields, func(f code.Field) bool { return f.Type.Kind == code.KindPointer && f.Type.Elem == t })
}
