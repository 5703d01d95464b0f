// Package benchmark measures the installed program on a whole class, and on
// Gradescope's smallest machine. It holds only benchmarks, which run on Linux:
//
//	go test ./testscripts/benchmarks/class -bench Class -benchtime 1x -timeout 2h
//	go test ./testscripts/benchmarks/class -bench Gradescope -benchtime 1x -timeout 1h
package benchmark
