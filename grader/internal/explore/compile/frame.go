package compile

import (
	"math/bits"
	"slices"

	"example.com/synclab/grader/internal/explore/code"
)

// set is a set of variables.
type set []uint64

func (s set) add(v code.Register)      { s[v/64] |= 1 << (v % 64) }
func (s set) remove(v code.Register)   { s[v/64] &^= 1 << (v % 64) }
func (s set) has(v code.Register) bool { return s[v/64]&(1<<(v%64)) != 0 }

func (s set) include(other set) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s set) each(visit func(code.Register)) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			visit(code.Register(i*64 + bits.TrailingZeros64(word)))
		}
	}
}

// uses visits the variables that an instruction reads.
func uses(in *code.Instr, visit func(*code.Register)) {
	for _, register := range [...]*code.Register{&in.A, &in.B, &in.C} {
		if *register >= 0 {
			visit(register)
		}
	}
	for i := range in.Args {
		if in.Args[i].Register >= 0 {
			visit(&in.Args[i].Register)
		}
	}
}

// stretch is code that is entered only at its start and left only at its end.
type stretch struct {
	start, end int
	next       []int
	in, out    set
}

func targets(in *code.Instr) (to []int32, ends bool) {
	switch in.Op {
	case code.OpJump, code.OpLoop:
		return []int32{in.N}, true
	case code.OpBranch:
		return []int32{in.N, in.M}, true
	case code.OpReturn, code.OpPanic, code.OpUnsupported:
		return nil, true
	}
	return nil, false
}

func (b *builder) stretches() []stretch {
	starts := make([]bool, len(b.code)+1)
	starts[b.fn.Recover] = true
	for pc := range b.code {
		to, ends := targets(&b.code[pc])
		starts[pc+1] = starts[pc+1] || ends
		for _, target := range to {
			starts[target] = true
		}
	}
	var all []stretch
	index := make([]int, len(b.code))
	words := len(b.variables)/64 + 1
	for pc := range b.code {
		if pc == 0 || starts[pc] {
			all = append(all, stretch{start: pc, in: make(set, words), out: make(set, words)})
		}
		index[pc], all[len(all)-1].end = len(all)-1, pc+1
	}
	for i := range all {
		to, ends := targets(&b.code[all[i].end-1])
		if !ends && i+1 < len(all) {
			all[i].next = []int{i + 1}
		}
		for _, target := range to {
			all[i].next = append(all[i].next, index[target])
		}
	}
	return all
}

// stepBack turns the variables live after an instruction into those live before it.
func stepBack(in *code.Instr, live set) {
	if in.Dst >= 0 {
		live.remove(in.Dst)
	}
	uses(in, func(v *code.Register) { live.add(*v) })
}

func (b *builder) findLive(all []stretch) {
	live := make(set, len(all[0].in))
	for changed := true; changed; {
		changed = false
		for _, s := range slices.Backward(all) {
			for _, next := range s.next {
				s.out.include(all[next].in)
			}
			copy(live, s.out)
			for pc := s.end - 1; pc >= s.start; pc-- {
				stepBack(&b.code[pc], live)
			}
			if !slices.Equal(live, s.in) {
				copy(s.in, live)
				changed = true
			}
		}
	}
}

// place gives each variable a place in the frame, and lists the live cells at
// each instruction where a goroutine can stop. Dead cells stay out of the state.
func (b *builder) place() {
	all := b.stretches()
	b.findLive(all)
	// A panic can come at any point, and then the named results are still needed.
	pinned := make(set, len(all[0].in))
	for _, s := range all {
		if b.fn.Recover != 0 && s.start == int(b.fn.Recover) {
			pinned = s.in
		}
	}
	offsets := b.assign(all)
	if b.fn.FrameSize > code.MaxObject {
		b.code, b.variables, b.inputs = nil, nil, 0
		b.fn.Recover, b.fn.FrameSize = 0, b.fn.Params+b.fn.Free
		b.emit(code.OpUnsupported, code.None).Text = "a function with variables as large as " + b.fn.Name + "'s"
		b.fn.Code = b.code
		return
	}
	cellsOf := func(live set) (list []int32) {
		live.include(pinned)
		live.each(func(v code.Register) {
			for i := 0; i < b.variables[v]; i++ {
				list = append(list, offsets[v]+int32(i))
			}
		})
		return list
	}
	for _, s := range all {
		live := s.out
		for pc := s.end - 1; pc >= s.start; pc-- {
			in := &b.code[pc]
			if in.Op >= code.OpCall && in.Op <= code.OpRunDefers {
				if in.Dst >= 0 {
					live.remove(in.Dst)
				}
				in.Held = cellsOf(live)
			}
			stepBack(in, live)
			if in.Op.CanStop() || in.Op == code.OpReturn || pc == 0 {
				in.Live = cellsOf(live)
			}
			in.Args = slices.Clone(in.Args)
			uses(in, func(v *code.Register) { *v = offsets[*v] })
			if in.Dst >= 0 {
				in.Dst = offsets[in.Dst]
			}
		}
	}
	b.fn.Code = b.code
}

// assign lays out the frame. Variables that live within one stretch share
// places, since each step copies its goroutine's frames.
func (b *builder) assign(all []stretch) []int32 {
	lasting := make(set, len(all[0].in))
	for v := range code.Register(b.inputs) {
		lasting.add(v)
	}
	for _, s := range all {
		lasting.include(s.in)
	}
	offsets := make([]int32, len(b.variables))
	reserve := func(v code.Register) {
		offsets[v] = int32(b.fn.FrameSize)
		b.fn.FrameSize = min(b.fn.FrameSize+b.variables[v], 2*code.MaxObject)
	}
	lasting.each(reserve)

	lastUse := make([]int, len(b.variables))
	for pc := range b.code {
		uses(&b.code[pc], func(v *code.Register) { lastUse[*v] = pc })
	}
	free := map[int][]int32{} // by size
	placed := make(set, len(lasting))
	release := func(v code.Register, pc int) {
		if placed.has(v) && lastUse[v] <= pc {
			placed.remove(v)
			free[b.variables[v]] = append(free[b.variables[v]], offsets[v])
		}
	}
	for pc := range b.code {
		in := &b.code[pc]
		if dst := in.Dst; dst >= 0 && !lasting.has(dst) && !placed.has(dst) {
			placed.add(dst)
			if size := b.variables[dst]; len(free[size]) > 0 {
				offsets[dst], free[size] = free[size][len(free[size])-1], free[size][:len(free[size])-1]
			} else {
				reserve(dst)
			}
		}
		uses(in, func(v *code.Register) { release(*v, pc) })
		if in.Dst >= 0 {
			release(in.Dst, pc)
		}
	}
	return offsets
}
