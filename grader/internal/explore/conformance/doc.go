// Package conformance tests the exploring machine against things that it did
// not produce: the real compiler, and the test suites in GOROOT.
// docs/conformance.md explains the results.
package conformance
