//synclab:for Map

package sync

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// Map defers each End, since hashing a key or comparing values may panic.
type Map struct{ m map[any]any }

func (m *Map) put(key, value any) {
	if m.m == nil {
		m.m = map[any]any{}
	}
	m.m[key] = value
}

func (m *Map) Load(key any) (value any, ok bool) {
	sim.Begin()
	defer sim.End()
	value, ok = m.m[key]
	return
}

func (m *Map) Store(key, value any) { m.Swap(key, value) }
func (m *Map) Delete(key any)       { m.LoadAndDelete(key) }

func (m *Map) Clear() {
	sim.Begin()
	m.m = nil
	sim.End()
}

func (m *Map) Swap(key, value any) (previous any, loaded bool) {
	sim.Begin()
	defer sim.End()
	previous, loaded = m.m[key]
	m.put(key, value)
	return
}

func (m *Map) LoadOrStore(key, value any) (actual any, loaded bool) {
	sim.Begin()
	defer sim.End()
	if actual, loaded = m.m[key]; loaded {
		return
	}
	m.put(key, value)
	return value, false
}

func (m *Map) LoadAndDelete(key any) (value any, loaded bool) {
	sim.Begin()
	defer sim.End()
	value, loaded = m.m[key]
	delete(m.m, key)
	return
}

func (m *Map) CompareAndSwap(key, old, new any) (swapped bool) {
	sim.Begin()
	defer sim.End()
	if v, ok := m.m[key]; ok && v == old {
		m.m[key] = new
		return true
	}
	return false
}

func (m *Map) CompareAndDelete(key, old any) (deleted bool) {
	sim.Begin()
	defer sim.End()
	if v, ok := m.m[key]; ok && v == old {
		delete(m.m, key)
		return true
	}
	return false
}

// Range is no snapshot: it sees each key's value as it is when its turn comes.
func (m *Map) Range(f func(key, value any) bool) {
	var keys []any
	sim.Begin()
	for k := range m.m {
		keys = append(keys, k)
	}
	sim.End()
	if len(keys) > 1 {
		vm.Partial("sync.Map's Range is not searched in every order")
	}
	for _, k := range keys {
		v, ok := m.Load(k)
		more := !ok || f(k, v)
		if len(keys) == 1 && m.holdsOtherThan(k) {
			vm.Partial("sync.Map's Range never visits a key that is stored meanwhile")
		}
		if !more {
			return
		}
	}
}

func (m *Map) holdsOtherThan(key any) bool {
	sim.Begin()
	defer sim.End()
	_, held := m.m[key]
	return len(m.m) > 1 || len(m.m) == 1 && !held
}
