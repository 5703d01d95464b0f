package search

import "example.com/synclab/grader/internal/explore/machine"

// raceDetector finds races in a single run. A step's accesses are ready from the time
// that its goroutine last moved or was woken, so one races with any conflicting
// access that was made since: both were next in the state before that one.
type raceDetector struct {
	reads, writes []use // by address
	used          []uint32
}

// use is the latest access of its kind to a cell.
type use struct {
	time   int32
	atomic bool
}

func (s *raceDetector) reset() {
	for _, address := range s.used {
		s.reads[address], s.writes[address] = use{}, use{}
	}
	s.used = s.used[:0]
}

// race notes an access made at a time, and gives the time of one that it races with, or 0.
func (s *raceDetector) race(a machine.Access, ready, time int) (earlier int) {
	if a.Marker {
		return 0 // only a search of every state sees those
	}
	if missing := int(a.Address+a.Size) - len(s.reads); missing > 0 {
		s.reads = append(s.reads, make([]use, missing)...)
		s.writes = append(s.writes, make([]use, missing)...)
	}
	for address := a.Address; address < a.Address+a.Size; address++ {
		read, write := &s.reads[address], &s.writes[address]
		if read.time == 0 && write.time == 0 {
			s.used = append(s.used, address)
		}
		conflicts := func(u *use) bool { return int(u.time) > ready && int(u.time) < time && (!u.atomic || !a.Atomic) }
		if conflicts(write) {
			earlier = int(write.time)
		} else if a.Write && conflicts(read) {
			earlier = int(read.time)
		}
		if a.Write {
			*write = use{int32(time), a.Atomic}
		} else {
			*read = use{int32(time), a.Atomic}
		}
	}
	return earlier
}
