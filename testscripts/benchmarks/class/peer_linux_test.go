package benchmark

import (
	"flag"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

var peer = flag.String("peer", "aaa2853", "the commit whose program grades the same class")

// BenchmarkClassBesideRelease has an earlier commit's program grade a class of 20 too, by the course that is built into it.
func BenchmarkClassBesideRelease(b *testing.B) {
	const students = 20
	tree, archive := b.TempDir(), filepath.Join(b.TempDir(), "peer.tar")
	run(b, exec.Command("git", "-C", repository, "archive", "-o", archive, *peer))
	run(b, exec.Command("tar", "-C", tree, "-xf", archive))
	earlier := filepath.Join(tree, "synclab")
	run(b, exec.Command("go", "-C", tree, "build", "-o", earlier, "./cmd/synclab"))
	seconds := func(synclab string) float64 {
		run(b, exec.Command(synclab, "warm"))
		submissions, start := makeClass(b, students), time.Now()
		run(b, exec.Command(synclab, "class", "--exercise", *exercises, "--out", b.TempDir(), submissions))
		return time.Since(start).Seconds() / students
	}
	synclab := build(b)
	for b.Loop() {
		ours, theirs := seconds(synclab), seconds(earlier)
		b.Logf("%.2f s a submission; %s %.2f s", ours, *peer, theirs)
		b.ReportMetric(ours/theirs, "of-peer")
	}
}
