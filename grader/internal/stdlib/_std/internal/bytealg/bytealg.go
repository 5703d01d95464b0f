// Package bytealg stands in for the assembly that package bytes, read from GOROOT, calls.
package bytealg

import "strings"

const MaxBruteForce = 64

// With no limit, package bytes leaves long searches to Index too.
var MaxLen = 1 << 30

func Cutover(n int) int       { return 0 }
func MakeNoZero(n int) []byte { return make([]byte, n) }

func Compare(a, b []byte) int    { return strings.Compare(string(a), string(b)) }
func Count(b []byte, c byte) int { return strings.Count(string(b), string([]byte{c})) }

func Index(a, b []byte) int          { return strings.Index(string(a), string(b)) }
func IndexString(a, b string) int    { return strings.Index(a, b) }
func IndexByte(b []byte, c byte) int { return strings.IndexByte(string(b), c) }

func IndexByteString(s string, c byte) int     { return strings.IndexByte(s, c) }
func LastIndexByte(s []byte, c byte) int       { return strings.LastIndexByte(string(s), c) }
func LastIndexByteString(s string, c byte) int { return strings.LastIndexByte(s, c) }

func IndexRabinKarp[T string | []byte](s, sep T) int { return strings.Index(string(s), string(sep)) }

func LastIndexRabinKarp[T string | []byte](s, sep T) int {
	return strings.LastIndex(string(s), string(sep))
}
