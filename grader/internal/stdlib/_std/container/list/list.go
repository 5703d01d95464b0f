package list

type Element struct {
	next, prev *Element
	list       *List

	Value any
}

// neighbour returns other, or nil if e is in no list or other is that list's sentinel.
func (e *Element) neighbour(other *Element) *Element {
	if e.list == nil || other == &e.list.root {
		return nil
	}
	return other
}

func (e *Element) Next() *Element { return e.neighbour(e.next) }
func (e *Element) Prev() *Element { return e.neighbour(e.prev) }

// A List is a ring through a sentinel that it holds by value, as Go's is. So a
// copy of a list in use still points at the original's sentinel, and breaks alike.
type List struct {
	root Element
	len  int
}

func New() *List { return new(List).Init() }

func (l *List) Init() *List {
	join(&l.root, &l.root)
	l.len = 0
	return l
}

// sentinel makes the zero List an empty ring first.
func (l *List) sentinel() *Element {
	if l.root.next == nil {
		l.Init()
	}
	return &l.root
}

func (l *List) Len() int { return l.len }

func (l *List) Front() *Element {
	if l.len != 0 {
		return l.root.next
	}
	return nil
}

func (l *List) Back() *Element {
	if l.len != 0 {
		return l.root.prev
	}
	return nil
}

func join(left, right *Element) { left.next, right.prev = right, left }

func link(e, left *Element) {
	right := left.next
	join(left, e)
	join(e, right)
}

func (l *List) addAfter(left *Element, v any) *Element {
	e := &Element{list: l, Value: v}
	link(e, left)
	l.len++
	return e
}

func (l *List) PushFront(v any) *Element { return l.addAfter(l.sentinel(), v) }
func (l *List) PushBack(v any) *Element  { return l.addAfter(l.sentinel().prev, v) }

func (l *List) InsertBefore(v any, mark *Element) *Element {
	if mark.list == l {
		return l.addAfter(mark.prev, v)
	}
	return nil
}

func (l *List) InsertAfter(v any, mark *Element) *Element {
	if mark.list == l {
		return l.addAfter(mark, v)
	}
	return nil
}

func (l *List) Remove(e *Element) any {
	if e.list == l {
		join(e.prev, e.next)
		e.list, e.prev, e.next = nil, nil, nil
		l.len--
	}
	return e.Value
}

func moveAfter(left, e *Element) {
	if e != left {
		join(e.prev, e.next)
		link(e, left)
	}
}

func (l *List) MoveToFront(e *Element) {
	if e.list == l && e != l.root.next {
		moveAfter(&l.root, e)
	}
}

func (l *List) MoveToBack(e *Element) {
	if e.list == l {
		moveAfter(l.root.prev, e)
	}
}

func (l *List) holdsBoth(e, mark *Element) bool { return e.list == l && e != mark && mark.list == l }

func (l *List) MoveBefore(e, mark *Element) {
	if l.holdsBoth(e, mark) {
		moveAfter(mark.prev, e)
	}
}

func (l *List) MoveAfter(e, mark *Element) {
	if l.holdsBoth(e, mark) {
		moveAfter(mark, e)
	}
}

// PushBackList counts first, since other may be l.
func (l *List) PushBackList(other *List) {
	root := l.sentinel()
	e := other.Front()
	for range other.len {
		l.addAfter(root.prev, e.Value)
		e = e.Next()
	}
}

func (l *List) PushFrontList(other *List) {
	root := l.sentinel()
	e := other.Back()
	for range other.len {
		l.addAfter(root, e.Value)
		e = e.Prev()
	}
}
