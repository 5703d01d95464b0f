package html

import (
	"fmt"
	"math"
	"slices"

	"example.com/synclab/grader/internal/finding"
)

// graph is a drawing of who waits for whom: nodes on a ring about the origin.
type graph struct {
	ViewBox string
	Width   int
	Nodes   []node
	Arrows  []arrow
}

// node is a goroutine or, with no Lane, the event that never comes.
type node struct {
	Lane *lane
	X, Y float64
}

// arrow holds two SVG paths.
type arrow struct{ Shaft, Head string }

const (
	nodeRadius = 22
	// Beyond mostNodes a ring is unreadable, and the list of waits stands alone.
	mostNodes = 24
)

// newGraph gives nil if there is nothing to draw.
func newGraph(kind finding.Kind, waits []ending) *graph {
	var ring []*lane
	var edges [][2]*lane
	for _, w := range waits {
		targets := w.For
		if len(targets) == 0 && (kind == finding.Deadlock || kind == finding.Leak) {
			targets = []*lane{nil}
		}
		for _, target := range targets {
			edges = append(edges, [2]*lane{w.Lane, target})
			for _, l := range []*lane{w.Lane, target} {
				if !slices.Contains(ring, l) {
					ring = append(ring, l)
				}
			}
		}
	}
	if len(ring) == 0 || len(ring) > mostNodes {
		return nil
	}
	radius := max(70, 13*float64(len(ring)))
	g, at := &graph{}, map[*lane]node{}
	top, bottom := math.Inf(1), math.Inf(-1)
	start, turn := math.Pi, 2*math.Pi/float64(len(ring))
	if never := slices.Index(ring, nil); never >= 0 { // at the bottom, no arrow crosses its caption
		start = math.Pi/2 - turn*float64(never)
	}
	for i, l := range ring {
		sin, cos := math.Sincos(start + turn*float64(i))
		n := node{l, math.Round(radius * cos), math.Round(radius * sin)}
		at[l], g.Nodes, top, bottom = n, append(g.Nodes, n), min(top, n.Y), max(bottom, n.Y)
	}
	for _, e := range edges {
		g.Arrows = append(g.Arrows, newArrow(at[e[0]], at[e[1]]))
	}
	const margin = 3 * nodeRadius
	g.Width = 2 * (int(radius) + margin)
	g.ViewBox = fmt.Sprintf("%d %.0f %d %.0f", -g.Width/2, top-margin, g.Width, bottom-top+2*margin)
	return g
}

// newArrow bends to its left, so that two opposite arrows stay apart. Points are complex numbers.
func newArrow(from, to node) arrow {
	a, b := complex(from.X, from.Y), complex(to.X, to.Y)
	unit := func(z complex128) complex128 { return z / complex(math.Hypot(real(z), imag(z)), 0) }
	point := func(z complex128) string { return fmt.Sprintf("%.1f %.1f", real(z), imag(z)) }
	bend := (a+b)/2 - (b-a)*0.2i
	first, second := bend, bend
	if a == b { // it waits for itself
		first, second = a-45-70i, a+45-70i
	}
	start, tip := a+unit(first-a)*nodeRadius, b+unit(second-b)*(nodeRadius+2)
	back := unit(second - b)
	return arrow{
		Shaft: "M" + point(start) + "C" + point((start+4*first)/5) + " " + point((tip+4*second)/5) + " " + point(tip+8*back),
		Head:  "M" + point(tip) + "L" + point(tip+back*(11+5i)) + "L" + point(tip+back*(11-5i)) + "Z",
	}
}
