//synclab:for Stdin
//synclab:needs File

package os

import "synclab/vm"

// Stdin is a terminal at which a line always comes. It may come at any time, so waiting for it orders nothing.
var Stdin = &File{"/dev/stdin"}

// typed is the part of the latest line that has yet to be read. Which reader gets it
// can matter only to a program that uses its input, whose search is partial anyway.
var typed string

func (f *File) Read(b []byte) (n int, err error) {
	if f.name != "/dev/stdin" {
		vm.Unsupported("reading " + f.name)
	}
	line := typed
	if line == "" && len(b) > 0 {
		line = vm.AwaitLine()
	}
	n = copy(b, line)
	typed = line[n:]
	return n, nil
}
