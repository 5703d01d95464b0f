package machine

import (
	"fmt"
	"math"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine/fault"
)

func (m *Machine) touchSlice(g *goroutine, in *code.Instr, s Cell, size int, write bool) bool {
	return m.touch(g, in, s.R, int(s.X), s.Len()*size, write)
}

func (m *Machine) newObject(g *goroutine, in *code.Instr) control {
	return g.yield(in, Cell{R: m.Heap.Request(1, int(in.N), in.M)})
}

func (m *Machine) index(g *goroutine, in *code.Instr) control {
	i := m.get(g, in.B).N
	if in.Type.Kind == code.KindString {
		s := m.get(g, in.A)
		checkIndex(in, i, s.Len())
		return g.yield(in, m.Heap.Elements(s, 1)[i])
	}
	checkIndex(in, i, in.Type.Len)
	size := in.Type.Elem.Size
	copy(m.cells(g, in.Dst, size), m.cells(g, in.A, in.Type.Size)[int(i)*size:])
	return proceed
}

func (m *Machine) capacity(g *goroutine, in *code.Instr) control {
	return g.yield(in, code.Int(m.get(g, in.A).Cap()))
}

func (m *Machine) reslice(g *goroutine, in *code.Instr) control {
	s, size, limit := m.arg(g, in, 0), 1, "length"
	switch t := in.Type; t.Kind {
	case code.KindPointer:
		s, size = code.Slice(m.notNil(s).R, int(s.N), t.Elem.Len, t.Elem.Len), t.Elem.Elem.Size
	case code.KindSlice:
		size, limit = t.Elem.Size, "capacity"
	default:
		s = code.Slice(s.R, int(s.X), s.Len(), s.Len())
	}
	bounds := [3]int{0, s.Len(), s.Cap()}
	for i := range bounds {
		if in.N&(1<<i) != 0 {
			bounds[i] = m.arg(g, in, i+1).Int()
		}
	}
	low, high, most := bounds[0], bounds[1], bounds[2]
	if low < 0 || high < low || most < high || s.Cap() < most {
		fault.Throw("slice bounds out of range " + badBounds(low, high, most, in.N&4 != 0, limit, s.Cap()))
	}
	switch {
	case in.Type.Kind != code.KindString:
		return g.yield(in, code.Slice(s.R, int(s.X)+low*size, high-low, most-low))
	case low == high:
		return g.yield(in, Cell{})
	}
	return g.yield(in, code.Slice(s.R, int(s.X)+low, high-low, 0))
}

// badBounds words a failed slicing as the run time does.
func badBounds(low, high, most int, full bool, limit string, capacity int) string {
	tail := ""
	if full {
		tail = ":"
	}
	switch {
	case most < 0:
		return fmt.Sprintf("[::%d]", most)
	case most > capacity:
		return fmt.Sprintf("[::%d] with %s %d", most, limit, capacity)
	case high < 0:
		return fmt.Sprintf("[:%d%s]", high, tail)
	case high > most && full:
		return fmt.Sprintf("[:%d:%d]", high, most)
	case high > most:
		return fmt.Sprintf("[:%d] with %s %d", high, limit, capacity)
	case low < 0:
		return fmt.Sprintf("[%d:%s]", low, tail)
	}
	return fmt.Sprintf("[%d:%d%s]", low, high, tail)
}

func (m *Machine) toArray(g *goroutine, in *code.Instr) control {
	s := m.get(g, in.A)
	if s.Len() < int(in.N) {
		fault.Throw(fmt.Sprintf("cannot convert slice with length %d to array or pointer to array with length %d", s.Len(), in.N))
	}
	return g.yield(in, Cell{R: s.R, N: uint64(s.X)})
}

// addressable is the most bytes that real Go tries to allocate.
const addressable = 1 << 48

