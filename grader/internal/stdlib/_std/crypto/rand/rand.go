// Package rand gives one fixed stream of bytes. Programs use it for names that must not
// collide, so trying every value, as math/rand does, would only find faults that never occur.
package rand

import (
	"io"
	"synclab/vm"

	"example.com/synclab/grader/internal/stress/runtime/sim"
)

type stream struct{ state uint64 }

var Reader io.Reader = &stream{}

// Read runs a linear congruential generator, with Knuth's constants for 64 bits.
func (s *stream) Read(b []byte) (n int, err error) {
	vm.Partial("crypto/rand gave only one sequence of bytes")
	sim.Begin()
	for i := range b {
		s.state = s.state*6364136223846793005 + 1442695040888963407
		b[i] = byte(s.state >> 56)
	}
	sim.End()
	return len(b), nil
}

func Read(b []byte) (n int, err error) { return io.ReadFull(Reader, b) }

func Text() string {
	const alphabet, length = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", 26
	text := make([]byte, length)
	_, _ = Read(text)
	for i, b := range text {
		text[i] = alphabet[int(b)%len(alphabet)]
	}
	return string(text)
}
