package abstract

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestGuessesTakeEveryWayOnce(t *testing.T) {
	var g Guesses
	var ways []string
	for more := true; more; more = g.Next() {
		way := "a"
		if first, _ := g.Guess(); first {
			way = "b"
			if second, _ := g.Guess(); second {
				way = "c"
			}
		}
		ways = append(ways, way)
	}
	if diff := cmp.Diff([]string{"a", "b", "c"}, ways); diff != "" {
		t.Error(diff)
	}
}

func TestALoopOfGuessesIsRefused(t *testing.T) {
	var g Guesses
	for i := range mostGuesses + 1 {
		if _, ok := g.Guess(); ok != (i < mostGuesses) {
			t.Errorf("guess %d: ok is %v", i, ok)
		}
	}
}
