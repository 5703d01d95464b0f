package trace

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/machine/format"
)

// show writes a value briefly, as the student would think of it.
func (n *Narrator) show(t *code.Type, cells []machine.Cell) string { return n.showTo(t, cells, 2) }

func (n *Narrator) showTo(t *code.Type, cells []machine.Cell, depth int) string {
	const longest = 40
	switch {
	case t.Size == 0:
		return "{}"
	case isAtomic(t):
		return n.showTo(t.Fields[0].Type, cells, depth)
	case from(t, "sync") && typeName(t) == "Mutex" && cells[0].N == 0:
		return "unlocked"
	case from(t, "sync") && typeName(t) == "Mutex":
		return "locked"
	case from(t, "prim") && typeName(t) == "Thread":
		return n.thread(cells[0].Int() - 1)
	case t.Kind == code.KindInt && types.TypeString(t.Go, nil) == "time.Duration":
		return time.Duration(cells[0].N).String()
	case from(t, "time") && typeName(t) == "Time":
		return showTime(cells)
	case t.Kind == code.KindString:
		return fmt.Sprintf("%.*q", longest, n.m.Heap.String(cells[0]))
	case t.Kind < code.KindString:
		return format.Value(n.m.Heap, t, cells)
	case t.Kind == code.KindStruct:
		return list("{", "}", len(t.Fields), depth, func(i int) string { return n.showTo(t.Fields[i].Type, cells[t.Fields[i].Offset:], depth-1) })
	case t.Kind == code.KindArray:
		return list("[", "]", t.Len, depth, func(i int) string { return n.showTo(t.Elem, cells[i*t.Elem.Size:], depth-1) })
	case t.Kind == code.KindSlice:
		s := cells[0]
		return list("[", "]", s.Len(), depth, func(i int) string {
			return n.showTo(t.Elem, n.m.Cells(s.R+s.X+uint32(i*t.Elem.Size), t.Elem.Size), depth-1)
		})
	case cells[0] == machine.Cell{}:
		return "nil"
	}
	return n.showReference(t, cells[0], depth)
}

// showIn writes the value of a variable. What is named after that very variable is described instead.
func (n *Narrator) showIn(p place, t *code.Type, cells []machine.Cell) string {
	switch text := n.show(t, cells); {
	case t.Kind == code.KindChan && text == p.name:
		return "a channel"
	case t.Kind == code.KindPointer && strings.TrimLeft(text, "&*") == p.name:
		return "a *" + typeName(t.Elem)
	case t.Kind == code.KindInterface && text == "&"+p.name:
		dynamic, inside := n.m.Heap.Dynamic(cells[0])
		return n.showIn(p, dynamic, inside)
	default:
		return text
	}
}

// thread names the goroutine that a prim.Thread stands for.
func (n *Narrator) thread(id int) string {
	if id < 0 || id >= len(n.goroutines) {
		return "nobody"
	}
	return n.lanes[n.goroutines[id].lane]
}

func (n *Narrator) showReference(t *code.Type, value machine.Cell, depth int) string {
	switch t.Kind {
	case code.KindInterface:
		dynamic, cells := n.m.Heap.Dynamic(value)
		if text := n.showOpaque(dynamic, cells); text != "" {
			return text
		}
		return n.showTo(dynamic, cells, depth-1)
	case code.KindMap:
		entries := n.m.Heap.Map(t, value).Entries(mostEntries)
		return list("map[", "]", len(entries), depth, func(i int) string {
			return n.showTo(t.Key, entries[i].Key, depth-1) + ":" + n.showTo(t.Elem, entries[i].Value, depth-1)
		})
	case code.KindChan:
		return n.channel(value, t, "")
	case code.KindFunc:
		return "func"
	}
	if t.Elem == nil || t.Elem.Size == 0 {
		return "&{}"
	}
	name := n.locate(value, t.Elem).name
	if strings.Contains(name, "#") && !strings.ContainsAny(name, ".[") {
		return name
	}
	return "&" + name
}

