// Package benchmarks measures the grader beside its peers, in one run: spin,
// and a plain stress test under the race detector. It has no code but those benchmarks:
//
//	go test ./testscripts/benchmarks -bench . -benchtime 5x
package benchmarks
