package reduce

import (
	"example.com/synclab/grader/internal/explore/code"
	"example.com/synclab/grader/internal/explore/machine"
)

// Access is a step's use of memory that others may reach.
type Access struct {
	machine.Access
	classes classes
}

// classes are those of some cells in a row: count of them from first on, in a site's pattern, which repeats.
type classes struct {
	site         *code.Site
	first, count int
}

func (s *Stepper) classesOf(a *machine.Action) classes {
	h := s.Machine.Heap
	site, offset := &h.Program.Sites[h.Site(a.Object)], int(a.Address-a.Object)
	period := len(site.Classes)
	if period == 1 {
		return classes{site, 0, 1}
	}
	if offset >= period {
		offset %= period
	}
	return classes{site, offset, min(int(a.Size), period)}
}

func (c classes) at(i int) uint32 {
	pattern := c.site.Classes
	if c.first+i < len(pattern) {
		return pattern[c.first+i]
	}
	return pattern[c.first+i-len(pattern)]
}

// known reports whether a fact holds of any of the classes.
func (c classes) known(f *Facts, fact classFacts) bool {
	for i := range c.count {
		if f.classes[c.at(i)]&fact != 0 {
			return true
		}
	}
	return false
}

// assume notes that a step has relied on a fact being false of the classes.
func (s *Stepper) assume(c classes, fact classFacts) {
	for i := range c.count {
		s.assumed.classes[c.at(i)] |= fact
	}
}

// learn records what an access shows about its variables.
func (s *Stepper) learn(a *machine.Action) {
	if s.Learned == nil || a.OnData || !s.Machine.Concurrent() {
		return
	}
	var facts classFacts
	if a.Write {
		facts |= written
	}
	if a.Kind == machine.Plain && !a.Atomic {
		facts |= plainly
	}
	if facts != 0 {
		s.learnFacts(s.classesOf(a), facts)
	}
}

func (s *Stepper) learnFacts(c classes, facts classFacts) {
	for i := range c.count {
		class := c.at(i)
		s.Learned.classes[class] |= facts
		s.Stale = s.Stale || s.assumed.classes[class]&facts != 0
	}
}

// record adds an access to the step's, joining those of a loop over an array.
func (s *Stepper) record(a *machine.Action) {
	const recent, most = 8, 1 << 12 // accesses: those tried for a join, and those kept
	r := &s.step.result
	if a.Object > s.step.existing {
		return // another goroutine's next step may use the same address for an object of its own
	}
	for i := len(r.Accesses) - 1; i >= 0 && i >= len(r.Accesses)-recent && !r.Moved; i-- {
		last := &r.Accesses[i]
		if last.Instr == a.Instr && last.Write == a.Write && last.Address <= a.Address && a.Address <= last.Address+last.Size {
			last.Size = max(last.Size, a.Address+a.Size-last.Address)
			last.classes.count = min(int(last.Size), len(last.classes.site.Classes))
			return
		}
	}
	if r.Moved || len(r.Accesses) == most { // once objects move, addresses don't mean what they did in the state before
		r.Partial = "a step used too much memory for all of it to be checked for races"
		return
	}
	r.Accesses = append(r.Accesses, Access{})
	added := &r.Accesses[len(r.Accesses)-1]
	added.classes = s.classesOf(a)
	added.Access = a.Access
}

// Racing finds two accesses that race, from the next steps of two goroutines.
// It prefers the program's own variables to a check.Data.
func Racing(first, second []Access) (a, b Access, found bool) {
	for _, x := range first {
		for _, y := range second {
			if x.Races(y.Access) && !x.OnData {
				return x, y, true
			} else if x.Races(y.Access) {
				a, b, found = x, y, true
			}
		}
	}
	return a, b, found
}

// SharesVariables reports whether any variable is both written and used without synchronization, while there are other goroutines.
func (f *Facts) SharesVariables() bool {
	for _, facts := range f.classes {
		if facts&(written|plainly) == written|plainly {
			return true
		}
	}
	return false
}
