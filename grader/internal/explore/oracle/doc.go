// Package oracle tests the exploring engine against three things that can't
// share its mistakes, and against programs whose answers are known:
//
//   - TestReductions: the same search with reductions off, on generated programs and submissions;
//   - TestRealRuns: the real compiler, runtime and race detector, on the same programs;
//   - TestRewrittenSamples: its own verdicts on the course's samples, before a harmless change;
//   - TestLabelledPrograms: the first line of each program in testdata/programs.
//
// Each is seeded, and quick by default. With -v it prints its counts. For long runs, in this folder:
//
//	go test -v -timeout 0 -run Reductions/programs -programs 20000
//	go test -v -timeout 0 -run Reductions/submissions -submissions 5000 -every-setting
//	go test -v -timeout 0 -run RealRuns -real 500
//	go test -v -timeout 0 -run RewrittenSamples -samples .
//
// -from sets the first seed, so "-from 1234 -programs 1" repeats one difference.
package oracle
