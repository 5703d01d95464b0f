// Package benchmark measures the installed program on a whole class, and on
// Gradescope's smallest machine. It holds only benchmarks, which run on Linux:
//
//	go test ./internal/class/benchmark -bench Class -benchtime 1x -timeout 2h
//	go test ./internal/class/benchmark -bench Gradescope -benchtime 1x -timeout 1h
package benchmark
