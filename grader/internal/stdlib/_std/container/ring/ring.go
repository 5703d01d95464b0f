package ring

type Ring struct {
	next, prev *Ring
	Value      any
}

func join(left, right *Ring) { left.next, right.prev = right, left }

// closed makes the zero Ring a ring of one.
func (r *Ring) closed() *Ring {
	if r.next == nil {
		join(r, r)
	}
	return r
}

func New(n int) *Ring {
	if n < 1 {
		return nil
	}
	first := new(Ring).closed()
	for range n - 1 {
		first.Link(new(Ring))
	}
	return first
}

func (r *Ring) Next() *Ring { return r.closed().next }
func (r *Ring) Prev() *Ring { return r.closed().prev }

func (r *Ring) Move(n int) *Ring {
	r.closed()
	for range n {
		r = r.next
	}
	for range -n {
		r = r.prev
	}
	return r
}

func (r *Ring) Link(s *Ring) *Ring {
	after := r.Next()
	if s != nil {
		last := s.Prev()
		join(r, s)
		join(last, after)
	}
	return after
}

func (r *Ring) Unlink(n int) *Ring {
	if n < 1 {
		return nil
	}
	return r.Link(r.Move(n).next)
}

func (r *Ring) Len() int {
	if r == nil {
		return 0
	}
	n := 1
	for e := r.Next(); e != r; e = e.next {
		n++
	}
	return n
}

func (r *Ring) Do(f func(any)) {
	for e := r; e != nil; {
		f(e.Value)
		if e = e.Next(); e == r {
			return
		}
	}
}
