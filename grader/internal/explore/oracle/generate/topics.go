package generate

import "slices"

// topic is a family of templates that share variables.
type topic struct {
	// free statements may run anywhere: they synchronize, or touch only locals.
	free []string
	// plain statements access shared variables without synchronizing, and never
	// block. The draft puts a guard round them, unless it means them to race.
	plain []string
	// pairs are the two sides of a protocol, for two goroutines.
	pairs [][2]string
	// casts are the parts in a protocol of three goroutines or more. Only crowds have them.
	casts [][]string
}

var (
	// boundedTopics have finitely many states, however often their statements run.
	boundedTopics = []topic{plainAccesses, readMostly, publication, maps, atomics, spins, locks, conditions, semaphores, channels, prints, delays, draws}
	// submissionTopics use only what some exercise allows.
	submissionTopics = slices.Concat(boundedTopics, []topic{appends, goroutines, counters, retries, clocks, timers, panics})
	programTopics    = slices.Concat(submissionTopics, []topic{process})
)

// guards are the ways to protect a statement. The commonest is listed twice.
var guards = []string{
	"$guard.Lock()\n%s\n$guard.Unlock()",
	"$guard.Lock()\n%s\n$guard.Unlock()",
	"func() {\n$guard.Lock()\ndefer $guard.Unlock()\n%s\n}()",
	"$guardRW.Lock()\n%s\n$guardRW.Unlock()",
	"$guardSem.Wait()\n%s\n$guardSem.Signal()",
	"$guardChan <- 0\n%s\n<-$guardChan",
	"for $guardFlag.Swap(true) {}\n%s\n$guardFlag.Store(false)",
}
