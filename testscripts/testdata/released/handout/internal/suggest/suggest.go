// Package suggest finds what a misspelt name was meant to be.
package suggest

import (
	"fmt"
	"strings"
)

// Closest returns the known name nearest to word, or "" if none is near.
func Closest(word string, known []string) string {
	w := []rune(strings.ToLower(word))
	best, bestDistance := "", max(1, (len(w)+1)/3)+1
	for _, name := range known {
		k := []rune(strings.ToLower(name))
		if max(len(w)-len(k), len(k)-len(w)) >= bestDistance {
			continue
		}
		if d := distance(w, k); d < bestDistance {
			best, bestDistance = name, d
		}
	}
	return best
}

// Fix proposes the nearest known name, or else lists them all.
func Fix(word string, known []string) string {
	if name := Closest(word, known); name != "" {
		return fmt.Sprintf("did you mean %q?", name)
	}
	if len(known) == 0 {
		return "there are none to choose from"
	}
	return "choose from " + strings.Join(known, ", ")
}

// distance counts insertions, deletions, changes and swaps of neighbours.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
}
