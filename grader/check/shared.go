package check

import "example.com/synclab/grader/internal/stress/runtime/harness"

// Gate scripts an order between clients. What comes before Open does not race
// with what comes after Wait. The zero value is shut.
type Gate struct{ gate harness.Gate }

// Open lets through all who wait at the gate, now and later.
func (g *Gate) Open() { g.gate.Open() }

// Wait waits until the gate is open.
func (g *Gate) Wait() { g.gate.Wait() }

// Data is the data that a lock protects. Its accesses are checked for races,
// which break the property "race-free". The zero value is ready. Access it
// whatever the scenario's books say: they order nothing, so an access that
// depends on them can hide a race from explore. A critical section reads:
//
//	call.Do(func() { l.Lock() })
//	check.Note("enters")
//	inside++
//	check.Pause()
//	data.Write()
//	inside--
//	call.Do(func() { l.Unlock() })
type Data struct{ data harness.Data }

// Read reads the data.
func (d *Data) Read() { d.data.Read() }

// Write changes the data.
func (d *Data) Write() { d.data.Write() }
