package reduce

// Untimed: reading the clock and waking from a sleep are no steps.
//
// Argument: they touch nothing but the clock. If no timer depends on the clock
// and its readings decide nothing, they commute with everything.
//
// Conditions: the program has no timers. A search that proves anything treats
// each reading as unknown, so that it decides nothing there. A search that keeps
// the readings sets Facts.Timed once one of them does.

func (s *Stepper) untimed() bool { return s.on(Untimed) && !s.Machine.Program.Timers && !s.Facts.Timed }
