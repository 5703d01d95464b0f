package reduce

// Private: an access that no other goroutine can make a conflicting one to is no step.
//
// Argument: such an access commutes with every action of every other goroutine.
// There are two cases.
//
// An object that this step has allocated since its last operation can be reached
// only through a plain store of this step's. Another goroutine could read that
// store before the next operation only by racing on it. Then RaceFree learns of
// the race, and the store becomes an operation.
//
// A goroutine that is alone has no one to conflict with, and those that it
// starts later are ordered after it.

func (s *Stepper) private(object uint32) bool { return s.on(Private) && s.Unpublished(object) }

// Unpublished reports whether the step under way has made an object, and no one else can have seen it.
func (s *Stepper) Unpublished(object uint32) bool { return object > s.step.published }

func (s *Stepper) alone() bool { return s.on(Private) && s.Machine.Alone() }
