package trace

import (
	"slices"

	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/finding"
)

// nobody stands among the holders of a semaphore that has turned out to be no lock.
const nobody = -1

// acquisition is how a lock came to be held.
type acquisition struct {
	at    finding.Position
	mutex bool // and not a semaphore
	call  int  // as in line
	// depth is that of the student's innermost function which has been running ever since.
	depth int
	// returned is where a function has returned with the lock held, if one has. See noteHeldAtReturn.
	returned finding.Position
	function string
	// paired says that this function releases the lock on another path.
	paired bool
}

// track keeps the books on who holds what. A semaphore counts as a lock only
// until one goroutine signals for another.
func (n *Narrator) track(id int, in *code.Instr, name string) {
	if n.quiet { // naming costs too much for a long run, and a stale holder would mislead
		clear(n.holders)
		return
	}
	lane := n.goroutines[id].lane
	if in.Op == code.OpUnlockAndSleep || in.Op == code.OpLock || in.Op == code.OpUnlock {
		name = n.mutexName(id, in)
	}
	holders := n.holders[name]
	switch {
	case in.Op == code.OpLock, in.Op == code.OpTryLock && n.cell(id, in.Dst).N != 0:
		n.holders[name] = []int{lane}
		n.acquired[name] = n.acquire(id, true)
	case in.Op == code.OpUnlock, in.Op == code.OpUnlockAndSleep:
		delete(n.holders, name)
	case slices.Contains(holders, nobody):
	case in.Op == code.OpAcquire:
		n.holders[name] = append(slices.Clone(holders), lane)
		n.acquired[name] = n.acquire(id, false)
	case in.Op == code.OpRelease && slices.Contains(holders, lane):
		n.holders[name] = slices.DeleteFunc(slices.Clone(holders), func(other int) bool { return other == lane })
	case in.Op == code.OpRelease:
		n.holders[name] = []int{nobody}
	}
}

func (n *Narrator) mutexName(id int, in *code.Instr) string {
	mutex := in.Args[len(in.Args)-1]
	return n.locate(n.cell(id, mutex.Register), mutex.Type.Elem).name
}

func (n *Narrator) acquire(id int, mutex bool) acquisition {
	depth := n.m.Depth(id)
	for depth > 0 && n.m.Frame(id, depth-1).Func.Origin != code.Subject {
		depth--
	}
	return acquisition{at: n.position(id), mutex: mutex, call: n.goroutines[id].calls, depth: depth}
}

// holder gives the one lane that holds a lock, if that is known.
func (n *Narrator) holder(lock string) (lane int, known bool) {
	if holders := n.holders[lock]; len(holders) == 1 && holders[0] != nobody {
		return holders[0], true
	}
	return nobody, false
}

// heldBy lists the locks that a goroutine alone holds.
func (n *Narrator) heldBy(id int) (locks []string) {
	for name := range n.holders {
		if lane, _ := n.holder(name); lane == n.goroutines[id].lane {
			locks = append(locks, name)
		}
	}
	slices.Sort(locks)
	return locks
}

// noteHeldAtReturn records that the top frame returns with locks that it took. Of several
// such frames, it keeps the first that releases the lock on another path, or else the outermost.
func (n *Narrator) noteHeldAtReturn(id int, in *code.Instr) {
	fn, depth := n.top(id).Func, n.m.Depth(id)
	if fn.Origin != code.Subject || fn.Wrapper || fn.Source == nil || fn.Source.Syntax() == nil {
		return
	}
	for _, lock := range n.heldBy(id) {
		a := n.acquired[lock]
		if a.depth < depth || a.paired || a.call != n.goroutines[id].calls {
			continue
		}
		pos := in.Pos
		if !pos.IsValid() {
			pos = fn.Source.Syntax().End() - 1
		}
		a.depth = depth - 1
		a.returned = n.source.Position(pos)
		a.function = fn.Name
		a.paired = n.pairs(fn.Source.Syntax(), lock)
		n.acquired[lock] = a
	}
}
