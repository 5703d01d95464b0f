package benchmarks

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// model is a Promela model, the sample that it stands for, and the commands that its header gives.
type model struct {
	exercise, sample string
	commands         []string
}

var models = []model{
	{"peterson", "textbook-typed", []string{
		"spin -a peterson.pml", "gcc -O2 -DSAFETY -DNOCLAIM -o pan pan.c", "./pan",
		"spin -a peterson.pml", "gcc -O2 -o pan pan.c", "./pan -a -f",
	}},
	{"boundedtas", "textbook-swap", []string{
		"spin -DN=3 -a boundedtas.pml", "gcc -O2 -DSAFETY -DNOCLAIM -o pan pan.c", "./pan -m1000000",
		"spin -DN=3 -a boundedtas.pml", "gcc -O2 -DNFAIR=3 -o pan pan.c", "./pan -a -f -m1000000",
	}},
	{"boundedbuffer", "two-conds-ring", []string{"spin -a boundedbuffer.pml", "gcc -O2 -DSAFETY -o pan pan.c", "./pan -n"}},
	{"readerswriters", "turnstile-lightswitch", []string{
		"spin -a readerswriters.pml", "gcc -O2 -DSAFETY -DNOCLAIM -o pan pan.c", "./pan -n -m100000",
		"gcc -O2 -DNFAIR=3 -o pan pan.c", "./pan -n -m100000 -a -f -N progress",
		"./pan -n -m100000 -a -f -N no_reader_starvation", "./pan -n -m100000 -a -f -N no_writer_starvation",
	}},
	{"philosophers", "ordered-mutex-forks", []string{"spin -DN=5 -a philosophers.pml", "gcc -O2 -DSAFETY -o pan pan.c", "./pan -m1000000"}},
}

// spin runs commands on a model, and gives the time of each. Every search must finish with no error.
func spin(b *testing.B, exercise string, commands ...string) (all []time.Duration) {
	b.Helper()
	dir := b.TempDir()
	write(b, filepath.Join(dir, exercise+".pml"), string(must(os.ReadFile("testdata/spin/"+exercise+".pml"))))
	for _, command := range commands {
		took, output := run(b, dir, strings.Fields(command)...)
		if strings.HasPrefix(command, "./pan") && (!strings.Contains(output, "errors: 0") || strings.Contains(output, "too small")) {
			b.Fatalf("%s:\n%s", command, output)
		}
		all = append(all, took)
	}
	return all
}

// BenchmarkExploreBesideSpin sets a whole grade against spin's generate, compile and search.
func BenchmarkExploreBesideSpin(b *testing.B) {
	program, t := install(b), times{}
	for b.Loop() {
		for _, m := range models {
			var total time.Duration
			for _, took := range spin(b, m.exercise, m.commands...) {
				total += took
			}
			t.add("spin "+m.exercise, total)
			took, _ := run(b, unseen(b, find(m.exercise, m.sample)), program, "grade", "--engine", "explore", "--exercise", m.exercise)
			t.add(m.exercise, took)
		}
	}
	product := 1.0
	for _, m := range models {
		ours, theirs := t.median(m.exercise), t.median("spin "+m.exercise)
		b.Logf("%-15s %.3f s, spin %.2f s", m.exercise, ours, theirs)
		product *= ours / theirs
	}
	b.ReportMetric(math.Pow(product, 1/float64(len(models))), "of-spin")
}
