package stepper

import (
	"maps"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/explore"
	"example.com/synclab/grader/internal/finding"
	"example.com/synclab/grader/internal/report"
	"example.com/synclab/grader/internal/student/screen"
)

// keyBindings holds each goroutine's key, by name. A goroutine keeps its key for
// the whole game, so that a key never moves another than it did before.
type keyBindings map[string]screen.Key

// The keys for goroutines, and for a goroutine's further choices. The letters
// that the game uses, and those that scroll, are left out.
const (
	digits  = "1234567890"
	letters = "abcdghimnopstvwxyz"
)

// assign gives a key for each option, or "" where they have run out.
func (k keyBindings) assign(t finding.Trace, options []explore.Option) []screen.Key {
	keys, spare := make([]screen.Key, len(options)), letters
	for i, o := range options {
		if key := k.of(report.Name(t, o.Goroutine)); key != "" && !slices.Contains(keys[:i], key) {
			keys[i] = key
		} else if spare != "" {
			keys[i], spare = screen.Key(spare[:1]), spare[1:]
		}
	}
	return keys
}

// of prefers a goroutine's own number: "reader 2" is moved by 2.
func (k keyBindings) of(name string) screen.Key {
	if key, ok := k[name]; ok {
		return key
	}
	// One with no number takes a high digit, to leave the low ones to those that have.
	candidates := "9876543210"
	if i := strings.IndexAny(name, digits); i >= 0 {
		candidates = name[i:i+1] + digits
	}
	used := slices.Collect(maps.Values(k))
	for _, digit := range candidates {
		if key := screen.Key(digit); !slices.Contains(used, key) {
			k[name] = key
			break
		}
	}
	return k[name]
}