func (m *Machine) makeSlice(g *goroutine, in *code.Instr) control {
	length, capacity := m.get(g, in.A).Int(), m.get(g, in.B).Int()
	most := int(addressable / max(1, in.Type.ElemBytes))
	switch {
	case length < 0 || length > most:
		fault.Throw("makeslice: len out of range")
	case capacity < length || capacity > most:
		fault.Throw("makeslice: cap out of range")
	case capacity > math.MaxInt32:
		fault.Refuse("a slice this long")
	}
	return g.yield(in, code.Slice(m.Heap.Request(capacity, in.Type.Elem.Size, in.M), 0, length, capacity))
}

func (m *Machine) appendOp(g *goroutine, in *code.Instr) control {
	if s := m.raw(g, in.A); s.Tagged() { // a Shadow tags a slice only if no one else can reach its elements
		return g.yield(in, m.derived(in, s, s))
	}
	s, extra, size := m.get(g, in.A), m.get(g, in.B), in.Type.Elem.Size
	length := s.Len() + extra.Len()
	if length > math.MaxInt32 {
		fault.Refuse("a slice this long")
	}
	if !m.touchSlice(g, in, extra, size, false) {
		return pause
	}
	if length > s.Cap() {
		if !m.touchSlice(g, in, s, size, false) {
			return pause
		}
		capacity := grow(s.Cap(), length, in.Type.ElemBytes)
		object := m.Heap.Allocate(capacity*size, in.M)
		copy(m.Heap.Cells[object:], m.Heap.Elements(s, size))
		s = code.Slice(object, 0, s.Len(), capacity)
	}
	tail := code.Slice(s.R, int(s.X)+s.Len()*size, extra.Len(), 0)
	if !m.touchSlice(g, in, tail, size, true) {
		return pause
	}
	copy(m.Heap.Writable(tail.R+tail.X, extra.Len()*size), m.Heap.Elements(extra, size))
	return g.yield(in, code.Slice(s.R, int(s.X), length, s.Cap()))
}

// grow gives the capacity that real Go would, since a program can see it.
func grow(capacity, needed int, elemBytes int64) int {
	const small, page = 256, 8192
	switch {
	case elemBytes == 0 || needed > 2*capacity:
		capacity = needed
	case capacity < small:
		capacity *= 2
	default:
		for capacity < needed {
			capacity += (capacity + 3*small) / 4
		}
	}
	bytes := int64(capacity) * elemBytes
	switch {
	case bytes == 0:
		return capacity
	case bytes > 4*page:
		return int((bytes + page - 1) / page * page / elemBytes)
	}
	return int(sizeClass(bytes) / elemBytes)
}

// sizeClass rounds a small allocation up as Go's allocator does.
func sizeClass(bytes int64) int64 {
	for _, size := range sizeClasses {
		if size >= bytes {
			return size
		}
	}
	return bytes
}

var sizeClasses = []int64{
	8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256, 288, 320, 352, 384, 416, 448, 480, 512,
	576, 640, 704, 768, 896, 1024, 1152, 1280, 1408, 1536, 1792, 2048, 2304, 2688, 3072, 3200, 3456, 4096, 4864, 5376, 6144,
	6528, 6784, 6912, 8192, 9472, 9728, 10240, 10880, 12288, 13568, 14336, 16384, 18432, 19072, 20480, 21760, 24576, 27264,
	28672, 32768,
}

func (m *Machine) copyOp(g *goroutine, in *code.Instr) control {
	dst, src, size := m.get(g, in.A), m.get(g, in.B), in.Type.Elem.Size
	n := min(dst.Len(), src.Len())
	dst.N, src.N = uint64(n), uint64(n)
	if !m.touchSlice(g, in, src, size, false) || !m.touchSlice(g, in, dst, size, true) {
		return pause
	}
	copy(m.Heap.Writable(dst.R+dst.X, n*size), m.Heap.Elements(src, size))
	return g.yield(in, code.Int(n))
}

func (m *Machine) clearOp(g *goroutine, in *code.Instr) control {
	if in.Type.Kind == code.KindMap {
		return m.clearMap(g, in)
	}
	s, size := m.get(g, in.A), in.Type.Elem.Size
	if !m.touchSlice(g, in, s, size, true) {
		return pause
	}
	clear(m.Heap.Writable(s.R+s.X, s.Len()*size))
	return proceed
}