// showOpaque writes a library's error by its message, and a context or a test by what it is. It gives "" for other values.
func (n *Narrator) showOpaque(t *code.Type, cells []machine.Cell) string {
	if t.Kind == code.KindPointer && t.Elem != nil && cells[0].R != 0 {
		t, cells = t.Elem, n.m.Cells(cells[0].Address(), t.Elem.Size)
	}
	switch {
	case from(t, "context") && typeName(t) == "deadlineExceededError":
		return `error("context deadline exceeded")`
	case from(t, "context"):
		return "ctx"
	case from(t, "errors", "fmt") && len(t.Fields) > 0 && t.Fields[0].Type.Kind == code.KindString:
		return "error(" + n.show(t.Fields[0].Type, cells) + ")"
	}
	return ""
}

// showTime writes a time.Time by its distance from the start of the clock.
func showTime(cells []machine.Cell) string {
	const start = 63082281600 // in seconds, from the year 1 to the year 2000
	seconds, nanoseconds := int64(cells[0].N), int64(cells[1].N+cells[2].N)
	if seconds == 0 && nanoseconds == 0 {
		return "the zero time"
	}
	return "time " + (time.Duration(seconds-start)*time.Second + time.Duration(nanoseconds)).String()
}

// leadsOn reports whether a value is only a way to other memory, and says little itself.
func leadsOn(t *code.Type) bool {
	if t.Kind == code.KindSlice {
		return leadsOn(t.Elem) || primitive(t.Elem)
	}
	return t.Kind == code.KindPointer || t.Kind > code.KindStruct
}

func list(open, end string, count, depth int, item func(int) string) string {
	const most = 8
	var items []string
	for i := 0; i < min(count, most) && depth > 0; i++ {
		items = append(items, item(i))
	}
	if len(items) < count {
		items = append(items, "…")
	}
	return open + strings.Join(items, " ") + end
}

// channel names a channel or map. If no variable holds it, it is named after spelling.
func (n *Narrator) channel(value machine.Cell, t *code.Type, spelling string) string {
	if value.R == 0 {
		return "nil " + spelling
	}
	if name := n.mapMemory().objects[value.R]; name != "" {
		return name
	}
	switch {
	case spelling != "":
	case t.Kind == code.KindMap:
		spelling = "map#1"
	default:
		spelling = "chan#1"
	}
	return n.pin(root{name: spelling, t: t, shared: n.program}, value)
}

// state is a variable's value for the list of variables, or "" if that would say nothing.
func (n *Narrator) state(p place) string {
	cells := n.m.Cells(p.address, p.t.Size)
	switch t := p.t; {
	case isAtomic(t), primitive(t) && (typeName(t) == "Thread" || typeName(t) == "Mutex"):
	case primitive(t) && slices.Contains([]string{"Semaphore", "Word", "WeakWord"}, typeName(t)):
		return fmt.Sprint(cells[0].Int())
	case from(t, "time") && typeName(t) == "Time":
	case t.Kind == code.KindInterface && cells[0].X != 0 && strings.HasPrefix(n.show(t, cells), "error("):
	case primitive(t), t.Kind == code.KindFunc, t.Kind == code.KindInterface && n.lockLike(cells[0]):
		return ""
	case t.Kind == code.KindPointer && cells[0].R != 0 && t.Elem != nil && n.locate(cells[0], t.Elem).name == p.name:
		return "" // its parts are listed
	case t.Kind == code.KindSlice:
		return fmt.Sprintf("len %d", cells[0].Len())
	case t.Kind == code.KindChan && cells[0].R != 0:
		items, closed := n.m.Buffered(t, cells[0], mostEntries)
		text := list("[", "]", len(items), 1, func(i int) string { return n.showTo(t.Elem, items[i], 1) })
		if closed {
			text += " closed"
		}
		return text
	}
	return n.show(p.t, cells)
}

func (n *Narrator) lockLike(value machine.Cell) bool {
	t, _ := n.m.Heap.Dynamic(value)
	return t != nil && t.Kind == code.KindPointer
}

// showAll writes the parts of a tuple.
func (n *Narrator) showAll(fields []code.Field, cells []machine.Cell) string {
	parts := make([]string, len(fields))
	for i, field := range fields {
		parts[i] = n.show(field.Type, cells[field.Offset:])
	}
	return strings.Join(parts, ", ")
}

// showOperands writes operands of a goroutine's top frame.
func (n *Narrator) showOperands(id int, operands []code.Operand) string {
	parts := make([]string, len(operands))
	for i, operand := range operands {
		parts[i] = n.show(operand.Type, n.m.Operand(id, operand.Register, int(operand.Size)))
	}
	return strings.Join(parts, ", ")
}
