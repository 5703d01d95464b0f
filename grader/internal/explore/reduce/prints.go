package reduce

import "example.com/synclab/grader/internal/explore/machine"

// Prints: a print of plain values is not formatted. Its operands are still computed.
//
// Argument: formatting booleans, numbers, strings and times calls no method of
// the program's, reads no memory but the list of operands, and can't fail.
// Printing orders nothing, and no verdict depends on the text. So it has no
// action that could end a step, and the steps are the same with it and without.
//
// Conditions: the machine has checked the operands' types. Their list is
// Private, and the program never looks at the count of bytes that a print gives.

func (s *Stepper) skipsPrint(a *machine.Action) bool {
	m := s.Machine
	return s.on(Prints) && m.Output == nil && !m.Program.PrintCounts && s.on(Private) && (a.Object == 0 || s.private(a.Object))
}
