//synclab:for MemStats ReadMemStats MemProfileRate

package runtime

import "synclab/vm"

var MemProfileRate int

// MemStats is all zeros: the machine's memory is not the program's.
type MemStats struct {
	Alloc, TotalAlloc, Sys, Lookups, Mallocs, Frees                    uint64
	HeapAlloc, HeapSys, HeapIdle, HeapInuse, HeapReleased, HeapObjects uint64
	StackInuse, StackSys, MSpanInuse, MSpanSys, MCacheInuse, MCacheSys uint64
	BuckHashSys, GCSys, OtherSys, NextGC, LastGC, PauseTotalNs         uint64
	PauseNs, PauseEnd                                                  [256]uint64
	NumGC, NumForcedGC                                                 uint32
	GCCPUFraction                                                      float64
	EnableGC, DebugGC                                                  bool
}

func ReadMemStats(m *MemStats) {
	vm.Partial("memory statistics are all zero")
	*m = MemStats{}
}
