//synclab:for Stdin
//synclab:needs File

package os

import (
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

// Stdin is a terminal at which a line always comes. It may come at any time, so waiting for it orders nothing.
var Stdin = &File{"/dev/stdin"}

// typed is the part of the latest line that has yet to be read.
var typed string

func (f *File) Read(b []byte) (n int, err error) {
	if f.name != "/dev/stdin" {
		vm.Unsupported("reading " + f.name)
	}
	sim.Begin()
	if typed == "" && len(b) > 0 {
		typed = nextLine()
	}
	n = copy(b, typed)
	typed = typed[n:]
	sim.End()
	return n, nil
}

// nextLine is a fair choice, so that a program that asks until it gets a number does get one.
func nextLine() string {
	if !vm.UsesInput() {
		return "1\n" // not empty, since Scan waits for a word
	}
	vm.Partial("the program uses what it reads from standard input, and only an empty line, 1 and 2 were tried")
	lines := [...]string{"\n", "1\n", "2\n"}
	return lines[sim.FairChoose(len(lines))]
}
