package vocabulary_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"example.com/synclab/grader/internal/stdlib"
	"example.com/synclab/grader/internal/submission/vocabulary"
)

func TestWordsFollowPrim(t *testing.T) {
	words := vocabulary.Words(fstest.MapFS{
		"prim/prim.go": {Data: []byte(`package prim
import "example.com/elsewhere/sim"
type Semaphore sim.Semaphore
func NewSemaphore(int) *Semaphore { return nil }
func (*Semaphore) Wait() {}
func (*Semaphore) Signal() {}
type Order int
const Relaxed Order = 0
func Park() {}
func hidden() {}
`)},
		"prim/prim_test.go": {Data: []byte("package prim\nfunc TestPark() {}")},
	})
	if !slices.Contains(words, "atomic.cas") || slices.Contains(words, "atomic.CAS") {
		t.Errorf("wrong atomic words in %q", words)
	}
	got := slices.DeleteFunc(words, func(w string) bool { return !strings.HasPrefix(w, "prim") })
	want := []string{"prim", "prim.Order", "prim.Park", "prim.Semaphore", "prim.Semaphore.Signal", "prim.Semaphore.Wait"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEveryModelledLibraryIsAWord(t *testing.T) {
	if diff := cmp.Diff(stdlib.Libraries(), vocabulary.Libraries); diff != "" {
		t.Errorf("bring Libraries in libraries.go up to date (-modelled +listed):\n%s", diff)
	}
}
